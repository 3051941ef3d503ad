package dev.egress.instances.internal;

import java.util.Random;

/** What generators and importers need for their parameters. */
public final class Parameters {
    private Parameters() {}

    public static void requireBetween(String field, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(field + " must be "
                    + (most == Integer.MAX_VALUE ? "at least " + least : "from " + least + " to " + most) + ", not "
                    + value);
        }
    }

    /** Spreads the seed, since neighbouring ones would start with nearly the same numbers. */
    public static Random random(long seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }
}
