package dev.egress.models.qmcksfp;

import java.util.Locale;

/** The options of method {@code bp}. */
public record PricerOptions(Pricer pricer) {
    public static final PricerOptions DEFAULTS = new PricerOptions(Pricer.ENHANCED);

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
