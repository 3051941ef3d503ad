package dev.egress.models.qmcksfp.internal.study;

import dev.egress.modeling.Summary;
import dev.egress.models.qmcksfp.internal.paper.DepartureMaster;
import dev.egress.models.qmcksfp.internal.paper.Effort;
import dev.egress.plugin.study.Trial;
import java.util.OptionalDouble;

/** What the tree of a run of {@code bp} did, apart from the initial plan and bound that the paper is given. */
final class Tree {
    private Tree() {}

    static boolean hasRun(Trial trial) {
        return trial.statistic(Effort.Count.PRICER_CALLS.label).orElse(0) > 0;
    }

    static OptionalDouble seconds(Trial trial) {
        return Runs.both(
                trial.seconds(),
                trial.statistic(DepartureMaster.GIVEN_SECONDS),
                (all, before) -> Math.max(0, all - before));
    }

    static OptionalDouble secondsIn(String part, Trial trial) {
        return seconds(trial).isPresent()
                ? OptionalDouble.of(trial.summary().stream()
                        .flatMap(summary -> summary.timeSplit().stream())
                        .filter(share -> share.part().equals(part))
                        .mapToDouble(Summary.Share::seconds)
                        .sum())
                : OptionalDouble.empty();
    }

    static OptionalDouble givenPlan(Trial trial) {
        return trial.statistic(DepartureMaster.GIVEN_PLAN);
    }

    /** In percent of the bound. */
    static OptionalDouble givenGap(Trial trial) {
        OptionalDouble bound = trial.statistic(DepartureMaster.GIVEN_BOUND);
        return Runs.percent(Runs.difference(givenPlan(trial), bound), bound);
    }

    static boolean wasGivenAGap(Trial trial) {
        return givenGap(trial).orElse(0) > 0;
    }

    static boolean raisedTheBound(Trial trial) {
        return Runs.difference(trial.bound(), trial.statistic(DepartureMaster.GIVEN_BOUND))
                        .orElse(0)
                > 0;
    }

    static boolean improvedThePlan(Trial trial) {
        return Runs.difference(givenPlan(trial), trial.objective()).orElse(0) > 0;
    }

    static boolean narrowedTheGap(Trial trial) {
        return raisedTheBound(trial) || improvedThePlan(trial);
    }
}
