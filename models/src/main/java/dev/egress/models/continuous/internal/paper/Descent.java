package dev.egress.models.continuous.internal.paper;

import dev.egress.models.continuous.internal.core.Expansion;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.continuous.internal.core.SearchState;
import dev.egress.networks.Fractions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** The Descent Algorithm of section 3.1: the next partition is that of the best patch of the flows of DP and AP. */
public record Descent(SearchState state, int most) implements Refinement {
    /** An exact ε would multiply the digits of the breakpoints in every round. */
    private static final int LARGEST_DENOMINATOR = 1000;

    private static final MathContext SHORT = new MathContext(3, RoundingMode.DOWN);

    @Override
    public Optional<Partition> next(Partition partition, Expansion.Optimum upper, Expansion.Optimum lower) {
        // AP prices a flow that is constant on each interval at its true cost.
        BigFraction delta = lower.value().subtract(upper.value());
        BigFraction alpha = state.replay(lower.flow()).cost().subtract(lower.value());
        BigFraction share = shortened(bestShare(delta, alpha)).divide(2);
        return Optional.of(partition.cutAt(List.of(share, BigFraction.ONE.subtract(share))))
                .filter(finer -> finer.size() <= most);
    }

    /** The ε from 0 to 1 that minimises the patch's change of cost, ε(δ + εα). */
    public static BigFraction bestShare(BigFraction delta, BigFraction alpha) {
        return alpha.signum() > 0
                ? Fractions.min(BigFraction.ONE, delta.negate().divide(alpha.multiply(2)))
                : BigFraction.ONE;
    }

    private static BigFraction shortened(BigFraction share) {
        if (share.getDenominator().compareTo(BigInteger.valueOf(LARGEST_DENOMINATOR)) <= 0) {
            return share;
        }
        return Fractions.parse(new BigDecimal(share.getNumerator())
                .divide(new BigDecimal(share.getDenominator()), SHORT)
                .toPlainString());
    }
}
