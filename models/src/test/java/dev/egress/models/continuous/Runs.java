package dev.egress.models.continuous;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.continuous.internal.core.SearchState;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs a method, and hands back its search state with the exact figures. */
final class Runs {
    static final Solver HIGHS = Solvers.named("highs");
    static final int MOST = 5000;

    private Runs() {}

    static <O> SearchState of(ContinuousNetwork network, BiConsumer<SearchState, O> method, O options) {
        SearchState state = state(network);
        method.accept(state, options);
        return state;
    }

    static SearchState state(ContinuousNetwork network) {
        return new SearchState(network, HIGHS, SolveOptions.DEFAULTS);
    }

    static ContinuousMethods.SearchOptions rounds(int count) {
        return new ContinuousMethods.SearchOptions(1, MOST, count, false);
    }

    static ContinuousMethods.AdaptiveOptions adaptive(int rounds, double theta, boolean everyClass) {
        return new ContinuousMethods.AdaptiveOptions(1, MOST, rounds, false, theta, everyClass);
    }

    static Partition coarsest(ContinuousNetwork network) {
        return Partition.containing(network, List.of(), MOST).orElseThrow();
    }
}
