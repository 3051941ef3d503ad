package dev.egress.models.overtime;

import static dev.egress.models.overtime.GeneratedPaper.mean;
import static dev.egress.models.overtime.GeneratedPaper.perSeed;
import static dev.egress.models.overtime.GeneratedPaper.runs;

import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Burkard, Dlaska and Klinz's comparison of searches for the quickest flow. */
final class BurkardStudy {
    static final Paper PAPER = GeneratedPaper.of(
            "burkard",
            "R. E. Burkard, K. Dlaska and B. Klinz, The quickest flow problem",
            request -> new BurkardStudy(request).study());

    private static final String MTBIN = "bisection";
    private static final String INTPL = "interpolation";
    private static final String NEWT = "newton";
    private static final String SLOPES = "slopes";
    private static final String HYBRID = "hybrid";
    private static final String DUAL = "sweep";
    private static final String MEGIDDO = "megiddo";
    private static final List<String> SEARCHES = List.of(MTBIN, INTPL, NEWT, SLOPES, HYBRID, DUAL);

    /** Tables 2 and 4, whose 33351.4 pivots for N1d we read as 3351.4. */
    private static final List<Row> SMALL = List.of(
            new Row("N1a", 200, 2000, 1e8, 3956.2, 4.4, 2.8, 7.8, 11.2, 3.2, 663.8),
            new Row("N1b", 200, 2000, 1e9, 10380.2, 4.8, 2.4, 7.0, 12.0, 2.8, 1501.4),
            new Row("N1c", 200, 2000, 5e9, 22334.4, 5.4, 2.6, 6.0, 11.4, 2.0, 2712.2),
            new Row("N1d", 200, 2000, 1e10, 31688.8, 4.6, 2.2, 5.8, 13.0, 2.0, 3351.4),
            new Row("N2a", 400, 4000, 1e7, 1834.6, 4.6, 3.4, 8.4, 10.6, 3.0, 650.2),
            new Row("N2b", 400, 4000, 1e9, 9860.2, 6.0, 2.4, 8.0, 14.2, 3.0, 2734.2),
            new Row("N2c", 400, 4000, 1e10, 30186.2, 3.8, 2.8, 7.0, 14.2, 2.4, 6264.8),
            new Row("N2d", 400, 4000, 1e11, 101851.2, 3.6, 2.2, 4.6, 13.4, 1.8, 12439.2));

    private static final List<Row> LARGE = List.of(
            new Row("N3a", 400, 8000, 1e8, 2640.0),
            new Row("N3b", 400, 8000, 1e9, 7431.2),
            new Row("N3c", 400, 8000, 1e10, 22359.4),
            new Row("N3d", 400, 8000, 1e11, 71267.6),
            new Row("N4a", 800, 8000, 1e8, 3789.6),
            new Row("N4b", 800, 8000, 1e9, 10088.4),
            new Row("N4c", 800, 8000, 1e10, 31192.6),
            new Row("N4d", 800, 8000, 1e11, 99020.6));

    private static final List<Row> ZADEH = List.of(
            new Row("Z5a", 42, 421, 1e7, 3999, 7, 1, 12, 19, 5, 5034),
            new Row("Z5b", 42, 421, 1e11, 399_999, 5, 1, 6, 18, 2, 500_041));

    private final Paper.Request request;
    private final List<Row> small;
    private final List<Row> large;
    private final List<Row> zadeh;

    /** @param steps the published means, in the order of {@link #SEARCHES} */
    private record Row(String label, int nodes, int arcs, long amount, double horizon, List<Double> steps) {
        Row(String label, int nodes, int arcs, double amount, double horizon, double... steps) {
            this(
                    label,
                    nodes,
                    arcs,
                    (long) amount,
                    horizon,
                    DoubleStream.of(steps).boxed().toList());
        }

        Row shrunk() {
            return new Row(label, nodes / 20, arcs / 50, amount / 1000, horizon, steps);
        }

        Grid grid() {
            Grid shape = label.startsWith("Z")
                    ? Grid.NONE.with("family", "zadeh")
                    : Grid.NONE.with("arcs", Integer.toString(arcs));
            return shape.with("nodes", Integer.toString(nodes)).with("amount", Long.toString(amount));
        }
    }

    private record Part(
            String name,
            List<Row> rows,
            List<String> methods,
            int seeds,
            double timeLimit,
            String theirSizes,
            String theirCount) {
        Experiment experiment() {
            return Experiment.of(
                            name,
                            rows.stream()
                                    .map(row -> GeneratedPaper.instances("quickest-flow", row.grid(), seeds))
                                    .toList())
                    .withMethods(Choice.all(methods))
                    .withLimits(RunLimits.DEFAULTS.withTimeLimit(timeLimit));
        }

        Setup setup() {
            String sizes = rows.stream()
                    .map(row -> row.nodes() + " nodes and " + row.arcs() + " arcs")
                    .distinct()
                    .collect(Collectors.joining(", "));
            return new Setup(name, sizes, theirSizes, theirCount, "none stated", "Fortran, on a VAX 4300");
        }
    }

