package dev.egress.decomposition.internal;

import dev.egress.limits.Checkpoint;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs independent jobs on a fixed number of threads. The results keep their order, so a run does not depend on timing. */
public final class Workers implements AutoCloseable {
    private final int threads;
    private final ExecutorService helpers;

    public Workers(int threads) {
        this.threads = threads;
        this.helpers = Executors.newCachedThreadPool();
    }

    /** Returns or throws only once no job is running, because jobs use native solvers that the caller will close. */
    public <T, R> List<R> map(List<T> items, Function<T, R> job) {
        if (threads == 1 || items.size() <= 1) {
            return items.stream().map(job).toList();
        }
        var results = new AtomicReferenceArray<R>(items.size());
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int at = next.getAndIncrement();
                        at < items.size() && failure.get() == null;
                        at = next.getAndIncrement()) {
                    results.set(at, job.apply(items.get(at)));
                }
            } catch (RuntimeException | Error thrown) {
                // A real failure must not be hidden behind a stop.
                failure.updateAndGet(first -> first == null || first instanceof Halt ? thrown : first);
            }
        };
        List<CompletableFuture<Void>> running = IntStream.range(1, Math.min(threads, items.size()))
                .mapToObj(helper -> CompletableFuture.runAsync(Checkpoint.shared(work), helpers))
                .toList();
        work.run();
        running.forEach(CompletableFuture::join);
        if (failure.get() instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (failure.get() instanceof Error error) {
            throw error;
        }
        return IntStream.range(0, items.size()).mapToObj(results::get).toList();
    }

    public <T> void forEach(List<T> items, Consumer<T> job) {
        map(items, item -> {
            job.accept(item);
            return item;
        });
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
