package dev.egress.models.zepp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The arcs that each commodity uses, (15) or (38), and the directions of the roads. */
final class RouteChoice {
    private final Model model;
    private final Roads roads;
    private final List<Commodity> commodities;
    private final Variables2<Commodity, Scenario.Arc> uses;
    private final Pairs<Commodity, String> junctions;
    private final Lanes lanes;

    RouteChoice(Model model, Roads roads, List<Commodity> commodities) {
        this.model = model;
        this.roads = roads;
        this.commodities = commodities;
        uses = model.binaries(
                "uses",
                Pairs.where(commodities, roads.arcs(), (k, e) -> k.entrySteps(e).size() > 0));
        junctions = Pairs.where(
                commodities, roads.unsafeNodes(), (k, i) -> k.stepsAt(i).size() > 0);
        model.forAll("oneExit", junctions, (k, i) -> usedOf(k, roads.leaving(i)).le(1));
        lanes = new Lanes(model, roads, roads.arcs());
    }

    /** Adds (4), which the flows imply for every zone that sends anyone. */
    void requireContinuity() {
        if (!roads.scenario().convergent()) {
            Pairs<Commodity, String> transit = Pairs.of(
                    commodities,
                    k -> junctions.secondsOf(k).stream()
                            .filter(i -> !k.isOnlyOrigin(i))
                            .toList());
            model.forAll(
                    "continuity",
                    transit,
                    (k, i) -> usedOf(k, roads.entering(i)).eq(usedOf(k, roads.leaving(i))));
        }
    }

    private Expression usedOf(Commodity commodity, List<Scenario.Arc> arcs) {
        return sum(arcs, e -> uses.getOrZero(commodity, e));
    }

    Variables2<Commodity, Scenario.Arc> uses() {
        return uses;
    }

    /** The nodes short of safety at which each commodity can be. */
    Pairs<Commodity, String> junctions() {
        return junctions;
    }

    Lanes lanes() {
        return lanes;
    }

    /** The routes of the zones whose arcs lead to safety. */
    List<Route> routesOf(Point solution) {
        Map<Scenario.Zone, Map<String, Scenario.Arc>> exits = new HashMap<>();
        for (Commodity commodity : commodities) {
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
    Map<Variable, Double> valuesOf(List<Route> routes) {
        Map<Variable, Double> values = new HashMap<>();
        Set<Scenario.Arc> driven = new HashSet<>();
        for (Route route : routes) {
            Commodity commodity = commodities.get(roads.scenario().convergent() ? 0 : route.zone());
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
