package dev.egress.models.qmcksfp.internal.paper;

/**
 * The options of method {@code rr}.
 *
 * @param solveSeconds the time limit of each model
 */
public record RoundingOptions(double solveSeconds) {
    public static final RoundingOptions DEFAULTS = new RoundingOptions(60);

    public RoundingOptions {
        if (!(solveSeconds > 0)) {
            throw new IllegalArgumentException("solveSeconds must be above zero, not " + solveSeconds);
        }
    }
}