    private BurkardStudy(Paper.Request request) {
        this.request = request;
        List<Row> ends = List.of(SMALL.get(0), SMALL.get(3), SMALL.get(4), SMALL.get(7));
        List<Row> largeEnds = List.of(LARGE.get(7));
        small = request.pick(List.of(SMALL.get(0).shrunk()), ends, SMALL, SMALL);
        large = request.pick(List.of(LARGE.get(7).shrunk()), largeEnds, LARGE, LARGE);
        zadeh = request.pick(ZADEH.subList(0, 1), ZADEH, ZADEH, ZADEH);
    }

    private Study study() {
        int seeds = request.pick(1, 3, 12, 5);
        List<Part> parts = List.of(
                new Part(
                        "N1 and N2",
                        small,
                        SEARCHES,
                        seeds,
                        request.pick(10, 5, 6, 600),
                        "200 nodes and 2000 arcs, 400 nodes and 4000 arcs",
                        "40"),
                new Part(
                        "N3 and N4",
                        large,
                        List.of(MTBIN, INTPL, DUAL),
                        seeds,
                        request.pick(10, 8, 15, 600),
                        "400 and 800 nodes with 8000 arcs",
                        "40"),
                new Part(
                        "Zadeh",
                        zadeh,
                        SEARCHES,
                        1,
                        request.pick(10, 20, 60, 600),
                        "42 nodes and 421 arcs, and the return arc",
                        "2"),
                new Part(
                        "Megiddo",
                        small.subList(0, 1),
                        List.of(MEGIDDO),
                        seeds,
                        request.pick(10, 10, 60, 600),
                        "not run",
                        "none"));
        return Study.of(
                        parts.stream().map(Part::experiment).toList(),
                        Study.Origin.REGENERATED,
                        Stream.concat(stepClaims().stream(), otherClaims().stream())
                                .toList(),
                        parts.stream().map(Part::setup).toList())
                .withRemarks(List.of(
                        "No method here calls a backend. The paper calls them MTBIN, INTPL, NEWT, ΔBIN, ΔHYBR and DUAL.",
                        "The random networks imitate NETGEN's. Zadeh's is rebuilt, and checked against Tables 1 and 2.",
                        "Table 4 prints 33351.4 pivots for N1d, which we read as 3351.4."))
                .withPublished(published())
                .withTables(trials -> List.of(
                        table("Seconds (Tables 3 and 5)", Trial::seconds, trials),
                        table("Basic steps (Tables 4 and 5)", BurkardStudy::steps, trials)))
                .withOmissions(
                        List.of(
                                "The breakpoints of Tables 1 and 2 are not counted, since no search visits them all.",
                                "The first experiments of section 5.3, on reoptimisation, compare Fortran codes and print no figures.",
                                "Section 6 also sketches two faster forms of Megiddo's search. Only the first, plain one is built."));
    }

    private List<Claim> stepClaims() {
        double interpolations = theirSteps(INTPL);
        double saving = theirSteps(SLOPES) / theirSteps(HYBRID);
        return List.of(
                Claim.of(
                        "Interpolation needs only two or three iterations",
                        "Table 4",
                        String.format(Locale.ROOT, "%.2f", interpolations),
                        Measure.mean("its iterations on N1 and N2", "", perSeed(runs -> ourSteps(runs, INTPL, small))),
                        Expected.near(interpolations)),
                Claim.of(
                        "Interpolation takes the fewest iterations, then bisection, Newton's method and bisection over slopes",
                        "Table 4",
                        Stream.of(INTPL, MTBIN, NEWT, SLOPES)
                                .map(method -> String.format(Locale.ROOT, "%.1f", theirSteps(method)))
                                .collect(Collectors.joining(", ")),
                        Measure.mean(
                                "the least difference between the iterations of one and the next", "", perSeed(runs -> {
                                    double[] ours = Stream.of(INTPL, MTBIN, NEWT, SLOPES)
                                            .mapToDouble(method -> ourSteps(runs, method, small))
                                            .toArray();
                                    return IntStream.range(1, ours.length)
                                            .mapToDouble(at -> ours[at] - ours[at - 1])
                                            .min()
                                            .orElseThrow();
                                })),
                        Expected.above(0)),
                Claim.of(
                        "A bracket on the time cuts the iterations of the search over slopes to about a fifth",
                        "Table 4",
                        String.format(Locale.ROOT, "%.1f times", saving),
                        Measure.geometricMean(
                                "the iterations without it over those with it",
                                perSeed(runs -> ourSteps(runs, SLOPES, small) / ourSteps(runs, HYBRID, small))),
                        Expected.near(saving)),
                Claim.of(
                        "The iterations of bisection and interpolation hardly depend on the network's size",
                        "Tables 4 and 5",
                        "1.06 times over all rows",
                        Measure.mean(
                                "their iterations on N3 and N4 over those on N1 and N2",
                                " times",
                                perSeed(runs -> (ourSteps(runs, MTBIN, large) + ourSteps(runs, INTPL, large))
                                        / (ourSteps(runs, MTBIN, small) + ourSteps(runs, INTPL, small)))),
                        Expected.near(1.06)),
                Claim.of(
                        "The parametric simplex method takes thousands of pivots on the random networks",
                        "Table 4",
                        String.format(Locale.ROOT, "%.0f", theirSteps(DUAL)),
                        Measure.mean("its pivots on N1 and N2", "", perSeed(runs -> ourSteps(runs, DUAL, small))),
                        Expected.near(theirSteps(DUAL))));
    }

