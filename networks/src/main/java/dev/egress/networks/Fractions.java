package dev.egress.networks;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.fraction.BigFraction;

/** Rounds, compares, reads and writes exact fractions. */
public final class Fractions {
    private static final Pattern FORM = Pattern.compile("(-?\\d{1,50000}(?:\\.\\d{1,5000})?)(?:/([1-9]\\d{0,50000}))?");

    private Fractions() {}

    /** Reads a whole number, a decimal such as 6.5, or a quotient such as 19/3. */
    public static BigFraction parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("expected a number such as 7, 6.5 or 19/3, but found '" + text + "'");
        }
        BigDecimal top = new BigDecimal(parts.group(1));
        BigInteger bottom = parts.group(2) == null ? BigInteger.ONE : new BigInteger(parts.group(2));
        return new BigFraction(top.unscaledValue(), bottom.multiply(BigInteger.TEN.pow(top.scale())));
    }

    public static String text(BigFraction value) {
        return value.getNumerator() + (isWhole(value) ? "" : "/" + value.getDenominator());
    }

    public static boolean isWhole(BigFraction value) {
        return value.getDenominator().equals(BigInteger.ONE);
    }

    /** @throws ArithmeticException if it does not fit in 64 bits */
    public static long floor(BigFraction value) {
        BigInteger top = value.getNumerator();
        return top.subtract(top.mod(value.getDenominator()))
                .divide(value.getDenominator())
                .longValueExact();
    }

    public static long ceiling(BigFraction value) {
        return -floor(value.negate());
    }

    public static BigFraction min(BigFraction one, BigFraction other) {
        return one.compareTo(other) <= 0 ? one : other;
    }

    public static BigFraction max(BigFraction one, BigFraction other) {
        return one.compareTo(other) >= 0 ? one : other;
    }
}
