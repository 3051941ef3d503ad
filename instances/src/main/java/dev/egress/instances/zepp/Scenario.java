package dev.egress.instances.zepp;

import dev.egress.instances.Place;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A region to evacuate. Each zone gets one route to safety, and a schedule of departures.
 *
 * @param horizon the last step; steps run from 0
 * @param convergent whether all routes must leave a node by the same arc
 * @param contraflow whether a reversible arc may be shut, to add its capacity to the opposite one
 * @param nonPreemptive whether a zone that has started to leave must keep to one response curve
 * @param objective null for {@link Objective#VEHICLES}
 * @param stepMinutes how long a step is, for people to read
 * @param safe the nodes at which routes end
 * @param curves those that a zone may follow, or null for those of {@link #allowedCurves}
 * @param places where the nodes are, for maps
 */
public record Scenario(
        int horizon,
        boolean convergent,
        boolean contraflow,
        boolean nonPreemptive,
        @Nullable Objective objective,
        @Nullable Double stepMinutes,
        List<Zone> zones,
        List<String> safe,
        List<Arc> arcs,
        @Nullable List<ResponseCurve> curves,
        @Nullable List<Place> places) {
    public static final int LONGEST_HORIZON = 100_000;

    /** Refuses a scenario that makes no sense, with a message that names the field. */
    public Scenario {
        zones = List.copyOf(zones);
        safe = List.copyOf(safe);
        arcs = List.copyOf(arcs);
        if (horizon < 0 || horizon > LONGEST_HORIZON) {
            throw new IllegalArgumentException("horizon must be from 0 to " + LONGEST_HORIZON + ", not " + horizon);
        }
        curves = curves == null ? null : List.copyOf(curves);
        places = places == null ? null : List.copyOf(places);
        if (curves != null && curves.isEmpty()) {
            throw new IllegalArgumentException("curves is empty; give at least one, or leave the field out");
        } else if (stepMinutes != null && !(stepMinutes > 0)) {
            throw new IllegalArgumentException("stepMinutes must be above zero, not " + stepMinutes);
        }
        ScenarioRules.check(zones, safe, arcs);
        if (places != null) {
            Place.requireOneEach(
                    places,
                    "arcs",
                    arcs.stream().map(arc -> List.of(arc.from(), arc.to())).toList());
        }
    }

    /** For the most vehicles, with departures that may pause, and without coordinates. */
    public Scenario(
            int horizon, boolean convergent, boolean contraflow, List<Zone> zones, List<String> safe, List<Arc> arcs) {
        this(horizon, convergent, contraflow, false, null, null, zones, safe, arcs, null, null);
    }

    public Scenario withHorizon(int last) {
        return new Scenario(
                last, convergent, contraflow, nonPreemptive, objective, stepMinutes, zones, safe, arcs, curves, places);
    }

    public Scenario withConvergent(boolean required) {
        return new Scenario(
                horizon,
                required,
                contraflow,
                nonPreemptive,
                objective,
                stepMinutes,
                zones,
                safe,
                arcs,
                curves,
                places);
    }

    public Scenario withNonPreemptive(boolean required) {
        return new Scenario(
                horizon, convergent, contraflow, required, objective, stepMinutes, zones, safe, arcs, curves, places);
    }

    public Scenario withObjective(Objective chosen) {
        return new Scenario(
                horizon, convergent, contraflow, nonPreemptive, chosen, stepMinutes, zones, safe, arcs, curves, places);
    }

    public Scenario withCurves(List<ResponseCurve> allowed) {
        return new Scenario(
                horizon,
                convergent,
                contraflow,
                nonPreemptive,
                objective,
                stepMinutes,
                zones,
                safe,
                arcs,
                allowed,
                places);
    }

    public Scenario withArcs(List<Arc> roads) {
        return new Scenario(
                horizon,
                convergent,
                contraflow,
                nonPreemptive,
                objective,
                stepMinutes,
                zones,
                safe,
                roads,
                curves,
                places);
    }

    public Scenario withPlaces(List<Place> known) {
        return new Scenario(
                horizon,
                convergent,
                contraflow,
                nonPreemptive,
                objective,
                stepMinutes,
                zones,
                safe,
                arcs,
                curves,
                known);
    }

    public boolean seeksClearance() {
        return objective == Objective.CLEARANCE;
    }

    /** The given curves, or else steady rates up to the largest zone: round ones, and those that just fill a road. */
    public List<ResponseCurve> allowedCurves() {
        if (curves != null) {
            return curves;
        }
        int largest = Math.max(1, zones.stream().mapToInt(Zone::vehicles).max().orElseThrow());
        Map<Set<String>, Long> bothWays = arcs.stream()
                .filter(Arc::reversible)
                .collect(Collectors.groupingBy(
                        arc -> Set.of(arc.from(), arc.to()), Collectors.summingLong(Arc::capacity)));
        return Stream.of(
                        ResponseCurve.roundRates(),
                        arcs.stream().mapToLong(Arc::capacity),
                        bothWays.values().stream().mapToLong(Long::longValue))
                .flatMapToLong(rates -> rates)
                .filter(rate -> rate > 0)
                .mapToInt(rate -> (int) Math.min(rate, largest))
                .distinct()
                .sorted()
                .mapToObj(ResponseCurve::atRate)
                .toList();
    }

    /** What a plan is judged by. */
    public enum Objective {
        /** The most vehicles safe by the horizon. */
        VEHICLES,
        /** All vehicles safe, and the last of them as early as possible. */
        CLEARANCE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public long vehicles() {
        return zones.stream().mapToLong(Zone::vehicles).sum();
    }

    /**
     * The vehicles that start at one node.
     *
     * @param deadline the last step at which they may leave, if there is one
     */
    public record Zone(String node, int vehicles, @Nullable Integer deadline) {
        public Zone {
            requireNonNegative("vehicles", vehicles);
            requireNonNegative("deadline", deadline);
        }

        @Override
        public String toString() {
            return node;
        }
    }

    /**
     * One direction of a road.
     *
     * @param time the steps that it takes to drive
     * @param capacity the vehicles that may enter in one step
     * @param closes the step by which every vehicle must have left it, if there is one
     */
    public record Arc(
            String from,
            String to,
            int time,
            int capacity,
            @Nullable Integer closes,
            boolean reversible) {
        public Arc {
            requireNonNegative("time", time);
            requireNonNegative("capacity", capacity);
            requireNonNegative("closes", closes);
            if (from.equals(to)) {
                throw new IllegalArgumentException("the arc starts and ends at node '" + from + "'");
            }
        }

        @Override
        public String toString() {
            return from + "->" + to;
        }
    }

    private static void requireNonNegative(String field, @Nullable Integer value) {
        if (value != null && value < 0) {
            throw new IllegalArgumentException(field + " must be zero or more, not " + value);
        }
    }
}
