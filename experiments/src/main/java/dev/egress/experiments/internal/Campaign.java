package dev.egress.experiments.internal;

import dev.egress.experiments.internal.output.Page;
import dev.egress.experiments.internal.output.TableFormat;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Experiment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one or more experiments, with the folder that keeps their rows. A row is found by all that decides it: the instance's
 * content, the method, the solver, their options, the seed, the limits and the code. So whatever is started again in the
 * same folder does exactly the runs that are missing.
 */
public final class Campaign implements AutoCloseable {
    private final CampaignFolder folder;
    private final List<Manifest> parts;
    private final @Nullable FileChannel claim;
    private final boolean temporary;

    /** Counts of distinct runs. {@code unused} counts the saved rows that are of another campaign or build. */
    public record Standing(int finished, int failed, int running, int queued, int missing, long unused) {}

    /** How many runs there are, and what the missing ones take at most. */
    public record Workload(int runs, int missing, double mostSeconds) {}

    /** What was handed to Slurm. */
    public record Submission(int runs, List<String> jobIds) {}

    private Campaign(CampaignFolder folder, List<Manifest> parts, @Nullable FileChannel claim, boolean temporary) {
        this.temporary = temporary;
        this.folder = folder;
        this.parts = parts;
        this.claim = claim;
    }

    /**
     * Checks the experiments and makes them the folder's campaign. No other process can do so until this one is closed.
     *
     * @param classPath entries that the runs need beyond this process's own class path
     * @param places gives the start of an error message about an entry, such as its file and line
     */
    public static Campaign plan(
            List<Experiment> experiments,
            Path directory,
            List<Path> classPath,
            Function<Experiment.Entry, String> places) {
        CampaignFolder folder = new CampaignFolder(directory);
        boolean isNew = !Files.exists(directory);
        FileChannel claim = folder.claim();
        try {
            Build build = Build.current(classPath);
            List<Manifest> parts = experiments.stream()
                    .map(experiment -> new Planner(experiment, build, places).plan(folder))
                    .toList();
            Campaign campaign = new Campaign(folder, parts, claim, false);
            folder.subfolder("runs");
            folder.subfolder("logs");
            Manifest.write(folder.manifest(), parts);
            campaign.supersede((part, row) -> !row.standsUnder(part.limits()));
            return campaign;
        } catch (RuntimeException | Error e) {
            release(claim);
            if (isNew) {
                folder.remove();
            }
            throw e;
        }
    }

    /** Plans the experiments in a folder of its own that is deleted on closing. */
    public static Campaign planTemporary(List<Experiment> experiments, List<Path> classPath) {
        Campaign planned = plan(
                experiments,
                Path.of(System.getProperty("java.io.tmpdir"), "egress-" + UUID.randomUUID()),
                classPath,
                entry -> "");
        return new Campaign(planned.folder, planned.parts, planned.claim, true);
    }

    /** The folder's campaign as it was last started, to look at or cancel. It needs neither the instances nor their code. */
    public static Campaign open(Path directory) {
        CampaignFolder folder = new CampaignFolder(directory);
        if (!Files.exists(folder.manifest())) {
            throw new InputException(directory + ": no campaign has been started here");
        }
        return new Campaign(folder, Manifest.read(folder.manifest()), null, false);
    }

    /** Makes the failed runs count as missing. */
    public void forgetFailures() {
        requirePlanned();
        supersede((part, row) -> row.failure().isPresent());
    }

    private void supersede(BiPredicate<Manifest, Row> outdated) {
        for (Manifest part : distinctParts()) {
            part.runs().stream()
                    .filter(run -> Row.read(folder.row(run))
                            .filter(row -> outdated.test(part, row))
                            .isPresent())
                    .forEach(folder::supersede);
        }
    }

    /** The runs that have no row yet, and the time that they take if each uses its whole limit. */
    public Workload workload() {
        List<Manifest> missing = without(rows().keySet());
        return new Workload(
                distinctRuns().size(),
                missing.stream().mapToInt(part -> part.runs().size()).sum(),
                missing.stream()
                        .mapToDouble(part -> part.runs().size() * part.limits().timeLimit())
                        .sum());
    }

    /** Carries out the missing runs on this machine, so many at a time. A cancelled run leaves no row. */
    public void runLocally(int jobs, Consumer<Advance> listener, Cancellation cancellation) {
        requirePlanned();
        if (jobs < 1) {
            throw new InputException("the number of runs at a time must be at least 1, not " + jobs);
        }
        Map<String, Row> rows = rows();
        if (rows.size() < distinctRuns().size()
                && !new SlurmArrays(folder).queue().tasks().isEmpty()) {
            throw new InputException(
                    folder.root() + ": Slurm is working on this campaign; wait for it, or end that with --cancel");
        }
        new LocalPool(folder, List.copyOf(rows.values()), without(rows.keySet()), jobs, listener).run(cancellation);
    }

