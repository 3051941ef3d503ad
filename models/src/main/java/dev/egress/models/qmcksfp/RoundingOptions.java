package dev.egress.models.qmcksfp;

/**
 * The options of method {@code rr}.
 *
 * @param solveSeconds the time limit of each model
 */
record RoundingOptions(double solveSeconds) {
    static final RoundingOptions DEFAULTS = new RoundingOptions(60);

    RoundingOptions {
        if (!(solveSeconds > 0)) {
            throw new IllegalArgumentException("solveSeconds must be above zero, not " + solveSeconds);
        }
    }
}
