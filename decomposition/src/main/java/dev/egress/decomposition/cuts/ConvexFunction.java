package dev.egress.decomposition.cuts;

import java.util.function.DoubleUnaryOperator;

/** A convex function of one number, as {@link TangentCuts} needs it. */
public interface ConvexFunction {
    double value(double x);

    /** The derivative, or at a kink any subgradient. */
    double slope(double x);

    static ConvexFunction of(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        return new ConvexFunction() {
            @Override
            public double value(double x) {
                return value.applyAsDouble(x);
            }

            @Override
            public double slope(double x) {
                return slope.applyAsDouble(x);
            }
        };
    }

    /** The numerator over a positive x, such as the time that some work takes at the rate x. */
    static ConvexFunction reciprocal(double numerator) {
        return of(x -> numerator / x, x -> -numerator / (x * x));
    }
}
