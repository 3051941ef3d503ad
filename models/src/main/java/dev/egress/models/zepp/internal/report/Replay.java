package dev.egress.models.zepp.internal.report;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A checked plan in the terms in which people are told of it. */
public final class Replay {
    private final Scenario scenario;
    private final Map<List<String>, Scenario.Arc> arcs = new HashMap<>();
    private final List<Trip> trips = new ArrayList<>();
    private final Set<Scenario.Arc> widened = new LinkedHashSet<>();

    /** One zone's order, with its departures in time order and none of them empty. */
    record Trip(Scenario.Zone zone, List<String> nodes, List<Scenario.Arc> arcs, List<Plan.Departure> departures) {
        long vehicles() {
            return departures.stream().mapToLong(Plan.Departure::vehicles).sum();
        }

        long duration() {
            return arcs.stream().mapToLong(Scenario.Arc::time).sum();
        }

        String destination() {
            return nodes.get(nodes.size() - 1);
        }

        /** Only for a zone that sends anyone. */
        int lastArrival() {
            return Math.toIntExact(departures.get(departures.size() - 1).step() + duration());
        }
    }

    public Replay(Scenario scenario, Plan plan) {
        this.scenario = scenario;
        scenario.arcs().forEach(arc -> arcs.put(List.of(arc.from(), arc.to()), arc));
        plan.reversed().forEach(shut -> widened.add(arc(shut.to(), shut.from())));
        Map<String, Plan.Order> orders =
                plan.zones().stream().collect(Collectors.toMap(Plan.Order::zone, order -> order));
        for (Scenario.Zone zone : scenario.zones()) {
            Plan.Order order = Objects.requireNonNull(orders.get(zone.node()));
            List<String> nodes = order.route();
            trips.add(new Trip(
                    zone,
                    nodes,
                    IntStream.range(1, nodes.size())
                            .mapToObj(at -> arc(nodes.get(at - 1), nodes.get(at)))
                            .toList(),
                    order.departures().stream()
                            .filter(departure -> departure.vehicles() > 0)
                            .sorted(Comparator.comparingInt(Plan.Departure::step))
                            .toList()));
        }
    }

    private Scenario.Arc arc(String from, String to) {
        return Objects.requireNonNull(arcs.get(List.of(from, to)));
    }

    Scenario scenario() {
        return scenario;
    }

    /** In the order of the scenario's zones. */
    List<Trip> trips() {
        return trips;
    }

    long saved() {
        return trips.stream().mapToLong(Trip::vehicles).sum();
    }

    int lastArrival() {
        return trips.stream()
                .filter(trip -> trip.vehicles() > 0)
                .mapToInt(Trip::lastArrival)
                .max()
                .orElse(0);
    }

    /** The arcs that have taken over the lanes of their opposites. */
    Set<Scenario.Arc> widened() {
        return widened;
    }

    long capacity(Scenario.Arc arc) {
        return (long) arc.capacity()
                + (widened.contains(arc) ? arc(arc.to(), arc.from()).capacity() : 0);
    }

    /** For each arc in use, the vehicles that enter it at each step. */
    Map<Scenario.Arc, NavigableMap<Integer, Long>> entries() {
        Map<Scenario.Arc, NavigableMap<Integer, Long>> entries = new LinkedHashMap<>();
        for (Trip trip : trips) {
            for (Plan.Departure departure : trip.departures()) {
                int step = departure.step();
                for (Scenario.Arc arc : trip.arcs()) {
                    entries.computeIfAbsent(arc, key -> new TreeMap<>())
                            .merge(step, (long) departure.vehicles(), Long::sum);
                    step += arc.time();
                }
            }
        }
        return entries;
    }
}
