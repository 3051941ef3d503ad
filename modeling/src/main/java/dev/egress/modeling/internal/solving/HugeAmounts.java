package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.internal.conic.Epigraphs;
import java.util.Optional;
import java.util.stream.IntStream;

/** Spots the solutions so large that a double has too few digits for the tolerances. */
final class HugeAmounts {
    /** From here on, neighbouring doubles are further apart than the feasibility tolerance. */
    private static final double HUGE = 1e10;

    /** The error in a sum, relative to the sizes of its terms. */
    private static final double ROUND_OFF = 1e-15;

    private HugeAmounts() {}

    /** The outcome without a bound that round-off may have spoiled. */
    static Outcome discount(Program program, Outcome outcome, Control control) {
        double[] values = outcome.values();
        if (values == null) {
            return outcome;
        }
        Optional<String> doubt = cancellation(program, values).or(() -> hugeVariable(program, values, control));
        doubt.ifPresent(cause -> control.warn(Conclusion.BOUND_DROPPED + cause));
        return doubt.isPresent() ? outcome.withBound(Double.NEGATIVE_INFINITY) : outcome;
    }

    private static Optional<String> cancellation(Program program, double[] values) {
        double[] cost = program.columns().cost();
        double terms = 0;
        for (int column = 0; column < cost.length; column++) {
            terms += Math.abs(cost[column] * values[column]);
        }
        return ROUND_OFF * terms > Tolerances.GAP * Math.max(1, Math.abs(program.objective(values)))
                        && !Conclusion.hasWholeObjective(program)
                ? Optional.of(
                        "the objective is a difference of terms 1e9 times its size; take out the parts that cancel")
                : Optional.empty();
    }

    /** Duals prove a linear program's bound at any size, and whole numbers are exact far beyond this one. */
    private static Optional<String> hugeVariable(Program program, double[] values, Control control) {
        return IntStream.range(0, program.isLinear() ? 0 : program.columns().size())
                .filter(column ->
                        Math.abs(values[column]) >= HUGE && !program.columns().integer()[column])
                .filter(column -> !new Epigraphs(program).has(column))
                .mapToObj(column ->
                        "the variable " + control.columnName(column) + " is 1e10 or more; measure it in larger units")
                .findFirst();
    }
}
