package dev.egress.modeling.internal.vipr;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.hipparchus.fraction.BigFraction;

/**
 * A fraction with a positive denominator, which need not be in lowest terms. A certificate has millions of multipliers, and
 * reducing each would take most of the time.
 */
record Ratio(BigInteger numerator, BigInteger denominator) {
    static Ratio of(BigDecimal decimal) {
        BigDecimal plain = decimal.setScale(Math.max(0, decimal.scale()));
        return new Ratio(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
    }

    BigFraction reduced() {
        return new BigFraction(numerator, denominator);
    }

    /** The least common multiple of the two, quickly if the first is it already. */
    static BigInteger commonMultiple(BigInteger first, BigInteger second) {
        return first.equals(second) || first.mod(second).signum() == 0
                ? first
                : first.multiply(second.divide(first.gcd(second)));
    }
}
