package dev.egress.models.continuous.internal.study;

import dev.egress.models.continuous.internal.core.Column;
import dev.egress.models.continuous.internal.study.PrintedExample.Block;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Interval;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Trial;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The findings of sections 3.3 and 4.2, over so many rounds. The instances are the authors', so no figure has a sampling error. */
record HashemiClaims(int rounds) {
    static final Choice PURIFICATION = Choice.of("purification");
    static final Choice POLISHED = Choice.of("polished");

    /** The tables cut their figures off after five decimals. */
    private static final double LAST_DIGIT = 1e-5;

    private static final double PRINTED_OPTIMUM = 123.633;

    List<Claim> all() {
        return List.of(
                boundsAsPrinted("UD", PrintedExample::uniform),
                boundsAsPrinted("ADR", PrintedExample::adaptive),
                onEachExample(
                        "ADR needs fewer intervals than UD and Descent",
                        "20 against 80 and 309, and 60 against 160 and 527",
                        "ADR's last partition is not the smallest of the three",
                        runs -> runs.last(PrintedExample::adaptive, Column.INTERVALS)
                                < Math.min(
                                        runs.last(PrintedExample::uniform, Column.INTERVALS),
                                        runs.last(PrintedExample::descent, Column.INTERVALS))),
                onEachExample(
                        "Descent finds a strictly cheaper flow in each round",
                        "In every round",
                        "a round of Descent does not lower DP",
                        runs -> IntStream.range(1, rounds)
                                .allMatch(round -> runs.figure(PrintedExample::descent, Column.UPPER, round + 1)
                                        < runs.figure(PrintedExample::descent, Column.UPPER, round))),
                onEachExample(
                        "Descent's flows have far more breakpoints than those of UD and ADR",
                        "126 against 13 and 10, and 161 against 24 and 18",
                        "Descent's last flow has under twice the pieces of UD's or ADR's",
                        runs -> runs.last(PrintedExample::descent, Column.PIECES)
                                >= 2
                                        * Math.max(
                                                runs.last(PrintedExample::uniform, Column.PIECES),
                                                runs.last(PrintedExample::adaptive, Column.PIECES))),
                Claim.of(
                        "Purifying the first flow of Example 3.1 makes it optimal",
                        "Example 4.1",
                        "Optimal",
                        Measure.exceptions(
                                "runs of purification on it that end without a proof",
                                trials -> PrintedExample.FIRST.run(PURIFICATION, trials).stream()
                                        .map(run -> !run.isProved())
                                        .toList()),
                        Expected.none()),
                Claim.of(
                        "The optimum of Example 3.1 is 123.633",
                        "Examples 3.1 and 4.1",
                        "A difference of 0",
                        Measure.single("the proved optimum less 123.633", HashemiClaims::optimumLessPrinted),
                        Expected.between(-0.001, 0.001)),
                Claim.untested(
                        "ADR also needs the fewest intervals on the network of twelve nodes",
                        "Table 3",
                        "48 against 192, and Descent's 288 after three rounds",
                        "the paper omits two of that network's costs"));
    }

    private Claim boundsAsPrinted(String algorithm, Function<PrintedExample, Block> block) {
        return onEachExample(
                algorithm + " closes in on the optimum with the printed bounds",
                "Gaps of 0.0025 and 0.0016 after five rounds",
                "a round's DP or AP differs from the printed one by more than 0.00001",
                runs -> IntStream.rangeClosed(1, rounds).allMatch(round -> {
                    PrintedExample.Row printed =
                            block.apply(runs.example).rows().get(round - 1);
                    return Math.abs(runs.figure(block, Column.UPPER, round) - printed.upper()) <= LAST_DIGIT
                            && Math.abs(runs.figure(block, Column.LOWER, round) - printed.lower()) <= LAST_DIGIT;
                }));
    }

    private Claim onEachExample(String statement, String published, String exception, Predicate<Runs> holds) {
        Measure exceptions = Measure.exceptions(
                "examples on which " + exception,
                trials -> PrintedExample.ALL.stream()
                        .map(example -> new Runs(example, trials))
                        .filter(Runs::haveEveryRound)
                        .map(runs -> !holds.test(runs))
                        .toList());
        return Claim.of(statement, "Tables 1 and 2", published, exceptions, Expected.none());
    }

    private static Optional<Interval> optimumLessPrinted(List<Trial> trials) {
        return PrintedExample.FIRST
                .run(POLISHED, trials)
                .filter(Trial::isProved)
                .map(run -> Interval.exactly(run.objective().orElseThrow() - PRINTED_OPTIMUM, 1, ""));
    }

    /** The three refinements on one example. */
    private final class Runs {
        private final PrintedExample example;
        private final List<Trial> trials;

        Runs(PrintedExample example, List<Trial> trials) {
            this.example = example;
            this.trials = trials;
        }

        boolean haveEveryRound() {
            return example.blocks().stream()
                    .allMatch(block -> run(block)
                            .filter(run -> run.statistic(Column.UPPER.statistic(rounds))
                                    .isPresent())
                            .isPresent());
        }

        double last(Function<PrintedExample, Block> block, Column column) {
            return figure(block, column, rounds);
        }

        double figure(Function<PrintedExample, Block> block, Column column, int round) {
            return run(block.apply(example))
                    .orElseThrow()
                    .statistic(column.statistic(round))
                    .orElseThrow();
        }

        private Optional<Trial> run(Block block) {
            return example.run(block.algorithm().choice(rounds), trials);
        }
    }
}
