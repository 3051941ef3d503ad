package dev.egress.models.zepp.internal.core;

import dev.egress.instances.zepp.Scenario;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One zone's way to safety, as the numbers of its arcs. */
public final class Route {
    private final int zone;
    private final int[] arcs;
    private final int[] offsets;
    private final int lastDeparture;
    private final long bottleneck;

    public Route(Roads roads, int zone, int[] arcs) {
        this.zone = zone;
        this.arcs = arcs;
        this.offsets = new int[arcs.length + 1];
        long last = roads.lastDeparture(roads.zone(zone));
        long narrowest = roads.zone(zone).vehicles();
        for (int leg = 0; leg < arcs.length; leg++) {
            last = Math.min(last, (long) roads.lastEntry(arcs[leg]) - offsets[leg]);
            narrowest = Math.min(narrowest, roads.widestCapacity(arcs[leg]));
            // Past the horizon the exact time is of no interest, and could overflow.
            offsets[leg + 1] = (int) Math.min(roads.horizon() + 1, (long) offsets[leg] + roads.time(arcs[leg]));
        }
        this.bottleneck = narrowest;
        this.lastDeparture = narrowest == 0 ? -1 : (int) Math.max(-1, last);
    }

    public static Route of(Roads roads, int zone, List<Scenario.Arc> arcs) {
        return new Route(
                roads, zone, arcs.stream().mapToInt(arc -> roads.number(arc)).toArray());
    }

    /** Each zone's quickest route. Together they converge. */
    public static List<Route> quickest(Roads roads) {
        Map<String, Scenario.Arc> exits = roads.quickestWaysTo(roads.scenario().safe());
        return IntStream.range(0, roads.zoneCount())
                .mapToObj(zone -> of(roads, zone, roads.follow(roads.zone(zone).node(), exits::get)))
                .toList();
    }

    /**
     * A route for every zone: the preferred one, or else the other. Where routes must converge, each follows the earlier ones
     * from where it meets them, which never leads in a circle.
     */
    public static List<Route> completed(Roads roads, List<Route> preferred, List<Route> others) {
        Route[] routes = new Route[roads.zoneCount()];
        Map<String, Scenario.Arc> exits = new HashMap<>();
        for (Route route : Stream.concat(preferred.stream(), others.stream()).toList()) {
            if (routes[route.zone()] == null && roads.scenario().convergent()) {
                route.arcs()
                        .mapToObj(roads::arc)
                        .takeWhile(arc -> !exits.containsKey(arc.from()))
                        .toList()
                        .forEach(arc -> exits.put(arc.from(), arc));
                routes[route.zone()] = of(
                        roads,
                        route.zone(),
                        roads.follow(roads.zone(route.zone()).node(), exits::get));
            } else if (routes[route.zone()] == null) {
                routes[route.zone()] = route;
            }
        }
        return List.of(routes);
    }

    /** The same arcs under another horizon. */
    public Route on(Roads roads) {
        return new Route(roads, zone, arcs);
    }

    public int zone() {
        return zone;
    }

    public int legs() {
        return arcs.length;
    }

    public int arc(int leg) {
        return arcs[leg];
    }

    public int lastArc() {
        return arcs[arcs.length - 1];
    }

    public IntStream arcs() {
        return Arrays.stream(arcs);
    }

    /** The leg that starts at the node, or -1. */
    public int legFrom(Roads roads, int node) {
        for (int leg = 0; leg < arcs.length; leg++) {
            if (roads.graph().tail(arcs[leg]) == node) {
                return leg;
            }
        }
        return -1;
    }

    /** The steps from departure until the leg is entered. */
    public int offset(int leg) {
        return offsets[leg];
    }

    public int duration() {
        return offsets[arcs.length];
    }

    /** The steps at which a vehicle can leave and get through. */
    public Steps departures() {
        return Steps.between(0, lastDeparture);
    }

    public int lastDeparture() {
        return lastDeparture;
    }

    public boolean isUsable() {
        return lastDeparture >= 0;
    }

    /** The most vehicles that can leave in one step. */
    public long bottleneck() {
        return bottleneck;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Route route && zone == route.zone && Arrays.equals(arcs, route.arcs);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(arcs) + zone;
    }

    @Override
    public String toString() {
        return zone + ":" + arcs().mapToObj(Integer::toString).collect(Collectors.joining("-"));
    }
}
