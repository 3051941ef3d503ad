package dev.egress.plugin.study;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A figure with its 95% confidence interval, whose ends are infinite if there were too few instances.
 *
 * @param instances how many the figure rests on
 * @param unit what follows each number, such as {@code "%"} or {@code " h"}
 */
public record Interval(double value, double lower, double upper, int instances, String unit) {
    public Interval {
        if (!(lower <= value && value <= upper)) {
            throw new IllegalArgumentException(value + " is not in its interval from " + lower + " to " + upper);
        }
    }

    /** A figure that has no sampling error, such as an optimum of the authors' own instance. */
    public static Interval exactly(double value, int instances, String unit) {
        return new Interval(value, value, value, instances, unit);
    }

    boolean isBounded() {
        return Double.isFinite(lower) && Double.isFinite(upper);
    }

    /** With three significant digits, but all of a whole part. */
    static String printed(double number) {
        int wholeDigits = Math.abs(number) < 1 ? 0 : (int) Math.log10(Math.abs(number)) + 1;
        return new BigDecimal(number)
                .round(new MathContext(Math.max(3, wholeDigits)))
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public String toString() {
        String range = isBounded() && lower < upper ? printed(lower) + " to " + printed(upper) + ", " : "";
        return printed(value) + unit + " (" + range + instances + (instances == 1 ? " instance)" : " instances)");
    }
}
