package dev.egress.models.qmcksfp.internal.paper;

/**
 * The options of method {@code vlns}.
 *
 * @param candidates L, the length of each commodity's list of quickest paths
 * @param growth Δ: neighbourhood s has k(sΔ + 1) paths for each commodity
 * @param repeats r-max, the failures after which the next neighbourhood is tried
 * @param solveSeconds the time limit of each model
 * @param greedyStart whether a greedy plan of ours comes before the initial plan
 */
public record NeighbourhoodOptions(
        int candidates, double growth, int repeats, double solveSeconds, boolean greedyStart) {
    public static final NeighbourhoodOptions DEFAULTS = new NeighbourhoodOptions(100, 1, 500, 60, true);

    public NeighbourhoodOptions {
        if (candidates < 1 || repeats < 1) {
            throw new IllegalArgumentException("candidates and repeats must be at least 1");
        } else if (!(growth > 0 && solveSeconds > 0)) {
            throw new IllegalArgumentException("growth and solveSeconds must be above zero");
        }
    }

    NeighbourhoodOptions withGreedyStart(boolean start) {
        return new NeighbourhoodOptions(candidates, growth, repeats, solveSeconds, start);
    }
}
