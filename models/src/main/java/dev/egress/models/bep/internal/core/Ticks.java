package dev.egress.models.bep.internal.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/**
 * Counts time in whole ticks, so that sums and comparisons are exact. A tick is the greatest common divisor of the times. Times
 * with too many digits for that are rounded down, which keeps bounds valid.
 */
final class Ticks {
    /** The longest route must stay exact as a double, and its sum over all loads within 64 bits. */
    private static final int DIGITS = 14;

    private final BigDecimal tick;

    /** A route has at most {@code legs} legs. */
    Ticks(List<Double> times, int legs) {
        double longest = times.stream().mapToDouble(Double::doubleValue).max().orElse(0);
        int decimals = longest == 0 ? 0 : DIGITS - (int) Math.ceil(Math.log10(longest * (legs + 1)));
        BigInteger divisor = times.stream()
                .map(time -> BigDecimal.valueOf(time).movePointRight(decimals).toBigInteger())
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        this.tick = new BigDecimal(divisor.max(BigInteger.ONE), decimals);
    }

    long of(double time) {
        return BigDecimal.valueOf(time).divide(tick, 0, RoundingMode.FLOOR).longValueExact();
    }

    double time(long ticks) {
        return tick.multiply(BigDecimal.valueOf(ticks)).doubleValue();
    }
}
