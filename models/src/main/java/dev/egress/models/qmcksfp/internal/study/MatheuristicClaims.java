package dev.egress.models.qmcksfp.internal.study;

import dev.egress.models.qmcksfp.internal.paper.Descent;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Trial;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/** The second paper's findings. Each rule follows from its words and tables. */
final class MatheuristicClaims {
    private MatheuristicClaims() {}

    static List<Claim> all(Paper.Request request) {
        boolean quick = request.tier() == Paper.Tier.QUICK;
        return Stream.of(
                        quick
                                ? Part.untested(
                                        findsEveryOptimum(),
                                        "the paper took up to 7 s, which is more than a quick run has")
                                : findsEveryOptimum(),
                        startsAtTheOptimum(),
                        isFasterThanTheFormulation(),
                        gapFallsWithK(),
                        onePathCostsAFifth(),
                        threePathsSuffice(),
                        startsBetterThanRounding(),
                        endsBetterThanRounding(),
                        leadGrowsWithK(),
                        leadGrowsWithTheNodes(),
                        quick || request.tier() == Paper.Tier.HOUR
                                ? Part.untested(
                                        holdsUpWithManyCommodities(),
                                        "with 48 commodities the first model takes longer than a run of this tier has")
                                : holdsUpWithManyCommodities())
                .map(claim -> request.data().isPresent()
                        ? Part.untested(claim, "it is about one of the paper's families, not the given files")
                        : claim)
                .toList();
    }

    static OptionalDouble initial(Trial trial) {
        return trial.statistic(Descent.FIRST_PLAN);
    }

    /** The percentage of some runs on small grids in which a makespan is the optimum. */
    static OptionalDouble optimal(Runs runs, Function<Trial, OptionalDouble> makespan, List<Trial> trials) {
        return runs.against(
                Runs.in(MatheuristicStudy.SMALL_OPTIMA, trials),
                (run, exact) -> Runs.isOptimum(makespan.apply(run), exact));
    }

    /** In percent. */
    static OptionalDouble aboveFreeFlow(Trial onGrid) {
        return onGrid.objective().stream()
                .map(makespan -> 100 * (makespan / Testbed.FREE_FLOW - 1))
                .findAny();
    }

    static boolean meetsFreeFlow(Trial onGrid) {
        return aboveFreeFlow(onGrid).orElse(1) == 0;
    }

    /** The mean of the matheuristic's makespan over that of rounding, where both have one. */
    static OptionalDouble ratio(Runs runs, Function<Trial, OptionalDouble> makespan) {
        return runs.by("vlns")
                .against(runs.by("rr"), (vlns, rr) -> Runs.ratio(makespan.apply(vlns), makespan.apply(rr)));
    }

    /** Of the instances on which either method has a makespan. Having none counts as ending last. */
    private static OptionalDouble percentageWhere(
            Runs runs, Function<Trial, OptionalDouble> makespan, BiPredicate<Double, Double> holds) {
        return runs.by("vlns").against(runs.by("rr"), (vlns, rr) -> {
            double first = makespan.apply(vlns).orElse(Double.POSITIVE_INFINITY);
            double second = makespan.apply(rr).orElse(Double.POSITIVE_INFINITY);
            return Double.isFinite(Math.min(first, second))
                    ? OptionalDouble.of(holds.test(first, second) ? 100 : 0)
                    : OptionalDouble.empty();
        });
    }

    private static Function<List<Trial>, List<Double>> perNetwork(
            String experiment, Function<Runs, OptionalDouble> figure) {
        return trials -> Runs.in(experiment, trials).perNetwork(figure);
    }

    private static Claim findsEveryOptimum() {
        return Claim.of(
                "On small grids the matheuristic always finds the optimum",
                "Section 4.1 and Table A.8",
                "0 exceptions in 36 instances",
                Measure.exceptions(
                        "networks on which it misses, for some k, an optimum that our method proves",
                        trials -> Runs.in(MatheuristicStudy.SMALL, trials)
                                .perNetwork(own -> optimal(own, Trial::objective, trials))
                                .stream()
                                .map(percentage -> percentage < 100)
                                .toList()),
                Expected.none());
    }

    private static Claim startsAtTheOptimum() {
        return Claim.of(
                "On small grids its initial plan is already optimal in half of the instances",
                "Section 4.1 and Table A.8",
                "50%",
                Measure.mean(
                        "each network's percentage of optimal initial plans",
                        "%",
                        trials -> Runs.in(MatheuristicStudy.SMALL, trials)
                                .perNetwork(own -> optimal(own, MatheuristicClaims::initial, trials))),
                Expected.near(50));
    }

