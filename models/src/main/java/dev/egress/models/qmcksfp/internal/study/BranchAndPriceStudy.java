package dev.egress.models.qmcksfp.internal.study;

import dev.egress.instances.qmcksfp.NetworkRecipe;
import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.internal.Studies;
import dev.egress.models.qmcksfp.QmcksfpProblem;
import dev.egress.models.qmcksfp.internal.paper.Effort;
import dev.egress.plugin.InstanceFile;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables 1 to 3 of the first paper, with our default method beside its two pricers. */
public final class BranchAndPriceStudy {
    public static final Paper PAPER = new Paper(
            "melchiori-bp",
            "A. Melchiori and A. Sgalambro, A branch and price algorithm to solve the quickest"
                    + " multicommodity k-splittable flow problem, doi:10.1016/j.ejor.2019.10.016",
            request -> new BranchAndPriceStudy().study(request));

    private static final List<String> CONTENDERS = List.of("default", "enhanced", "horizons");
    private static final List<Integer> KS = List.of(1, 3, 5);
    private static final List<Integer> COMMODITIES = List.of(4, 8, 12);

    /** The percentages proven optimal with each pricer: in all, for each k, and for each number of commodities. */
    private static final double[][] PUBLISHED = {
        {68.06, 25, 83.33, 95.83, 75, 70.83, 58.33}, {70.83, 25, 87.5, 100, 75, 75, 62.5}
    };

    private final Map<String, Shape> shapes = new HashMap<>();

    private record Shape(int k, int commodities) {}

    private record Group(String label, Predicate<Shape> holds) {}

    private record Indicator(String label, Function<List<Trial>, OptionalDouble> value) {}

    private Study study(Paper.Request request) {
        List<Instances> instances = request.data().map(this::given).orElseGet(() -> generated(request.full() ? 8 : 2));
        List<Choice> methods =
                List.of(new Choice("bp", Grid.NONE.with("pricer", "default", "enhanced")), Choice.of("horizons"));
        double seconds = request.full() ? 3 * 3600 : request.data().isPresent() ? 60 : 3;
        return new Study(
                Experiment.of("melchiori-bp", instances)
                        .withMethods(methods)
                        .withLimits(RunLimits.DEFAULTS.withTimeLimit(seconds)),
                request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                List.of(
                        "The paper's transit times are not published. It gives each run three hours on SCIP 5.",
                        "Our runs include the initial plan and the free-flow bound, which the paper is"
                                + " given. The gap is in percent of the bound, and LP calls are not counted."),
                published(),
                trials -> List.of(
                        table("Table 1: all instances", everything(), trials),
                        table("Table 2: by k", byK(), trials),
                        table("Table 3: by number of commodities", byCommodities(), trials)));
    }

    private List<Instances> given(Path folder) {
        for (Path file : Studies.instanceFiles(folder)) {
            Shipping shipping = new QmcksfpProblem().read(InstanceFile.read(file));
            shapes.put(
                    String.valueOf(file.getFileName()),
                    new Shape(shipping.k(), shipping.commodities().size()));
        }
        return List.of(new Instances.Matching(folder, "*.json", "qmcksfp", Grid.NONE));
    }

    private List<Instances> generated(int networks) {
        List<Instances> instances = new ArrayList<>();
        for (int seed = 1; seed <= networks; seed++) {
            for (int commodities : COMMODITIES) {
                for (int k : KS) {
                    String label = "carbin-" + seed + "-h" + commodities + "-k" + k;
                    shapes.put(label, new Shape(k, commodities));
                    instances.add(Instances.of(
                            label,
                            new QmcksfpProblem(),
                            NetworkRecipe.carbin(k, commodities).draw(seed)));
                }
            }
        }
        return instances;
    }

    private static List<Group> everything() {
        return List.of(new Group("all", shape -> true));
    }

    private List<Group> byK() {
        return shapes.values().stream()
                .map(Shape::k)
                .distinct()
                .sorted()
                .map(BranchAndPriceStudy::withK)
                .toList();
    }

    private List<Group> byCommodities() {
        return shapes.values().stream()
                .map(Shape::commodities)
                .distinct()
                .sorted()
                .map(BranchAndPriceStudy::withCommodities)
                .toList();
    }

