package dev.egress.models.qmcksfp.internal.study;

import dev.egress.models.internal.Studies;
import dev.egress.models.qmcksfp.internal.paper.Descent;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Tables 5 to 7 of the second paper: the matheuristic against the free-flow bound and against randomised rounding. */
public final class MatheuristicStudy {
    public static final Paper PAPER = new Paper(
            "melchiori-vlns",
            "A. Melchiori and A. Sgalambro, A matheuristic approach for the quickest multicommodity k-splittable flow problem",
            MatheuristicStudy::study);

    /** For k from 1 to 6: the mean gap on grids in percent, and the mean ratios of the best makespans. */
    private static final double[] GRID_GAPS = {20.65, 5.10, 1.67, 0.83, 0.37, 0.28};

    private static final double[] DENSE_RATIOS = {0.9556, 0.8746, 0.8468, 0.8306, 0.8285, 0.8017};
    private static final double[] CARBIN_RATIOS = {0.9255, 0.9717, 0.9725, 0.9950, 0.9950, 1.0033};

    private static final String GIVEN = "given";

    private MatheuristicStudy() {}

    /** Both methods on one instance. */
    private record Duel(String family, int k, Trial vlns, Trial rr) {
        OptionalDouble ratio(Function<Trial, OptionalDouble> figure) {
            OptionalDouble ours = figure.apply(vlns);
            OptionalDouble theirs = figure.apply(rr);
            return ours.isPresent() && theirs.orElse(0) > 0
                    ? OptionalDouble.of(ours.getAsDouble() / theirs.getAsDouble())
                    : OptionalDouble.empty();
        }
    }

