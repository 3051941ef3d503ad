package dev.egress.networks.internal.overtime;

import java.math.BigInteger;
import org.hipparchus.fraction.BigFraction;

/** What a static flow of this value and cost delivers when it is repeated: the rate times the duration, less the cost. */
record Line(long rate, long cost) {
    BigFraction at(BigFraction duration) {
        return duration.multiply(rate).subtract(cost);
    }

    /** The same times the duration's denominator, which is whole. */
    BigInteger scaledAt(BigFraction duration) {
        return duration.getNumerator()
                .multiply(BigInteger.valueOf(rate))
                .subtract(duration.getDenominator().multiply(BigInteger.valueOf(cost)));
    }

    BigFraction timeFor(long amount) {
        return new BigFraction(amount).add(cost).divide(rate);
    }

    Line minus(Line other) {
        return new Line(rate - other.rate, cost - other.cost);
    }
}