    private static Claim isFasterThanTheFormulation() {
        return Claim.of(
                "On small grids it has its best plan before a solver has solved the formulation over all paths",
                "Section 4.1 and Table A.8",
                "at most 0.1 times the time",
                Measure.geometricMean(
                        "its time to the best plan over the solver's time to a proof, or its time limit",
                        trials -> Runs.in(MatheuristicStudy.SMALL, trials)
                                .perNetwork(own -> own.ratioAgainst(
                                        Runs.in(MatheuristicStudy.ALL_PATHS, trials),
                                        (vlns, mip) -> Runs.ratioOfSeconds(
                                                vlns.objective().isPresent()
                                                        ? vlns.statistic(Descent.BEST_SECONDS)
                                                        : OptionalDouble.of(vlns.timeLimit()),
                                                mip.isProved() ? mip.seconds() : OptionalDouble.of(mip.timeLimit()))))),
                Expected.below(1));
    }

    private static Claim gapFallsWithK() {
        return Claim.of(
                "On grids its gap to the free-flow bound is smaller with six paths than with one",
                "Table 5",
                "20.37 points smaller",
                Measure.mean(
                        "each network's gap at k = 1 less that at k = 6",
                        " points",
                        perNetwork(
                                MatheuristicStudy.GRIDS,
                                own -> Runs.difference(
                                        own.withK(1).mean(MatheuristicClaims::aboveFreeFlow),
                                        own.withK(6).mean(MatheuristicClaims::aboveFreeFlow)))),
                Expected.above(0));
    }

    private static Claim onePathCostsAFifth() {
        return Claim.of(
                "On grids, one path for each commodity ends about a fifth later than the free flow",
                "Table 5",
                "20.65%, by the matheuristic",
                Measure.mean(
                        "the percentage by which our method's plan at k = 1 ends after the free flow",
                        "%",
                        perNetwork(
                                MatheuristicStudy.GRID_OPTIMA,
                                own -> own.withK(1).mean(MatheuristicClaims::aboveFreeFlow))),
                Expected.near(20.65));
    }

    private static Claim threePathsSuffice() {
        return Claim.of(
                "On about four in five grids, three paths for each commodity end as early as the free flow",
                "Section 4.2",
                "82.23%, by the matheuristic",
                Measure.share(
                        "grids on which our method's plan at k = 3 meets the free-flow bound",
                        perNetwork(
                                        MatheuristicStudy.GRID_OPTIMA,
                                        own -> own.withK(3).percentage(MatheuristicClaims::meetsFreeFlow))
                                .andThen(grids -> grids.stream()
                                        .map(percentage -> percentage > 0)
                                        .toList())),
                Expected.near(82.23));
    }

    private static Claim startsBetterThanRounding() {
        return Claim.of(
                "On dense networks its initial plan is mostly better than that of randomised rounding",
                "Section 4.2 and Appendix C",
                "76.85% of the instances",
                Measure.mean(
                        "each network's percentage of strictly better initial plans",
                        "%",
                        perNetwork(
                                MatheuristicStudy.DENSE,
                                own -> percentageWhere(own, MatheuristicClaims::initial, (vlns, rr) -> vlns < rr))),
                Expected.above(50));
    }

    private static Claim endsBetterThanRounding() {
        return Claim.of(
                "On dense networks its best plan ends earlier than that of randomised rounding",
                "Table 6",
                "0.856 times the makespan",
                Measure.geometricMean(
                        "each network's ratio of the two makespans",
                        perNetwork(MatheuristicStudy.DENSE, own -> ratio(own, Trial::objective))),
                Expected.below(1));
    }

    private static Claim leadGrowsWithK() {
        return Claim.of(
                "Its lead on dense networks is larger with six paths than with one",
                "Table 6 and Figure 2a",
                "a ratio that is 0.154 lower",
                Measure.mean(
                        "each network's ratio of the makespans at k = 1 less that at k = 6",
                        "",
                        perNetwork(
                                MatheuristicStudy.DENSE,
                                own -> Runs.difference(
                                        ratio(own.withK(1), Trial::objective), ratio(own.withK(6), Trial::objective)))),
                Expected.above(0));
    }

    private static Claim leadGrowsWithTheNodes() {
        return Claim.of(
                "Its lead on dense networks grows with the number of nodes",
                "Figure 2b",
                "a falling ratio",
                Measure.slope(
                        "the ratio of the makespans against the number of nodes",
                        " for 100 nodes",
                        trials -> Runs.in(MatheuristicStudy.DENSE, trials).groupedBy(Runs::nodes).entrySet().stream()
                                .flatMap(size -> ratio(size.getValue(), Trial::objective).stream()
                                        .mapToObj(ratio -> new Measure.Observation(size.getKey() / 100.0, ratio)))
                                .toList()),
                Expected.below(0));
    }

    private static Claim holdsUpWithManyCommodities() {
        return Claim.of(
                "With 48 commodities its best plan is as good as that of randomised rounding, or better, in about nine of ten instances",
                "Section 4.2 and Table D.11",
                "91.66%",
                Measure.mean(
                        "each network's percentage of plans that are at least as good",
                        "%",
                        perNetwork(
                                MatheuristicStudy.CARBIN,
                                own -> percentageWhere(own, Trial::objective, (vlns, rr) -> vlns <= rr))),
                Expected.near(91.66));
    }
}
