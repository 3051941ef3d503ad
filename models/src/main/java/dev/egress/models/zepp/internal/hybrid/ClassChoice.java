package dev.egress.models.zepp.internal.hybrid;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Model;
import dev.egress.modeling.Slices;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.zepp.internal.core.Exits;
import dev.egress.models.zepp.internal.core.Roads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Each zone picks at most one {@link RouteClass}. Where routes must converge, the known suffixes do. */
final class ClassChoice {
    private final Variables<RouteClass> picks;

    ClassChoice(Model model, Roads roads, List<RouteClass> classes) {
        picks = model.binaries("picks", classes);
        Slices<Integer, RouteClass> byZone = picks.groupedBy(RouteClass::zone);
        model.forAll("oneClass", byZone.groups(), zone -> byZone.sum(zone).le(1));
        if (roads.scenario().convergent()) {
            Map<Scenario.Arc, Map<Integer, List<Variable>>> users = new LinkedHashMap<>();
            for (RouteClass c : classes) {
                c.suffix()
                        .withShorter()
                        .forEach(part -> users.computeIfAbsent(roads.arc(part.arc()), arc -> new TreeMap<>())
                                .computeIfAbsent(c.zone(), zone -> new ArrayList<>())
                                .add(picks.get(c)));
            }
            Exits exits = new Exits(model, users.keySet());
            users.forEach((arc, zones) -> zones.values().forEach(own -> exits.require(arc, sum(own))));
        }
    }

    Variable pick(RouteClass members) {
        return picks.get(members);
    }

    /** The picks that stand for these routes. */
    Map<Variable, Double> startFrom(List<RouteClass> routes) {
        Map<Variable, Double> start = new HashMap<>();
        picks.forEach(pick -> start.put(pick, 0.0));
        for (RouteClass route : routes) {
            picks.keys().stream()
                    .filter(c -> c.zone() == route.zone() && c.covers(route))
                    .findFirst()
                    .ifPresent(c -> start.put(picks.get(c), 1.0));
        }
        return start;
    }
}
