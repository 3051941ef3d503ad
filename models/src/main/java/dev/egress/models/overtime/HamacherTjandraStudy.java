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
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** How the work of Hamacher and Tjandra's algorithm grows with the network. */
final class HamacherTjandraStudy {
    static final Paper PAPER = GeneratedPaper.of(
            "hamacher-tjandra",
            "H. W. Hamacher and S. A. Tjandra, Earliest arrival flows with time-dependent data",
            request -> new HamacherTjandraStudy(request).study());

    private static final String THEIRS = "eaap";
    private static final String OURS = "auto";

    private static final List<Row> TABLE_9 = List.of(
            new Row(50, 2, 1310.4),
            new Row(50, 4, 1729.6),
            new Row(50, 6, 2232.6),
            new Row(50, 8, 2855.8),
            new Row(100, 2, 1331.2),
            new Row(100, 4, 1649.2),
            new Row(100, 6, 2412.4),
            new Row(100, 8, 3203.0),
            new Row(500, 2, 1474.2),
            new Row(500, 4, 2972.6),
            new Row(500, 6, 3312.8),
            new Row(500, 8, 3954.2),
            new Row(1000, 2, 2679.0),
            new Row(1000, 4, 3755.0),
            new Row(1000, 6, 4095.4),
            new Row(1000, 8, 4393.0));

    private final Paper.Request request;

    /** Every number of nodes has every degree, so the slope for one factor alone is that of the regression on both. */
    private final List<Row> rows;

    private record Row(int nodes, int degree, double publishedPaths) {}

    private HamacherTjandraStudy(Paper.Request request) {
        this.request = request;
        List<Row> corners = TABLE_9.stream()
                .filter(row -> row.degree() == 2 || row.degree() == 8)
                .toList();
        rows = request.pick(corners.subList(0, 4), corners.subList(0, 6), TABLE_9, TABLE_9);
    }

    private int horizon() {
        return request.pick(30, 100, 100, 100);
    }

    private Grid grid(Row row) {
        return Grid.NONE
                .with("nodes", Integer.toString(row.nodes()))
                .with("degree", Integer.toString(row.degree()))
                .with("horizon", Integer.toString(horizon()));
    }

    private Study study() {
        List<Integer> sizes = rows.stream().map(Row::nodes).distinct().toList();
        String degrees = rows.stream()
                .map(row -> Integer.toString(row.degree()))
                .distinct()
                .collect(Collectors.joining(", "));
        return Study.of(
                        sizes.stream().map(this::experiment).toList(),
                        Study.Origin.REGENERATED,
                        claims(),
                        sizes.stream()
                                .map(nodes -> new Setup(
                                        name(nodes),
                                        "degrees " + degrees + " and a horizon of " + horizon(),
                                        "degrees 2, 4, 6, 8 and a horizon of 100",
                                        "20",
                                        "none stated",
                                        "C++, on a Pentium III"))
                                .toList())
                .withRemarks(
                        List.of(
                                "No method here calls a backend. The claims are about the paper's method eaap, and auto is ours.",
                                "The paper does not say how its data vary over time. Ours are drawn anew for each step.",
                                "Each run starts a new JVM, whose warming up weighs most on small networks and so lowers both exponents."))
                .withTables(trials -> List.of(table(trials)))
                .withOmissions(
                        List.of(
                                "Section 5's variant for unlimited waiting is not a method of its own, since our eaap meets its bound."));
    }

    private static String name(int nodes) {
        return nodes + " nodes";
    }

    private Experiment experiment(int nodes) {
        return Experiment.of(
                        name(nodes),
                        rows.stream()
                                .filter(row -> row.nodes() == nodes)
                                .map(row -> GeneratedPaper.instances(
                                        "earliest-arrival", grid(row), request.pick(1, 3, 5, 5)))
                                .toList())
                .withMethods(Choice.all(List.of(THEIRS, OURS)))
                .withLimits(RunLimits.DEFAULTS.withTimeLimit(request.pick(10.0, 0.08 * nodes, 0.15 * nodes, 10_000.0)));
    }

