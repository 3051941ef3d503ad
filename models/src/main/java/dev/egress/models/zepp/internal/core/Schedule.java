package dev.egress.models.zepp.internal.core;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The routes and departures of the zones that send vehicles, from which a whole plan follows. */
public final class Schedule {
    private final Roads roads;
    private final Map<Zone, List<Arc>> routes = new LinkedHashMap<>();
    private final Map<Zone, List<Plan.Departure>> departures = new HashMap<>();
    private final Map<Arc, long[]> loads = new LinkedHashMap<>();

    public Schedule(Roads roads) {
        this.roads = roads;
    }

    /** A quick plan without contraflow: each zone in turn takes its quickest route, and leaves whenever there is room. */
    public static Schedule greedy(Roads roads) {
        Map<String, Arc> exits = roads.quickestWaysTo(roads.scenario().safe());
        Schedule schedule = new Schedule(roads);
        for (Zone zone : roads.scenario().zones().stream()
                .sorted(Comparator.comparingInt(roads::lastDeparture))
                .toList()) {
            schedule.sendEarly(zone, roads.follow(zone.node(), exits::get), zone.vehicles(), Set.of());
        }
        return schedule;
    }

    /** Sends as many in each of the route's steps as the function says. */
    public void send(Route route, IntUnaryOperator vehiclesAt) {
        List<Plan.Departure> leaving = IntStream.rangeClosed(0, route.lastDeparture())
                .mapToObj(step -> new Plan.Departure(step, vehiclesAt.applyAsInt(step)))
                .filter(departure -> departure.vehicles() > 0)
                .toList();
        if (!leaving.isEmpty()) {
            send(roads.zone(route.zone()), route.arcs().mapToObj(roads::arc).toList(), leaving);
        }
    }

    long saved() {
        return departures.values().stream()
                .flatMap(List::stream)
                .mapToLong(Plan.Departure::vehicles)
                .sum();
    }

    /** The step at which the last vehicle is safe. */
    public int lastArrival() {
        return routes.keySet().stream()
                .mapToInt(zone -> route(zone).stream().mapToInt(Arc::time).sum()
                        + departures(zone).stream()
                                .mapToInt(Plan.Departure::step)
                                .max()
                                .orElseThrow())
                .max()
                .orElse(0);
    }

    /** The routes of the zones that send vehicles. */
    public List<Route> routes() {
        return IntStream.range(0, roads.zoneCount())
                .filter(zone -> routes.containsKey(roads.zone(zone)))
                .mapToObj(zone -> Route.of(roads, zone, route(roads.zone(zone))))
                .toList();
    }

    public void send(Zone zone, List<Arc> route, List<Plan.Departure> leaving) {
        routes.put(zone, route);
        departures.put(zone, leaving);
        addLoad(zone, 1);
    }

    /** Moves each zone's vehicles to the first steps with room. A solver has no reason to keep anyone from waiting. */
    public void closeGaps() {
        Set<Arc> widened = widenedArcs();
        Map<Zone, List<Plan.Departure>> before = Map.of();
        while (!before.equals(departures)) {
            before = Map.copyOf(departures);
            for (Zone zone : List.copyOf(routes.keySet())) {
                addLoad(zone, -1);
                sendEarly(
                        zone,
                        route(zone),
                        departures(zone).stream()
                                .mapToInt(Plan.Departure::vehicles)
                                .sum(),
                        widened);
            }
        }
    }

    private void sendEarly(Zone zone, List<Arc> route, int vehicles, Set<Arc> widened) {
        List<Plan.Departure> leaving = new ArrayList<>();
        int waiting = vehicles;
        for (int step = 0; step <= roads.lastDeparture(zone) && waiting > 0; step++) {
            int count = (int) Math.min(waiting, room(route, step, widened));
            if (count > 0) {
                leaving.add(new Plan.Departure(step, count));
                waiting -= count;
            }
        }
        if (!leaving.isEmpty()) {
            send(zone, route, leaving);
        }
    }

    private long room(List<Arc> route, int departure, Set<Arc> widened) {
        long room = Long.MAX_VALUE;
        int step = departure;
        for (Arc arc : route) {
            if (step > roads.lastEntry(arc)) {
                return 0;
            }
            room = Math.min(
                    room, (widened.contains(arc) ? roads.widestCapacity(arc) : arc.capacity()) - load(arc)[step]);
            step += arc.time();
        }
        return room;
    }

    private void addLoad(Zone zone, long sign) {
        int offset = 0;
        for (Arc arc : route(zone)) {
            for (Plan.Departure departure : departures(zone)) {
                load(arc)[departure.step() + offset] += sign * departure.vehicles();
            }
            offset += arc.time();
        }
    }

    /** The vehicles that enter the arc at each step. */
    private long[] load(Arc arc) {
        return loads.computeIfAbsent(arc, key -> new long[roads.scenario().horizon() + 1]);
    }

    /** The arcs that carry more than their own lanes can. */
    private Set<Arc> widenedArcs() {
        return loads.keySet().stream()
                .filter(arc -> Arrays.stream(load(arc)).anyMatch(vehicles -> vehicles > arc.capacity()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    List<Arc> route(Zone zone) {
        return routes.getOrDefault(zone, List.of());
    }

    List<Plan.Departure> departures(Zone zone) {
        return departures.getOrDefault(zone, List.of());
    }

    /** Reverses only the arcs whose lanes are needed, and gives each zone that sends nobody a route too. */
    public Plan toPlan() {
        Map<String, Arc> exits = exitsForIdleZones();
        List<Plan.Order> orders = new ArrayList<>();
        for (Zone zone : roads.scenario().zones()) {
            List<Arc> route = routes.containsKey(zone) ? route(zone) : roads.follow(zone.node(), exits::get);
            List<String> nodes = Stream.concat(
                            Stream.of(zone.node()), route.stream().map(Arc::to))
                    .toList();
            orders.add(new Plan.Order(zone.node(), nodes, departures(zone)));
        }
        return new Plan(
                orders,
                widenedArcs().stream()
                        .map(arc -> new Plan.Reversal(arc.to(), arc.from()))
                        .toList());
    }

    /**
     * Leads to the nearest route in use, and then along it. That keeps routes convergent and off reversed arcs. Where
     * routes cross, the earliest one decides, so following the exits never leads in a circle.
     */
    private Map<String, Arc> exitsForIdleZones() {
        Map<String, Arc> exits = new HashMap<>();
        routes.values().forEach(route -> route.forEach(arc -> exits.putIfAbsent(arc.from(), arc)));
        exits.putAll(roads.quickestWaysTo(Stream.concat(exits.keySet().stream(), roads.scenario().safe().stream())
                .toList()));
        return exits;
    }
}
