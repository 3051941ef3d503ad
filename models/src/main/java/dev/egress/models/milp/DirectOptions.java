package dev.egress.models.milp;

import dev.egress.modeling.Penalties;
import java.util.Locale;

/**
 * The options of the method {@code direct}, as {@code --set} reaches them.
 *
 * @param explain names a conflict, if the model is infeasible
 * @param ranges lists the ranges of costs, sides and bounds, if it is a linear program with an optimum
 * @param leastViolation finds what must give, if it is infeasible
 */
record DirectOptions(boolean explain, boolean ranges, Measure leastViolation, MayGive mayGive, boolean thenOptimize) {
    static final DirectOptions DEFAULTS = new DirectOptions(false, false, Measure.NONE, MayGive.ALL, false);

    enum Measure {
        NONE,
        TOTAL,
        COUNT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    enum MayGive {
        ALL,
        CONSTRAINTS,
        BOUNDS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    DirectOptions {
        if (leastViolation == Measure.NONE && (mayGive != MayGive.ALL || thenOptimize)) {
            throw new IllegalArgumentException("mayGive and thenOptimize need leastViolation=total or count");
        }
    }

    Penalties penalties() {
        return Penalties.builder()
                .allConstraints(mayGive == MayGive.BOUNDS ? Penalties.HARD : 1)
                .allBounds(mayGive == MayGive.CONSTRAINTS ? Penalties.HARD : 1)
                .measure(leastViolation == Measure.COUNT ? Penalties.Measure.COUNT : Penalties.Measure.TOTAL)
                .thenOptimize(thenOptimize)
                .build();
    }
}
