package dev.egress.experiments.internal;

import static java.util.Objects.requireNonNull;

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
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Compares the contenders over the cases, which are instances with a seed, that all of them have finished. */
final class Standings {
    private static final double SECONDS_SHIFT = 1;
    private static final double NODES_SHIFT = 100;

    /** Shorter times are mostly the JVM's warming up, and would give ratios that mean nothing. */
    private static final double SHORTEST_SECONDS = 0.1;

    private final Manifest manifest;
    private final Contradictions contradictions;
    private final List<String> contenders;
    private final List<Map<String, Finished>> cases;
    private final int unfinishedCases;
    private final boolean comparesSolvers;

    private record Case(Run.Subject subject, int seed) {}

    Standings(Manifest manifest, List<Finished> finished, Contradictions contradictions) {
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

    private static Stream<Finished> runsOf(String contender, List<Map<String, Finished>> chosen) {
        return chosen.stream().map(entrants -> requireNonNull(entrants.get(contender)));
    }

    Table summary() {
        List<Map<String, Finished>> solvedByAll = cases.stream()
                .filter(entrants ->
                        entrants.values().stream().allMatch(done -> solved(done).isPresent()))
                .toList();
        List<List<Cell>> rows = new ArrayList<>();
        for (String contender : contenders) {
            double[] seconds = runsOf(contender, cases)
                    .mapToDouble(done -> solved(done)
                            .map(Summary::searchSeconds)
                            .orElse(manifest.limits().timeLimit()))
                    .toArray();
            double[] withSecondOpinions = runsOf(contender, cases)
                    .mapToDouble(done -> solved(done)
                            .map(Summary::seconds)
                            .orElse(manifest.limits().timeLimit()))
                    .toArray();
            double[] nodes = runsOf(contender, solvedByAll)
                    .mapToDouble(done -> solved(done).orElseThrow().nodes())
                    .toArray();
            rows.add(List.of(
                    Cell.of(contender),
                    Cell.of(cases.size()),
                    Cell.of((double) runsOf(contender, cases)
                            .filter(done -> solved(done).isPresent())
                            .count()),
                    Cell.of((double) runsOf(contender, cases)
                            .filter(done -> done.row().failure().isPresent())
                            .count()),
                    mean(seconds, SECONDS_SHIFT, 2),
                    mean(nodes, NODES_SHIFT, 0),
                    mean(withSecondOpinions, SECONDS_SHIFT, 2)));
        }
        String note = "Means are geometric, shifted by 1 s and 100 nodes. An unsolved run counts as the time limit of "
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
        return new Table(
                "Summary",
                List.of("contender", "runs", "solved", "failed", "mean seconds", "mean nodes", "with second opinions"),
                rows,
                note);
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
        return new Chart(title, axis, new Chart.Axis("runs solved", Chart.Scale.SHARE), series);
    }
}
