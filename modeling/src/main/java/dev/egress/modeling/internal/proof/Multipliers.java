package dev.egress.modeling.internal.proof;

import dev.egress.modeling.internal.IntList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A linear combination of the certificate's constraints, in which each multiplier is a decimal over one common divisor. */
final class Multipliers {
    private final IntList indices = new IntList();
    private final List<BigDecimal> numerators = new ArrayList<>();
    private final BigInteger divisor;
    private BigDecimal side = BigDecimal.ZERO;

    Multipliers(BigInteger divisor) {
        this.divisor = divisor;
    }

    /** Multipliers that are all to be divided by the positive decimal. Add each as {@code scaled(numerator, decimal)}. */
    static Multipliers over(BigDecimal decimal) {
        return new Multipliers(decimal.unscaledValue());
    }

    static BigDecimal scaled(BigDecimal numerator, BigDecimal decimal) {
        return numerator.scaleByPowerOfTen(decimal.scale());
    }

    /** The one constraint divided by the positive decimal. */
    static Multipliers dividing(Side constraint, BigDecimal decimal) {
        return over(decimal).add(constraint, scaled(BigDecimal.ONE, decimal));
    }

    static Multipliers of(Side constraint, BigDecimal multiplier) {
        return new Multipliers(BigInteger.ONE).add(constraint, multiplier);
    }

    Multipliers add(Side constraint, BigDecimal numerator) {
        indices.add(constraint.index());
        numerators.add(numerator);
        side = side.add(numerator.multiply(constraint.value()));
        return this;
    }

    int size() {
        return indices.size();
    }

    int index(int part) {
        return indices.get(part);
    }

    BigDecimal numerator(int part) {
        return numerators.get(part);
    }

    BigInteger divisor() {
        return divisor;
    }

    /** The right-hand side of the sum, times the divisor. */
    BigDecimal scaledSide() {
        return side;
    }
}
