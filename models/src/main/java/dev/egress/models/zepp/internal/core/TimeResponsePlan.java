package dev.egress.models.zepp.internal.core;

import org.jspecify.annotations.Nullable;

/**
 * The paper's time-response plan for one zone: a route, a response curve and a start.
 *
 * @param route null if nobody leaves
 * @param curve its number among the zone's in {@link Curves}
 */
public record TimeResponsePlan(int zone, @Nullable Route route, int curve, int start) {
    public static TimeResponsePlan nobody(int zone) {
        return new TimeResponsePlan(zone, null, 0, 0);
    }
}
