package dev.egress.decomposition.pricing;

import java.util.Optional;

/** Fixing by reduced cost: forbids columns that cannot be part of a solution that is better than the best one known. */
@FunctionalInterface
public interface Fixing<P> {
    /**
     * A restriction that forbids only columns of the family whose reduced cost exceeds the room. It then holds for the whole
     * subtree, and pricers see it like any other.
     *
     * @param family counts from zero in the order in which the families were added
     */
    Optional<Decision.Restriction<P>> restrict(int family, Prices<P> prices, double room);
}
