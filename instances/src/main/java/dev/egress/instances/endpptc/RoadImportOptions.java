package dev.egress.instances.endpptc;

import java.util.stream.DoubleStream;

/**
 * How road data becomes an instance. It gets the paper's traffic constants, and no limits or minimum flows.
 *
 * @param minutes the horizon
 * @param share of each source's trips or vehicles that are to be evacuated
 * @param shelters TNTP's nodes, such as {@code 1,2,10-20}
 * @param zones TNTP's sources in the same form, or empty for all zones that are not shelters
 * @param timeUnit the minutes in a unit of TNTP's free-flow times
 * @param mph the speed on TNTP's links, whose lengths have no fixed unit
 * @param laneCapacity the vehicles an hour from which the lanes of TNTP's links are counted
 */
public record RoadImportOptions(
        double stepSeconds,
        double minutes,
        double share,
        String shelters,
        String zones,
        double timeUnit,
        double mph,
        double laneCapacity) {
    public static final RoadImportOptions DEFAULTS = new RoadImportOptions(60, 120, 1, "", "", 1, 40, 1800);

    public RoadImportOptions {
        if (!DoubleStream.of(stepSeconds, minutes, share, timeUnit, mph, laneCapacity)
                .allMatch(value -> value > 0)) {
            throw new IllegalArgumentException(
                    "stepSeconds, minutes, share, timeUnit, mph and laneCapacity must be above zero");
        }
    }
}
