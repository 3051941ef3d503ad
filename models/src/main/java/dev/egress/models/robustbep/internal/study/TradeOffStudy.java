package dev.egress.models.robustbep.internal.study;

import dev.egress.modeling.InputException;
import dev.egress.models.internal.SeededRuns;
import dev.egress.models.robustbep.internal.paper.RobustSearch;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Tables 5 to 7 of the paper: what more time buys in robustness, and what each master costs. */
public final class TradeOffStudy {
    public static final Paper PAPER = new Paper(
            "goerigk-robust-bep",
            "M. Goerigk, K. Deghdak and V. T'Kindt, A two-stage robustness approach to evacuation planning with buses",
            TradeOffStudy::study);

    static final String CHANGES = "changes";
    static final String MASTERS = "masters";
    static final Choice WIDENING = Choice.of("widening");
    static final Choice NOMINAL = Choice.of("nominal");
    static final Choice IP = new Choice("iterative", Grid.NONE.with("master", "ip"));
    static final Choice LOC = new Choice("iterative", Grid.NONE.with("master", "loc"));

    private static final List<Choice> EXACT = List.of(IP, LOC, WIDENING);
    private static final List<Row> ROWS = Stream.of("small", "medium", "large")
            .flatMap(size -> Stream.of(1.0, 1.25, 1.5).map(factor -> new Row(size, factor)))
            .toList();
    private static final Size THEIRS = new Size(4, 4, 22);
    private static final Size SMALLER = new Size(3, 2, 16);
    private static final Size TINY = new Size(2, 1, 6);

    private TradeOffStudy() {}

    /** An uncertainty set, and the nominal limit over the nominal optimum. The worst-case limit is a half more. */
    private record Row(String size, double factor) {
        Stream<Cell> labels() {
            return Stream.of(Cell.of(size), Cell.of(factor), Cell.of(factor + 0.5));
        }

        List<Trial> runs(List<Trial> trials) {
            return SeededRuns.where(SeededRuns.where(trials, "size", size), "nominalFactor", Double.toString(factor));
        }
    }

    private record Size(int sources, int sinks, int loads) {
        Grid parameters(Row row) {
            return Grid.NONE
                    .with("sources", Integer.toString(sources))
                    .with("sinks", Integer.toString(sinks))
                    .with("loads", Integer.toString(loads))
                    .with("size", row.size())
                    .with("nominalFactor", Double.toString(row.factor()))
                    .with("worstFactor", Double.toString(row.factor() + 0.5));
        }

        String words() {
            return sources + " sources, " + sinks + " sinks, " + loads + " loads and 3 buses";
        }
    }

    private record Part(String name, List<Choice> methods, Size size, List<Row> rows, int towns, double seconds) {
        Experiment experiment() {
            List<Long> seeds = LongStream.rangeClosed(1, towns).boxed().toList();
            List<Instances> instances = rows.stream()
                    .<Instances>map(row -> new Instances.Generated("robust-bep", size.parameters(row), seeds))
                    .toList();
            return Experiment.of(name, instances)
                    .withMethods(methods)
                    .withLimits(RunLimits.DEFAULTS.withTimeLimit(seconds));
        }

        Setup setup() {
            return new Setup(
                    name,
                    size.words() + "; " + towns + " generated towns in " + rows.size() + " settings",
                    THEIRS.words() + "; Kaiserslautern in 9 settings",
                    "9",
                    "none",
                    "CPLEX 12.4 on 1 thread");
        }
    }

