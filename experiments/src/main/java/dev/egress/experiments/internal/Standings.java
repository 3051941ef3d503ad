package dev.egress.experiments.internal;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Compares the contenders over the cases, which are instances with a seed, that all of them have finished. */
final class Standings {
    private static final double SECONDS_SHIFT = 1;
    private static final double NODES_SHIFT = 100;

    /** Shorter times are mostly the JVM's warming up, and would give ratios that mean nothing. */
    private static final double SHORTEST_SECONDS = 0.1;

    private final Manifest manifest;
    private final String titleEnding;
    private final Contradictions contradictions;
    private final List<String> contenders;
    private final List<Map<String, Finished>> cases;
    private final int unfinishedCases;
    private final boolean comparesSolvers;

    private record Case(Run.Subject subject, int seed) {}

    /** @param isOneOfSeveral whether the titles must say which experiment they are of */
    Standings(Manifest manifest, List<Finished> finished, Contradictions contradictions, boolean isOneOfSeveral) {
        this.titleEnding = isOneOfSeveral ? ": " + manifest.name() : "";
        this.manifest = manifest;
        this.contradictions = contradictions;
        this.contenders = manifest.runs().stream()
                .map(run -> run.contender().label())
                .distinct()
                .toList();
        Map<Case, Map<String, Finished>> byCase = new LinkedHashMap<>();
        manifest.runs().forEach(run -> byCase.put(new Case(run.subject(), run.seed()), new HashMap<>()));
        finished.forEach(done -> requireNonNull(
                        byCase.get(new Case(done.run().subject(), done.run().seed())))
                .put(done.run().contender().label(), done));
        this.cases = byCase.values().stream()
                .filter(entrants -> entrants.size() == contenders.size())
                .toList();
        this.comparesSolvers = manifest.runs().stream()
                        .map(run -> run.contender().solver())
                        .distinct()
                        .count()
                > 1;
        this.unfinishedCases = byCase.size() - cases.size();
    }

    /** The summary of a run that settled its instance, or reached the gap that was asked for. */
    private Optional<Summary> solved(Finished done) {
        return done.row()
                .summary()
                .filter(summary -> !contradictions.refutes(done.run()))
                .filter(summary ->
                        !comparesSolvers || summary.assurance().faults().isEmpty())
                .filter(summary -> switch (summary.status()) {
                    case OPTIMAL, INFEASIBLE, UNBOUNDED -> true;
                    case FEASIBLE ->
                        summary.gap().orElse(Double.POSITIVE_INFINITY)
                                <= manifest.limits().gap();
                    case UNKNOWN -> false;
                });
    }

    /** The summary of a run that ended by its own rule with a plan and no proof, as a heuristic does. */
    private Optional<Summary> endedUnproved(Finished done) {
        return done.row()
                .summary()
                .filter(summary ->
                        !contradictions.refutes(done.run()) && solved(done).isEmpty())
                .filter(summary -> summary.status() == Status.FEASIBLE
                        && (!comparesSolvers || summary.assurance().faults().isEmpty()))
                .filter(summary ->
                        summary.stopReason() == StopReason.COMPLETED || summary.stopReason() == StopReason.OTHER_LIMIT);
    }

    private Cell meanSeconds(String contender, ToDoubleFunction<Summary> seconds) {
        double[] all = runsOf(contender, cases)
                .mapToDouble(done -> solved(done)
                        .or(() -> endedUnproved(done))
                        .map(seconds::applyAsDouble)
                        .orElse(manifest.limits().timeLimit()))
                .toArray();
        return mean(all, SECONDS_SHIFT, 2);
    }

    private Cell count(String contender, Function<Finished, Optional<?>> finding) {
        return Cell.of((double) runsOf(contender, cases)
                .filter(done -> finding.apply(done).isPresent())
                .count());
    }

    private static Stream<Finished> runsOf(String contender, List<Map<String, Finished>> chosen) {
        return chosen.stream().map(entrants -> requireNonNull(entrants.get(contender)));
    }

