package dev.egress.modeling.internal.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.ArithmeticUtils;

/** Turns decimals into fractions in lowest terms, which is the only way of writing that the reference checker reads. */
final class Fractions {
    private static final int DIGITS_IN_A_LONG = 18;

    private Fractions() {}

    static BigFraction of(BigDecimal decimal) {
        BigDecimal plain = decimal.setScale(Math.max(0, decimal.scale()));
        return new BigFraction(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
    }

    static void append(StringBuilder text, BigDecimal decimal) {
        append(text, decimal, BigInteger.ONE);
    }

    /** Appends the decimal over the positive divisor. */
    static void append(StringBuilder text, BigDecimal decimal, BigInteger divisor) {
        int scale = decimal.scale();
        if (divisor.equals(BigInteger.ONE) && scale >= 0 && Math.max(scale, decimal.precision()) <= DIGITS_IN_A_LONG) {
            long numerator = decimal.movePointRight(scale).longValue();
            long denominator = ArithmeticUtils.pow(10L, scale);
            long common = scale == 0 ? 1 : ArithmeticUtils.gcd(numerator, denominator);
            text.append(numerator / common);
            if (common != denominator) {
                text.append('/').append(denominator / common);
            }
            return;
        }
        BigDecimal plain = decimal.setScale(Math.max(0, scale));
        append(text, new BigFraction(plain.unscaledValue(), divisor.multiply(BigInteger.TEN.pow(plain.scale()))));
    }

    static void append(StringBuilder text, BigFraction fraction) {
        text.append(fraction.getNumerator());
        if (!fraction.isInteger()) {
            text.append('/').append(fraction.getDenominator());
        }
    }

    /** A count, and that many pairs of a column and its coefficient times the sign. */
    static void append(StringBuilder text, ExactProgram.Terms terms, int sign) {
        text.append(terms.columns().length);
        for (int k = 0; k < terms.columns().length; k++) {
            text.append(' ').append(terms.columns()[k]).append(' ');
            append(text, sign > 0 ? terms.coefficients()[k] : terms.coefficients()[k].negate());
        }
    }

    /** A constraint up to its terms: 1 is "at least", -1 "at most" and 0 "equal to". */
    static void appendSide(StringBuilder text, int sign, BigDecimal side) {
        text.append(sign > 0 ? " G " : sign < 0 ? " L " : " E ");
        append(text, side);
        text.append(' ');
    }
}
