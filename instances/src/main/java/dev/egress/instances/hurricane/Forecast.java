package dev.egress.instances.hurricane;

import dev.egress.instances.internal.Amounts;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.hurricane.Axis;
import java.util.List;
import java.util.Locale;

/**
 * Where a storm is expected, how wrong that may be, and what demand it causes.
 *
 * @param track one point for each period
 * @param coast with a fixed landfall, the two ends of a straight coast; with a random one, the corners of the land
 * @param reach the miles from the storm at which demand falls to zero
 * @param leadPeriods how long before landfall it does
 * @param states how many the chain has in the last period for each direction in which the storm can stray
 * @param pooledCategories whether one matrix moves the category in all periods of the chain, which then forgets the forecast's wind
 * @param seed of the chain and the scenarios
 */
public record Forecast(
        List<Waypoint> track,
        Landfall landfall,
        List<Spot> coast,
        ForecastErrors errors,
        double reach,
        int leadPeriods,
        int states,
        boolean pooledCategories,
        long seed) {
    /** The wind is in miles per hour. */
    public record Waypoint(Spot place, double wind) {
        public Waypoint {
            Amounts.require("wind", wind);
        }
    }

    /** When the storm ends. */
    public enum Landfall {
        /** In the last period. The storm strays along the coast only. */
        FIXED,
        /** When it meets the land, or else in the last period. */
        RANDOM;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Forecast {
        track = List.copyOf(track);
        coast = List.copyOf(coast);
        if (landfall == Landfall.FIXED
                ? coast.size() != 2 || coast.get(0).distanceTo(coast.get(1)) == 0
                : coast.size() < 3) {
            throw new IllegalArgumentException(
                    "coast must be two different ends for a fixed landfall, and at least three corners for a random one");
        }
        if (!(reach > 0)) {
            throw new IllegalArgumentException("reach must be above 0, not " + reach);
        }
        Parameters.requireBetween("the length of track", track.size(), 2, 100);
        Parameters.requireBetween("leadPeriods", leadPeriods, 1, landfall == Landfall.FIXED ? track.size() - 1 : 100);
        Parameters.requireBetween("states", states, 1, landfall == Landfall.FIXED ? 50 : 10);
    }

    /** Where a storm is that has strayed so far by this period. */
    public Spot placeOf(int period, double along, double cross) {
        Spot expected = track.get(period).place();
        Axis axis = landfall == Landfall.FIXED
                ? new Axis(coast.get(0), coast.get(1))
                : new Axis(
                        track.get(Math.max(0, period - 1)).place(),
                        track.get(Math.max(1, period)).place());
        return landfall == Landfall.FIXED ? axis.moved(expected, cross, 0) : axis.moved(expected, along, cross);
    }
}