    private List<Claim> otherClaims() {
        return List.of(
                onZadeh(
                        "On Zadeh's network interpolation needs one iteration",
                        "1 for both amounts",
                        "amounts for which it takes another number",
                        INTPL,
                        (row, steps) -> steps != 1),
                onZadeh(
                        "On Zadeh's network the pivots of the parametric simplex method grow with the horizon",
                        "5034 and 500,041",
                        "amounts for which its pivots are not within a quarter of the paper's",
                        DUAL,
                        (row, steps) -> Math.abs(steps / row.steps().get(SEARCHES.indexOf(DUAL)) - 1) > 0.25),
                Claim.of(
                        "For the largest amounts the parametric simplex method is slower than interpolation",
                        "Table 5",
                        "2.6 times on N4d",
                        slowdown(DUAL, "N4d", large.get(large.size() - 1)),
                        Expected.above(1)),
                Claim.untested(
                        "The parametric simplex method is the fastest for small amounts,"
                                + " and searches over time are faster than those over slopes",
                        "Table 3",
                        "2.1 s, 6.0 s and 9.3 s on N1a",
                        "at the paper's sizes these runs are mostly the JVM's warming up"),
                Claim.of(
                        "Megiddo's search is slower than the searches that are only polynomial",
                        "Section 6",
                        "expected, but not run",
                        slowdown(MEGIDDO, "N1a", small.get(0)),
                        Expected.above(1)));
    }

    private Claim onZadeh(
            String statement, String published, String exception, String method, BiPredicate<Row, Double> isException) {
        return Claim.of(
                statement,
                "Table 4",
                published,
                Measure.exceptions(
                        exception,
                        trials -> zadeh.stream()
                                .flatMap(row -> mean(runs(trials, method, row.grid()), BurkardStudy::steps).stream()
                                        .mapToObj(steps -> isException.test(row, steps)))
                                .toList()),
                Expected.none());
    }

    private static Measure slowdown(String method, String where, Row row) {
        return Measure.geometricMean(
                "its time over that of interpolation on " + where,
                trials -> Trials.paired(
                        runs(trials, method, row.grid()), runs(trials, INTPL, row.grid()), Trials::ratioOfTimes));
    }

    private static OptionalDouble steps(Trial trial) {
        return trial.statistic(QuickestFlowMethods.STEPS);
    }

    private double theirSteps(String method) {
        return average(small, row -> row.steps().get(SEARCHES.indexOf(method)));
    }

    private static double ourSteps(List<Trial> trials, String method, List<Row> rows) {
        return average(
                rows,
                row -> mean(runs(trials, method, row.grid()), BurkardStudy::steps)
                        .orElse(Double.NaN));
    }

    private static double average(List<Row> rows, ToDoubleFunction<Row> figure) {
        return rows.stream().mapToDouble(figure).average().orElseThrow();
    }

    private Stream<Row> rows() {
        return Stream.of(small, large, zadeh).flatMap(List::stream);
    }

    /** The horizons show how like the paper's our networks are. */
    private List<Study.Published> published() {
        return (request.tier() == Paper.Tier.TINY ? zadeh.stream() : rows())
                .flatMap(row -> Stream.concat(
                        Stream.of(new Study.Published(
                                row.label() + ", horizon",
                                row.horizon(),
                                trials -> mean(runs(trials, INTPL, row.grid()), Trial::objective))),
                        IntStream.range(0, row.steps().size())
                                .mapToObj(at -> new Study.Published(
                                        row.label() + ", steps of " + SEARCHES.get(at),
                                        row.steps().get(at),
                                        trials -> mean(
                                                runs(trials, SEARCHES.get(at), row.grid()), BurkardStudy::steps)))))
                .toList();
    }

    private Table table(String title, Function<Trial, OptionalDouble> figure, List<Trial> trials) {
        List<String> methods =
                Stream.concat(SEARCHES.stream(), Stream.of(MEGIDDO)).toList();
        return new Table(
                title,
                Stream.concat(Stream.of("problem"), methods.stream()).toList(),
                rows().map(row -> Stream.concat(
                                        Stream.of(Cell.of(row.label())),
                                        methods.stream()
                                                .map(method -> Cell.rounded(
                                                        mean(runs(trials, method, row.grid()), figure), 2)))
                                .toList())
                        .toList(),
                "Means over the seeds. A cell is empty where the method was not run, or a run did not finish.");
    }
}