    Table summary() {
        List<Map<String, Finished>> solvedByAll = cases.stream()
                .filter(entrants ->
                        entrants.values().stream().allMatch(done -> solved(done).isPresent()))
                .toList();
        boolean hasHeuristics = cases.stream()
                .flatMap(entrants -> entrants.values().stream())
                .anyMatch(done -> endedUnproved(done).isPresent());
        List<String> header = new ArrayList<>(
                List.of("contender", "runs", "solved", "failed", "mean seconds", "mean nodes", "with second opinions"));
        List<List<Cell>> rows = new ArrayList<>();
        for (String contender : contenders) {
            double[] nodes = runsOf(contender, solvedByAll)
                    .mapToDouble(done -> solved(done).orElseThrow().nodes())
                    .toArray();
            List<Cell> row = new ArrayList<>(List.of(
                    Cell.of(contender),
                    Cell.of(cases.size()),
                    count(contender, this::solved),
                    count(contender, done -> done.row().failure()),
                    meanSeconds(contender, Summary::searchSeconds),
                    mean(nodes, NODES_SHIFT, 0),
                    meanSeconds(contender, Summary::seconds)));
            if (hasHeuristics) {
                row.add(3, count(contender, this::endedUnproved));
            }
            rows.add(row);
        }
        if (hasHeuristics) {
            header.add(3, "ended with a plan");
        }
        String note = "Means are geometric, shifted by 1 s and 100 nodes. "
                + (hasHeuristics
                        ? "A run that ended by itself with a plan but no proof counts with its own time. Any other"
                        : "An")
                + " unsolved run counts as the time limit of "
                + Figures.of(manifest.limits().timeLimit())
                + " s. Nodes are over the runs that all solved: " + solvedByAll.size()
                + ". Only the last column includes the time of second opinions."
                + (comparesSolvers
                                && cases.stream()
                                        .flatMap(entrants -> entrants.values().stream())
                                        .anyMatch(done ->
                                                !done.row().backendFaults().isEmpty())
                        ? " A run whose backend was overruled or replaced counts as unsolved."
                        : "")
                + (unfinishedCases == 0
                        ? ""
                        : " " + unfinishedCases + " runs of each are left out, because not all have finished them.");
        return new Table("Summary" + titleEnding, header, rows, note);
    }

    private static Cell mean(double[] values, double shift, int decimals) {
        return values.length == 0 ? Cell.NONE : Cell.rounded(shiftedGeometricMean(values, shift), decimals);
    }

    static double shiftedGeometricMean(double[] values, double shift) {
        return Math.exp(Arrays.stream(values)
                        .map(value -> Math.log(value + shift))
                        .average()
                        .orElseThrow())
                - shift;
    }

    /** The performance profile of Dolan and Moré: the share of cases solved within a factor of the fastest time. */
    Chart profile() {
        return shares(
                "Performance profile",
                new Chart.Axis("time as a multiple of the fastest", Chart.Scale.LOGARITHMIC),
                1,
                entrants -> entrants.values().stream()
                        .mapToDouble(this::secondsToSolve)
                        .min()
                        .orElseThrow());
    }

    Chart solvedOverTime() {
        return shares(
                "Solved over time",
                new Chart.Axis("seconds", Chart.Scale.LOGARITHMIC),
                SHORTEST_SECONDS,
                entrants -> 1);
    }

    private double secondsToSolve(Finished done) {
        return solved(done)
                .map(summary -> Math.max(SHORTEST_SECONDS, summary.searchSeconds()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** For each contender, the share of cases whose time, in the case's own unit, is at most so much. */
    private Chart shares(String title, Chart.Axis axis, double start, ToDoubleFunction<Map<String, Finished>> unit) {
        Map<String, double[]> times = new LinkedHashMap<>();
        contenders.forEach(contender -> times.put(
                contender,
                cases.stream()
                        .mapToDouble(entrants ->
                                secondsToSolve(requireNonNull(entrants.get(contender))) / unit.applyAsDouble(entrants))
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray()));
        double end =
                1.25 * times.values().stream().flatMapToDouble(Arrays::stream).reduce(2 * start, Math::max);
        List<Chart.Series> series = new ArrayList<>();
        times.forEach((contender, sorted) -> {
            Map<Double, Double> shareBy = new TreeMap<>(Map.of(start, 0.0));
            for (int solved = 1; solved <= sorted.length; solved++) {
                shareBy.put(sorted[solved - 1], solved / (double) cases.size());
            }
            shareBy.put(end, sorted.length / (double) Math.max(1, cases.size()));
            series.add(new Chart.Series(
                    contender,
                    Chart.Stroke.STEPS,
                    shareBy.entrySet().stream()
                            .map(step -> new Chart.Sample(step.getKey(), step.getValue()))
                            .toList()));
        });
        return new Chart(title + titleEnding, axis, new Chart.Axis("runs solved", Chart.Scale.SHARE), series);
    }
}
