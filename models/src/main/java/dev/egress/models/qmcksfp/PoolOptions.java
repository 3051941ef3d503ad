package dev.egress.models.qmcksfp;

import java.util.List;

/**
 * The options of method {@code mip}. With no pool it takes all paths.
 *
 * @param quickest how many of each commodity's quickest paths go into the pool
 * @param pool further paths for the pool
 * @param greedyStart whether a greedy plan and a bound of ours narrow the horizon first
 */
public record PoolOptions(int quickest, List<GivenPath> pool, boolean greedyStart) {
    public static final PoolOptions ALL_PATHS = new PoolOptions(0, List.of());

    /** The commodity and the arcs are given by their places in the instance's lists, from 0. */
    public record GivenPath(int commodity, List<Integer> arcs) {}

    public PoolOptions {
        pool = List.copyOf(pool);
        if (quickest < 0) {
            throw new IllegalArgumentException("quickest must be zero or more, not " + quickest);
        }
    }

    public PoolOptions(int quickest, List<GivenPath> pool) {
        this(quickest, pool, true);
    }
}
