package dev.egress.models.qmcksfp.internal.study;

import dev.egress.models.qmcksfp.internal.paper.Descent;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The second paper's tables and its Figure 2, from our runs. */
final class MatheuristicTables {
    private record Column(String label, int decimals, Function<Runs, OptionalDouble> value) {}

    private MatheuristicTables() {}

    /** Only those whose experiment has runs. */
    static List<Table> of(List<Trial> trials) {
        Runs dense = Runs.in(MatheuristicStudy.DENSE, trials);
        Runs carbin = Runs.in(MatheuristicStudy.CARBIN, trials);
        Runs given = Runs.in(MatheuristicStudy.GIVEN, trials);
        return Stream.of(
                        smallGrids(trials),
                        grids(Runs.in(MatheuristicStudy.GRIDS, trials)),
                        optima(Runs.in(MatheuristicStudy.GRID_OPTIMA, trials)),
                        duels("Table 6: dense networks", "k", dense.groupedBy(dense::k)),
                        duels("Figure 2b: dense networks by size", "nodes", dense.groupedBy(Runs::nodes)),
                        duels("Table 7: Carbin-shaped networks", "k", carbin.groupedBy(carbin::k)),
                        duels("The given files", "k", given.groupedBy(given::k)))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private static List<Column> progress() {
        return List.of(
                mean("init sol", MatheuristicClaims::initial),
                new Column("init (s)", 2, runs -> runs.meanOf(Descent.FIRST_SECONDS)),
                mean("best sol", Trial::objective),
                new Column("best (s)", 2, runs -> runs.meanOf(Descent.BEST_SECONDS)),
                new Column("moves", 2, runs -> runs.meanOf(Descent.MOVES)));
    }

    private static Table smallGrids(List<Trial> trials) {
        Runs small = Runs.in(MatheuristicStudy.SMALL, trials);
        Runs allPaths = Runs.in(MatheuristicStudy.ALL_PATHS, trials);
        List<Column> columns = new ArrayList<>(progress());
        columns.addAll(List.of(
                new Column(
                        "init optimal (%)",
                        2, runs -> MatheuristicClaims.optimal(runs, MatheuristicClaims::initial, trials)),
                new Column("best optimal (%)", 2, runs -> MatheuristicClaims.optimal(runs, Trial::objective, trials)),
                new Column(
                        "mip proved (%)",
                        2, runs -> runs.against(allPaths, (vlns, mip) -> OptionalDouble.of(mip.isProved() ? 100 : 0))),
                new Column("mip (s)", 2, runs -> runs.against(allPaths, (vlns, mip) -> mip.seconds()))));
        return table(
                "Table A.8: small grids",
                "k",
                small.groupedBy(small::k),
                columns,
                "Means of vlns, against the optima that our method proves. mip is the formulation over all paths, where it was run.");
    }

    private static List<Column> gaps() {
        return List.of(
                mean("gap (%)", MatheuristicClaims::aboveFreeFlow),
                new Column("at the bound (%)", 2, runs -> runs.percentage(MatheuristicClaims::meetsFreeFlow)));
    }

    private static Table grids(Runs runs) {
        return table(
                "Table 5: grids",
                "k",
                runs.groupedBy(runs::k),
                Stream.concat(progress().stream(), gaps().stream()).toList(),
                "Means of vlns. The gap is in percent of the free-flow bound.");
    }

    private static Table optima(Runs runs) {
        List<Column> columns = new ArrayList<>(gaps());
        columns.add(new Column("proved (%)", 2, own -> own.percentage(Trial::isProved)));
        columns.add(mean("time (s)", Trial::seconds));
        return table(
                "Grids by our method",
                "k",
                runs.groupedBy(runs::k),
                columns,
                "Means of horizons. The gap is in percent of the free-flow bound.");
    }

    private static Table duels(String title, String key, Map<Integer, Runs> groups) {
        List<Column> columns = new ArrayList<>();
        for (String method : List.of("vlns", "rr")) {
            columns.add(new Column(
                    method + " plans (%)",
                    2,
                    runs -> runs.by(method)
                            .percentage(trial -> trial.objective().isPresent())));
            columns.add(
                    new Column(method + " init (s)", 2, runs -> runs.by(method).meanOf(Descent.FIRST_SECONDS)));
            columns.add(
                    new Column(method + " best (s)", 2, runs -> runs.by(method).meanOf(Descent.BEST_SECONDS)));
            columns.add(new Column(method + " moves", 2, runs -> runs.by(method).meanOf(Descent.MOVES)));
        }
        columns.add(new Column("init ratio", 4, runs -> MatheuristicClaims.ratio(runs, MatheuristicClaims::initial)));
        columns.add(new Column("best ratio", 4, runs -> MatheuristicClaims.ratio(runs, Trial::objective)));
        return table(
                title,
                key,
                groups,
                columns,
                "Means. A ratio is the makespan of vlns over that of rr, where both have a plan.");
    }

    private static Column mean(String label, Function<Trial, OptionalDouble> figure) {
        return new Column(label, 2, runs -> runs.mean(figure));
    }

    private static Table table(String title, String key, Map<Integer, Runs> groups, List<Column> columns, String note) {
        return new Table(
                title,
                Stream.concat(Stream.of(key), columns.stream().map(Column::label))
                        .toList(),
                groups.entrySet().stream()
                        .map(group -> Stream.concat(
                                        Stream.of(Cell.of(group.getKey())),
                                        columns.stream()
                                                .map(column -> Cell.rounded(
                                                        column.value().apply(group.getValue()), column.decimals())))
                                .toList())
                        .toList(),
                note);
    }
}
