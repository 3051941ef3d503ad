package dev.egress.models.qmcksfp.internal.study;

import dev.egress.models.qmcksfp.internal.paper.Effort;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The first paper's findings. Each rule follows from its words and tables. */
final class BranchAndPriceClaims {
    private static final String POINTS = " points";

    private final Map<String, Runs.Shape> files;

    BranchAndPriceClaims(Map<String, Runs.Shape> files) {
        this.files = files;
    }

    List<Claim> all(Paper.Request request) {
        // The tiny tier is there to work out every rule once.
        boolean hasTheHours = request.pick(true, false, false, true);
        List<Claim> onGrids = List.of(
                boundsImprove(),
                hasTheHours
                        ? gapsNarrow()
                        : Part.untested(gapsNarrow(), "the share needs the paper's seven hours for each run"),
                openPlansAreOptimal());
        return Stream.concat(
                        Stream.of(
                                hasTheHours
                                        ? mostAreProved()
                                        : Part.untested(
                                                mostAreProved(),
                                                "the share needs the paper's three hours for each run"),
                                enhancedIsFaster(),
                                enhancedSetsFewerLabels(),
                                pricingTakesTheTime(),
                                forbiddenPathsCauseTheRepeats(),
                                morePathsAreEasier(),
                                moreCommoditiesAreHarder()),
                        onGrids.stream()
                                .map(claim -> request.data().isPresent()
                                        ? Part.untested(claim, "no grids are run with given files")
                                        : claim))
                .toList();
    }

    private Function<List<Trial>, List<Double>> perNetwork(Function<Runs, OptionalDouble> figure) {
        return trials -> new Runs(Trials.in(BranchAndPriceStudy.PRICERS, trials), files).perNetwork(figure);
    }

    private static OptionalDouble proved(Runs runs) {
        return runs.percentage(Trial::isProved);
    }

    private Claim mostAreProved() {
        return Claim.of(
                "With the enhanced pricer, about seven in ten instances are proved optimal within three hours",
                "Table 1",
                "70.83%",
                Measure.mean("each network's percentage of proofs", "%", perNetwork(own -> proved(own.by("enhanced")))),
                Expected.near(70.83));
    }

    private Claim enhancedIsFaster() {
        return Claim.of(
                "Branch-and-price is faster with the enhanced pricer than with the default one",
                "Table 1",
                "0.86 times the mean time",
                Measure.geometricMean(
                        "the tree's time with the enhanced pricer over that with the default one, where either gives a proof",
                        perNetwork(own -> own.where(Tree::hasRun)
                                .by("enhanced")
                                .ratioAgainst(
                                        own.where(Tree::hasRun).by("default"),
                                        (enhanced, plain) -> enhanced.isProved() || plain.isProved()
                                                ? Runs.ratioOfSeconds(Tree.seconds(enhanced), Tree.seconds(plain))
                                                : OptionalDouble.empty()))),
                Expected.below(1));
    }

    private Claim enhancedSetsFewerLabels() {
        return Claim.of(
                "The enhanced pricer sets fewer labels than the default one",
                "Table 1",
                "0.016 times as many, 43 against 2,661",
                Measure.geometricMean("the enhanced pricer's mean labels over the default one's", perNetwork(own -> {
                    Runs labelled = own.where(
                            trial -> trial.statistic(Effort.MEAN_LABELS).orElse(0) > 0);
                    return labelled.by("enhanced")
                            .ratioAgainst(
                                    labelled.by("default"),
                                    (enhanced, plain) -> Runs.ratio(
                                            enhanced.statistic(Effort.MEAN_LABELS),
                                            plain.statistic(Effort.MEAN_LABELS)));
                })),
                Expected.below(1));
    }

    private Claim pricingTakesTheTime() {
        return Claim.of(
                "Pricing takes most of the time",
                "Table 1",
                "97.7% over both pricers",
                Measure.mean(
                        "the percentage of each network's time in the tree that goes into pricing",
                        "%",
                        perNetwork(own -> Runs.percent(
                                own.where(Tree::hasRun).mean(trial -> Tree.secondsIn("pricing", trial)),
                                own.where(Tree::hasRun).mean(Tree::seconds)))),
                Expected.above(50));
    }

