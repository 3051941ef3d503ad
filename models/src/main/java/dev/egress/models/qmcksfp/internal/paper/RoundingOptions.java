package dev.egress.models.qmcksfp.internal.paper;

/**
 * The options of method {@code rr}.
 *
 * @param solveSeconds the time limit of each model
 * @param greedyStart whether a greedy plan of ours comes before the initial plan
 */
public record RoundingOptions(double solveSeconds, boolean greedyStart) {
    public static final RoundingOptions DEFAULTS = new RoundingOptions(60, true);

    public RoundingOptions {
        if (!(solveSeconds > 0)) {
            throw new IllegalArgumentException("solveSeconds must be above zero, not " + solveSeconds);
        }
    }
}
