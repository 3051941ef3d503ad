package dev.egress.experiments.internal;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Carries out runs on this machine, some at a time. */
final class LocalPool {
    private final CampaignFolder folder;
    private final int jobs;
    private final Consumer<Advance> listener;
    private final List<Row> finished;
    private final int total;

    /** Each has one run. */
    private final Queue<Manifest> waiting;

    private final double meanLimit;

    LocalPool(CampaignFolder folder, List<Row> finished, List<Manifest> missing, int jobs, Consumer<Advance> listener) {
        this.folder = folder;
        this.finished = new ArrayList<>(finished);
        this.waiting = missing.stream()
                .flatMap(part -> part.runs().stream().map(run -> part.withRuns(List.of(run))))
                .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
        this.meanLimit = waiting.stream()
                .mapToDouble(single -> single.limits().timeLimit())
                .average()
                .orElse(0);
        this.total = finished.size() + waiting.size();
        this.jobs = jobs;
        this.listener = listener;
    }

    /** Returns or throws only once no worker is left. */
    void run(Cancellation cancellation) {
        report(Optional.empty());
        Cancellation stop = cancellation.child();
        ExecutorService threads = Executors.newFixedThreadPool(jobs);
        try {
            CompletableFuture.allOf(IntStream.range(0, Math.min(jobs, waiting.size()))
                            .mapToObj(job -> CompletableFuture.runAsync(() -> drain(stop), threads))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException own ? own : e;
        } finally {
            threads.shutdown();
        }
    }

    private void drain(Cancellation stop) {
        try {
            for (Manifest single = waiting.poll(); single != null && !stop.isCancelled(); single = waiting.poll()) {
                report(new Supervisor(folder, single, stop)
                        .carryOut(single.runs().get(0)));
            }
        } catch (IOException e) {
            stop.cancel();
            throw new InputException(folder.root() + ": cannot start or record a run: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            stop.cancel();
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            stop.cancel();
            throw e;
        }
    }

    private synchronized void report(Optional<Row> row) {
        row.ifPresent(finished::add);
        double mean = finished.stream()
                .mapToDouble(done -> done.circumstances().wallSeconds())
                .average()
                .orElse(meanLimit);
        int failed = (int)
                finished.stream().filter(done -> done.failure().isPresent()).count();
        listener.accept(new Advance(
                finished.size(), failed, total, mean * Math.ceil((total - finished.size()) / (double) jobs)));
    }
}
