package dev.egress.modeling.internal.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** Rational values, each a decimal over one common divisor, which spares their sums the divisions by a gcd. */
record ExactPoint(BigDecimal[] numerators, BigInteger divisor) {
    static ExactPoint of(double[] values) {
        return new ExactPoint(ExactProgram.exactly(values), BigInteger.ONE);
    }

    /** These values with the changes added, which are given by position and over the present divisor. */
    ExactPoint plus(Map<Integer, BigFraction> changes) {
        BigInteger common = changes.values().stream()
                .map(BigFraction::getDenominator)
                .distinct()
                .reduce(BigInteger.ONE, (one, other) -> one.multiply(other.divide(one.gcd(other))));
        BigDecimal factor = new BigDecimal(common);
        BigDecimal[] moved = Arrays.stream(numerators).map(factor::multiply).toArray(BigDecimal[]::new);
        changes.forEach((position, change) -> moved[position] = moved[position].add(
                new BigDecimal(change.getNumerator().multiply(common.divide(change.getDenominator())))));
        return new ExactPoint(moved, divisor.multiply(common));
    }

    double[] approximately() {
        BigDecimal over = new BigDecimal(divisor);
        return Arrays.stream(numerators)
                .mapToDouble(numerator ->
                        numerator.divide(over, MathContext.DECIMAL128).doubleValue())
                .toArray();
    }
}
