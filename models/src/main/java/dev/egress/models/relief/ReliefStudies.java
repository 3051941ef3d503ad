package dev.egress.models.relief;

import dev.egress.modeling.InputException;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The paper's four experiments. */
final class ReliefStudies {
    private static final String CITATION =
            "Y. Yin, J. Wang, F. Chu and D. Wang, Distributionally robust multi-period humanitarian relief network design";

    static final List<Paper> PAPERS = List.of(
            paper("yin-models", "Table 3", ReliefStudies::models),
            paper("yin-algorithms", "Table 4", ReliefStudies::algorithms),
            paper("yin-sequential", "Table 5", ReliefStudies::sequential),
            paper("yin-sweeps", "Figures 3 to 7", ReliefStudies::sweeps));

    private static final List<String> REPAIRS = List.of(
            "The printed model had to be repaired in four places.",
            "Balance (10) gives stock and inflow to closed centres, which may not hold them. Here a centre gets them only when it is open.",
            "(23)-(32) constrain nothing as printed, share multipliers between supplies, and lose the"
                    + " absolute deviations. Here the worst-case CVaR is derived by duality.",
            "Objective (4) leaves out the flows to existing shelters. Here it is that of Theorem 3.5.",
            "The sample-average model's (A28) has the wrong sense, and its (A26) ties all samples to one"
                    + " stock. Here one plan covers all samples but the share that the risk allows.",
            "The paper gives no range for coordinates, and ours is 100. So costs cannot be compared.");

    private static final List<Sweep> SWEEPS = List.of(
            new Sweep(
                    "divisor",
                    "g, which cannot matter at the paper's gamma of 0.01, where the support alone decides",
                    List.of("0.5", "1.0", "1.5", "2.0", "2.5")),
            new Sweep("rateUncertainty", "epsilon", List.of("0.05", "0.1", "0.15", "0.2", "0.25")),
            new Sweep("risk", "gamma", List.of("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7", "0.8", "0.9")),
            new Sweep("omega", "omega", List.of("0.1", "0.2", "0.3", "0.4", "0.5")),
            new Sweep("penalty", "the penalty's factor", List.of("0.3", "0.4", "0.5", "0.6", "0.7")));

    private ReliefStudies() {}

    private record Sweep(String parameter, String symbol, List<String> values) {}

    private record Contender(String label, Choice method) {}

    private static Paper paper(String name, String part, BiFunction<String, Boolean, Study> study) {
        return new Paper(name, CITATION + ", " + part, request -> {
            if (request.data().isPresent()) {
                throw new InputException("the paper's instances are not published, so '" + name + "' takes no --data");
            }
            return study.apply(name, request.full());
        });
    }

    private static Study models(String name, boolean full) {
        List<String> models = List.of("robust", "sample-average", "deterministic");
        Grid sizes =
                (full ? sized("60", "60", "60") : sized("20", "15", "20")).with("model", models.toArray(String[]::new));
        BiFunction<List<Trial>, String, OptionalDouble> risk =
                (trials, model) -> mean(with(trials, "model", model), Metrics.RISK);
        return study(
                experiment(name, List.of(sizes), full)
                        .withSettings(List.of(new Setting("outOfSample", full ? "10000" : "500"))),
                List.of(
                        new Study.Published("risk (%), robust", 0, trials -> risk.apply(trials, "robust")),
                        new Study.Published(
                                "risk (%), sample-average", 2.9, trials -> risk.apply(trials, "sample-average")),
                        new Study.Published(
                                "risk (%), deterministic", 46.8, trials -> risk.apply(trials, "deterministic")),
                        new Study.Published(
                                "robust over sample-average (%)",
                                0.64,
                                trials -> percentAbove(
                                        with(trials, "model", "robust"), with(trials, "model", "sample-average")))),
                trials -> List.of(new Table(
                        "Table 3: the three models",
                        List.of("model", "ATC", "AOTC", "OSD", "risk (%)"),
                        models.stream()
                                .map(model -> {
                                    List<Trial> own = with(trials, "model", model);
                                    return row(
                                            Stream.of(model),
                                            cost(own),
                                            mean(own, Metrics.MEAN_COST),
                                            mean(own, Metrics.SPREAD),
                                            mean(own, Metrics.RISK));
                                })
                                .toList(),
                        "ATC is the planned cost. AOTC and OSD are the mean and deviation out of"
                                + " sample, over the demands that the facilities could meet. These are"
                                + " drawn on the fitted support, all of which the robust plan covers at"
                                + " this gamma, so its risk must be zero.")));
    }

