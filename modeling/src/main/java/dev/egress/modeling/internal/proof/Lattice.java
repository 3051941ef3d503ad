package dev.egress.modeling.internal.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;

/**
 * The values of a sum of integer columns, which are all multiples of one step.
 *
 * @param inSteps the sum divided by the step, whose coefficients are whole
 */
record Lattice(BigDecimal step, ExactProgram.Terms inSteps) {
    /** Empty if the sum has a continuous column, or none at all. */
    static Optional<Lattice> of(ExactProgram.Terms terms, ExactProgram program) {
        if (terms.columns().length == 0 || !Arrays.stream(terms.columns()).allMatch(program::isInteger)) {
            return Optional.empty();
        }
        int scale =
                Arrays.stream(terms.coefficients()).mapToInt(BigDecimal::scale).reduce(0, Math::max);
        BigDecimal step = new BigDecimal(
                Arrays.stream(terms.coefficients())
                        .map(coefficient -> coefficient.setScale(scale).unscaledValue())
                        .reduce(BigInteger.ZERO, BigInteger::gcd),
                scale);
        BigDecimal[] whole = Arrays.stream(terms.coefficients())
                .map(coefficient -> coefficient.divide(step, 0, RoundingMode.UNNECESSARY))
                .toArray(BigDecimal[]::new);
        return Optional.of(new Lattice(step, new ExactProgram.Terms(terms.columns(), whole)));
    }

    /** The number of steps in the nearest value that satisfies a lower side, if the sign is 1, or else an upper one. */
    BigDecimal stepsWithin(BigDecimal side, int sign) {
        return side.divide(step, 0, sign > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
    }
}
