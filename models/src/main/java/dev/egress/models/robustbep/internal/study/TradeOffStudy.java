package dev.egress.models.robustbep.internal.study;

import dev.egress.modeling.InputException;
import dev.egress.models.robustbep.internal.paper.RobustSearch;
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
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tables 5 to 7 of the paper: what more time buys in robustness, and what each master costs. */
public final class TradeOffStudy {
    public static final Paper PAPER = new Paper(
            "goerigk-robust-bep",
            "M. Goerigk, K. Deghdak and V. T'Kindt, A two-stage robustness approach to evacuation planning with buses",
            TradeOffStudy::study);

    private static final List<String> MASTERS = List.of("ip", "loc", "widening");
    private static final List<Row> ROWS = List.of(
            new Row("small", "1.0", "1.5", 1, 1),
            new Row("small", "1.25", "1.75", 0, 1),
            new Row("small", "1.5", "2.0", 0, 1),
            new Row("medium", "1.0", "1.5", 1, 1),
            new Row("medium", "1.25", "1.75", 0, 1),
            new Row("medium", "1.5", "2.0", 0, 1),
            new Row("large", "1.0", "1.5", 2, 2),
            new Row("large", "1.25", "1.75", 1, 2),
            new Row("large", "1.5", "2.0", 0, 2));

    private TradeOffStudy() {}

    /** With the paper's changes for the robust and the nominal schedule. */
    private record Row(String size, String nominalFactor, String worstFactor, int robust, int nominal) {
        Grid parameters() {
            return Grid.NONE
                    .with("size", size)
                    .with("nominalFactor", nominalFactor)
                    .with("worstFactor", worstFactor);
        }

        Stream<Cell> labels() {
            return Stream.of(size, nominalFactor, worstFactor).map(Cell::of);
        }

        /** The method goes by its name, or by its master if it has several. */
        OptionalDouble figure(List<Trial> trials, String method, Function<Trial, OptionalDouble> figure) {
            List<Setting> own = parameters().combinations().get(0);
            return trials.stream()
                    .filter(trial -> trial.variation().containsAll(own))
                    .filter(trial -> method.equals(
                            Setting.find(trial.options(), "master").orElse(trial.method())))
                    .findFirst()
                    .map(figure)
                    .orElse(OptionalDouble.empty());
        }
    }

    private static Study study(Paper.Request request) {
        if (request.data().isPresent()) {
            throw new InputException(
                    "the paper's instance is not published, so '" + PAPER.name() + "' takes no --data");
        }
        List<Instances> instances = ROWS.stream()
                .<Instances>map(row -> new Instances.Generated("robust-bep", row.parameters(), List.of(1L)))
                .toList();
        Choice iterative = new Choice("iterative", Grid.NONE.with("master", "ip", "loc"));
        return new Study(
                Experiment.of(PAPER.name(), instances)
                        .withMethods(List.of(Choice.of("widening"), Choice.of("nominal"), iterative))
                        .withLimits(RunLimits.DEFAULTS.withTimeLimit(request.full() ? 3600 : 10)),
                Study.Origin.REGENERATED,
                List.of(
                        "The paper prints neither its times, loads and capacities nor its expected time."
                                + " Ours is 1.1 times the nominal scenario's.",
                        "Its large set must hold a scenario with two buses, in which all trips of the"
                                + " third are dropped. Its distances of 0 to 2 leave no room for that, so expect"
                                + " ours to be higher there."),
                ROWS.stream()
                        .flatMap(row -> Stream.of(
                                published("robust", row, row.robust(), "widening"),
                                published("nominal", row, row.nominal(), "nominal")))
                        .toList(),
                TradeOffStudy::tables);
    }

    private static Study.Published published(String schedule, Row row, int value, String method) {
        return new Study.Published(
                "changes, " + schedule + ", " + row.size() + ", " + row.nominalFactor(),
                value,
                trials -> row.figure(trials, method, Trial::objective));
    }

    private static List<Table> tables(List<Trial> trials) {
        Function<Trial, OptionalDouble> untilProved = run -> run.isProved() ? run.seconds() : OptionalDouble.empty();
        List<String> counts = List.of(RobustSearch.IN_MASTER, RobustSearch.GENERATED);
        return List.of(
                table(
                        "Table 5: changes at worst",
                        List.of("robust", "its bound", "nominal"),
                        "",
                        row -> Stream.of(
                                Cell.of(row.figure(trials, "widening", Trial::objective)),
                                Cell.of(row.figure(trials, "widening", Trial::bound)),
                                Cell.of(row.figure(trials, "nominal", Trial::objective)))),
                table(
                        "Table 6: seconds",
                        List.of("IP", "Loc", "widening"),
                        "Blank if the run ended without a proof.",
                        row -> MASTERS.stream()
                                .map(method -> Cell.rounded(row.figure(trials, method, untilProved), 2))),
                table(
                        "Table 7: scenarios",
                        List.of("IP WC", "IP all", "Loc WC", "Loc all", "widening WC", "widening all"),
                        "WC counts those that reached the master.",
                        row -> MASTERS.stream()
                                .flatMap(method -> counts.stream()
                                        .map(name ->
                                                Cell.of(row.figure(trials, method, trial -> trial.statistic(name)))))));
    }

    private static Table table(String title, List<String> columns, String note, Function<Row, Stream<Cell>> cells) {
        Stream<String> header = Stream.concat(Stream.of("size", "nominal limit", "worst-case limit"), columns.stream());
        List<List<Cell>> rows = ROWS.stream()
                .map(row -> Stream.concat(row.labels(), cells.apply(row)).toList())
                .toList();
        return new Table(title, header.toList(), rows, note);
    }
}
