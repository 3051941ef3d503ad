package dev.egress.models.multicommodity.internal.paper;

import dev.egress.plugin.PowersOfTwo;
import java.util.function.DoubleUnaryOperator;

/** Numbers with few binary digits, which a linear program holds exactly and a plan writes briefly. */
final class Dyadic {
    private static final double FINEST_PRECISION = 1.0 / 1024;

    private Dyadic() {}

    /** Near the geometric mean, and strictly between the two. */
    static double between(double low, double high) {
        double mean = Math.sqrt(low * high);
        double unit = PowersOfTwo.unitOf((mean - low) / 2);
        return Math.floor(mean / unit) * unit;
    }

    /** The paper's epsilon: the largest whose rising {@code ratio} stays within one plus the user's. */
    static double innerPrecision(double epsilon, DoubleUnaryOperator ratio) {
        double inner = FINEST_PRECISION;
        while (ratio.applyAsDouble(inner + FINEST_PRECISION) <= 1 + epsilon) {
            inner += FINEST_PRECISION;
        }
        return inner;
    }
}
