package dev.egress.models.qmcksfp.internal.study;

import dev.egress.models.internal.Studies;
import dev.egress.models.qmcksfp.internal.paper.Effort;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Tables 1 to 4 of the first paper, from our runs. */
final class BranchAndPriceTables {
    private static final List<String> CONTENDERS = List.of("default", "enhanced", "horizons");

    private record Indicator(String label, Function<Runs, OptionalDouble> value) {}

    private BranchAndPriceTables() {}

    static List<Table> of(List<Trial> trials, Map<String, Runs.Shape> files) {
        Runs runs = new Runs(trials, files)
                .where(trial -> List.of(BranchAndPriceStudy.PRICERS, BranchAndPriceStudy.OUR_METHOD)
                        .contains(trial.experiment()));
        List<Table> tables = new ArrayList<>(List.of(
                pricers("Table 1: all instances", runs, trial -> 0, group -> ""),
                pricers("Table 2: by k", runs, runs::k, k -> " k=" + k),
                pricers("Table 3: by number of commodities", runs, runs::commodities, count -> " h=" + count)));
        if (files.isEmpty()) {
            tables.add(afterTheMatheuristic(trials));
        }
        return tables;
    }

    private static Table pricers(
            String title, Runs runs, ToIntFunction<Trial> group, Function<Integer, String> suffix) {
        Map<String, Runs> columns = new LinkedHashMap<>();
        for (String contender : CONTENDERS) {
            runs.groupedBy(group)
                    .forEach((value, own) -> columns.put(contender + suffix.apply(value), own.by(contender)));
        }
        return table(
                title,
                indicators(),
                columns,
                "Means. default and enhanced are the pricers of method bp. horizons is our method, and has its own time limit.");
    }

    private static boolean isIdentified(Trial trial) {
        return trial.objective().isPresent() && trial.bound().isPresent();
    }

    private static List<Indicator> indicators() {
        List<Indicator> indicators = new ArrayList<>(List.of(
                percentage("Optimal (%)", Trial::isProved),
                percentage("Suboptimal (%)", trial -> isIdentified(trial) && !trial.isProved()),
                percentage("Not identified (%)", trial -> !isIdentified(trial)),
                mean(
                        "Proved before the tree (%)",
                        trial -> Tree.givenGap(trial).stream()
                                .map(gap -> gap == 0 ? 100 : 0)
                                .findAny()),
                mean("GAP (%)", Studies::gapOverBound),
                mean("Time (s)", Trial::seconds),
                mean("Time in the tree (s)", Tree::seconds),
                mean(
                        "Nodes",
                        trial -> trial.summary().stream()
                                .mapToDouble(summary -> (double) summary.nodes())
                                .findAny()),
                mean("LP time (s)", trial -> Tree.secondsIn("master", trial)),
                mean("Pr. time (s)", trial -> Tree.secondsIn("pricing", trial))));
        Stream.concat(
                        Stream.of(Effort.Count.values()).map(count -> count.label),
                        Stream.of(Effort.MOST_LABELS, Effort.MEAN_LABELS))
                .forEach(name -> indicators.add(new Indicator(name, runs -> runs.meanOf(name))));
        return indicators;
    }

    private static Table afterTheMatheuristic(List<Trial> trials) {
        Runs open = BranchAndPriceClaims.open(trials);
        Map<String, Runs> columns = new LinkedHashMap<>(Map.of("all", open));
        open.groupedBy(open::k).forEach((k, own) -> columns.put("k=" + k, own));
        Predicate<Trial> narrowed = Tree::narrowedTheGap;
        return table(
                "Table 4: branch-and-price after the matheuristic",
                List.of(
                        count("Open instances", trial -> true),
                        count("Improved GAP", narrowed),
                        count("Improved LB", Tree::raisedTheBound),
                        count("Improved best sol", Tree::improvedThePlan),
                        percentage("Improved GAP (%)", narrowed),
                        count("Optimal", Trial::isProved),
                        count("Suboptimal", narrowed.and(trial -> !trial.isProved())),
                        new Indicator(
                                "GAP amean (%)", runs -> runs.where(narrowed).mean(Studies::gapOverBound)),
                        new Indicator(
                                "GAP improv amean (points)",
                                runs -> runs.where(narrowed)
                                        .mean(trial ->
                                                Runs.difference(Tree.givenGap(trial), Studies.gapOverBound(trial)))),
                        new Indicator(
                                "Matheuristic's plan optimal (%)",
                                runs -> BranchAndPriceClaims.optimalAmong(runs, trials))),
                columns,
                "An instance is open if the matheuristic ends above the free-flow bound. Suboptimal and the mean gaps are of those"
                        + " whose gap narrowed. The last row is of those whose optimum our method proves.");
    }

    private static Indicator count(String label, Predicate<Trial> counts) {
        return new Indicator(
                label, runs -> OptionalDouble.of(runs.where(counts).trials().size()));
    }

    private static Indicator percentage(String label, Predicate<Trial> counts) {
        return new Indicator(label, runs -> runs.percentage(counts));
    }

    private static Indicator mean(String label, Function<Trial, OptionalDouble> figure) {
        return new Indicator(label, runs -> runs.mean(figure));
    }

    private static Table table(String title, List<Indicator> indicators, Map<String, Runs> columns, String note) {
        return new Table(
                title,
                Stream.concat(Stream.of("figure"), columns.keySet().stream()).toList(),
                indicators.stream()
                        .map(indicator -> Stream.concat(
                                        Stream.of(Cell.of(indicator.label())),
                                        columns.values().stream()
                                                .map(runs -> Cell.rounded(
                                                        indicator.value().apply(runs), 2)))
                                .toList())
                        .toList(),
                note);
    }
}
