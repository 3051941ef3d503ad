package dev.egress.models.zepp.internal.core;

import dev.egress.instances.zepp.ResponseCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distinct ways in which each zone may empty, as vehicles by step. */
public final class Curves {
    private final Roads roads;
    private final List<List<int[]>> byZone = new ArrayList<>();

    public Curves(Roads roads) {
        this.roads = roads;
        List<ResponseCurve> allowed = roads.scenario().allowedCurves();
        for (int zone = 0; zone < roads.zoneCount(); zone++) {
            long widest = Arrays.stream(roads.exits(roads.origin(zone)))
                    .mapToLong(roads::widestCapacity)
                    .max()
                    .orElse(0);
            List<int[]> own = new ArrayList<>();
            for (ResponseCurve curve : allowed) {
                int[] counts = curve.departures(roads.zone(zone).vehicles(), roads.horizon() + 1);
                if (counts.length > 0
                        && counts[0] <= widest
                        && own.stream().noneMatch(other -> Arrays.equals(other, counts))) {
                    own.add(counts);
                }
            }
            byZone.add(own);
        }
    }

    public List<int[]> of(int zone) {
        return byZone.get(zone);
    }

    /** Those who leave from the start on. The curve is cut off where the route no longer gets anyone through. */
    public int[] departures(TimeResponsePlan responsePlan) {
        Route route = responsePlan.route();
        if (route == null) {
            return new int[0];
        }
        int[] counts = of(responsePlan.zone()).get(responsePlan.curve());
        return Arrays.copyOf(counts, Math.min(counts.length, route.lastDeparture() - responsePlan.start() + 1));
    }

    public Schedule schedule(List<TimeResponsePlan> responsePlans) {
        Schedule schedule = new Schedule(roads);
        for (TimeResponsePlan responsePlan : responsePlans) {
            int[] counts = departures(responsePlan);
            Route route = responsePlan.route();
            if (route != null) {
                schedule.send(
                        route,
                        step -> step >= responsePlan.start() && step < responsePlan.start() + counts.length
                                ? counts[step - responsePlan.start()]
                                : 0);
            }
        }
        return schedule;
    }
}
