package dev.egress.models.zepp.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.models.zepp.Commodity;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The arcs that each commodity uses, (15) or (38), and the directions of the roads. */
public record RouteChoice(TimeWindows windows, Variables2<Commodity, Scenario.Arc> uses, Lanes lanes) {
    /** For a master without flows over time. */
    public static RouteChoice addTo(Model model, TimeWindows windows) {
        Roads roads = windows.roads();
        Variables2<Commodity, Scenario.Arc> uses = model.binaries("uses", windows.usableArcs());
        model.forAll(
                "oneExit",
                windows.junctions(),
                (k, i) -> sum(roads.leaving(i), e -> uses.getOrZero(k, e)).le(1));
        return new RouteChoice(windows, uses, Lanes.addTo(model, roads, roads.arcs()));
    }

    /** The routes of the zones whose arcs lead to safety. */
    public List<Route> routesOf(Point solution) {
        Roads roads = windows.roads();
        Map<Scenario.Zone, Map<String, Scenario.Arc>> exits = new HashMap<>();
        for (Commodity commodity : windows.commodities()) {
            Map<String, Scenario.Arc> own = new HashMap<>();
            uses.index().secondsOf(commodity).stream()
                    .filter(arc -> solution.value(uses.get(commodity, arc)) > 0.5)
                    .forEach(arc -> own.put(arc.from(), arc));
            commodity.zones().forEach(zone -> exits.put(zone, own));
        }
        return IntStream.range(0, roads.zoneCount())
                .boxed()
                .flatMap(zone -> roads
                        .tryToFollow(roads.zone(zone).node(), Objects.requireNonNull(exits.get(roads.zone(zone)))::get)
                        .map(arcs -> Route.of(roads, zone, arcs))
                        .stream())
                .toList();
    }

    /** The choices that make these routes. A road that they take one way only gives that way all its lanes. */
    public Map<Variable, Double> valuesOf(List<Route> routes) {
        Roads roads = windows.roads();
        Map<Variable, Double> values = new HashMap<>();
        Set<Scenario.Arc> driven = new HashSet<>();
        for (Route route : routes) {
            Commodity commodity = windows.commodityOf(roads.zone(route.zone()));
            route.arcs()
                    .mapToObj(roads::arc)
                    .filter(arc -> uses.index().contains(commodity, arc))
                    .forEach(arc -> {
                        values.put(uses.get(commodity, arc), 1.0);
                        driven.add(arc);
                    });
        }
        for (Scenario.Arc arc : lanes.keeps().keys()) {
            boolean lends =
                    !driven.contains(arc) && driven.contains(roads.opposite(arc).orElseThrow());
            values.put(lanes.keeps().get(arc), lends ? 0.0 : 1.0);
        }
        return values;
    }
}
