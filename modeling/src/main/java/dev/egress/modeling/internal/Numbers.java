package dev.egress.modeling.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The rules for numbers in models, and how they are written. */
public final class Numbers {
    /** The size from which solvers take a number for infinite. */
    public static final double HUGE = 1e20;

    public static final String USABLE_RULE = "numbers in a model must be finite and below 1e20 in size";

    private Numbers() {}

    public static boolean isUsable(double value) {
        return Math.abs(value) < HUGE;
    }

    /** Makes a huge bound infinite, and a negative zero plain. */
    public static double asBound(double value) {
        return Math.abs(value) >= HUGE ? Math.copySign(Double.POSITIVE_INFINITY, value) : value + 0.0;
    }

    public static boolean isWhole(double value) {
        return value == Math.rint(value);
    }

    /**
     * The rational that a model's number stands for: its decimal of 15, 16 or 17 significant digits, whichever is the first to
     * read back as the same double. So a file's 0.1 is one tenth. {@link Double#toString} would differ between Java versions.
     */
    public static BigDecimal exactly(double value) {
        if (isWhole(value) && Math.abs(value) < 1e15) {
            return BigDecimal.valueOf((long) value);
        }
        BigDecimal binary = new BigDecimal(value);
        for (int digits = 15; ; digits++) {
            BigDecimal decimal = binary.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (Double.parseDouble(decimal.toString()) == value) {
                return decimal.stripTrailingZeros();
            }
        }
    }

    /** Short text that reads back as the same number. */
    public static String format(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        if (isWhole(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }
}
