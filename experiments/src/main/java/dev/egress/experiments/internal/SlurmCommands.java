package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/** Calls Slurm's own programs, without a shell. */
final class SlurmCommands {
    private SlurmCommands() {}

    /** The lines that the program prints for this cluster, or for {@link SlurmQueue#LOCAL}. If it fails, so does this, in its words. */
    static List<String> callOn(String cluster, String program, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(program));
        if (!cluster.equals(SlurmQueue.LOCAL)) {
            command.add("--clusters=" + cluster);
        }
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        // A user's own defaults, such as SQUEUE_PARTITION, would hide jobs or spare them.
        builder.environment().keySet().removeIf(name -> name.matches("SQUEUE_.*|SCANCEL_.*|S(LURM|BATCH)_CLUSTERS"));
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            CompletableFuture<List<String>> complaints = CompletableFuture.supplyAsync(
                    () -> process.errorReader(StandardCharsets.UTF_8).lines().toList());
            List<String> output =
                    process.inputReader(StandardCharsets.UTF_8).lines().toList();
            if (process.waitFor() != 0) {
                String cause = String.join("; ", complaints.join());
                throw new InputException(program + " failed: " + cause
                        + (cause.matches("(?is).*(MaxSubmit|GrpSubmit|job submit limit).*")
                                ? "; if the site limits the jobs in the queue, use --max-queued and --runs-per-task"
                                : ""));
            }
            return output;
        } catch (IOException e) {
            throw new InputException("cannot run " + program + "; Slurm's commands must be on the PATH", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("interrupted while waiting for " + program, e);
        }
    }

    /** The most tasks in one array, from the lines of {@code scontrol show config}. */
    static int largestArray(List<String> configuration) {
        Pattern limit = Pattern.compile("(?:^MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");
        int largest = configuration.stream()
                .flatMap(line -> limit.matcher(line).results())
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .min()
                .orElse(0);
        if (largest == 0) {
            throw new InputException("this cluster allows no job arrays: its MaxArraySize is 0 or not shown");
        }
        return largest;
    }

    /** A word of a shell script that stands for exactly this text. */
    static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
