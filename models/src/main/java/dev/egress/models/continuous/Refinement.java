package dev.egress.models.continuous;

import java.util.Optional;

/** How a search moves from one partition to the next. A result is empty if it would have too many intervals. */
interface Refinement {
    /** The partition for AP, once DP has been solved on this one. */
    default Partition thinned(Partition partition, Expansion.Optimum upper) {
        return partition;
    }

    /** It is only asked while the flow of AP costs more than AP's value. */
    Optional<Partition> next(Partition partition, Expansion.Optimum upper, Expansion.Optimum lower);

    /** Halves every interval. */
    static Refinement uniform(int most) {
        return (partition, upper, lower) -> Optional.of(partition.split(2)).filter(finer -> finer.size() <= most);
    }
}
