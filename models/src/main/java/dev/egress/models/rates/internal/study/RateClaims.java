package dev.egress.models.rates.internal.study;

import static dev.egress.models.rates.internal.study.AuthorsAnswers.TOLERANCE;

import dev.egress.modeling.StopReason;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The findings of section 7.2. The published means are those of the rows of its tables.
 *
 * @param hasTimeForProofs whether the tier gives the exact methods more than a few seconds
 * @param hasDiscreteModel whether the tier runs {@code time-indexed}
 */
record RateClaims(List<Family> families, boolean hasTimeForProofs, boolean hasDiscreteModel) {
    static final Choice CORE = Choice.of("core");
    static final Choice PREEMPTIVE = Choice.of("preemptive");
    static final Choice INSERTION = Choice.of("insertion");
    static final Choice CUTS = Choice.of("bc");
    static final Choice WINDOWS = Choice.of("bb");
    static final Choice DISCRETE = Choice.of("time-indexed");

    private static final String BOUND_GAP =
            "the preemptive bound's gap to the margin of core, in percent of the bound,";
    private static final String SHORTFALL = "what insertion falls short of the best margin, in percent,";

    List<Claim> all() {
        return List.of(
                Claim.of(
                        "The preemptive bound is the optimum of most instances",
                        "Table 3",
                        "104 of the 149 known optima, among 180 instances",
                        Measure.share(
                                "instances on which the margin of core is within 0.01 of the preemptive bound",
                                trials -> boundGaps(trials).stream()
                                        .map(gap -> gap == 0)
                                        .toList()),
                        Expected.above(50)),
                Claim.of(
                        "The preemptive bound gets weaker with more resources",
                        "Table 3",
                        "2.5% from the best bound with 2 resources, and 6.6% with 10",
                        trend(BOUND_GAP + " against the resources", Family::resources, RateClaims::boundGaps),
                        Expected.above(0)),
                Claim.of(
                        "Insertion gets worse with more resources",
                        "Table 4",
                        "8.8% short with 2 resources, and 21% with 10",
                        trend(SHORTFALL + " against the resources", Family::resources, RateClaims::shortfalls),
                        Expected.above(0)),
                Claim.of(
                        "Insertion is worse on gen1 than on gen2",
                        "Table 4",
                        "20% short against 10%",
                        trend(SHORTFALL + " from gen2 to gen1", family -> -family.recipe(), RateClaims::shortfalls),
                        Expected.above(0)),
                duel(
                        "Branch-and-cut solves more instances than the dedicated branch-and-bound",
                        "78% against 47%",
                        "100 where only bc closes its gap to 0.01, -100 where only bb does, and otherwise 0,",
                        " points",
                        (cuts, windows) -> (isClosed(cuts) ? 100.0 : 0.0) - (isClosed(windows) ? 100.0 : 0.0)),
                duel(
                        "Branch-and-cut finds larger margins than the branch-and-bound",
                        "0.85% short of the best against 7.6%",
                        "the margin of bc less that of bb, in percent of the larger, with 0 for no plan,",
                        "%",
                        (cuts, windows) -> lead(margin(cuts), margin(windows))),
                duel(
                        "Branch-and-cut proves tighter bounds than the branch-and-bound",
                        "0.63% above the best against 3.2%",
                        "the bound of bb less that of bc, in percent of the larger,",
                        "%",
                        (cuts, windows) -> lead(bound(windows), bound(cuts))),
                discreteLoss(),
                Claim.untested(
                        "On evacuation trees, the branch-and-bound proves tighter bounds than branch-and-cut",
                        "Tables 5 and 6",
                        "In 7 of 11 families",
                        "those instances are not in the authors' archive, and the paper only cites their generator"));
    }

    static boolean isClosed(Trial run) {
        return run.objective().isPresent() && bound(run) - margin(run) <= TOLERANCE;
    }

    private Measure trend(String what, ToDoubleFunction<Family> setting, Function<List<Trial>, List<Double>> figures) {
        return Measure.slope(
                what,
                " points",
                trials -> families.stream()
                        .flatMap(family -> figures
                                .apply(trials.stream().filter(family::has).toList())
                                .stream()
                                .map(figure -> new Measure.Observation(setting.applyAsDouble(family), figure)))
                        .toList());
    }

    private Claim duel(
            String statement, String published, String what, String unit, BiFunction<Trial, Trial, Double> leadOfCuts) {
        if (!hasTimeForProofs) {
            return Claim.untested(
                    statement, "Tables 5 and 6", published, "the two methods need more than this tier's few seconds");
        }
        Measure measure = Measure.mean(
                what,
                unit,
                trials -> Trials.paired(
                        Trials.runsOf(CUTS, trials),
                        Trials.runsOf(WINDOWS, trials),
                        (cuts, windows) -> OptionalDouble.of(leadOfCuts.apply(cuts, windows))));
        return Claim.of(statement, "Tables 5 and 6", published, measure, Expected.above(0));
    }

    private Claim discreteLoss() {
        String statement = "Whole starts, rates and durations cost a few percent of the margin";
        if (!hasDiscreteModel) {
            return Claim.untested(
                    statement, "Table 7", "2.8%", "our time-indexed program needs the limit of the full tier");
        }
        Measure loss = Measure.mean(
                "the margin that whole numbers lose, in percent, where time-indexed finishes,",
                "%",
                trials -> againstCore(
                        DISCRETE,
                        trials,
                        (discrete, core) -> discrete.statistic("whole margin").stream()
                                .filter(whole -> hasFinished(discrete))
                                .map(whole -> lead(Math.max(whole, margin(core)), whole))
                                .findFirst()));
        return Claim.of(statement, "Table 7", "2.8%", loss, Expected.near(2.8));
    }

    /** A bisection that was cut short has not found the bound. */
    private static List<Double> boundGaps(List<Trial> trials) {
        return againstCore(
                PREEMPTIVE,
                trials,
                (relaxed, core) -> hasFinished(relaxed)
                        ? OptionalDouble.of(lead(bound(relaxed), margin(core)))
                        : OptionalDouble.empty());
    }

    private static List<Double> shortfalls(List<Trial> trials) {
        return againstCore(
                INSERTION,
                trials,
                (insertion, core) -> OptionalDouble.of(Math.max(0, lead(margin(core), margin(insertion)))));
    }

    /** Over the instances for which core has a plan. The two may have run on different solvers. */
    private static List<Double> againstCore(
            Choice method, List<Trial> trials, BiFunction<Trial, Trial, OptionalDouble> comparison) {
        List<Trial> cores = Trials.runsOf(CORE, trials);
        return Trials.perInstance(
                Trials.runsOf(method, trials),
                run -> Trials.mean(
                        cores.stream()
                                .filter(core -> core.objective().isPresent()
                                        && core.instance().equals(run.instance())
                                        && core.variation().equals(run.variation()))
                                .toList(),
                        core -> comparison.apply(run, core)));
    }

    /** By how many percent of the larger the first is above the second. Figures within the tolerance are the same. */
    private static double lead(double first, double second) {
        if (first == second || Math.abs(first - second) <= TOLERANCE) {
            return 0;
        }
        return Math.copySign(100 * (1 - Math.min(first, second) / Math.max(first, second)), first - second);
    }

    private static double margin(Trial run) {
        return Math.max(0, run.objective().orElse(0));
    }

    private static double bound(Trial run) {
        return Math.max(0, run.bound().orElse(Double.POSITIVE_INFINITY));
    }

    private static boolean hasFinished(Trial run) {
        return run.summary()
                .filter(summary -> summary.stopReason() != StopReason.TIME_LIMIT)
                .isPresent();
    }
}
