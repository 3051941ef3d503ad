package dev.egress.models.hurricane.internal.study;

import static dev.egress.instances.hurricane.Hurricane.Planning.MULTI_STAGE;
import static dev.egress.instances.hurricane.Hurricane.Planning.TWO_STAGE;
import static dev.egress.models.hurricane.internal.study.AlgorithmStudy.BENDERS;
import static dev.egress.models.hurricane.internal.study.AlgorithmStudy.ITERATIVE_BENDERS;
import static dev.egress.models.hurricane.internal.study.AlgorithmStudy.ONE_TREE_SDDP;
import static dev.egress.models.hurricane.internal.study.AlgorithmStudy.SDDP;
import static dev.egress.models.hurricane.internal.study.Coasts.unless;

import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.modeling.StopReason;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The findings of sections 5.7, 6.1 and 6.2 on the paper's two algorithms. */
record AlgorithmClaims(Coasts coasts) {
    List<Claim> all() {
        Paper.Request request = coasts.request();
        Optional<String> needsSixHours =
                Optional.of("it is about six hours at the paper's sizes").filter(reason -> !request.full());
        Optional<String> needsConvergence = Optional.of(
                        "this tier's limit is too short for the paper's stopping rule and its 10,000 paths")
                .filter(reason -> request.pick(false, true, coasts.areAuthors(), false));
        return Stream.of(
                        unless(needsSixHours, bendersFinishes()),
                        unless(needsConvergence, fixedGapIsSmall()),
                        unless(needsConvergence, randomGapIsLarger()),
                        unless(needsSixHours, randomGapStaysOpen()),
                        sddpIsSlower(Storm.FLORENCE),
                        sddpIsSlower(Storm.IAN),
                        oneTreeHelpsBenders(),
                        oneTreeDoesNotHelpSddp())
                .map(claim -> unless(coasts.tooShort(), claim))
                .toList();
    }

    private static Claim bendersFinishes() {
        return Claim.of(
                "Benders proves the two-stage optimum within six hours in every configuration",
                "Tables 4 and 8",
                "0 exceptions in 26",
                Measure.exceptions(
                        "its runs without a proof",
                        trials -> Trials.runsOf(BENDERS, trials).stream()
                                .map(run -> !run.isProved())
                                .toList()),
                Expected.none());
    }

    private Claim fixedGapIsSmall() {
        return Claim.of(
                "With a fixed landfall, SDDP ends with a gap below 2%",
                "Table 4",
                "1.62% at most",
                coasts.measure(
                        "its largest gap",
                        "%",
                        trials -> exact(gaps(Storm.FLORENCE, trials).max())),
                Expected.below(2));
    }

    private Claim randomGapIsLarger() {
        return Claim.of(
                "SDDP ends with a larger gap when the time of landfall is random",
                "Tables 4 and 8",
                "8.3 percentage points: 9.2% against 0.9%",
                coasts.measure(
                        "the difference of the gaps",
                        " percentage points",
                        trials -> exact(gaps(Storm.IAN, trials).average().stream()
                                .flatMap(random -> gaps(Storm.FLORENCE, trials).average().stream()
                                        .map(fixed -> random - fixed))
                                .findFirst())),
                Expected.above(0));
    }

    private Claim randomGapStaysOpen() {
        return Claim.of(
                "With a random landfall, six hours of SDDP leave a gap of about 9%",
                "Table 8",
                "9.2%",
                coasts.measure(
                        "its gap", "%", trials -> exact(gaps(Storm.IAN, trials).average())),
                Expected.near(9.2));
    }

