package dev.egress.models.smps;

import dev.egress.decomposition.benders.ProgressiveHedging;
import dev.egress.modeling.Solver;

/** The options of the method {@code ph}, as {@code --set} reaches them. */
record HedgingOptions(double penalty, int iterations) {
    static final HedgingOptions DEFAULTS = new HedgingOptions(1, ProgressiveHedging.DEFAULT_ITERATIONS);

    HedgingOptions {
        if (!(penalty > 0) || iterations < 0) {
            throw new IllegalArgumentException("penalty must be positive, and iterations zero or more");
        }
    }

    Solver on(Solver solver) {
        return ProgressiveHedging.builder(solver)
                .penalty(penalty)
                .iterations(iterations)
                .build();
    }
}
