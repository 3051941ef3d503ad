package dev.egress.experiments.internal;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Figures;
import dev.egress.plugin.study.RunLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Starts a run's process, holds it to its memory and deadline, and writes a failed row if it leaves none. */
final class Supervisor {
    private static final long POLL_MILLISECONDS = 50;

    /** The exit code of {@code -XX:+ExitOnOutOfMemoryError}. */
    private static final int HEAP_EXHAUSTED = 3;

    /** A process that a signal ends has this plus the signal's number as its exit code. */
    private static final int SIGNALLED = 128;

    /** A signal that ends the worker may be on its way to us too, and then the run has not failed. */
    private static final long SIGNAL_DOUBT_MILLISECONDS = 1500;

    private final CampaignFolder folder;
    private final Manifest manifest;
    private final Cancellation cancellation;

    Supervisor(CampaignFolder folder, Manifest manifest, Cancellation cancellation) {
        this.folder = folder;
        this.manifest = manifest;
        this.cancellation = cancellation;
    }

    /** Returns the row, or empty if the run was cancelled. */
    Optional<Row> carryOut(Run run) throws IOException, InterruptedException {
        long startedAt = System.nanoTime();
        Process process = start(run);
        Optional<String> breach;
        try {
            breach = watch(process, startedAt);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            // Unlike the process's own method, this leaves the pipe open until the worker is dead.
            process.toHandle().destroyForcibly();
        }
        int code = process.waitFor();
        double seconds = (System.nanoTime() - startedAt) / 1e9;
        process.destroy();
        if (Row.read(folder.row(run)).isEmpty()) {
            if (breach.isEmpty() && code > SIGNALLED && !cancellation.isCancelled()) {
                Thread.sleep(SIGNAL_DOUBT_MILLISECONDS);
            }
            if (cancellation.isCancelled()) {
                return Optional.empty();
            } else if (code == Worker.STALE) {
                throw new InputException(log(run).strip() + "; start the campaign again");
            }
            String cause = breach.isPresent() ? breach.get() : causeOfExit(code, run);
            String row = Row.textOfFailure(run, Row.Circumstances.now(manifest, seconds, cause, List.of()));
            TextFiles.write(folder.row(run), out -> out.write(row));
        }
        Files.deleteIfExists(folder.runLock(run));
        if (log(run).isEmpty()) {
            Files.deleteIfExists(folder.log(run));
        }
        return Row.read(folder.row(run));
    }

    private Process start(Run run) throws IOException {
        RunLimits limits = manifest.limits();
        List<String> command = manifest.build()
                .command(
                        List.of(
                                // The rest is for the JVM itself and the solver.
                                "-Xmx" + limits.megabytes() * 3L / 4 + "m",
                                "-XX:+ExitOnOutOfMemoryError",
                                "-XX:-CreateCoredumpOnCrash",
                                "-XX:+ErrorFileToStderr",
                                limits.threads() == 1 ? "-XX:+UseSerialGC" : "-XX:+UseParallelGC"),
                        Worker.class);
        command.add(folder.root().toAbsolutePath().toString());
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.log(run).toFile())
                .start();
        try {
            process.getOutputStream()
                    .write((Storage.text(manifest.withRuns(List.of(run))) + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException alreadyDead) {
            // Its exit code will say why.
            process.toHandle().destroyForcibly();
        }
        return process;
    }

    /** Returns when the process ends or is to be ended, with the limit that it broke, if any. */
    private Optional<String> watch(Process process, long startedAt) throws InterruptedException {
        RunLimits limits = manifest.limits();
        while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS) && !cancellation.isCancelled()) {
            if ((System.nanoTime() - startedAt) / 1e9 > limits.deadline()) {
                return Optional.of("deadline: still running after " + Figures.of(limits.deadline()) + " s");
            } else if (residentMegabytes(process) > limits.megabytes()) {
                return Optional.of("out of memory: the process grew past " + limits.megabytes() + " MB");
            }
        }
        return Optional.empty();
    }

    /** Zero where the system does not say, which leaves only the limit of the heap. */
    private static long residentMegabytes(Process process) {
        return Machine.firstLine("/proc/" + process.pid() + "/status", "VmRSS")
                .map(kilobytes -> Long.parseLong(kilobytes.replaceAll("\\D", "")) / 1024)
                .orElse(0L);
    }

    private String causeOfExit(int code, Run run) throws IOException {
        String log = log(run);
        if (code == HEAP_EXHAUSTED && log.contains("OutOfMemoryError")) {
            return "out of memory: the Java heap's share of "
                    + manifest.limits().megabytes() + " MB is used up";
        }
        String how = log.contains("A fatal error has been detected")
                ? "a fault in native code"
                : code > SIGNALLED ? "signal " + (code - SIGNALLED) : "exit code " + code;
        return "crash: " + how + (log.isEmpty() ? "" : "; see " + folder.root().relativize(folder.log(run)));
    }

    /** The start of the log, which may be of any length. */
    private String log(Run run) throws IOException {
        try (InputStream in = Files.newInputStream(folder.log(run))) {
            return new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8);
        } catch (NoSuchFileException removedByAnotherSupervisor) {
            return "";
        }
    }
}
