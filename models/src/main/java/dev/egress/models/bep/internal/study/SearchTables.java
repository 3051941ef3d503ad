package dev.egress.models.bep.internal.study;

import dev.egress.models.bep.internal.paper.NodeBounds;
import dev.egress.models.internal.SeededRuns;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables A1 to D1 of the paper, and the data of its Figures 3b and 4b. */
final class SearchTables {
    private static final List<Comparison> COMPARISONS = List.of(
            new Comparison("A1", "A2", "lower bounds", List.of(Contender.LB1, Contender.LB2, Contender.LB3)),
            new Comparison(
                    "B1", "B2", "upper bounds", List.of(Contender.UB1, Contender.UB2, Contender.UB3, Contender.UB4)),
            new Comparison("C1", "C2", "branching rules", List.of(Contender.B1, Contender.B2, Contender.B3)),
            new Comparison("C3", "C4", "tree reductions", List.of(Contender.TR0, Contender.TR1, Contender.TR2)));

    private SearchTables() {}

    /** Two of the paper's tables: one of gaps, and one of outcomes. */
    private record Comparison(String gapTable, String outcomeTable, String subject, List<Contender> searches) {
        Stream<Contender> columns() {
            return Stream.concat(searches.stream(), Stream.of(Contender.ROUNDS, Contender.FLOW));
        }

        Table table(String title, List<Trial> trials, Function<List<Trial>, Cell> figure, String note) {
            return tableBySet(
                    title + " by " + subject,
                    columns().map(Contender::label),
                    Trials.in(SearchStudy.GAPS, trials),
                    set -> columns().map(column -> figure.apply(column.runs(set))),
                    note);
        }
    }

    /** Those of Tables A1 to C4. */
    static List<Choice> methods() {
        return COMPARISONS.stream()
                .flatMap(Comparison::columns)
                .map(Contender::method)
                .distinct()
                .toList();
    }

    static List<Table> all(List<Trial> trials) {
        List<Table> tables = new ArrayList<>();
        for (Comparison comparison : COMPARISONS) {
            tables.add(comparison.table(
                    "Table " + comparison.gapTable() + ": mean gap",
                    trials,
                    runs -> Cell.rounded(meanGap(runs), 2),
                    "The gap is UB/LB, so 1 is optimal. It is blank if a run had no plan or no positive bound."));
            tables.add(
                    comparison.table(
                            "Table " + comparison.outcomeTable() + ": outcomes",
                            trials,
                            SearchTables::outcomes,
                            "Runs that were proved / stopped with a plan / stopped without one / out of memory or otherwise failed."));
        }
        tables.add(treeSizes(SearchStudy.treeRuns(trials)));
        tables.add(quality(
                "Figure 3b: quality of the lower bounds",
                Contender.ALL_LOWER.runs(trials),
                List.of("lb1", "lb2", "lb3"),
                "Higher"));
        tables.add(quality(
                "Figure 4b: quality of the upper bounds",
                Contender.ALL_UPPER.runs(trials),
                List.of("ub1", "ub2", "ub3", "ub4"),
                "Lower"));
        return tables;
    }

    /** A set is known by its number of sources, which a failed run takes from another on its instance. */
    static Map<Integer, List<Trial>> bySet(List<Trial> trials) {
        Map<String, Integer> sets = new HashMap<>();
        trials.forEach(trial -> trial.statistic(SearchStudy.SOURCES)
                .ifPresent(count -> sets.put(trial.instance() + trial.variation(), (int) count)));
        return trials.stream()
                .collect(Collectors.groupingBy(
                        trial -> sets.getOrDefault(trial.instance() + trial.variation(), 0),
                        TreeMap::new,
                        Collectors.toList()));
    }

    /** Empty unless every run has a gap, since a mean of the others would flatter the method. */
    private static OptionalDouble meanGap(List<Trial> runs) {
        return runs.stream().allMatch(run -> Contender.gap(run).isPresent())
                ? Trials.mean(runs, Contender::gap)
                : OptionalDouble.empty();
    }

    private static Cell outcomes(List<Trial> runs) {
        long finished = runs.stream().filter(run -> run.summary().isPresent()).count();
        long planned = runs.stream().filter(run -> run.objective().isPresent()).count();
        long proved = runs.stream().filter(Trial::isProved).count();
        return Cell.of(
                proved + " / " + (planned - proved) + " / " + (finished - planned) + " / " + (runs.size() - finished));
    }

    private static Table treeSizes(List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Trial search : Contender.B3.runs(trials)) {
            String seed = SeededRuns.parameter(search, "seed");
            List<Trial> model = Contender.ROUNDS.runs(trials).stream()
                    .filter(run -> run.instance().equals(search.instance())
                            && run.variation().equals(search.variation()))
                    .toList();
            rows.add(List.of(
                    Cell.of(seed.isEmpty() ? search.instance() : "seed " + seed),
                    Cell.of(Contender.nodes(search)),
                    Cell.of(Trials.mean(model, Contender::nodes))));
        }
        return new Table(
                "Table D1: nodes to a proof in set 2",
                List.of("instance", "branch-and-bound", Contender.ROUNDS.label()),
                rows,
                "Blank if the run ended without a proof.");
    }

    private static Table quality(String title, List<Trial> runs, List<String> bounds, String better) {
        return tableBySet(
                title,
                bounds.stream(),
                runs,
                set -> bounds.stream()
                        .map(bound ->
                                Cell.rounded(Trials.mean(set, run -> run.statistic(NodeBounds.qualityOf(bound))), 3)),
                "Each bound over the largest at the same node, as a mean over the nodes and then the instances. "
                        + better + " is better.");
    }

    private static Table tableBySet(
            String title,
            Stream<String> columns,
            List<Trial> trials,
            Function<List<Trial>, Stream<Cell>> cells,
            String note) {
        return new Table(
                title,
                Stream.concat(Stream.of("set"), columns).toList(),
                bySet(trials).entrySet().stream()
                        .map(set -> Stream.concat(Stream.of(Cell.of(set.getKey())), cells.apply(set.getValue()))
                                .toList())
                        .toList(),
                note);
    }
}
