package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Job;
import dev.egress.plugin.Report;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;

/**
 * The process of one run. It gets a manifest of that run as the first line of its input, and writes the row itself, so that
 * a finished run does not depend on its supervisor. It ends at once if the supervisor does.
 */
final class Worker {
    /** The exit code that says that the instance or the code is no longer what was planned. */
    static final int STALE = 75;

    private static final int ORPHANED = 76;

    private final CampaignFolder folder;
    private final Manifest manifest;
    private final Run run;
    private final long startedAt;

    private Worker(CampaignFolder folder, Manifest manifest, long startedAt) {
        this.folder = folder;
        this.manifest = manifest;
        this.run = manifest.runs().get(0);
        this.startedAt = startedAt;
    }

    /** Takes the campaign's folder. */
    public static void main(String[] arguments) throws IOException {
        long startedAt = System.nanoTime();
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String line = input.readLine();
        if (line == null) {
            Runtime.getRuntime().halt(ORPHANED);
            return;
        }
        Thread watch = new Thread(() -> haltAtEndOf(input), "egress-orphan-watch");
        watch.setDaemon(true);
        watch.start();
        int code = new Worker(
                        new CampaignFolder(Path.of(arguments[0])),
                        Storage.MAPPER.readValue(line, Manifest.class),
                        startedAt)
                .runAlone();
        // A method may have left threads behind.
        Runtime.getRuntime().halt(code);
    }

    /** For a run that this process has just planned, so that nothing can have changed. */
    static void runHere(CampaignFolder folder, Manifest single) {
        Worker worker = new Worker(folder, single, System.nanoTime());
        worker.solveAndSave(worker.open());
    }

    private static void haltAtEndOf(Reader input) {
        try {
            input.transferTo(Writer.nullWriter());
        } catch (IOException broken) {
            System.err.println("the supervisor is gone: " + broken.getMessage());
        }
        Runtime.getRuntime().halt(ORPHANED);
    }

    /** The worker of a command that was killed may still be writing this row. */
    private int runAlone() throws IOException {
        try (FileChannel channel =
                FileChannel.open(folder.runLock(run), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            try {
                channel.lock();
            } catch (IOException withoutLocks) {
                System.err.println("the file system has no locks: " + withoutLocks.getMessage());
            }
            return Row.read(folder.row(run)).isPresent() ? 0 : work();
        }
    }

    private int work() {
        Optional<Job<?, ?>> job = openIfUnchanged();
        if (job.isEmpty()) {
            return STALE;
        }
        solveAndSave(job.get());
        return 0;
    }

    private void solveAndSave(Job<?, ?> job) {
        String row = solve(job);
        TextFiles.write(folder.row(run), out -> out.write(row));
    }

    private Job<?, ?> open() {
        return Job.open(
                Path.of(run.subject().file()),
                run.identity().problem(),
                run.identity().method(),
                run.settings());
    }

    private Optional<Job<?, ?>> openIfUnchanged() {
        if (!Build.current(List.of()).fingerprint().equals(manifest.build().fingerprint())) {
            System.err.println("the code has changed since the campaign was started");
            return Optional.empty();
        }
        try {
            Job<?, ?> job = open();
            if (job.identity().equals(run.identity())) {
                return Optional.of(job);
            }
            System.err.println(run.subject().file() + " has changed since the campaign was started");
        } catch (InputException e) {
            // The planner could read it, so it is changed, gone, or too large for this heap.
            System.err.println(e.getMessage());
        }
        return Optional.empty();
    }

    private String solve(Job<?, ?> job) {
        Trace trace = new Trace();
        try {
            SolveOptions.Builder options =
                    manifest.limits().toOptions().seed(run.seed()).onProgress(trace);
            run.contender().solverOptions().forEach(option -> options.nativeOption(option.key(), option.value()));
            Report report = job.solve(Solvers.named(run.contender().solver()), options.build());
            return Row.text(report, Row.Circumstances.now(manifest, seconds(), null, trace.endingIn(report.summary())));
        } catch (InputException refusal) {
            return failure("refused: " + refusal.getMessage());
        } catch (RuntimeException | Error fault) {
            fault.printStackTrace();
            return failure("error: " + fault);
        }
    }

    private String failure(String cause) {
        return Row.textOfFailure(run, Row.Circumstances.now(manifest, seconds(), cause, List.of()));
    }

    private double seconds() {
        return (System.nanoTime() - startedAt) / 1e9;
    }
}
