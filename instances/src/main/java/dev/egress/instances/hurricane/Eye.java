package dev.egress.instances.hurricane;

import dev.egress.instances.internal.Parameters;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How a storm differs from its forecast.
 *
 * @param category on the Saffir-Simpson scale, with 0 for less than a hurricane
 * @param along miles ahead of the forecast
 * @param cross miles to its left; with a fixed landfall, miles along the coast
 */
public record Eye(int category, double along, double cross) {
    public static final int STRONGEST = 5;

    public Eye {
        Parameters.requireBetween("category", category, 0, STRONGEST);
    }

    public static int categoryOf(double milesPerHour) {
        return (int) IntStream.of(74, 96, 111, 130, 157)
                .filter(least -> milesPerHour >= least)
                .count();
    }

    /** Puts first the eye that is nearest to this one in category, then along the track, and then across it. */
    public Comparator<Eye> nearestFirst() {
        return Comparator.<Eye>comparingInt(other -> Math.abs(other.category - category))
                .thenComparingDouble(other -> Math.abs(other.along - along))
                .thenComparingDouble(other -> Math.abs(other.cross - cross));
    }
}