    private Claim sddpIsSlower(Storm storm) {
        return Claim.of(
                "With a " + storm.landfall() + " landfall, SDDP takes longer than Benders does for the two-stage model",
                storm.pick("Table 4", "Table 8"),
                storm.pick(
                        "2.42 times in the text, and 2.59 from the table",
                        "6.6 times in the text, and 6.48 from the table"),
                coasts.ratio(
                        "SDDP's time over that of Benders, where the limits leave their order known",
                        trials -> geometricMean(paired(
                                runs(storm, MULTI_STAGE, SDDP, trials),
                                runs(storm, TWO_STAGE, BENDERS, trials),
                                AlgorithmClaims::ratioOfTimes))),
                Expected.above(1));
    }

    /** A run that its limit ended would have taken longer, so it says something only if it was the slower one. */
    private static OptionalDouble ratioOfTimes(Trial sddp, Trial benders) {
        boolean sddpStopped = sddp.summary()
                .filter(known -> known.stopReason() == StopReason.TIME_LIMIT)
                .isPresent();
        return sddp.statistic(Answers.TRAINING_SECONDS).stream()
                .flatMap(training -> benders.seconds().stream().map(seconds -> training / seconds))
                .filter(ratio -> ratio > 1 ? benders.isProved() : !sddpStopped)
                .findFirst();
    }

    private Claim oneTreeHelpsBenders() {
        return Claim.of(
                "Benders is faster with lazy cuts in one tree than with a new master solve in each round",
                "section 5.7",
                "no figure",
                coasts.ratio(
                        "the time in one tree over the iterative time",
                        trials -> geometricMean(paired(
                                runs(Storm.FLORENCE, TWO_STAGE, BENDERS, trials),
                                runs(Storm.FLORENCE, TWO_STAGE, ITERATIVE_BENDERS, trials),
                                Trials::ratioOfTimes))),
                Expected.below(1));
    }

    /** The tolerance is the 0.1% that the paper's stopping rule counts as no progress. */
    private Claim oneTreeDoesNotHelpSddp() {
        return Claim.of(
                "SDDP reaches no better bound with lazy cuts in one tree",
                "section 5.7",
                "no figure",
                coasts.measure(
                        "the excess of its bound in one tree over the iterative one",
                        "%",
                        trials -> exact(paired(
                                        runs(Storm.FLORENCE, MULTI_STAGE, ONE_TREE_SDDP, trials),
                                        runs(Storm.FLORENCE, MULTI_STAGE, SDDP, trials),
                                        AlgorithmClaims::excessOfBound)
                                .average())),
                Expected.atMost(0.1));
    }

    private static OptionalDouble excessOfBound(Trial run, Trial base) {
        return base.bound().stream()
                .filter(bound -> bound > 0)
                .flatMap(bound -> run.bound().stream().map(own -> 100 * (own / bound - 1)))
                .findFirst();
    }

    private static List<Trial> runs(Storm storm, Hurricane.Planning model, Choice method, List<Trial> trials) {
        return Trials.runsOf(method, Trials.in(AlgorithmStudy.nameOf(storm, model), trials));
    }

    private static DoubleStream gaps(Storm storm, List<Trial> trials) {
        return runs(storm, MULTI_STAGE, SDDP, trials).stream().flatMapToDouble(run -> AlgorithmStudy.gap(run).stream());
    }

    /** For one coast's runs with the same costs and solver, whichever model they pose. */
    private static DoubleStream paired(
            List<Trial> firsts, List<Trial> seconds, BiFunction<Trial, Trial, OptionalDouble> comparison) {
        return firsts.stream()
                .flatMapToDouble(first -> seconds.stream()
                        .filter(second -> Configuration.of(second).equals(Configuration.of(first))
                                && second.solver().equals(first.solver()))
                        .flatMapToDouble(second -> comparison.apply(first, second).stream()));
    }

    private static Optional<Double> geometricMean(DoubleStream ratios) {
        return ratios.map(Math::log).average().stream().mapToObj(Math::exp).findFirst();
    }

    private static Optional<Estimate> exact(OptionalDouble figure) {
        return figure.stream().mapToObj(value -> new Estimate(value, 0)).findFirst();
    }
}