    private List<Claim> claims() {
        double theirPaths =
                rows.stream().mapToDouble(Row::publishedPaths).average().orElseThrow();
        return List.of(
                timeGrows("The time grows as the number of nodes to the power of 1.47", Row::nodes, 1.4661),
                timeGrows("The time grows as the degree to the power of 1.26", Row::degree, 1.2588),
                Claim.of(
                        "A few thousand augmenting paths are needed",
                        "Table 9",
                        String.format(Locale.ROOT, "%.0f on average at these sizes", theirPaths),
                        Measure.mean(
                                "the number of paths",
                                "",
                                perSeed(trials -> rows.stream()
                                        .mapToDouble(ours(trials, HamacherTjandraStudy::paths))
                                        .average()
                                        .orElseThrow())),
                        Expected.near(theirPaths)),
                pathsGrow("Denser networks need more augmenting paths", Row::degree),
                pathsGrow("Networks with more nodes need more augmenting paths", Row::nodes));
    }

    private Claim timeGrows(String statement, ToIntFunction<Row> factor, double exponent) {
        String published = "an exponent of " + exponent;
        return request.tier() == Paper.Tier.QUICK
                ? Claim.untested(statement, "Section 7", published, "most of this tier's runs are too short to time")
                : Claim.of(
                        statement,
                        "Section 7",
                        published,
                        Measure.mean(
                                "the exponent fitted to each seed's times",
                                "",
                                perSeed(trials -> exponent(factor, ours(trials, Trial::seconds)))),
                        Expected.near(exponent));
    }

    private Claim pathsGrow(String statement, ToIntFunction<Row> factor) {
        return Claim.of(
                statement,
                "Table 9",
                String.format(Locale.ROOT, "an exponent of %.2f at these sizes", exponent(factor, Row::publishedPaths)),
                Measure.mean(
                        "the exponent fitted to each seed's paths",
                        "",
                        perSeed(trials -> exponent(factor, ours(trials, HamacherTjandraStudy::paths)))),
                Expected.above(0));
    }

    private static OptionalDouble paths(Trial trial) {
        return trial.statistic(EarliestArrivalMethods.PATHS);
    }

    private ToDoubleFunction<Row> ours(List<Trial> trials, Function<Trial, OptionalDouble> figure) {
        return row -> mean(runs(trials, THEIRS, grid(row)), figure).orElse(Double.NaN);
    }

    private double exponent(ToIntFunction<Row> factor, ToDoubleFunction<Row> figure) {
        double centre = rows.stream()
                .mapToDouble(row -> Math.log(factor.applyAsInt(row)))
                .average()
                .orElseThrow();
        double together = 0;
        double spread = 0;
        for (Row row : rows) {
            double offset = Math.log(factor.applyAsInt(row)) - centre;
            together += offset * Math.log(figure.applyAsDouble(row));
            spread += offset * offset;
        }
        return together / spread;
    }

    private Table table(List<Trial> trials) {
        return new Table(
                "Time and augmenting paths (Table 9)",
                List.of("n", "m/n", "eaap, seconds", "eaap, paths", "published paths", "auto, seconds"),
                rows.stream()
                        .map(row -> List.of(
                                Cell.of(row.nodes()),
                                Cell.of(row.degree()),
                                Cell.rounded(mean(runs(trials, THEIRS, grid(row)), Trial::seconds), 2),
                                Cell.rounded(mean(runs(trials, THEIRS, grid(row)), HamacherTjandraStudy::paths), 1),
                                request.tier() == Paper.Tier.TINY ? Cell.NONE : Cell.rounded(row.publishedPaths(), 1),
                                Cell.rounded(mean(runs(trials, OURS, grid(row)), Trial::seconds), 2)))
                        .toList(),
                "Means over the seeds. A cell is empty where a run did not finish.");
    }
}