    private static Study algorithms(String name, boolean full) {
        List<Contender> contenders = List.of(
                new Contender("mip", Choice.of("mip")),
                new Contender(
                        "BBC-B",
                        new Choice("bbc", Grid.NONE.with("inOut", "false").with("initialCuts", "false"))),
                new Contender("BBC-IO", new Choice("bbc", Grid.NONE.with("initialCuts", "false"))),
                new Contender("BBC-IC", new Choice("bbc", Grid.NONE.with("inOut", "false"))),
                new Contender("BBC-All", Choice.of("bbc")),
                new Contender("totals", Choice.of("totals")));
        List<Grid> sizes = full
                ? List.of(papersSizes("40", "50", "60"))
                : List.of(sized("10", "10", "12"), sized("20", "15", "20"));
        return study(
                experiment(name, sizes, full)
                        .withMethods(contenders.stream().map(Contender::method).toList()),
                List.of(new Study.Published(
                        "proved (%), BBC-All",
                        97.6, trials -> Trials.percentage(Trials.runsOf(Choice.of("bbc"), trials), Trial::isProved))),
                trials -> List.of(
                        new Table(
                                "Table 4: the algorithms",
                                List.of(
                                        "centres/new shelters/areas",
                                        "method",
                                        "seconds",
                                        "nodes",
                                        "gap (%)",
                                        "unsolved"),
                                bySize(trials).entrySet().stream()
                                        .flatMap(size -> contenders.stream()
                                                .map(contender -> effort(
                                                        size.getKey(),
                                                        contender.label(),
                                                        Trials.runsOf(contender.method(), size.getValue()))))
                                        .toList(),
                                "As in the paper, the seconds are over the runs that were proved, and the gap over the others.")));
    }

    private static List<Cell> effort(String size, String method, List<Trial> trials) {
        List<Trial> open = trials.stream().filter(trial -> !trial.isProved()).toList();
        List<Cell> row = new ArrayList<>(row(
                Stream.of(size, method),
                Trials.mean(trials.stream().filter(Trial::isProved).toList(), Trial::seconds),
                Trials.mean(
                        trials,
                        trial -> trial.summary().stream()
                                .mapToDouble(summary -> (double) summary.nodes())
                                .findFirst()),
                Trials.mean(
                        open,
                        trial -> trial.summary().stream()
                                .flatMapToDouble(summary -> summary.gap().stream())
                                .map(gap -> 100 * gap)
                                .findFirst())));
        row.add(Cell.of(open.size()));
        return row;
    }

    private static Study sequential(String name, boolean full) {
        Choice integrated = Choice.of("totals");
        Choice inTurn = Choice.of("sequential");
        List<Grid> sizes =
                full ? List.of(papersSizes("50")) : List.of(sized("10", "10", "12"), sized("20", "15", "20"));
        return study(
                experiment(name, sizes, full).withMethods(List.of(integrated, inTurn)),
                List.of(new Study.Published(
                        "cost increase (%)",
                        8.53,
                        trials -> percentAbove(Trials.runsOf(inTurn, trials), Trials.runsOf(integrated, trials)))),
                trials -> List.of(new Table(
                        "Table 5: integrated against sequential planning",
                        List.of(
                                "centres/new shelters/areas",
                                "integrated",
                                "its evacuation",
                                "its supplies",
                                "sequential",
                                "evacuation",
                                "supplies",
                                "increase (%)"),
                        bySize(trials).entrySet().stream()
                                .map(size -> {
                                    List<Trial> whole = Trials.runsOf(integrated, size.getValue());
                                    List<Trial> staged = Trials.runsOf(inTurn, size.getValue());
                                    return row(
                                            Stream.of(size.getKey()),
                                            cost(whole),
                                            mean(whole, Metrics.EVACUATION_COST),
                                            mean(whole, Metrics.SUPPLY_COST),
                                            cost(staged),
                                            mean(staged, Metrics.EVACUATION_COST),
                                            mean(staged, Metrics.SUPPLY_COST),
                                            percentAbove(staged, whole));
                                })
                                .toList(),
                        "Mean costs. A figure is blank if a run had no plan.")));
    }

