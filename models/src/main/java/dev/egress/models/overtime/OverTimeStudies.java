package dev.egress.models.overtime;

import dev.egress.modeling.InputException;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The experiments of Burkard, Dlaska and Klinz, and of Hamacher and Tjandra. */
final class OverTimeStudies {
    static final Paper BURKARD = paper(
            "burkard", "R. E. Burkard, K. Dlaska and B. Klinz, The quickest flow problem", OverTimeStudies::iterations);
    static final Paper HAMACHER = paper(
            "hamacher-tjandra",
            "H. W. Hamacher and S. A. Tjandra, Earliest arrival flows with time-dependent data",
            OverTimeStudies::scaling);

    private static final List<String> SEARCHES =
            List.of("bisection", "interpolation", "newton", "slopes", "hybrid", "sweep");

    /** The first rows of the paper's Table 4, for the five searches. */
    private static final List<Row> ROWS = List.of(
            new Row("N1a", 200, 2000, 100_000_000L, List.of(4.4, 2.8, 7.8, 11.2, 3.2)),
            new Row("N1b", 200, 2000, 1_000_000_000L, List.of(4.8, 2.4, 7.0, 12.0, 2.8)),
            new Row("N1c", 200, 2000, 5_000_000_000L, List.of(5.4, 2.6, 6.0, 11.4, 2.0)),
            new Row("N1d", 200, 2000, 10_000_000_000L, List.of(4.6, 2.2, 5.8, 13.0, 2.0)),
            new Row("N2a", 400, 4000, 10_000_000L, List.of(4.6, 3.4, 8.4, 10.6, 3.0)),
            new Row("N2b", 400, 4000, 1_000_000_000L, List.of(6.0, 2.4, 8.0, 14.2, 3.0)),
            new Row("N2c", 400, 4000, 10_000_000_000L, List.of(3.8, 2.8, 7.0, 14.2, 2.4)),
            new Row("N2d", 400, 4000, 100_000_000_000L, List.of(3.6, 2.2, 4.6, 13.4, 1.8)));

    private OverTimeStudies() {}

    private record Row(String label, int nodes, int arcs, long amount, List<Double> published) {
        Grid grid() {
            return Grid.NONE
                    .with("nodes", Integer.toString(nodes))
                    .with("arcs", Integer.toString(arcs))
                    .with("amount", Long.toString(amount));
        }
    }

    private static Paper paper(String name, String citation, BiFunction<String, Boolean, Study> study) {
        return new Paper(name, citation, request -> {
            if (request.data().isPresent()) {
                throw new InputException("the paper's instances are not published, so '" + name + "' takes no --data");
            }
            return study.apply(name, request.full());
        });
    }

    private static Study iterations(String name, boolean full) {
        List<Row> rows = full ? ROWS : ROWS.subList(0, 4);
        List<Instances> instances = rows.stream()
                .<Instances>map(row -> new Instances.Generated("quickest-flow", row.grid(), seeds(full ? 5 : 2)))
                .toList();
        BiFunction<String, Function<Trial, OptionalDouble>, Function<List<Trial>, Table>> table =
                (title, figure) -> trials -> new Table(
                        title,
                        Stream.concat(Stream.of("problem"), SEARCHES.stream()).toList(),
                        rows.stream()
                                .map(row -> Stream.concat(
                                                Stream.of(Cell.of(row.label())),
                                                SEARCHES.stream()
                                                        .map(method -> Cell.rounded(
                                                                mean(trials, method, row.grid(), figure), 2)))
                                        .toList())
                                .toList(),
                        "The paper calls them MTBIN, INTPL, NEWT, ΔBIN, ΔHYBR and DUAL.");
        Function<Trial, OptionalDouble> steps = trial -> trial.statistic(QuickestFlowMethods.STEPS);
        return new Study(
                Experiment.of(name, instances).withMethods(Choice.all(SEARCHES)),
                Study.Origin.REGENERATED,
                List.of(
                        "The networks imitate NETGEN's. Zadeh's are left out, since the paper only cites their construction."),
                rows.stream()
                        .flatMap(row -> IntStream.range(0, row.published().size())
                                .mapToObj(at -> new Study.Published(
                                        row.label() + ", iterations of " + SEARCHES.get(at),
                                        row.published().get(at),
                                        trials -> mean(trials, SEARCHES.get(at), row.grid(), steps))))
                        .toList(),
                trials -> List.of(
                        table.apply("Table 3: seconds", Trial::seconds).apply(trials),
                        table.apply("Table 4: basic steps", steps).apply(trials)));
    }