    /** Carries out the missing runs without processes of their own. That suits a test, but guards neither memory nor deadlines. */
    public void runInThisProcess() {
        requirePlanned();
        for (Manifest part : without(rows().keySet())) {
            part.runs().forEach(run -> Worker.runHere(folder, part.withRuns(List.of(run))));
        }
    }

    /** Submits the runs that are neither finished nor in Slurm's queue, and does not wait for them. */
    public Submission submit(SlurmOptions options) {
        requirePlanned();
        int runs = 0;
        List<String> jobIds = new ArrayList<>();
        for (int at = 0; at < parts.size(); at++) {
            SlurmArrays arrays = new SlurmArrays(folder);
            // The queue is read first: a run that ends in between is then in both, and never in neither.
            List<SlurmQueue.Task> active = arrays.queue().tasks();
            Set<String> settled = new HashSet<>(rows().keySet());
            active.forEach(task -> task.runs().forEach(run -> settled.add(run.key())));
            Submission own =
                    arrays.submit(parts.get(at), without(settled).get(at).runs(), active, options);
            runs += own.runs();
            jobIds.addAll(own.jobIds());
        }
        return new Submission(runs, jobIds);
    }

    /** Ends the folder's tasks on Slurm, and returns how many there were. Finished runs stay. */
    public int cancel() {
        return new SlurmArrays(folder).queue().cancel();
    }

    public Standing standing() {
        Set<String> open = distinctRuns().stream().map(Run::key).collect(Collectors.toCollection(HashSet::new));
        // A finished campaign can be read on a machine without Slurm.
        List<SlurmQueue.Task> active = rows().size() == open.size()
                ? List.of()
                : new SlurmArrays(folder).queue().tasks();
        Map<String, Row> rows = rows();
        open.removeAll(rows.keySet());
        int running = 0;
        int underWay = 0;
        for (SlurmQueue.Task task : active) {
            long own =
                    task.runs().stream().filter(run -> open.remove(run.key())).count();
            underWay += (int) own;
            running += task.running() && own > 0 ? 1 : 0;
        }
        int failed = (int)
                rows.values().stream().filter(row -> row.failure().isPresent()).count();
        return new Standing(
                rows.size() - failed,
                failed,
                running,
                underWay - running,
                open.size(),
                folder.savedRows() - rows.size());
    }

    /** What the runs that have finished so far come to. */
    public Findings findings() {
        Map<String, Row> rows = rows();
        return new Findings(parts.stream()
                .map(part -> new Findings.Part(
                        part,
                        part.runs().stream()
                                .flatMap(run ->
                                        Stream.ofNullable(rows.get(run.key())).map(row -> new Finished(run, row)))
                                .toList()))
                .toList());
    }

    /** Writes the tables in every format, and the page, into the folder. Returns the page's file. */
    public Path saveReports(List<Table> tables, Page page) {
        Set<String> taken = new HashSet<>();
        for (Table table : tables) {
            String stem = table.title()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9]+", "-")
                    .replaceAll("^-|-$", "");
            stem = stem.isEmpty() ? "table" : stem.substring(0, Math.min(60, stem.length()));
            while (!taken.add(stem)) {
                stem += "-again";
            }
            for (TableFormat format : List.of(TableFormat.CSV, TableFormat.MARKDOWN, TableFormat.LATEX)) {
                TextFiles.write(
                        folder.subfolder("tables").resolve(stem + "." + format.ending()),
                        out -> out.write(format.write(table)));
            }
        }
        Path file = folder.root().resolve("report.html");
        page.save(file);
        return file;
    }

    private Map<String, Row> rows() {
        Map<String, Row> rows = new HashMap<>();
        for (Manifest part : distinctParts()) {
            part.runs()
                    .forEach(run -> Row.read(folder.row(run))
                            .filter(row -> row.standsUnder(part.limits()))
                            .ifPresent(row -> rows.put(run.key(), row)));
        }
        return rows;
    }

    private List<Run> distinctRuns() {
        return distinctParts().stream().flatMap(part -> part.runs().stream()).toList();
    }

    private List<Manifest> distinctParts() {
        return without(Set.of());
    }

    /** Each part without the runs that have these keys, and without repeats: two files with the same content make the same run. */
    private List<Manifest> without(Set<String> keys) {
        Set<String> seen = new HashSet<>(keys);
        return parts.stream()
                .map(part -> part.withRuns(
                        part.runs().stream().filter(run -> seen.add(run.key())).toList()))
                .toList();
    }

    private void requirePlanned() {
        if (claim == null || !claim.isOpen()) {
            throw new IllegalStateException("this campaign is only open to look at; plan it again to run it");
        }
    }

    @Override
    public void close() {
        if (claim != null && claim.isOpen()) {
            release(claim);
            if (temporary) {
                folder.remove();
            }
        }
    }

    private static void release(FileChannel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
