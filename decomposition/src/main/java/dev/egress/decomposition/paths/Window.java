package dev.egress.decomposition.paths;

import java.util.Arrays;

/**
 * A resource that adds up along a path, waits for each node's earliest level, and may not pass its latest.
 *
 * @param use by arc
 * @param earliest by node
 * @param latest by node
 */
record Window(double[] use, double[] earliest, double[] latest) {
    /** The same for a search from the sink, whose level is minus the latest one from which the sink can be reached. */
    Window reversed() {
        return new Window(use, negated(latest), negated(earliest));
    }

    private static double[] negated(double[] values) {
        return Arrays.stream(values).map(value -> -value).toArray();
    }

    boolean neverFalls() {
        return Arrays.stream(use).allMatch(amount -> amount >= 0);
    }

    /** The largest limit that is finite, or minus infinity. */
    double lastLimit() {
        return Arrays.stream(latest).filter(Double::isFinite).max().orElse(Double.NEGATIVE_INFINITY);
    }
}
