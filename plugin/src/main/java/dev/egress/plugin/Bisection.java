package dev.egress.plugin;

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

    /**
     * The least number from {@code low} to {@code limit} for which the test holds, or {@code limit + 1}. It goes up in doubling
     * strides before it bisects, so a generous limit costs nothing.
     */
    public static long leastByDoubling(long low, long limit, LongPredicate test) {
        long from = low;
        for (long stride = 1; from <= limit; stride *= 2) {
            long tried = limit - from < stride ? limit : from + stride - 1;
            if (test.test(tried)) {
                return leastLong(from, tried, test);
            }
            from = tried + 1;
        }
        return limit + 1;
    }
}
