package dev.egress.experiments.internal;

import dev.egress.experiments.internal.output.Page;
import dev.egress.modeling.Assurance;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Gallery;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a campaign's finished runs come to, as tables and as a page. */
public final class Findings {
    private final List<Part> parts;
    private final List<Run> planned;
    private final List<Finished> finished;
    private final Contradictions contradictions;

    /** One experiment, with those of its runs that have finished. */
    record Part(Manifest manifest, List<Finished> finished) {}

    Findings(List<Part> parts) {
        this.parts = parts;
        this.planned =
                parts.stream().flatMap(part -> part.manifest().runs().stream()).toList();
        this.finished = parts.stream().flatMap(part -> part.finished().stream()).toList();
        this.contradictions = new Contradictions(finished);
    }

    boolean isComplete() {
        return finished.size() == planned.size();
    }

    Optional<Manifest> part(String name) {
        return parts.stream()
                .map(Part::manifest)
                .filter(manifest -> manifest.name().equals(name))
                .findFirst();
    }

    private Stream<Standings> standings() {
        return parts.stream()
                .map(part -> new Standings(part.manifest(), part.finished(), contradictions, parts.size() > 1));
    }

    /** A line for each run that failed its check, or that another run proves wrong. */
    public List<String> contradictions() {
        return contradictions.messages();
    }

    /** A line for each run that crashed, ran out of memory, hung or was refused. */
    public List<String> failures() {
        return finished.stream()
                .flatMap(done -> done.row().failure().map(cause -> done.run() + ": " + cause).stream())
                .toList();
    }

    /** A line for each time that a backend was overruled or replaced. The run's answer stands, but is not the backend's. */
    public List<String> backendFaults() {
        return finished.stream()
                .flatMap(done ->
                        done.row().backendFaults().stream().map(fault -> done.run() + ": " + fault.description()))
                .toList();
    }

    /** For each experiment, its solved counts and shifted geometric means. */
    public List<Table> summaries() {
        return standings().map(Standings::summary).toList();
    }

    public Table runs() {
        boolean seeded = planned.stream().mapToInt(Run::seed).distinct().count() > 1;
        List<String> header = new ArrayList<>(
                List.of("instance", "contender", "status", "objective", "bound", "gap", "nodes", "seconds"));
        // The rows of release 1.0.0 say nothing of either, and its tables stay as they were.
        if (finished.stream()
                .flatMap(done -> done.row().summary().stream())
                .anyMatch(summary -> !summary.assurance().equals(Assurance.of(Evidence.METHOD)))) {
            header.addAll(List.of("second opinion", "evidence"));
        }
        if (seeded) {
            header.add(2, "seed");
        }
        int common = header.size();
        boolean varied = finished.stream().anyMatch(done -> done.row().variant().isPresent());
        if (varied) {
            header.add("original objective");
        }
        return new Table(
                "Runs",
                header,
                finished.stream()
                        .map(done -> Stream.concat(
                                        cells(done, seeded).stream().limit(common),
                                        varied ? Stream.of(originalObjective(done.row())) : Stream.empty())
                                .toList())
                        .toList(),
                "");
    }

    /** The plan's worth by the problem's own objective, by which a variant can be set beside the other methods. */
    private static Cell originalObjective(Row row) {
        return Cell.of(row.variant()
                .map(Answer.Variant::originalObjective)
                .or(() -> row.summary().map(Summary::objective))
                .orElse(OptionalDouble.empty()));
    }

    private List<Cell> cells(Finished done, boolean seeded) {
        List<Cell> cells = new ArrayList<>(List.of(
                Cell.of(done.run().subject().label()),
                Cell.of(done.run().contender().label())));
        if (seeded) {
            cells.add(Cell.of(done.run().seed()));
        }
        if (done.row().summary().isEmpty()) {
            cells.add(Cell.of("failed (" + done.row().failure().orElseThrow().replaceFirst("(?s):.*", "") + ")"));
            cells.addAll(Collections.nCopies(7, Cell.NONE));
            return cells;
        }
        Summary summary = done.row().summary().get();
        String remark = contradictions.refutes(done.run())
                ? " (CONTRADICTED)"
                : summary.stopReason() == StopReason.COMPLETED ? "" : " (" + summary.stopReason() + ")";
        String faults = done.row().backendFaults().stream()
                .map(fault ->
                        " (" + fault.backend() + " " + fault.kind().toString().toUpperCase(Locale.ROOT) + ")")
                .collect(Collectors.joining());
        OptionalDouble gap = summary.status() == Status.OPTIMAL ? OptionalDouble.of(0) : summary.gap();
        cells.addAll(List.of(
                Cell.of(summary.status() + (summary.estimated() ? ", estimated" : "") + remark + faults),
                Cell.of(summary.objective()),
                Cell.of(summary.bound()),
                Cell.percent(gap),
                Cell.of((double) summary.nodes()),
                Cell.rounded(summary.searchSeconds(), 2),
                Cell.rounded(summary.assurance().secondOpinionSeconds(), 2),
                Cell.of(summary.evidence().toString())));
        return cells;
    }