    private static Study study(Paper.Request request) {
        if (request.data().isPresent()) {
            throw new InputException(
                    "the paper's instance is not published, so '" + PAPER.name() + "' takes no --data");
        }
        List<Row> tighter = ROWS.stream()
                .filter(row -> !row.size().equals("large") && row.factor() < 1.5)
                .toList();
        List<Row> wider = List.of(new Row("medium", 1.25), new Row("large", 1.25));
        List<Part> parts = List.of(
                new Part(
                        CHANGES,
                        List.of(WIDENING, NOMINAL),
                        request.pick(TINY, THEIRS, THEIRS, THEIRS),
                        request.pick(tighter, tighter, ROWS, ROWS),
                        request.pick(1, 4, 12, 20),
                        request.pick(10.0, 4.0, 20.0, 3600.0)),
                new Part(
                        MASTERS,
                        EXACT,
                        request.pick(TINY, SMALLER, SMALLER, THEIRS),
                        request.pick(wider, wider, ROWS, ROWS),
                        request.pick(1, 3, 8, 10),
                        request.pick(10.0, 6.0, 20.0, 3600.0)));
        return Study.of(
                        parts.stream().map(Part::experiment).toList(),
                        Study.Origin.REGENERATED,
                        TradeOffClaims.all(),
                        parts.stream().map(Part::setup).toList())
                .withRemarks(List.of(
                        "The paper has one town, and prints neither its times, loads and capacities nor its expected time."
                                + " Ours is 1.1 times the nominal scenario's. Each of our towns gives a claim one observation,"
                                + " the mean over its settings that were solved.",
                        "Its large set must hold a scenario with two buses, in which all trips of the"
                                + " third are dropped. Its distances of 0 to 2 leave no room for that, so expect"
                                + " ours to be higher there.",
                        "IP and Loc are the paper's Algorithm 2, without our oracle. Their models count each bus's trips and"
                                + " order the buses, where the paper's have a binary for each round."))
                .withTables(TradeOffStudy::tables)
                .withOmissions(
                        List.of(
                                "The Kaiserslautern instance is missing, because its data is not published.",
                                "The extensions of section 6 are not built, because the paper only sketches them and runs none."));
    }

    /** The changes that a run's schedule needs, if it is the best one or the nominal one. */
    static OptionalDouble changes(Trial run) {
        return run.isProved() || run.method().equals(NOMINAL.name()) ? run.objective() : OptionalDouble.empty();
    }

    private static List<Table> tables(List<Trial> trials) {
        List<String> counts = List.of(RobustSearch.IN_MASTER, RobustSearch.GENERATED);
        return List.of(
                table(
                        "Table 5: changes at worst",
                        List.of("towns", "robust", "nominal"),
                        "Means over the towns in which both are known. The others are infeasible or ran out of time.",
                        Trials.in(CHANGES, trials),
                        TradeOffStudy::changesOfBoth),
                table(
                        "Table 6: seconds",
                        List.of("IP", "IP proved (%)", "Loc", "Loc proved (%)", "widening", "widening proved (%)"),
                        "Means over all the towns, with the runs that ran out of time. Widening is our method.",
                        Trials.in(MASTERS, trials),
                        runs -> EXACT.stream()
                                .map(method -> Trials.runsOf(method, runs))
                                .flatMap(own -> Stream.of(
                                        Cell.rounded(Trials.mean(own, Trial::seconds), 2),
                                        Cell.rounded(Trials.percentage(own, Trial::isProved), 0)))),
                table(
                        "Table 7: scenarios",
                        List.of("IP WC", "IP all", "Loc WC", "Loc all", "widening WC", "widening all"),
                        "Means over the runs with a proof. WC counts the scenarios that reached the master.",
                        Trials.in(MASTERS, trials),
                        runs -> EXACT.stream()
                                .map(method -> Trials.runsOf(method, runs))
                                .flatMap(own -> counts.stream()
                                        .map(name ->
                                                Cell.rounded(Trials.mean(own, run -> countAtProof(run, name)), 1)))));
    }

    static OptionalDouble countAtProof(Trial run, String statistic) {
        return run.isProved() ? run.statistic(statistic) : OptionalDouble.empty();
    }

    private static Stream<Cell> changesOfBoth(List<Trial> runs) {
        List<Trial> known =
                runs.stream().filter(run -> changes(run).isPresent()).toList();
        List<Trial> robust = Trials.runsOf(WIDENING, known);
        List<Trial> nominal = Trials.runsOf(NOMINAL, known);
        List<Double> ofRobust = Trials.paired(robust, nominal, (one, other) -> changes(one));
        List<Double> ofNominal = Trials.paired(robust, nominal, (one, other) -> changes(other));
        return Stream.of(
                Cell.of(ofRobust.size()),
                Cell.rounded(Trials.mean(ofRobust, OptionalDouble::of), 1),
                Cell.rounded(Trials.mean(ofNominal, OptionalDouble::of), 1));
    }

    private static Table table(
            String title,
            List<String> columns,
            String note,
            List<Trial> trials,
            Function<List<Trial>, Stream<Cell>> cells) {
        Stream<String> header = Stream.concat(Stream.of("size", "nominal limit", "worst-case limit"), columns.stream());
        List<List<Cell>> rows = ROWS.stream()
                .filter(row -> !row.runs(trials).isEmpty())
                .map(row -> Stream.concat(row.labels(), cells.apply(row.runs(trials)))
                        .toList())
                .toList();
        return new Table(title, header.toList(), rows, note);
    }
}