    private static Study sweeps(String name, boolean full) {
        Grid size = (full ? sized("60", "60", "60") : sized("12", "10", "12")).with("periods", "2");
        List<Instances> instances = SWEEPS.stream()
                .<Instances>map(sweep -> new Instances.Generated(
                        "relief",
                        size.with(sweep.parameter(), sweep.values().toArray(String[]::new)),
                        seeds(full ? 20 : 1)))
                .toList();
        return study(
                Experiment.of(name, instances).withLimits(limits(full)),
                List.of(),
                trials -> SWEEPS.stream()
                        .map(sweep -> new Table(
                                "The effect of " + sweep.symbol(),
                                List.of(sweep.parameter(), "ATC", "APUEP (%)", "ATRS", "ATRT"),
                                sweep.values().stream()
                                        .map(value -> {
                                            List<Trial> own = with(trials, sweep.parameter(), value);
                                            return row(
                                                    Stream.of(value),
                                                    cost(own),
                                                    mean(own, Metrics.LEFT),
                                                    mean(own, Metrics.STORED),
                                                    mean(own, Metrics.SHIPPED));
                                        })
                                        .toList(),
                                "Means of the cost, the people left, and the supplies stored and transported."))
                        .toList());
    }

    private static Study study(
            Experiment experiment, List<Study.Published> published, Function<List<Trial>, List<Table>> tables) {
        return new Study(experiment, Study.Origin.REGENERATED, REPAIRS, published, tables);
    }

    private static Experiment experiment(String name, List<Grid> sizes, boolean full) {
        return Experiment.of(
                        name,
                        sizes.stream()
                                .<Instances>map(size -> new Instances.Generated("relief", size, seeds(full ? 20 : 2)))
                                .toList())
                .withLimits(limits(full));
    }

    /** The grace covers the trials out of sample, which follow the search. */
    private static RunLimits limits(boolean full) {
        return full
                ? RunLimits.DEFAULTS.withTimeLimit(5400).withGrace(3600).withMegabytes(8192)
                : RunLimits.DEFAULTS.withTimeLimit(8);
    }

    private static List<Long> seeds(int count) {
        return LongStream.rangeClosed(1, count).boxed().toList();
    }

    private static Grid sized(String centres, String newShelters, String areas) {
        return Grid.NONE
                .with("centres", centres)
                .with("newShelters", newShelters)
                .with("areas", areas);
    }

    private static Grid papersSizes(String... centres) {
        return Grid.NONE
                .with("centres", centres)
                .with("newShelters", "40", "50", "60")
                .with("areas", "60", "80", "100", "120");
    }

    private static Map<String, List<Trial>> bySize(List<Trial> trials) {
        return trials.stream()
                .collect(Collectors.groupingBy(
                        trial -> Stream.of("centres", "newShelters", "areas")
                                .map(key -> Setting.find(trial.variation(), key).orElse(""))
                                .collect(Collectors.joining("/")),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static List<Trial> with(List<Trial> trials, String key, String value) {
        return trials.stream()
                .filter(trial -> trial.variation().contains(new Setting(key, value)))
                .toList();
    }

    /** Empty unless every run has a plan, since means over different instances do not compare. */
    private static OptionalDouble cost(List<Trial> trials) {
        return trials.stream().allMatch(trial -> trial.objective().isPresent())
                ? Trials.mean(trials, Trial::objective)
                : OptionalDouble.empty();
    }

    private static OptionalDouble mean(List<Trial> trials, String statistic) {
        return cost(trials).isPresent()
                ? Trials.mean(trials, trial -> trial.statistic(statistic))
                : OptionalDouble.empty();
    }

    private static OptionalDouble percentAbove(List<Trial> trials, List<Trial> base) {
        return cost(trials).stream()
                .flatMap(own -> cost(base).stream().map(other -> 100 * (own / other - 1)))
                .findFirst();
    }

    private static List<Cell> row(Stream<String> labels, OptionalDouble... figures) {
        return Stream.concat(labels.map(Cell::of), Stream.of(figures).map(figure -> Cell.rounded(figure, 2)))
                .toList();
    }
}
