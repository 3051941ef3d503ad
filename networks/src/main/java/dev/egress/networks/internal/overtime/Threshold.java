package dev.egress.networks.internal.overtime;

import java.util.function.LongPredicate;

/** Bisection over whole numbers. */
final class Threshold {
    private Threshold() {}

    /** The least number above {@code low} that passes, taking for granted that {@code high} does. */
    static long above(long low, long high, LongPredicate passes) {
        long failing = low;
        long passing = high;
        while (passing - failing > 1) {
            long middle = failing + (passing - failing) / 2;
            if (passes.test(middle)) {
                passing = middle;
            } else {
                failing = middle;
            }
        }
        return passing;
    }
}
