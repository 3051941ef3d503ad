package dev.egress.models.continuous.internal.study;

import dev.egress.modeling.InputException;
import dev.egress.models.continuous.ContinuousProblem;
import dev.egress.models.continuous.internal.core.Column;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tables 1 and 2 of the paper: five rounds of each refinement on Examples 3.1 and 3.2. */
public final class HashemiStudy {
    public static final Paper PAPER = new Paper(
            "hashemi",
            "S. M. Hashemi, E. Nasrabadi and M. Skutella, On solving continuous-time dynamic network flows",
            HashemiStudy::study);

    private static final List<String> REMARKS = List.of(
            "The paper's whole experiment takes seconds, so every tier runs the same. The method polished is ours.",
            "The paper prints the optimum of Example 3.1 as 123.633, which is above its own upper bounds."
                    + " Its purified flow costs 9271/75.",
            "Descent, ADR and BPR depend on which of several optima a program returns. The paper does not give ADR's theta; ours is 0.5.");

    private static final List<String> OMISSIONS = List.of(
            "Example 3.3 with Table 3 is left out, because the paper omits two of that network's costs.",
            "Purification takes piecewise linear data, as in Theorem 4.8, since an instance cannot state other analytic functions.");

    private HashemiStudy() {}

    private static Study study(Paper.Request request) {
        if (request.data().isPresent()) {
            throw new InputException("the paper states its instances, so there is no data to read");
        }
        int rounds = request.pick(2, 5, 5, 5);
        List<Experiment> experiments = PrintedExample.ALL.stream()
                .map(example -> experiment(example, rounds))
                .toList();
        List<Setup> setups = experiments.stream()
                .map(experiment -> new Setup(
                        experiment.name(),
                        "4 nodes and 5 arcs",
                        "4 nodes and 5 arcs",
                        "1",
                        "5 rounds",
                        "TOMLAB's network simplex"))
                .toList();
        return Study.of(experiments, Study.Origin.AUTHORS, new HashemiClaims(rounds).all(), setups)
                .withRemarks(REMARKS)
                .withOmissions(OMISSIONS)
                .withTables(trials -> PrintedExample.ALL.stream()
                        .map(example -> table(example, rounds, trials))
                        .toList());
    }

    private static Experiment experiment(PrintedExample example, int rounds) {
        List<Choice> methods = Stream.concat(
                        example.blocks().stream().map(block -> block.algorithm().choice(rounds)),
                        Stream.of(HashemiClaims.PURIFICATION, HashemiClaims.POLISHED))
                .toList();
        return Experiment.of(
                        example.label(),
                        List.of(Instances.of(example.label(), new ContinuousProblem(), example.network())))
                .withMethods(methods)
                .withLimits(RunLimits.DEFAULTS.withTimeLimit(25));
    }

    private static Table table(PrintedExample example, int rounds, List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (PrintedExample.Block block : example.blocks()) {
            Optional<Trial> run = example.run(block.algorithm().choice(rounds), trials);
            for (int round = 1; round <= rounds; round++) {
                PrintedExample.Row printed = block.rows().get(round - 1);
                rows.add(List.of(
                        Cell.of(block.algorithm().toString()),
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
