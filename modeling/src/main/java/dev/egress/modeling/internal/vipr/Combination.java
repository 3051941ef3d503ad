package dev.egress.modeling.internal.vipr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** A sum of constraints times multipliers. It is worked out over one denominator, so that it needs no divisions by a gcd. */
final class Combination {
    private record Part(Statement statement, Ratio multiplier) {}

    private final List<Part> parts = new ArrayList<>();

    /** The sum's numerators by variable. They are all zero between two sums. */
    private final BigInteger[] numerators;

    private final int[] touched;
    private final boolean[] isTouched;
    private int touchedCount;
    private int sense;

    Combination(int variables) {
        this.numerators = new BigInteger[variables];
        Arrays.fill(numerators, BigInteger.ZERO);
        this.touched = new int[variables];
        this.isTouched = new boolean[variables];
    }

    void clear() {
        for (int k = 0; k < touchedCount; k++) {
            numerators[touched[k]] = BigInteger.ZERO;
            isTouched[touched[k]] = false;
        }
        touchedCount = 0;
        parts.clear();
        sense = Statement.EQUAL;
    }

    /** Returns false if the part's inequality points the other way than the earlier ones. */
    boolean add(Statement statement, Ratio multiplier) {
        int direction = statement.sense() * multiplier.numerator().signum();
        if (direction * sense < 0) {
            return false;
        }
        sense = direction == 0 ? sense : direction;
        parts.add(new Part(statement, multiplier));
        return true;
    }

    /**
     * Whether the sum implies the claim. Call it once for a sum.
     *
     * @param rounded whether the sum's side is first rounded, which takes a sum that must be whole
     */
    boolean implies(Statement claim, boolean rounded, boolean[] integer) {
        BigInteger denominator = sumForms();
        BigFraction side = sumSides();
        int terms = 0;
        for (int k = 0; k < touchedCount; k++) {
            terms += numerators[touched[k]].signum() == 0 ? 0 : 1;
        }
        if (terms == 0 && !Statement.admits(sense, side, BigFraction.ZERO)) {
            return true;
        }
        LinearForm form = claim.form();
        if (terms != form.size() || (rounded && !form.isIntegral(integer))) {
            return false;
        }
        for (int k = 0; k < form.size(); k++) {
            BigInteger own = numerators[form.variables()[k]].multiply(form.denominator());
            if (!own.equals(form.numerators()[k].multiply(denominator))) {
                return false;
            }
        }
        return Statement.isAsStrong(sense, rounded ? roundedInward(side) : side, claim);
    }

    private BigFraction roundedInward(BigFraction side) {
        BigInteger[] division = side.getNumerator().divideAndRemainder(side.getDenominator());
        if (sense == Statement.EQUAL) {
            return side;
        }
        return new BigFraction(
                division[1].signum() == sense ? division[0].add(BigInteger.valueOf(sense)) : division[0]);
    }

    /** Returns the denominator of the numerators. */
    private BigInteger sumForms() {
        BigInteger[] own = parts.stream()
                .map(part -> times(
                        part.multiplier().denominator(), part.statement().form().denominator()))
                .toArray(BigInteger[]::new);
        BigInteger common = Arrays.stream(own).reduce(BigInteger.ONE, Ratio::commonMultiple);
        for (int at = 0; at < own.length; at++) {
            BigInteger factor = times(parts.get(at).multiplier().numerator(), common.divide(own[at]));
            LinearForm form = parts.get(at).statement().form();
            for (int k = 0; k < form.size(); k++) {
                int variable = form.variables()[k];
                numerators[variable] = numerators[variable].add(times(factor, form.numerators()[k]));
                if (!isTouched[variable]) {
                    isTouched[variable] = true;
                    touched[touchedCount++] = variable;
                }
            }
        }
        return common;
    }

    private BigFraction sumSides() {
        BigInteger numerator = BigInteger.ZERO;
        BigInteger denominator = BigInteger.ONE;
        for (Part part : parts) {
            BigFraction side = part.statement().side();
            if (side.signum() != 0) {
                BigInteger own = times(part.multiplier().denominator(), side.getDenominator());
                BigInteger common = Ratio.commonMultiple(denominator, own);
                BigInteger term = times(part.multiplier().numerator(), side.getNumerator());
                numerator = times(numerator, common.divide(denominator)).add(times(term, common.divide(own)));
                denominator = common;
            }
        }
        return new BigFraction(numerator, denominator);
    }

    private static BigInteger times(BigInteger value, BigInteger factor) {
        return factor.equals(BigInteger.ONE) ? value : value.multiply(factor);
    }
}
