package dev.egress.instances.zepp;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.Audit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Replays a plan step by step. It shares no code with any method that makes plans. */
public final class PlanChecker {
    private final Scenario scenario;
    private final Set<String> safe;
    private final List<ResponseCurve> curves;
    private final Map<List<String>, Scenario.Arc> arcs = new HashMap<>();
    private final Set<Scenario.Arc> shut = new HashSet<>();
    private final Map<Scenario.Arc, Map<Long, Long>> entering = new LinkedHashMap<>();
    private final Map<String, Scenario.Arc> exits = new HashMap<>();
    private final List<String> violations = new ArrayList<>();
    private long saved;
    private long lastArrival;

    private PlanChecker(Scenario scenario) {
        this.scenario = scenario;
        this.safe = Set.copyOf(scenario.safe());
        this.curves = scenario.nonPreemptive() ? scenario.allowedCurves() : List.of();
        scenario.arcs().forEach(arc -> arcs.put(List.of(arc.from(), arc.to()), arc));
    }

    /** The vehicles that the plan saves or the step at which the last is safe, and every rule that it breaks. */
    public static Audit check(Scenario scenario, Plan plan) {
        PlanChecker checker = new PlanChecker(scenario);
        plan.reversed().forEach(checker::reverse);
        Map<String, Scenario.Zone> waiting = new LinkedHashMap<>();
        scenario.zones().forEach(zone -> waiting.put(zone.node(), zone));
        for (Plan.Order order : plan.zones()) {
            Scenario.Zone zone = waiting.remove(order.zone());
            if (zone == null) {
                checker.violations.add("'" + order.zone() + "' is not a zone, or has a second order");
            } else {
                checker.follow(zone, order);
            }
        }
        waiting.values().forEach(zone -> checker.violations.add("zone " + zone + " has no route"));
        checker.entering.forEach(checker::checkCapacity);
        return new Audit(
                (double) (scenario.seeksClearance() ? checker.lastArrival : checker.saved), checker.violations);
    }

    private void reverse(Plan.Reversal reversal) {
        String name = reversal.from() + "->" + reversal.to();
        Scenario.Arc arc = arcs.get(List.of(reversal.from(), reversal.to()));
        if (!scenario.contraflow()) {
            violations.add(name + " is reversed, but the scenario allows no contraflow");
        } else if (arc == null || !arc.reversible()) {
            violations.add(name + " is reversed, but it is not a reversible arc");
        } else if (shut.contains(opposite(arc))) {
            violations.add(name + " is reversed, and so is its opposite");
        } else {
            shut.add(arc);
        }
    }

    private void follow(Scenario.Zone zone, Plan.Order order) {
        List<Scenario.Arc> route = route(zone, order.route());
        if (order.vehicles() > zone.vehicles()) {
            violations.add("zone " + zone + " sends " + order.vehicles() + " vehicles, but has " + zone.vehicles());
        }
        if (scenario.seeksClearance() && order.vehicles() < zone.vehicles()) {
            violations.add("zone " + zone + " sends " + order.vehicles() + " of its " + zone.vehicles()
                    + " vehicles, but clearance needs them all");
        }
        if (scenario.nonPreemptive() && !route.isEmpty() && !keepsToACurve(zone, order, route)) {
            violations.add("zone " + zone
                    + ": the departures must follow one response curve until all have left or the route is closed");
        }
        List<Map<Long, Long>> loads = route.stream()
                .map(arc -> entering.computeIfAbsent(arc, key -> new HashMap<>()))
                .toList();
        for (Plan.Departure departure : order.departures()) {
            String who = "zone " + zone + ", departure at step " + departure.step() + ": ";
            Integer deadline = zone.deadline();
            if (departure.step() < 0 || departure.vehicles() < 0) {
                violations.add(who + "neither the step nor the number of vehicles may be negative");
            } else if (departure.vehicles() > 0 && deadline != null && departure.step() > deadline) {
                violations.add(who + "the deadline is step " + deadline);
            } else if (departure.vehicles() > 0) {
                drive(who, departure, route, loads);
            }
        }
    }

