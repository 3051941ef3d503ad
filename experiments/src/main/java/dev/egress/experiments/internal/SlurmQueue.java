package dev.egress.experiments.internal;

import dev.egress.modeling.io.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A campaign's tasks in the queues of the clusters to which it was submitted. */
final class SlurmQueue {
    /** The cluster that Slurm's commands use unless they are told another. */
    static final String LOCAL = "";

    /** A task that is waiting or running, with the runs that it does in turn. */
    record Task(String cluster, String jobId, List<Run> runs, boolean running) {}

    private final Pattern ours;
    private final BiFunction<Integer, String, Path> files;
    private final Map<Integer, List<Run>> runsByArray = new HashMap<>();

    /** A job's name is the prefix, its array's number and, if a task has several runs, an x and their number. */
    SlurmQueue(String prefix, BiFunction<Integer, String, Path> files) {
        this.ours = Pattern.compile("(\\d+) (\\d+) (\\w+) " + prefix + "(\\d+)(?:x(\\d+))?");
        this.files = files;
    }

    /** Slurm is asked only if something was ever submitted. */
    List<Task> tasks() {
        Set<String> clusters = new TreeSet<>();
        for (int array = 1; Files.exists(files.apply(array, ".json")); array++) {
            Path named = files.apply(array, ".cluster");
            clusters.addAll(
                    Files.exists(named) ? List.of(TextFiles.read(named).strip().split(",", -1)) : List.of(LOCAL));
        }
        // The local cluster may also have been named.
        Map<String, Task> distinct = new LinkedHashMap<>();
        clusters.forEach(cluster -> addTasksOn(cluster, distinct));
        return List.copyOf(distinct.values());
    }

    private void addTasksOn(String asked, Map<String, Task> tasks) {
        String cluster = asked;
        for (String line : SlurmCommands.callOn(
                asked,
                "squeue",
                List.of(
                        "--all",
                        "--array",
                        "--noheader",
                        "--user=" + System.getProperty("user.name"),
                        "--format=%F %K %T %j"))) {
            Matcher task = ours.matcher(line.strip());
            if (line.startsWith("CLUSTER: ")) {
                cluster = line.substring("CLUSTER: ".length()).strip();
            } else if (task.matches()) {
                List<Run> runs = runsByArray.computeIfAbsent(
                        Integer.valueOf(task.group(4)),
                        array -> Manifest.read(files.apply(array, ".json"))
                                .get(0)
                                .runs());
                int runsPerTask = task.group(5) == null ? 1 : Integer.parseInt(task.group(5));
                tasks.putIfAbsent(
                        task.group(4) + " " + task.group(2),
                        new Task(
                                cluster,
                                task.group(1),
                                SlurmTask.share(runs, Integer.parseInt(task.group(2)), runsPerTask),
                                !task.group(3).equals("PENDING")));
            }
        }
    }

    /** Returns how many tasks there were. */
    int cancel() {
        List<Task> tasks = tasks();
        tasks.stream().map(Task::cluster).distinct().forEach(cluster -> {
            // The last first, or ending one array would start the next.
            List<String> jobs = new ArrayList<>(jobIds(tasks, cluster));
            jobs.sort(Comparator.<String>comparingLong(Long::parseLong).reversed());
            SlurmCommands.callOn(cluster, "scancel", jobs);
        });
        return tasks.size();
    }

    static List<String> jobIds(List<Task> tasks, String cluster) {
        return tasks.stream()
                .filter(task -> task.cluster().equals(cluster))
                .map(Task::jobId)
                .distinct()
                .toList();
    }
}