    public List<Trial> trials() {
        return parts.stream()
                .flatMap(part -> part.finished().stream()
                        .map(done -> new Trial(
                                done.run().subject().name(),
                                done.run().subject().variation(),
                                done.run().contender().method(),
                                done.run().contender().options(),
                                done.run().contender().solver(),
                                done.run().seed(),
                                done.row().summary().filter(summary -> !contradictions.refutes(done.run())),
                                done.row().statistics(),
                                part.manifest().name(),
                                part.manifest().limits().timeLimit())))
                .toList();
    }

    /** The page, with any panels of the caller's own after the warnings. */
    public Page page(List<? extends Panel> first) {
        return page(parts.get(0).manifest().name(), first);
    }

    public Page page(String title, List<? extends Panel> first) {
        List<Panel> panels = new ArrayList<>(first);
        standings().forEach(own -> panels.addAll(List.of(own.summary(), own.profile(), own.solvedOverTime())));
        panels.addAll(List.of(boundsOverTime(), runs()));
        if (!failures().isEmpty()) {
            panels.add(new Prose("Failed runs", failures()));
        }
        panels.add(new Prose("Conditions", conditions()));
        List<Page.Fact> facts = List.of(
                new Page.Fact(
                        "instances",
                        Long.toString(
                                planned.stream().map(Run::subject).distinct().count())),
                new Page.Fact("runs finished", finished.size() + " of " + planned.size()),
                new Page.Fact("time limit", inEachPart(RunLimits::timeLimit) + " s"),
                new Page.Fact("threads", inEachPart(RunLimits::threads)));
        return new Page(
                title,
                facts,
                Stream.concat(contradictions().stream(), backendFaults().stream())
                        .toList(),
                panels);
    }

    private String inEachPart(ToDoubleFunction<RunLimits> limit) {
        return parts.stream()
                .map(part -> Figures.of(limit.applyAsDouble(part.manifest().limits())))
                .distinct()
                .collect(Collectors.joining(" or "));
    }

    private Gallery boundsOverTime() {
        boolean seeded = planned.stream().mapToInt(Run::seed).distinct().count() > 1;
        Map<String, List<Chart.Series>> byCase = new LinkedHashMap<>();
        for (Finished done : finished) {
            Run run = done.run();
            byCase.computeIfAbsent(
                            run.subject().label() + (seeded ? " with seed " + run.seed() : ""),
                            label -> new ArrayList<>())
                    .addAll(Trace.series(
                            done.row().circumstances().trace(),
                            run.contender().label(),
                            run.contender().label()));
        }
        return new Gallery(
                "Objective and bound over time",
                byCase.entrySet().stream()
                        .map(entry -> Trace.chart(entry.getKey(), entry.getValue()))
                        .toList());
    }

    private List<String> conditions() {
        Set<String> lines = new LinkedHashSet<>();
        finished.stream().map(Finished::row).forEach(row -> {
            Machine machine = row.circumstances().machine();
            lines.add("Egress " + row.versions().egress() + " on Java "
                    + row.versions().java() + ", " + machine.system() + ", " + machine.processor());
        });
        finished.stream()
                .filter(done -> done.row().versions().solver() != null)
                .forEach(done -> lines.add(done.run().contender().solver() + ": "
                        + done.row().versions().solver()));
        lines.add("Each run had its own process, with at most " + inEachPart(RunLimits::megabytes)
                + " MB. The charts count times under 0.1 s as 0.1 s.");
        return List.copyOf(lines);
    }
}