    private static Study scaling(String name, boolean full) {
        Grid sizes = full
                ? Grid.NONE.with("nodes", "50", "100", "500", "1000").with("degree", "2", "4", "6", "8")
                : Grid.NONE.with("nodes", "50", "100", "500").with("degree", "2", "4", "8");
        List<Grid> classes = sizes.combinations().stream()
                .map(pair -> Grid.NONE
                        .with("nodes", pair.get(0).value())
                        .with("degree", pair.get(1).value()))
                .toList();
        Function<Trial, OptionalDouble> paths = trial -> trial.statistic(EarliestArrivalMethods.PATHS);
        return new Study(
                Experiment.of(
                                name,
                                List.of(new Instances.Generated(
                                        "earliest-arrival", sizes.with("horizon", "100"), seeds(full ? 5 : 1))))
                        .withMethods(Choice.all(List.of("eaap", "auto"))),
                Study.Origin.REGENERATED,
                List.of("The paper does not say how its data vary over time. Ours are drawn anew for each step."),
                List.of(
                        new Study.Published(
                                "exponent of n in the time", 1.4661, trials -> exponent(trials, classes, 0)),
                        new Study.Published(
                                "exponent of m/n in the time", 1.2588, trials -> exponent(trials, classes, 1)),
                        new Study.Published(
                                "paths at n = 50, m/n = 2",
                                1310.4,
                                trials -> mean(trials, "eaap", classes.get(0), paths))),
                trials -> List.of(new Table(
                        "Table 9: time and augmenting paths",
                        List.of("n", "m/n", "eaap, seconds", "eaap, paths", "auto, seconds"),
                        classes.stream()
                                .map(size -> List.of(
                                        Cell.of(valueOf(size, 0)),
                                        Cell.of(valueOf(size, 1)),
                                        Cell.rounded(mean(trials, "eaap", size, Trial::seconds), 2),
                                        Cell.rounded(mean(trials, "eaap", size, paths), 1),
                                        Cell.rounded(mean(trials, "auto", size, Trial::seconds), 2)))
                                .toList(),
                        "")));
    }

    /** The classes are a full grid, so the slope for one factor alone is that of the regression on both. */
    private static OptionalDouble exponent(List<Trial> trials, List<Grid> classes, int factor) {
        List<OptionalDouble> seconds = classes.stream()
                .map(size -> mean(trials, "eaap", size, Trial::seconds))
                .toList();
        if (seconds.stream().anyMatch(OptionalDouble::isEmpty)) {
            return OptionalDouble.empty();
        }
        double[] logs = classes.stream()
                .mapToDouble(size -> Math.log(valueOf(size, factor)))
                .toArray();
        double centre = DoubleStream.of(logs).average().orElseThrow();
        double together = IntStream.range(0, logs.length)
                .mapToDouble(
                        at -> (logs[at] - centre) * Math.log(seconds.get(at).orElseThrow()))
                .sum();
        return OptionalDouble.of(together
                / DoubleStream.of(logs)
                        .map(log -> (log - centre) * (log - centre))
                        .sum());
    }

    private static double valueOf(Grid size, int factor) {
        return Double.parseDouble(size.axes().get(factor).values().get(0));
    }

    /** Empty unless all of the runs were proved. */
    private static OptionalDouble mean(
            List<Trial> trials, String method, Grid size, Function<Trial, OptionalDouble> figure) {
        List<Trial> own = trials.stream()
                .filter(trial -> trial.method().equals(method)
                        && trial.variation().containsAll(size.combinations().get(0)))
                .toList();
        return own.stream().allMatch(Trial::isProved) ? Trials.mean(own, figure) : OptionalDouble.empty();
    }

    private static List<Long> seeds(int count) {
        return LongStream.rangeClosed(1, count).boxed().toList();
    }
}
