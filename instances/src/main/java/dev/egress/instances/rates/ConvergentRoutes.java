package dev.egress.instances.rates;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Turns the routes of a zone-based evacuation into activities. Time is that of the arrival at safety, in steps: where routes
 * converge, vehicles that meet on a road also arrive together, so one clock serves all roads. Step t is the time from t to t + 1.
 */
public final class ConvergentRoutes {
    private final Scenario scenario;
    private final Plan plan;
    private final Map<List<String>, Scenario.Arc> arcs = new HashMap<>();
    private final Map<String, Scenario.Arc> exits = new LinkedHashMap<>();

    /**
     * What the activities are to be.
     *
     * @param allVehicles whether a zone's work is all its vehicles, rather than those that the plan saves
     * @param grace steps added to every deadline, to learn how late constant rates are where they cannot be in time
     */
    public record Options(boolean allVehicles, int grace) {
        public Options {
            Parameters.requireBetween("grace", grace, 0, Scenario.LONGEST_HORIZON);
        }
    }

    private ConvergentRoutes(Scenario scenario, Plan plan) {
        this.scenario = scenario;
        this.plan = plan;
        scenario.arcs().forEach(arc -> arcs.put(List.of(arc.from(), arc.to()), arc));
    }

    /**
     * An activity for each zone that sends vehicles, and a resource for each road on their routes.
     * @param plan one that passed its check
     * @throws IllegalArgumentException if the routes fork, or a zone cannot leave at all
     */
    public static RateInstance toInstance(Scenario scenario, Plan plan, Options options) {
        ConvergentRoutes routes = new ConvergentRoutes(scenario, plan);
        Map<String, Plan.Order> orders =
                plan.zones().stream().collect(Collectors.toMap(Plan.Order::zone, order -> order));
        List<RateInstance.Activity> activities = new ArrayList<>();
        for (Scenario.Zone zone : scenario.zones()) {
            Plan.Order order = Objects.requireNonNull(orders.get(zone.node()));
            long vehicles = options.allVehicles() ? zone.vehicles() : order.vehicles();
            if (vehicles > 0) {
                activities.add(routes.activity(zone, order.route(), vehicles, options.grace()));
            }
        }
        if (activities.isEmpty()) {
            throw new IllegalArgumentException("no zone sends a vehicle, so there is nothing to schedule");
        }
        return new RateInstance(
                routes.exits.values().stream().map(routes::resource).toList(), activities);
    }

    private RateInstance.Activity activity(Scenario.Zone zone, List<String> route, long vehicles, int grace) {
        List<String> roads = new ArrayList<>();
        long driven = 0;
        long lastDeparture = Objects.requireNonNullElse(zone.deadline(), scenario.horizon());
        for (int at = 0; at + 1 < route.size(); at++) {
            Scenario.Arc arc = Objects.requireNonNull(arcs.get(route.subList(at, at + 2)));
            Scenario.Arc exit = exits.computeIfAbsent(arc.from(), node -> arc);
            if (!exit.equals(arc)) {
                throw new IllegalArgumentException("the routes do not converge: zone " + zone + " takes " + arc
                        + ", and another " + exit + "; solve with --set convergent=true");
            }
            driven += arc.time();
            int closes = Math.min(scenario.horizon(), Objects.requireNonNullElse(arc.closes(), scenario.horizon()));
            lastDeparture = Math.min(lastDeparture, closes - driven);
            roads.add(arc.toString());
        }
        if (lastDeparture < 0) {
            throw new IllegalArgumentException("zone " + zone + " has no step at which its route is open");
        }
        return new RateInstance.Activity(
                zone.node(), (double) vehicles, (double) driven, (double) (driven + lastDeparture + 1 + grace), roads);
    }

    private RateInstance.Resource resource(Scenario.Arc arc) {
        double capacity = arc.capacity();
        if (arc.reversible() && plan.reversed().contains(new Plan.Reversal(arc.to(), arc.from()))) {
            capacity += Objects.requireNonNull(arcs.get(List.of(arc.to(), arc.from())))
                    .capacity();
        }
        if (capacity == 0) {
            throw new IllegalArgumentException("a route uses " + arc + ", which has no capacity");
        }
        return new RateInstance.Resource(arc.toString(), capacity);
    }
}
