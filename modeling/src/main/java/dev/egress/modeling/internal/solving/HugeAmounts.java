package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;

/** Spots the solutions so large that a double has too few digits for the tolerances. */
final class HugeAmounts {
    /** From here on, neighbouring doubles are further apart than the feasibility tolerance. */
    private static final double HUGE = 1e10;

    /** The error in a sum, relative to the sizes of its terms. */
    private static final double ROUND_OFF = 1e-15;

    private HugeAmounts() {}

    /** The outcome without the claims that round-off has voided, and with a warning of those that it may have. */
    static Outcome discount(Program program, Outcome outcome, Control control) {
        double[] values = outcome.values();
        if (values == null || values.length == 0 || Conclusion.hasWholeObjective(program)) {
            return outcome;
        }
        double[] cost = program.columns().cost();
        double terms = 0;
        int largest = 0;
        for (int column = 0; column < cost.length; column++) {
            terms += Math.abs(cost[column] * values[column]);
            largest = Math.abs(values[column]) > Math.abs(values[largest]) ? column : largest;
        }
        double objectiveSize = Math.max(1, Math.abs(program.objective(values)));
        if (ROUND_OFF * terms > Tolerances.GAP * objectiveSize) {
            control.warn("the bound was dropped, because the objective is a difference of terms 1e9 times its size;"
                    + " take out the parts that cancel");
            return outcome.withBound(Double.NEGATIVE_INFINITY);
        }
        if (!program.isLinear() && Math.abs(values[largest]) >= HUGE) {
            control.warn("the variable " + control.columnName(largest)
                    + " is 1e10 or more, so the backend's bound may be wrong; measure it in larger units");
        }
        return outcome;
    }
}
