package dev.egress.models.qmcksfp;

import java.util.Locale;

/**
 * The options of method {@code bp}.
 *
 * @param matheuristicShare the share of the time in which {@code vlns} improves the initial plan first, as in Section 4.2
 * @param greedyStart whether a greedy plan of ours comes before the initial plan
 */
public record PricerOptions(Pricer pricer, double matheuristicShare, boolean greedyStart) {
    public static final PricerOptions DEFAULTS = new PricerOptions(Pricer.ENHANCED);

    public PricerOptions {
        if (!(matheuristicShare >= 0 && matheuristicShare < 1)) {
            throw new IllegalArgumentException(
                    "matheuristicShare must be at least 0 and below 1, not " + matheuristicShare);
        }
    }

    public PricerOptions(Pricer pricer) {
        this(pricer, 0, true);
    }

    /** How the labels of the pricing problem are set. */
    public enum Pricer {
        /** Section 3.5: labels track every node and every forbidden path. */
        DEFAULT,
        /** Section 3.6: they track one only after a cheapest way has violated it. */
        ENHANCED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