    private boolean keepsToACurve(Scenario.Zone zone, Plan.Order order, List<Scenario.Arc> route) {
        NavigableMap<Integer, Long> leaving = new TreeMap<>();
        order.departures().stream()
                .filter(departure -> departure.vehicles() != 0)
                .forEach(departure -> leaving.merge(departure.step(), (long) departure.vehicles(), Long::sum));
        if (leaving.isEmpty()) {
            return true;
        }
        int start = leaving.firstKey();
        return curves.stream().anyMatch(curve -> {
            int[] counts = curve.departures(zone.vehicles(), scenario.horizon() + 1);
            Map<Integer, Long> prescribed = new HashMap<>();
            for (int k = 0; k < counts.length && getsThrough(zone, route, (long) start + k); k++) {
                if (counts[k] > 0) {
                    prescribed.put(start + k, (long) counts[k]);
                }
            }
            return prescribed.equals(leaving);
        });
    }

    private boolean getsThrough(Scenario.Zone zone, List<Scenario.Arc> route, long departure) {
        long step = departure;
        for (Scenario.Arc arc : route) {
            step += arc.time();
            if (step > Objects.requireNonNullElse(arc.closes(), Integer.MAX_VALUE)) {
                return false;
            }
        }
        return step <= scenario.horizon()
                && departure <= Objects.requireNonNullElse(zone.deadline(), Integer.MAX_VALUE);
    }

    /** The route's arcs, or none if it is broken. */
    private List<Scenario.Arc> route(Scenario.Zone zone, List<String> nodes) {
        String who = "zone " + zone + ": the route ";
        if (nodes.isEmpty() || !nodes.get(0).equals(zone.node()) || !safe.contains(nodes.get(nodes.size() - 1))) {
            violations.add(who + "must start at the zone and end at a safe node");
            return List.of();
        }
        if (new HashSet<>(nodes).size() < nodes.size()) {
            violations.add(who + "visits a node twice");
        }
        List<Scenario.Arc> route = new ArrayList<>();
        for (int k = 0; k + 1 < nodes.size(); k++) {
            Scenario.Arc arc = arcs.get(nodes.subList(k, k + 2));
            if (arc == null) {
                violations.add(who + "uses " + nodes.get(k) + "->" + nodes.get(k + 1) + ", which is not an arc");
                return List.of();
            }
            checkArcOfRoute(who, arc);
            route.add(arc);
        }
        return route;
    }

    private void checkArcOfRoute(String who, Scenario.Arc arc) {
        if (safe.contains(arc.from())) {
            violations.add(who + "goes on from the safe node " + arc.from());
        }
        if (shut.contains(arc)) {
            violations.add(who + "uses " + arc + ", which is reversed");
        }
        Scenario.Arc exit = exits.putIfAbsent(arc.from(), arc);
        if (scenario.convergent() && exit != null && !exit.equals(arc)) {
            violations.add(who + "takes " + arc + " while another takes " + exit + ", but routes must converge");
        }
    }

    private void drive(String who, Plan.Departure departure, List<Scenario.Arc> route, List<Map<Long, Long>> loads) {
        long step = departure.step();
        for (int leg = 0; leg < route.size(); leg++) {
            Scenario.Arc arc = route.get(leg);
            loads.get(leg).merge(step, (long) departure.vehicles(), Long::sum);
            step += arc.time();
            Integer closes = arc.closes();
            if (closes != null && step > closes) {
                violations.add(who + "it is on " + arc + " until step " + step + ", but that closes at step " + closes);
                return;
            }
        }
        if (step > scenario.horizon()) {
            violations.add(who + "it arrives at step " + step + ", after the horizon of " + scenario.horizon());
        } else if (!route.isEmpty()) {
            saved += departure.vehicles();
            lastArrival = Math.max(lastArrival, step);
        }
    }

    private void checkCapacity(Scenario.Arc arc, Map<Long, Long> vehiclesByStep) {
        long capacity = (long) arc.capacity()
                + (arc.reversible() && shut.contains(opposite(arc))
                        ? opposite(arc).capacity()
                        : 0);
        vehiclesByStep.entrySet().stream()
                .filter(load -> load.getValue() > capacity)
                .sorted(Map.Entry.comparingByKey())
                .forEach(load -> violations.add(load.getValue() + " vehicles enter " + arc + " at step " + load.getKey()
                        + ", but it takes " + capacity));
    }

    private Scenario.Arc opposite(Scenario.Arc reversible) {
        return requireNonNull(arcs.get(List.of(reversible.to(), reversible.from())));
    }
}
