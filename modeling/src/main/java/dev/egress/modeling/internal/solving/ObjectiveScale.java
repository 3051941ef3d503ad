package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import java.util.Arrays;

/** Multiplies an objective by a power of two, which loses no digit, so that a backend's tolerances hide less of it. */
final class ObjectiveScale {
    /** Beyond this, the round-off in a reduced cost exceeds the backends' dual tolerance. */
    private static final double LARGEST_COST = 1e8;

    /** The backends take 1e20 for infinity. */
    private static final double LARGEST_OFFSET = 1e16;

    private static final double LARGEST_SCALE = 0x1p60;

    private ObjectiveScale() {}

    /** The largest power of two, from 1 up to the wanted factor, that the objective has room for. */
    static double upTo(double wanted, Program program) {
        double largestCost =
                Arrays.stream(program.columns().cost()).map(Math::abs).max().orElse(0);
        if (largestCost == 0) {
            return 1;
        }
        double room = Math.min(LARGEST_COST / largestCost, LARGEST_OFFSET / Math.abs(program.offset()));
        double factor = Math.min(Math.min(wanted, room), LARGEST_SCALE);
        return Math.scalb(1.0, Math.max(0, Math.getExponent(factor)));
    }

    static Program apply(Program program, double scale) {
        return scale == 1
                ? program
                : program.withObjective(times(program.columns().cost(), scale), program.offset() * scale);
    }

    /** The answer to the scaled program as an answer to the given one. */
    static Outcome undo(Outcome outcome, double scale) {
        if (scale == 1) {
            return outcome;
        }
        double[] duals = outcome.duals();
        return outcome.withBound(outcome.bound() / scale)
                .withDuals(duals == null ? null : times(duals, 1 / scale))
                .withReducedCosts(null);
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