    private static Study study(Paper.Request request) {
        int[] ks = request.full() ? IntStream.rangeClosed(1, 6).toArray() : new int[] {1, 3, 6};
        Grid everyK = with(Grid.NONE, "k", IntStream.of(ks));
        List<Instances> instances = request.data()
                .map(folder -> List.<Instances>of(new Instances.Matching(folder, "*.json", "qmcksfp", everyK)))
                .orElseGet(() -> request.full() ? papersSizes(everyK) : smallSizes(everyK));
        double seconds = request.full() ? 3600 : request.data().isPresent() ? 60 : 5;
        return new Study(
                Experiment.of("melchiori-vlns", instances)
                        .withMethods(List.of(Choice.of("vlns"), Choice.of("rr")))
                        .withLimits(RunLimits.DEFAULTS.withTimeLimit(seconds)),
                request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                List.of("The paper's capacities, demands and terminals are not published. It gives each"
                        + " run an hour on CPLEX with up to 20 threads, and tunes its options to each" + " class."),
                IntStream.of(ks)
                        .boxed()
                        .flatMap(k -> Stream.of(
                                published(
                                        "mean gap (%)",
                                        "grid", k, GRID_GAPS, duel -> Studies.gapOverBound(duel.vlns())),
                                published(
                                        "vlns over rr", "dense", k, DENSE_RATIOS, duel -> duel.ratio(Trial::objective)),
                                published(
                                        "vlns over rr",
                                        "carbin",
                                        k,
                                        CARBIN_RATIOS,
                                        duel -> duel.ratio(Trial::objective))))
                        .sorted(Comparator.comparing(Study.Published::what))
                        .toList(),
                trials -> duels(trials).stream()
                        .collect(Collectors.groupingBy(Duel::family, TreeMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(family -> table(family.getKey(), family.getValue()))
                        .toList());
    }

    private static Grid with(Grid grid, String key, IntStream values) {
        return grid.with(key, values.mapToObj(Integer::toString).toArray(String[]::new));
    }

    private static Instances generated(Grid parameters, int seeds) {
        return new Instances.Generated(
                "qmcksfp", parameters, LongStream.rangeClosed(1, seeds).boxed().toList());
    }

    private static List<Instances> smallSizes(Grid everyK) {
        return List.of(
                generated(everyK.with("family", "grid").with("layers", "2", "3"), 1),
                generated(everyK.with("family", "dense").with("nodes", "20", "50"), 1),
                generated(
                        everyK.with("family", "carbin")
                                .with("arcs", "96", "320")
                                .with("commodities", "8"),
                        1));
    }

    private static List<Instances> papersSizes(Grid everyK) {
        Stream<Instances> grids = IntStream.rangeClosed(2, 10)
                .mapToObj(layers -> generated(
                        with(
                                everyK.with("family", "grid").with("layers", Integer.toString(layers)),
                                "commodities",
                                IntStream.rangeClosed(1, 5).map(each -> each * (layers - 1))),
                        1));
        return Stream.concat(
                        grids,
                        Stream.of(
                                generated(
                                        with(
                                                everyK.with("family", "dense"),
                                                "nodes",
                                                IntStream.iterate(
                                                        10,
                                                        nodes -> nodes <= 500,
                                                        nodes -> nodes + (nodes < 100 ? 10 : 50))),
                                        1),
                                generated(
                                        everyK.with("family", "carbin")
                                                .with("arcs", "96", "320")
                                                .with("commodities", "48"),
                                        4)))
                .toList();
    }

    private static List<Duel> duels(List<Trial> trials) {
        return trials.stream()
                .filter(trial -> trial.method().equals("vlns"))
                .flatMap(vlns -> trials.stream()
                        .filter(rr -> rr.method().equals("rr")
                                && rr.instance().equals(vlns.instance())
                                && rr.variation().equals(vlns.variation())
                                && rr.solver().equals(vlns.solver()))
                        .map(rr -> new Duel(
                                Setting.find(vlns.variation(), "family").orElse(GIVEN),
                                Integer.parseInt(
                                        Setting.find(vlns.variation(), "k").orElseThrow()),
                                vlns,
                                rr)))
                .toList();
    }

    private static Study.Published published(
            String what, String family, int k, double[] values, Function<Duel, OptionalDouble> figure) {
        return new Study.Published(
                what + ", " + family + ", k=" + k,
                values[k - 1],
                trials -> Trials.mean(
                        duels(trials).stream()
                                .filter(duel -> duel.family().equals(family) && duel.k() == k)
                                .toList(),
                        figure));
    }

    private static Table table(String family, List<Duel> duels) {
        List<List<Cell>> rows = new ArrayList<>();
        duels.stream()
                .collect(Collectors.groupingBy(Duel::k, TreeMap::new, Collectors.toList()))
                .forEach((k, own) -> {
                    List<Cell> row = new ArrayList<>(List.of(Cell.of(k)));
                    for (List<Trial> trials : List.of(
                            own.stream().map(Duel::vlns).toList(),
                            own.stream().map(Duel::rr).toList())) {
                        Stream.of(Descent.FIRST_SECONDS, Descent.BEST_SECONDS, Descent.MOVES)
                                .forEach(name ->
                                        row.add(Cell.rounded(Trials.mean(trials, trial -> trial.statistic(name)), 2)));
                    }
                    row.add(Cell.rounded(
                            Trials.mean(own, duel -> duel.ratio(trial -> trial.statistic(Descent.FIRST_PLAN))), 4));
                    row.add(Cell.rounded(Trials.mean(own, duel -> duel.ratio(Trial::objective)), 4));
                    row.add(Cell.rounded(Trials.mean(own, duel -> Studies.gapOverBound(duel.vlns())), 2));
                    rows.add(row);
                });
        return new Table(
                "vlns against rr: " + family,
                List.of(
                        "k",
                        "vlns first (s)",
                        "best (s)",
                        "moves",
                        "rr first (s)",
                        "rr best (s)",
                        "rr moves",
                        "first ratio",
                        "best ratio",
                        "vlns gap (%)"),
                rows,
                "Means. A ratio is the makespan of vlns over that of rr, where both have a plan. The gap"
                        + " is in percent of the free-flow bound.");
    }
}
