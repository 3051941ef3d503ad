package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.modeling.Status;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.GreedyFlows;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import java.util.List;
import java.util.function.IntPredicate;

/** Where a method of the papers gets the horizon of its first model. */
enum Start {
    /** From a greedy plan, which is our help. */
    GREEDY,
    /** From the instance, or else from the second paper, doubled for as long as it is too short. */
    UNAIDED;

    private static final int PAPERS_HORIZON = 72;

    static Start of(boolean greedyStart) {
        return greedyStart ? GREEDY : UNAIDED;
    }

    /** Offers the greedy plan on each commodity's paths, if this start has one. */
    void offer(SearchState state, List<List<FlowPath>> paths) {
        if (this == GREEDY) {
            state.note("The search started from a greedy plan, which the paper's does not. Set greedyStart=false to"
                    + " run without it.");
            GreedyFlows.offer(state, paths);
        }
    }

    /** Makes the initial plan, which is the best one on each commodity's paths. */
    void makeInitialPlan(SearchState state, List<List<FlowPath>> paths, double seconds) {
        offer(state, paths);
        // Without a greedy plan to fall back on, it takes as long as it needs.
        double limit = this == GREEDY ? seconds : Double.POSITIVE_INFINITY;
        List<FlowPath> all = paths.stream().flatMap(List::stream).toList();
        tryHorizons(
                state,
                state.nextStep(),
                last -> RestrictedPathModel.improve(state, all, last, limit).status() == Status.INFEASIBLE);
    }

    /** Hands {@code isTooShort} the horizons up to {@code longest}, until one is not. */
    void tryHorizons(SearchState state, int longest, IntPredicate isTooShort) {
        boolean isKnown = this == GREEDY || state.network().shipping().horizon() != null;
        int last = isKnown ? longest : Math.min(longest, Math.max(PAPERS_HORIZON, state.bound()));
        while (!state.isOver() && isTooShort.test(last) && last < longest) {
            last = Math.min(longest, 2 * last);
        }
    }
}
