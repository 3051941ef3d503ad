package dev.egress.modeling;

import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.conic.Cones;
import dev.egress.modeling.internal.solving.Conclusion;
import dev.egress.modeling.internal.solving.Control;
import java.util.Arrays;

/**
 * Spots a solution at which a quadratic is not the sum of squares that stood for it. The factorisation drops curvature that looks like
 * round-off, and on huge amounts that can be worth something.
 */
final class LostCurvature {
    /** A value below this share of the largest coefficient is held to an absolute tolerance. */
    private static final double NEGLIGIBLE = 1e-3;

    private LostCurvature() {}

    /** The outcome without its bound if that happened, and without its solution if that is not what it seemed. */
    static Outcome discount(Snapshot snapshot, Outcome outcome, Control control) {
        double[] values = outcome.values();
        if (values == null) {
            return outcome;
        }
        for (Structure.Cone cone : Cones.of(snapshot.program())) {
            ConstraintStore constraints = snapshot.model().constraintStore();
            if (!(constraints.condition(cone.id()) instanceof Condition.QuadraticInequality written)) {
                continue;
            }
            boolean isObjective = snapshot.model()
                    .objectiveStore()
                    .epigraph()
                    .filter(own -> own.constraint().id() == cone.id())
                    .isPresent();
            double excess = written.function().valueAt(expression -> snapshot.value(expression, values));
            double squares = cone.squares().stream()
                    .mapToDouble(square -> Math.pow(square.valueAt(values), 2))
                    .sum();
            double limit = cone.first().valueAt(values) * cone.second().valueAt(values);
            double size = Math.max(
                    Math.max(squares, limit),
                    isObjective ? Math.abs(snapshot.program().objective(values)) : 0);
            double tolerance = Tolerances.FEASIBILITY * Math.max(size, NEGLIGIBLE * largestCoefficient(cone))
                    + roundOff(written, snapshot, values);
            if (Math.abs(excess - (squares - limit)) > tolerance) {
                control.warn(
                        Conclusion.BOUND_DROPPED + "the matrix of " + constraints.name(cone.id())
                                + " is too nearly singular for amounts this large; write it as squares, or add a little to its diagonal");
                boolean isWrong = isObjective || excess > tolerance;
                return Outcome.of(Verdict.NUMERICAL_TROUBLE).withValues(isWrong ? null : values);
            }
        }
        return outcome;
    }

    private static double largestCoefficient(Structure.Cone cone) {
        return cone.squares().stream()
                .flatMapToDouble(square -> Arrays.stream(square.values()))
                .map(value -> value * value)
                .max()
                .orElse(0);
    }

    /** What the quadratic's own value is uncertain by. */
    private static double roundOff(Condition.QuadraticInequality written, Snapshot snapshot, double[] values) {
        double terms = Math.abs(snapshot.value(written.function().linear(), values));
        for (Quadratic.Product product : written.function().products()) {
            terms += Math.abs(product.coefficient()
                    * snapshot.value(product.first(), values)
                    * snapshot.value(product.second(), values));
        }
        return Cones.ROUND_OFF * terms;
    }
}
