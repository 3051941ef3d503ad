package dev.egress.models.robustbep;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** Makes a scenario as harsh as its set allows. It still defeats what it defeated, and its repair serves more scenarios. */
final class Harshness {
    private Harshness() {}

    /** Takes buses away, then adds loads, then slows the trips, first those that the schedule makes most. */
    static Conditions raise(Town town, Ranges ranges, Conditions scenario, Rota schedule) {
        long time = scenario.totalTime();
        long total = Shapes.total(scenario.loads());
        int buses = scenario.buses();
        while (buses > ranges.lower().buses() && time <= ranges.mostTotalTime(total, buses - 1)) {
            buses--;
        }
        int[] loads = scenario.loads().stream().mapToInt(Integer::intValue).toArray();
        for (int source : town.sources()) {
            while (loads[source] < ranges.upper().loads().get(source)
                    && time <= ranges.mostTotalTime(total + 1, buses)) {
                loads[source]++;
                total++;
            }
        }
        long spare = ranges.mostTotalTime(total, buses) - time;
        Map<Trip, Integer> delays = new HashMap<>();
        for (Trip trip : town.trips().stream()
                .sorted(Comparator.comparingInt(each -> -schedule.loaded().getOrDefault(each, 0)))
                .toList()) {
            int delay = (int) Math.min(spare, trip.time(ranges.upper()) - (long) trip.time(scenario));
            delays.put(trip, delay);
            spare -= delay;
        }
        return town.scenario(
                buses, source -> loads[source], trip -> trip.time(scenario) + delays.getOrDefault(trip, 0));
    }
}
