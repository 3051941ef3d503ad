package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.study.RunLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A campaign's job arrays. Each has a list of its runs and a script, both written before it is submitted, and a name that
 * says whose it is. So Slurm's queue alone tells what is under way, even if a submission was killed halfway.
 */
final class SlurmArrays {
    /** For the JVM that supervises the run, on top of the run's own. */
    private static final int SUPERVISOR_MEGABYTES = 256;

    private final CampaignFolder folder;
    private final String prefix;

    /** A task that is waiting or running. */
    record Task(String jobId, Run run, boolean running) {}

    SlurmArrays(CampaignFolder folder) {
        this.folder = folder;
        try {
            this.prefix = "egress-"
                    + Storage.shortHash(folder.root().toRealPath().toString()).substring(0, 10) + "-";
        } catch (IOException e) {
            throw new InputException(folder.root() + ": cannot read it: " + e.getMessage(), e);
        }
    }

    private Path file(int array, String ending) {
        return folder.root().toAbsolutePath().resolve("slurm").resolve(array + ending);
    }

    /** Slurm is asked only if something was ever submitted. */
    List<Task> active() {
        if (!Files.exists(file(1, ".json"))) {
            return List.of();
        }
        Pattern ours = Pattern.compile("(\\d+) (\\d+) (\\w+) " + prefix + "(\\d+)");
        Map<Integer, List<Run>> runsByArray = new HashMap<>();
        List<Task> tasks = new ArrayList<>();
        for (String line : SlurmCommands.call(List.of(
                "squeue",
                "--all",
                "--array",
                "--noheader",
                "--user=" + System.getProperty("user.name"),
                "--format=%F %K %T %j"))) {
            Matcher task = ours.matcher(line.strip());
            if (task.matches()) {
                List<Run> runs = runsByArray.computeIfAbsent(
                        Integer.valueOf(task.group(4)),
                        array -> Manifest.read(file(array, ".json")).runs());
                tasks.add(new Task(
                        task.group(1),
                        runs.get(Integer.parseInt(task.group(2))),
                        !task.group(3).equals("PENDING")));
            }
        }
        return tasks;
    }

    /** Returns the new arrays' job numbers. */
    List<String> submit(Manifest manifest, List<Run> runs, List<Task> active, SlurmOptions options) {
        int largest = SlurmCommands.largestArray(SlurmCommands.call(List.of("scontrol", "show", "config")));
        folder.subfolder("slurm");
        List<String> before = jobIds(active);
        List<String> submitted = new ArrayList<>();
        int array = 1;
        for (int first = 0; first < runs.size(); first += largest) {
            while (Files.exists(file(array, ".json"))) {
                array++;
            }
            Manifest part = manifest.withRuns(runs.subList(first, Math.min(runs.size(), first + largest)));
            Storage.write(file(array, ".json"), part);
            String script = script(part.build(), file(array, ".json"));
            TextFiles.write(file(array, ".sh"), out -> out.write(script));
            List<String> answer = SlurmCommands.call(sbatch(array, part, before, options));
            submitted.add(answer.get(answer.size() - 1).replaceFirst(";.*", "").strip());
            before = List.of(submitted.get(submitted.size() - 1));
        }
        return submitted;
    }

    private String script(Build build, Path list) {
        List<String> command =
                build.command(List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"), SlurmTask.class);
        command.addAll(List.of(folder.root().toAbsolutePath().toString(), list.toString()));
        return "#!/bin/sh\nexec " + command.stream().map(SlurmCommands::quoted).collect(Collectors.joining(" "))
                + " \"$SLURM_ARRAY_TASK_ID\"\n";
    }

    private List<String> sbatch(int array, Manifest part, List<String> before, SlurmOptions options) {
        RunLimits limits = part.limits();
        String log = file(array, "").toString();
        List<String> command = new ArrayList<>(List.of(
                "sbatch",
                "--parsable",
                "--job-name=" + prefix + array,
                "--array=0-" + (part.runs().size() - 1)
                        + (options.concurrency().isPresent()
                                ? "%" + options.concurrency().getAsInt()
                                : ""),
                "--cpus-per-task=" + limits.threads(),
                "--mem=" + (limits.megabytes() + SUPERVISOR_MEGABYTES) + "M",
                "--time=" + (long) Math.ceil(limits.deadline() / 60 + 2),
                // Slurm expands % in this path, and has no way to write a backslash in it.
                "--output=" + (log.contains("\\") ? "/dev/null" : log.replace("%", "%%") + "-%a.log")));
        options.partition().ifPresent(partition -> command.add("--partition=" + partition));
        options.account().ifPresent(account -> command.add("--account=" + account));
        if (options.concurrency().isPresent() && !before.isEmpty()) {
            // Slurm limits each array alone, so they take turns.
            command.add("--dependency=afterany:" + String.join(":", before));
        }
        command.addAll(options.extra());
        command.add(file(array, ".sh").toString());
        return command;
    }

    /** Returns how many tasks there were. */
    int cancel() {
        List<Task> tasks = active();
        if (!tasks.isEmpty()) {
            // The last first, or ending one array would start the next.
            List<String> command = new ArrayList<>(jobIds(tasks));
            Collections.reverse(command);
            command.add(0, "scancel");
            SlurmCommands.call(command);
        }
        return tasks.size();
    }

    private static List<String> jobIds(List<Task> tasks) {
        return tasks.stream()
                .map(Task::jobId)
                .distinct()
                .sorted(Comparator.comparingLong(Long::parseLong))
                .toList();
    }
}
