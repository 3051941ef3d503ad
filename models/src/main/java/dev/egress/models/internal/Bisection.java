package dev.egress.models.internal;

import java.util.function.IntPredicate;
import java.util.function.LongPredicate;

/** Binary search over whole numbers. */
public final class Bisection {
    private Bisection() {}

    /** The least number from {@code low} on for which the test holds, given that it holds for {@code high}. */
    public static int least(int low, int high, IntPredicate test) {
        return (int) leastLong(low, high, middle -> test.test((int) middle));
    }

    public static long leastLong(long low, long high, LongPredicate test) {
        long from = low;
        long to = high;
        while (from < to) {
            long middle = from + (to - from) / 2;
            if (test.test(middle)) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return to;
    }
}
