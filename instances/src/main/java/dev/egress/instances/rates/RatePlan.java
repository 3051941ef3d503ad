package dev.egress.instances.rates;

import java.util.List;

/** When each activity starts, and at what rate. A plan may be wrong in any way: {@link RateChecker} says whether it is. */
public record RatePlan(List<Run> runs) {
    public RatePlan {
        runs = List.copyOf(runs);
    }

    /** The one run of an activity. Its end follows from its work. */
    public record Run(String activity, double start, double rate) {}
}