    private Claim forbiddenPathsCauseTheRepeats() {
        return Claim.of(
                "The enhanced pricer repeats its search more often for a forbidden path than for a cycle",
                "Table 1",
                "86% of the repeats, 1,555 against 243",
                Measure.mean(
                        "the percentage of each network's repeats that are for a forbidden path",
                        "%",
                        perNetwork(own -> {
                            OptionalDouble paths = own.by("enhanced").meanOf(Effort.Count.PATHS_TRACKED.label);
                            OptionalDouble cycles = own.by("enhanced").meanOf(Effort.Count.NODES_TRACKED.label);
                            return Runs.percent(paths, Runs.both(paths, cycles, Double::sum));
                        })),
                Expected.above(50));
    }

    private Claim morePathsAreEasier() {
        return Claim.of(
                "More instances are proved with five paths for each commodity than with one",
                "Table 2",
                "73 points more, over both pricers",
                Measure.mean(
                        "each network's percentage of proofs at k = 5 less that at k = 1",
                        POINTS,
                        perNetwork(own -> Runs.difference(proved(own.withK(5)), proved(own.withK(1))))),
                Expected.above(0));
    }

    private Claim moreCommoditiesAreHarder() {
        return Claim.of(
                "With the default pricer, more instances are proved with few commodities than with many",
                "Table 3",
                "17 points more with 4 than with 12",
                Measure.mean(
                        "each network's percentage of proofs with its fewest commodities less that with its most",
                        POINTS,
                        perNetwork(own -> {
                            List<Runs> levels = List.copyOf(own.by("default")
                                    .groupedBy(own::commodities)
                                    .values());
                            return levels.size() < 2
                                    ? OptionalDouble.empty()
                                    : Runs.difference(proved(levels.get(0)), proved(levels.get(levels.size() - 1)));
                        })),
                Expected.above(0));
    }

    /** The grids on which the matheuristic ended above the free-flow bound. */
    static Runs open(List<Trial> trials) {
        return Runs.in(BranchAndPriceStudy.GRIDS, trials).where(Tree::wasGivenAGap);
    }

    /** The percentage of the open runs whose matheuristic had found the optimum. */
    static OptionalDouble optimalAmong(Runs open, List<Trial> trials) {
        return open.against(
                Runs.in(BranchAndPriceStudy.GRID_OPTIMA, trials),
                (run, exact) -> Runs.isOptimum(Tree.givenPlan(run), exact));
    }

    private static Claim boundsImprove() {
        return Claim.of(
                "After the matheuristic, branch-and-price raises the bound more often than it finds a better plan",
                "Table 4",
                "55 points more, 44 against 0 of 80",
                Measure.mean(
                        "the percentage of each grid's open instances with a higher bound less that with a better plan",
                        POINTS,
                        trials -> open(trials)
                                .perNetwork(own -> Runs.difference(
                                        own.percentage(Tree::raisedTheBound), own.percentage(Tree::improvedThePlan)))),
                Expected.above(0));
    }

    private static Claim gapsNarrow() {
        return Claim.of(
                "In six hours, branch-and-price narrows a little over half of the gaps that the matheuristic leaves",
                "Table 4",
                "55%",
                Measure.mean(
                        "the percentage of each grid's open instances whose gap narrows",
                        "%",
                        trials -> open(trials).perNetwork(own -> own.percentage(Tree::narrowedTheGap))),
                Expected.near(55));
    }

    private static Claim openPlansAreOptimal() {
        return Claim.of(
                "Over a third of the matheuristic's plans that end after the free-flow bound are optimal nevertheless",
                "Section 4.2 and Table 4",
                "at least 36.25%, 29 of 80",
                Measure.mean(
                        "the percentage of each grid's open plans that are optimal, where our method proves the optimum",
                        "%",
                        trials -> open(trials).perNetwork(own -> optimalAmong(own, trials))),
                Expected.above(100.0 / 3));
    }
}
