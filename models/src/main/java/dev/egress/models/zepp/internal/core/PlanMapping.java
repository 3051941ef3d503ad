package dev.egress.models.zepp.internal.core;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.zepp.Commodity;
import dev.egress.models.zepp.ZeppFormulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Between a plan and the values of the formulation's variables. */
public record PlanMapping(ZeppFormulation zepp, TimeWindows windows) {
    public RouteChoice choice() {
        return new RouteChoice(windows, zepp.uses(), new Lanes(windows.roads(), zepp.keeps()));
    }

    /** It reverses what the solution does, except an arc that a zone which sends nobody needs for its route. */
    public Plan planOf(Point solution) {
        List<Plan.Order> orders = scheduleOf(solution, windows.roads()).toPlan().zones();
        Set<Arc> onRoutes = orders.stream()
                .flatMap(order -> windows.roads().arcsAlong(order.route()).stream())
                .collect(Collectors.toSet());
        return new Plan(
                orders,
                zepp.keeps().keys().stream()
                        .filter(arc -> !solution.isOne(zepp.keeps().get(arc)) && !onRoutes.contains(arc))
                        .map(arc -> new Plan.Reversal(arc.from(), arc.to()))
                        .toList());
    }

    /** The roads have the formulation's arcs in the same order, but perhaps other lanes. */
    public Schedule scheduleOf(Point solution, Roads roads) {
        Schedule schedule = new Schedule(roads);
        for (Route route : choice().routesOf(solution)) {
            schedule.send(route, step ->
                    (int) Math.round(solution.value(zepp.departures().getOrZero(roads.zone(route.zone()), step))));
        }
        return schedule;
    }

    /** For a plan that has passed its check. */
    public Map<Variable, Double> valuesOf(Plan plan) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        Stream.of(zepp.uses(), zepp.flow(), zepp.departures(), zepp.underWay())
                .forEach(family -> family.forEach(variable -> values.put(variable, 0.0)));
        Set<Plan.Reversal> reversed = Set.copyOf(plan.reversed());
        zepp.keeps()
                .keys()
                .forEach(arc -> values.put(
                        zepp.keeps().get(arc), reversed.contains(new Plan.Reversal(arc.from(), arc.to())) ? 0.0 : 1.0));
        int lastArrival = 0;
        for (Plan.Order order : plan.zones()) {
            Zone zone = windows.roads().zoneAt(order.zone()).orElseThrow();
            List<Arc> route = windows.roads().arcsAlong(order.route());
            for (Plan.Departure departure : order.departures()) {
                if (departure.vehicles() > 0) {
                    lastArrival = Math.max(lastArrival, drive(zone, route, departure, values));
                }
            }
        }
        zepp.underWay().keys().stream()
                .limit(lastArrival)
                .forEach(step -> values.put(zepp.underWay().get(step), 1.0));
        return values;
    }

    /** Returns the step of arrival. */
    private int drive(Zone zone, List<Arc> route, Plan.Departure departure, Map<Variable, Double> values) {
        Commodity commodity = zepp.commodityOf(zone);
        int step = departure.step();
        values.merge(zepp.departures().get(zone, step), (double) departure.vehicles(), Double::sum);
        for (Arc arc : route) {
            values.put(zepp.uses().get(commodity, arc), 1.0);
            values.merge(zepp.flow().get(commodity, arc, step), (double) departure.vehicles(), Double::sum);
            step += arc.time();
        }
        return step;
    }
}
