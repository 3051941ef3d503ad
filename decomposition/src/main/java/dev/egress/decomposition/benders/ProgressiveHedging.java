package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.LayeredSolver;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Solver;

/**
 * The progressive hedging of Rockafellar and Wets, for a model that {@link Benders} would split. Each subproblem gets its own copy of
 * the first stage, and multipliers and a proximal term draw the copies together. It gives solutions, and the Lagrangian bound of Gade
 * and others. With integer variables the two need not meet, and the result is then {@code feasible}.
 */
public final class ProgressiveHedging {
    public static final int DEFAULT_ITERATIONS = 100;

    private ProgressiveHedging() {}

    /** With the default settings. */
    public static Solver on(Solver solver) {
        return builder(solver).build();
    }

    public static Builder builder(Solver solver) {
        return new Builder(solver);
    }

    /** Collects the settings. */
    public static final class Builder {
        private final Solver solver;
        private double penalty = 1;
        private int iterations = DEFAULT_ITERATIONS;

        private Builder(Solver solver) {
            this.solver = solver;
        }

        /**
         * A factor on each variable's proximal weight, which follows its cost as Watson and Woodruff propose. More gives agreement
         * sooner, and less a better bound. The default is 1.
         */
        public Builder penalty(double factor) {
            if (!(factor > 0 && Double.isFinite(factor))) {
                throw new InputException("the penalty must be a positive number, not " + factor);
            }
            penalty = factor;
            return this;
        }

        /** The most updates of the multipliers. */
        public Builder iterations(int count) {
            if (count < 0) {
                throw new InputException("the iterations must be zero or more, not " + count);
            }
            iterations = count;
            return this;
        }

        public Solver build() {
            double factor = penalty;
            int most = iterations;
            return new LayeredSolver("progressive hedging", solver, (model, options) -> {
                try (Hedging run = new Hedging(model, solver, options)) {
                    return run.solve(factor, most);
                }
            });
        }
    }
}