    private static Group withK(int k) {
        return new Group("k=" + k, shape -> shape.k() == k);
    }

    private static Group withCommodities(int count) {
        return new Group("h=" + count, shape -> shape.commodities() == count);
    }

    private List<Trial> select(List<Trial> trials, String contender, Group group) {
        return trials.stream()
                .filter(trial -> Setting.find(trial.options(), "pricer")
                                .orElse(trial.method())
                                .equals(contender)
                        && group.holds().test(Objects.requireNonNull(shapes.get(trial.instance()))))
                .toList();
    }

    private List<Study.Published> published() {
        List<Group> groups = Stream.of(
                        everything().stream(),
                        KS.stream().map(BranchAndPriceStudy::withK),
                        COMMODITIES.stream().map(BranchAndPriceStudy::withCommodities))
                .flatMap(some -> some)
                .toList();
        return IntStream.range(0, PUBLISHED.length)
                .boxed()
                .flatMap(pricer -> IntStream.range(0, groups.size())
                        .mapToObj(group -> new Study.Published(
                                "optimal (%), " + CONTENDERS.get(pricer) + " pricer, "
                                        + groups.get(group).label(),
                                PUBLISHED[pricer][group],
                                trials -> Trials.percentage(
                                        select(trials, CONTENDERS.get(pricer), groups.get(group)),
                                        BranchAndPriceStudy::isOptimal))))
                .toList();
    }

    private static boolean isOptimal(Trial trial) {
        return trial.summary()
                .filter(summary -> summary.status() == Status.OPTIMAL)
                .isPresent();
    }

    private static boolean isIdentified(Trial trial) {
        return trial.objective().isPresent() && trial.bound().isPresent();
    }

    private static List<Indicator> indicators() {
        Stream<String> counts = Stream.concat(
                Stream.of(Effort.Count.values()).map(count -> count.label),
                Stream.of(Effort.MOST_LABELS, Effort.MEAN_LABELS));
        return Stream.concat(
                        Stream.of(
                                new Indicator(
                                        "Optimal (%)",
                                        trials -> Trials.percentage(trials, BranchAndPriceStudy::isOptimal)),
                                new Indicator(
                                        "Suboptimal (%)",
                                        trials -> Trials.percentage(
                                                trials, trial -> isIdentified(trial) && !isOptimal(trial))),
                                new Indicator(
                                        "Not identified (%)",
                                        trials -> Trials.percentage(trials, trial -> !isIdentified(trial))),
                                new Indicator("GAP (%)", trials -> Trials.mean(trials, Studies::gapOverBound)),
                                mean("Time (s)", Summary::seconds),
                                mean("Nodes", summary -> (double) summary.nodes()),
                                mean("LP time (s)", summary -> seconds(summary, "master")),
                                mean("Pr. time (s)", summary -> seconds(summary, "pricing"))),
                        counts.map(name ->
                                new Indicator(name, trials -> Trials.mean(trials, trial -> trial.statistic(name)))))
                .toList();
    }

    private static Indicator mean(String label, ToDoubleFunction<Summary> figure) {
        return new Indicator(
                label,
                trials -> trials.stream()
                        .flatMap(trial -> trial.summary().stream())
                        .mapToDouble(figure)
                        .average());
    }

    private static double seconds(Summary summary, String part) {
        return summary.timeSplit().stream()
                .filter(share -> share.part().equals(part))
                .mapToDouble(Summary.Share::seconds)
                .sum();
    }

    private Table table(String title, List<Group> groups, List<Trial> trials) {
        List<String> header = Stream.concat(
                        Stream.of("mean"),
                        CONTENDERS.stream()
                                .flatMap(contender -> groups.stream()
                                        .map(group ->
                                                groups.size() == 1 ? contender : contender + " " + group.label())))
                .toList();
        return new Table(
                title,
                header,
                indicators().stream()
                        .map(indicator -> Stream.concat(
                                        Stream.of(Cell.of(indicator.label())),
                                        CONTENDERS.stream()
                                                .flatMap(contender -> groups.stream()
                                                        .map(group -> Cell.rounded(
                                                                indicator
                                                                        .value()
                                                                        .apply(select(trials, contender, group)),
                                                                2))))
                                .toList())
                        .toList(),
                "default and enhanced are the pricers of method bp.");
    }
}
