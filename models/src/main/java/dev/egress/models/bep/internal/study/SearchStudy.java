package dev.egress.models.bep.internal.study;

import dev.egress.models.internal.Studies;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Tables A1 to C4 of the paper, with our default beside them. */
public final class SearchStudy {
    public static final String SOURCES = "sources";

    public static final Paper PAPER = new Paper(
            "goerigk-bep",
            "M. Goerigk, B. Grün and P. Heßler, Branch and bound algorithms for the bus evacuation problem",
            SearchStudy::study);

    private static final int FIRST_SET = 2;

    private static final Column BASE = search("B 3", Grid.NONE);
    private static final Column ROUNDS = new Column("rounds", Choice.of("rounds"));
    private static final Column FLOW = new Column("flow", Choice.of("flow"));

    private static final List<Comparison> COMPARISONS = List.of(
            new Comparison(
                    "A1",
                    "A2",
                    "lower bounds",
                    List.of(
                            search("LB 1", Grid.NONE.with("lower", "lb1")),
                            search("LB 2", Grid.NONE),
                            search("LB 3", Grid.NONE.with("lower", "lb3")))),
            new Comparison(
                    "B1",
                    "B2",
                    "upper bounds",
                    List.of(
                            search("UB 1", Grid.NONE.with("upper", "ub1")),
                                    search("UB 2", Grid.NONE.with("upper", "ub2")),
                            search("UB 3", Grid.NONE), search("UB 4", Grid.NONE.with("upper", "ub4")))),
            new Comparison(
                    "C1",
                    "C2",
                    "branching rules",
                    List.of(
                            search("B 1", Grid.NONE.with("branching", "b1")),
                            search("B 2", Grid.NONE.with("branching", "b2")),
                            BASE)),
            new Comparison(
                    "C3",
                    "C4",
                    "tree reductions",
                    List.of(
                            search(
                                    "TR 0",
                                    Grid.NONE.with("lexicographic", "false").with("subtours", "false")),
                            search("TR 1", Grid.NONE.with("subtours", "false")),
                            search("TR 2", Grid.NONE.with("lexicographic", "false")))));

    /** The paper's mean ratios for sets 2 to 10, from Table A1. */
    private static final double[] BASE_RATIOS = {1.00, 1.00, 1.00, 1.01, 1.03, 1.06, 1.09, 1.16, 1.18};

    private static final double[] CPLEX_RATIOS = {1.00, 1.16, 1.60, 1.90, 2.06, 2.25, 2.54, 2.78, 2.99};

    private SearchStudy() {}

    private record Column(String label, Choice method) {
        List<Trial> of(List<Trial> trials) {
            return Trials.runsOf(method, trials);
        }
    }

    /** Two of the paper's tables: one of gaps, and one of outcomes. */
    private record Comparison(String gapTable, String outcomeTable, String subject, List<Column> columns) {}

    private static Column search(String label, Grid options) {
        return new Column(label, new Choice("bb", options));
    }

    private static Study study(Paper.Request request) {
        int[] sets = request.full() ? IntStream.rangeClosed(FIRST_SET, 10).toArray() : new int[] {2, 4, 7};
        List<Long> seeds =
                LongStream.rangeClosed(1, request.full() ? 10 : 2).boxed().toList();
        List<Instances> instances = request.data()
                .map(folder -> List.<Instances>of(new Instances.Matching(folder, "*.json", "bep", Grid.NONE)))
                .orElseGet(() -> IntStream.of(sets)
                        .mapToObj(Integer::toString)
                        .<Instances>map(size -> new Instances.Generated(
                                "bep", Grid.NONE.with("sources", size).with("sinks", size), seeds))
                        .toList());
        List<Choice> methods = Stream.concat(
                        COMPARISONS.stream().flatMap(each -> each.columns().stream()), Stream.of(ROUNDS, FLOW))
                .map(Column::method)
                .distinct()
                .toList();
        return new Study(
                Experiment.of(PAPER.name(), instances)
                        .withMethods(methods)
                        .withLimits(RunLimits.DEFAULTS.withTimeLimit(request.full() ? 900 : 3)),
                request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                List.of("The paper gives each run 15 minutes and 10 GB, and solves the round model with"
                        + " CPLEX. Our search goes depth first before its memory runs out."),
                IntStream.of(sets)
                        .boxed()
                        .flatMap(set -> Stream.of(
                                published("LB 2", BASE, set, BASE_RATIOS),
                                published("round model", ROUNDS, set, CPLEX_RATIOS)))
                        .toList(),
                trials -> COMPARISONS.stream()
                        .flatMap(each -> Stream.of(gaps(each, trials), outcomes(each, trials)))
                        .toList());
    }

    private static Study.Published published(String what, Column column, int set, double[] ratios) {
        return new Study.Published(
                "mean UB/LB, " + what + ", set " + set,
                ratios[set - FIRST_SET],
                trials -> meanRatio(column.of(bySet(trials).getOrDefault(set, List.of()))));
    }

    /** A set is known by its number of sources. */
    private static Map<Integer, List<Trial>> bySet(List<Trial> trials) {
        Map<String, Integer> sets = new HashMap<>();
        trials.forEach(trial -> trial.statistic(SOURCES)
                .ifPresent(count -> sets.put(trial.instance() + trial.variation(), (int) count)));
        return trials.stream()
                .collect(Collectors.groupingBy(
                        trial -> sets.getOrDefault(trial.instance() + trial.variation(), 0),
                        TreeMap::new,
                        Collectors.toList()));
    }

    /** Empty unless every run has a ratio, since a mean of the others would flatter the method. */
    private static OptionalDouble meanRatio(List<Trial> trials) {
        return trials.stream().allMatch(trial -> Studies.gapOverBound(trial).isPresent())
                ? trials.stream()
                        .mapToDouble(trial -> 1 + Studies.gapOverBound(trial).orElseThrow() / 100)
                        .average()
                : OptionalDouble.empty();
    }

    private static Table gaps(Comparison comparison, List<Trial> trials) {
        return table(
                "Table " + comparison.gapTable() + ": mean gap by " + comparison.subject(),
                comparison,
                trials,
                own -> Cell.rounded(meanRatio(own), 2),
                "The gap is UB/LB, so 1 is optimal. It is blank if a run had no plan or no positive bound.");
    }

    private static Table outcomes(Comparison comparison, List<Trial> trials) {
        return table(
                "Table " + comparison.outcomeTable() + ": outcomes by " + comparison.subject(),
                comparison,
                trials,
                own -> {
                    long finished = own.stream()
                            .filter(trial -> trial.summary().isPresent())
                            .count();
                    long proved = own.stream().filter(Trial::isProved).count();
                    return Cell.of(proved + " / " + (finished - proved) + " / " + (own.size() - finished));
                },
                "Runs that were proved / out of time / out of memory or otherwise failed.");
    }

    private static Table table(
            String title, Comparison comparison, List<Trial> trials, Function<List<Trial>, Cell> figure, String note) {
        List<Column> columns = Stream.concat(comparison.columns().stream(), Stream.of(ROUNDS, FLOW))
                .toList();
        return new Table(
                title,
                Stream.concat(Stream.of("set"), columns.stream().map(Column::label))
                        .toList(),
                bySet(trials).entrySet().stream()
                        .map(set -> Stream.concat(
                                        Stream.of(Cell.of(set.getKey())),
                                        columns.stream().map(column -> figure.apply(column.of(set.getValue()))))
                                .toList())
                        .toList(),
                note);
    }
}
