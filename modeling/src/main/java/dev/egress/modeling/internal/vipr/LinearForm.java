package dev.egress.modeling.internal.vipr;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A sum of terms over one denominator. Its variables ascend, and it is in lowest terms, so equal sums are equal forms. */
record LinearForm(int[] variables, BigInteger[] numerators, BigInteger denominator) {
    static LinearForm of(SortedMap<Integer, BigFraction> coefficients) {
        var terms = coefficients.entrySet().stream()
                .filter(term -> term.getValue().signum() != 0)
                .toList();
        BigInteger denominator = terms.stream()
                .map(term -> term.getValue().getDenominator())
                .reduce(BigInteger.ONE, Ratio::commonMultiple);
        return new LinearForm(
                terms.stream().mapToInt(term -> term.getKey()).toArray(),
                terms.stream()
                        .map(term -> term.getValue().multiply(denominator).getNumerator())
                        .toArray(BigInteger[]::new),
                denominator);
    }

    int size() {
        return variables.length;
    }

    /** Whether its value is whole wherever the integer variables are. */
    boolean isIntegral(boolean[] integer) {
        return denominator.equals(BigInteger.ONE) && Arrays.stream(variables).allMatch(variable -> integer[variable]);
    }

    BigFraction valueAt(BigFraction[] point) {
        return IntStream.range(0, size())
                .filter(k -> point[variables[k]].signum() != 0)
                .mapToObj(k -> point[variables[k]].multiply(numerators[k]))
                .reduce(BigFraction.ZERO, BigFraction::add)
                .divide(denominator);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinearForm form
                && Arrays.equals(variables, form.variables)
                && Arrays.equals(numerators, form.numerators)
                && denominator.equals(form.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(variables) + Arrays.hashCode(numerators);
    }
}
