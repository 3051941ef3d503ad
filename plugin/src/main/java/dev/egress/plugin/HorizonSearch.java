package dev.egress.plugin;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoublePredicate;

/**
 * Looks for the least horizon by which a problem has a plan, where deciding one horizon may take too long. A horizon that stays
 * undecided is passed over, and is tried again in a later sweep with more effort.
 */
public interface HorizonSearch {
    /** Each sweep may spend this many times as much on a horizon as the one before. */
    int GROWTH = 3;

    /** No plan ends before this horizon. */
    long firstOpen();

    /** The last horizon by which a plan would be better than the incumbent. */
    long lastOpen();

    boolean isOver();

    /**
     * Tries to find a plan that ends by the horizon, which lowers {@link #lastOpen}, or to rule it out, which raises {@link #firstOpen}.
     *
     * @param effort what this sweep may spend on a horizon, in a unit of your own such as seconds
     * @return whether more effort could decide it, if this has not
     */
    boolean decide(long horizon, double effort);

    /** Bisects the open horizons, first above the undecided ones and then below. Returns whether more effort could help. */
    default boolean bisect(double effort) {
        return bisect(new TreeSet<>(), true, effort);
    }

    /** Bisects the horizons from this one on, and never goes below one that has stayed undecided. */
    default boolean bisectFrom(long first, double effort) {
        return bisect(new TreeSet<>(List.of(first - 1)), false, effort);
    }

    private boolean bisect(NavigableSet<Long> undecided, boolean alsoBelow, double effort) {
        boolean wantsEffort = false;
        while (!isOver()) {
            undecided.removeIf(horizon -> !isOpen(horizon));
            boolean above = undecided.isEmpty() || undecided.last() < lastOpen();
            long first = above && !undecided.isEmpty() ? undecided.last() + 1 : firstOpen();
            long last = above ? lastOpen() : undecided.first() - 1;
            if (first > last || !(above || alsoBelow)) {
                break;
            }
            long horizon = (first + last + 1) / 2;
            wantsEffort |= decide(horizon, effort) && isOpen(horizon);
            undecided.add(horizon);
        }
        return wantsEffort;
    }

    /** Goes up from the bound in growing strides, for when low horizons are the cheap ones. Returns whether more effort could help. */
    default boolean ascend(double effort) {
        long untried = firstOpen();
        long stride = Math.max(1, untried / 1000);
        boolean wantsEffort = false;
        while (untried <= lastOpen() && !isOver()) {
            long horizon = Math.min(untried + stride - 1, lastOpen());
            wantsEffort |= decide(horizon, effort) && isOpen(horizon);
            untried = horizon > lastOpen() ? untried : horizon + 1;
            stride = Math.max(1, Math.min(2 * stride, (lastOpen() - untried + 2) / 2));
        }
        return wantsEffort;
    }

    /** Repeats a sweep, such as {@link #bisect}, with growing effort for as long as that could help. */
    default void repeat(double firstEffort, DoublePredicate sweep) {
        double effort = firstEffort;
        while (!isOver() && sweep.test(effort)) {
            effort *= GROWTH;
        }
    }

    private boolean isOpen(long horizon) {
        return firstOpen() <= horizon && horizon <= lastOpen();
    }
}
