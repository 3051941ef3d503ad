package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.study.RunLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A campaign's job arrays. Each has a list of its runs, a script and the name of its cluster, all written before it is
 * submitted, and a name that
 * says whose it is. So Slurm's queue alone tells what is under way, even if a submission was killed halfway.
 */
final class SlurmArrays {
    /** For the JVM that supervises the run, on top of the run's own. */
    private static final int SUPERVISOR_MEGABYTES = 256;

    private final CampaignFolder folder;
    private final String prefix;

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

    SlurmQueue queue() {
        return new SlurmQueue(prefix, this::file);
    }

    /** Submits as many of the runs as the cap on the queue leaves room for. */
    Campaign.Submission submit(
            Manifest manifest, List<Run> missing, List<SlurmQueue.Task> active, SlurmOptions options) {
        long room = Math.max(0, options.mostQueued().orElse(Integer.MAX_VALUE) - active.size());
        List<Run> runs = missing.stream().limit(room * options.runsPerTask()).toList();
        if (runs.isEmpty()) {
            return new Campaign.Submission(0, List.of());
        }
        String cluster = options.clusters();
        long runsPerArray = (long) largestArray(cluster) * options.runsPerTask();
        folder.subfolder("slurm");
        List<String> before = SlurmQueue.jobIds(active, cluster);
        List<String> submitted = new ArrayList<>();
        for (long first = 0; first < runs.size(); first += runsPerArray) {
            Manifest part = manifest.withRuns(
                    runs.stream().skip(first).limit(runsPerArray).toList());
            int array = prepare(part, cluster, options.runsPerTask());
            List<String> answer = SlurmCommands.callOn(cluster, "sbatch", arguments(array, part, before, options));
            String[] jobAndCluster = answer.get(answer.size() - 1).strip().split(";", 2);
            if (jobAndCluster.length > 1) {
                // Of several clusters, Slurm has picked one. Arrays can take turns only there.
                cluster = jobAndCluster[1];
                noteCluster(array, cluster);
            }
            submitted.add(jobAndCluster[0]);
            before = List.of(jobAndCluster[0]);
        }
        return new Campaign.Submission(runs.size(), submitted);
    }

    private static int largestArray(String clusters) {
        // This command takes one cluster at a time.
        return Stream.of(clusters.split(",", -1))
                .map(cluster -> cluster.equals("all") ? SlurmQueue.LOCAL : cluster)
                .mapToInt(cluster -> SlurmCommands.largestArray(
                        SlurmCommands.callOn(cluster, "scontrol", List.of("show", "config"))))
                .min()
                .orElseThrow();
    }

    /** Writes the files of the next array, and returns its number. */
    private int prepare(Manifest part, String cluster, int runsPerTask) {
        int array = 1;
        while (Files.exists(file(array, ".json"))) {
            array++;
        }
        noteCluster(array, cluster);
        Storage.write(file(array, ".json"), part);
        String script = script(part.build(), file(array, ".json"), runsPerTask);
        TextFiles.write(file(array, ".sh"), out -> out.write(script));
        return array;
    }

    private void noteCluster(int array, String cluster) {
        TextFiles.write(file(array, ".cluster"), out -> out.write(cluster + "\n"));
    }

    private String script(Build build, Path list, int runsPerTask) {
        List<String> command =
                build.command(List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"), SlurmTask.class);
        command.addAll(List.of(folder.root().toAbsolutePath().toString(), list.toString()));
        return "#!/bin/sh\nexec " + command.stream().map(SlurmCommands::quoted).collect(Collectors.joining(" "))
                + " \"$SLURM_ARRAY_TASK_ID\" " + runsPerTask + "\n";
    }

    private List<String> arguments(int array, Manifest part, List<String> before, SlurmOptions options) {
        RunLimits limits = part.limits();
        String log = file(array, "").toString();
        int runsPerTask = Math.min(options.runsPerTask(), part.runs().size());
        List<String> command = new ArrayList<>(List.of(
                "--parsable",
                "--job-name=" + prefix + array + (runsPerTask > 1 ? "x" + runsPerTask : ""),
                "--array=0-" + (part.runs().size() - 1) / runsPerTask
                        + (options.concurrency().isPresent()
                                ? "%" + options.concurrency().getAsInt()
                                : ""),
                "--cpus-per-task=" + limits.threads(),
                "--time=" + (long) Math.ceil(runsPerTask * limits.deadline() / 60 + 2),
                // Slurm expands % in this path, and has no way to write a backslash in it.
                "--output=" + (log.contains("\\") ? "/dev/null" : log.replace("%", "%%") + "-%a.log")));
        if (!options.asksForMemory()) {
            command.add("--mem=" + (limits.megabytes() + SUPERVISOR_MEGABYTES) + "M");
        }
        options.partition().ifPresent(partition -> command.add("--partition=" + partition));
        options.account().ifPresent(account -> command.add("--account=" + account));
        if (options.concurrency().isPresent() && !before.isEmpty()) {
            // Slurm limits each array alone, so they take turns.
            command.add("--dependency=afterany:" + String.join(":", before));
        }
        options.extra().stream()
                .filter(argument -> !SlurmOptions.namesClusters(argument))
                .forEach(command::add);
        command.add(file(array, ".sh").toString());
        return command;
    }
}
