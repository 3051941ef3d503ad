package dev.egress.instances.multicommodity;

import dev.egress.instances.overtime.TimedArc;
import org.jspecify.annotations.Nullable;

/** The limits on an instance's numbers, within which the methods' linear programs hold them exactly. */
final class Ranges {
    private static final long LARGEST_BUDGET = 1_000_000_000_000L;

    private Ranges() {}

    static void requireCost(@Nullable Long cost) {
        if (cost != null) {
            require("a cost", cost, 0, TimedArc.LARGEST);
        }
    }

    static void requireBudget(@Nullable Long budget) {
        if (budget != null) {
            require("budget", budget, 0, LARGEST_BUDGET);
        }
    }

    static void require(String field, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(field + " must be from " + least + " to " + most + ", not " + value);
        }
    }
}
