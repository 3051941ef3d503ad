package dev.egress.models.continuous.internal.study;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.modeling.InputException;
import dev.egress.models.continuous.ContinuousProblem;
import dev.egress.models.continuous.internal.core.Column;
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
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Tables 1 and 2 of the paper: five rounds of each refinement on Examples 3.1 and 3.2. */
public final class HashemiStudy {
    public static final Paper PAPER = new Paper(
            "hashemi",
            "S. M. Hashemi, E. Nasrabadi and M. Skutella, On solving continuous-time dynamic network flows",
            HashemiStudy::study);

    private static final int ROUNDS = 5;
    private static final Grid FIVE_ROUNDS = Grid.NONE.with("iterations", Integer.toString(ROUNDS));
    private static final Choice UNIFORM = new Choice("uniform", FIVE_ROUNDS);
    private static final Choice DESCENT = new Choice("descent", FIVE_ROUNDS);
    private static final Choice DESCENT_FROM_HALVES = new Choice("descent", FIVE_ROUNDS.with("split", "2"));
    private static final Choice ADAPTIVE = new Choice("adaptive", FIVE_ROUNDS);
    private static final Choice PURIFICATION = Choice.of("purification");

    private static final Example FIRST = new Example(
            "Table 1",
            "example-3.1",
            HashemiExamples.FIRST,
            List.of(
                    new Block(
                            "UD",
                            UNIFORM,
                            List.of(
                                    new Row(124.16, 123.36, 5, 5),
                                    new Row(123.76, 123.52, 10, 8),
                                    new Row(123.64, 123.6, 20, 9),
                                    new Row(123.62, 123.61, 40, 9),
                                    new Row(123.615, 123.6125, 80, 13))),
                    new Block(
                            "Descent",
                            DESCENT_FROM_HALVES,
                            List.of(
                                    new Row(123.76, 123.52, 10, 8),
                                    new Row(123.62166, 123.60777, 42, 14),
                                    new Row(123.61926, 123.60849, 99, 36),
                                    new Row(123.6156, 123.6112, 173, 74),
                                    new Row(123.61509, 123.61165, 309, 126))),
                    new Block(
                            "ADR",
                            ADAPTIVE,
                            List.of(
                                    new Row(124.16, 123.36, 5, 5),
                                    new Row(123.76, 123.52, 10, 8),
                                    new Row(123.64, 123.6, 15, 9),
                                    new Row(123.62, 123.61, 15, 9),
                                    new Row(123.615, 123.6125, 20, 10)))));
    private static final Example SECOND = new Example(
            "Table 2",
            "example-3.2",
            HashemiExamples.SECOND,
            List.of(
                    new Block(
                            "UD",
                            UNIFORM,
                            List.of(
                                    new Row(102.96, 102.78, 10, 6),
                                    new Row(102.96, 102.87, 20, 7),
                                    new Row(102.92625, 102.9125, 40, 10),
                                    new Row(102.92312, 102.91906, 80, 11),
                                    new Row(102.92156, 102.91992, 160, 24))),
                    new Block(
                            "Descent",
                            DESCENT,
                            List.of(
                                    new Row(102.96, 102.78, 10, 6),
                                    new Row(102.933, 102.851, 25, 9),
                                    new Row(102.92219, 102.914, 87, 22),
                                    new Row(102.92172, 102.912, 240, 64),
                                    new Row(102.92127, 102.9204, 527, 161))),
                    new Block(
                            "ADR",
                            ADAPTIVE,
                            List.of(
                                    new Row(102.96, 102.78, 10, 6),
                                    new Row(102.96, 102.87, 20, 7),
                                    new Row(102.92625, 102.9125, 40, 10),
                                    new Row(102.92312, 102.91906, 30, 11),
                                    new Row(102.92156, 102.91992, 60, 18)))));

    private HashemiStudy() {}

    /** As printed. */
    private record Row(double upper, double lower, int intervals, int pieces) {}

    private record Block(String algorithm, Choice method, List<Row> rows) {}

    private record Example(String table, String label, ContinuousNetwork network, List<Block> blocks) {
        Optional<Trial> run(Choice method, List<Trial> trials) {
            return Trials.runsOf(method, trials).stream()
                    .filter(trial ->
                            trial.instance().equals(label) && trial.summary().isPresent())
                    .findFirst();
        }
    }

    private static Study study(Paper.Request request) {
        if (request.data().isPresent()) {
            throw new InputException("the paper states its instances, so there is no data to read");
        }
        List<Example> examples = List.of(FIRST, SECOND);
        List<Instances> instances = examples.stream()
                .map(example -> Instances.of(example.label(), new ContinuousProblem(), example.network()))
                .toList();
        return new Study(
                Experiment.of(PAPER.name(), instances)
                        .withMethods(List.of(UNIFORM, DESCENT, DESCENT_FROM_HALVES, ADAPTIVE, PURIFICATION))
                        .withLimits(RunLimits.DEFAULTS.withTimeLimit(25)),
                Study.Origin.AUTHORS,
                List.of(
                        "The paper prints the optimum of Example 3.1 as 123.633, which is above its own"
                                + " upper bounds. Its purified flow costs 9271/75.",
                        "Descent, ADR and BPR depend on which of several optima a program returns. The"
                                + " paper does not give ADR's theta; ours is 0.5.",
                        "Table 3 is left out, because the paper omits two of that network's costs."),
                List.of(new Study.Published(
                        "Example 4.1, cost after purification (misprinted)",
                        123.633,
                        trials -> FIRST.run(PURIFICATION, trials)
                                .map(Trial::objective)
                                .orElse(OptionalDouble.empty()))),
                trials ->
                        examples.stream().map(example -> table(example, trials)).toList());
    }

    private static Table table(Example example, List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Block block : example.blocks()) {
            Optional<Trial> run = example.run(block.method(), trials);
            for (int round = 1; round <= ROUNDS; round++) {
                Row printed = block.rows().get(round - 1);
                rows.add(List.of(
                        Cell.of(block.algorithm()),
                        Cell.of(round),
                        ours(run, Column.UPPER, round, 6),
                        Cell.rounded(printed.upper(), 5),
                        ours(run, Column.LOWER, round, 6),
                        Cell.rounded(printed.lower(), 5),
                        ours(run, Column.GAP, round, 6),
                        ours(run, Column.INTERVALS, round, 0),
                        Cell.of(printed.intervals()),
                        ours(run, Column.PIECES, round, 0),
                        Cell.of(printed.pieces())));
            }
        }
        return new Table(
                example.table() + ": " + example.label(),
                List.of(
                        "algorithm",
                        "n",
                        "DP",
                        "paper's DP",
                        "AP",
                        "paper's AP",
                        "gap",
                        "BP",
                        "paper's BP",
                        "BPR",
                        "paper's BPR"),
                rows,
                "BP counts the partition's intervals, and BPR those on which the flow of DP is constant."
                        + " Our cells are blank once a run has ended.");
    }

    private static Cell ours(Optional<Trial> run, Column column, int round, int decimals) {
        return run.map(trial -> Cell.rounded(trial.statistic(column.statistic(round)), decimals))
                .orElse(Cell.NONE);
    }
}
