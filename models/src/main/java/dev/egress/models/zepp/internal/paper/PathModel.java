package dev.egress.models.zepp.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Slices;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.zepp.internal.core.Exits;
import dev.egress.models.zepp.internal.core.ForestScheduler;
import dev.egress.models.zepp.internal.core.Lanes;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.Schedule;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.core.Steps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Picks one of some given routes for each zone and schedules the departures, (54)-(64). */
public final class PathModel {
    private final Roads roads;
    private final Model model = new Model("paths");
    private final Variables<Route> picks;
    private final Variables2<Route, Integer> leave;

    private record Leg(Route route, int offset) {}

    PathModel(Roads roads, Collection<Route> pool, boolean wholeVehicles) {
        this.roads = roads;
        List<Route> routes = pool.stream().filter(Route::isUsable).toList();
        picks = model.binaries("picks", routes);
        leave = model.variables(
                "leave",
                Pairs.of(routes, Route::departures),
                (p, t) -> wholeVehicles
                        ? Domain.integer(0, (double) p.bottleneck())
                        : Domain.continuous(0, (double) p.bottleneck()));
        model.maximize(leave.sum());
        Slices<Integer, Route> byZone = picks.groupedBy(Route::zone);
        model.forAll("onePath", byZone.groups(), k -> byZone.sum(k).le(1));
        model.forAll(
                "onPath",
                routes,
                p -> leave.sumOverSecond(p).le(picks.get(p).times((double) Math.min(
                        roads.zone(p.zone()).vehicles(),
                        p.bottleneck() * p.departures().size()))));

        Map<Scenario.Arc, List<Leg>> legs = new LinkedHashMap<>();
        for (Route route : routes) {
            for (int leg = 0; leg < route.legs(); leg++) {
                legs.computeIfAbsent(roads.arc(route.arc(leg)), arc -> new ArrayList<>())
                        .add(new Leg(route, route.offset(leg)));
            }
        }
        addCapacities(legs);
        if (roads.scenario().convergent()) {
            Exits exits = new Exits(model, legs.keySet());
            legs.forEach((arc, users) -> users.forEach(leg -> exits.require(arc, picks.get(leg.route()))));
        }
    }

    private void addCapacities(Map<Scenario.Arc, List<Leg>> legs) {
        Lanes lanes = Lanes.addTo(model, roads, legs.keySet());
        legs.forEach((arc, users) -> {
            Map<Integer, Long> rates = new HashMap<>();
            users.forEach(leg -> rates.merge(leg.route().zone(), leg.route().bottleneck(), Math::max));
            if (lanes.isContested(arc)
                    || rates.values().stream().mapToLong(Long::longValue).sum() > roads.widestCapacity(arc)) {
                Steps entries = Steps.between(
                        users.stream().mapToInt(Leg::offset).min().orElseThrow(),
                        users.stream()
                                .mapToInt(leg -> leg.offset() + leg.route().lastDeparture())
                                .max()
                                .orElseThrow());
                entries.forEach(t -> model.add(
                        "capacity",
                        sum(users, leg -> leave.getOrZero(leg.route(), t - leg.offset()))
                                .le(lanes.capacity(arc))));
            }
        });
    }

    /** Offers the best schedule of whole vehicles along at most one route for each zone, as far as it is found in time. */
    public static void offerBest(SearchState state, List<Route> routes, double seconds) {
        state.offer(new ForestScheduler(state.roads()).schedule(routes));
        if (!state.isOver()) {
            offerBestOfPool(state, routes, seconds);
        }
    }

    static void offerBestOfPool(SearchState state, List<Route> routes, double seconds) {
        PathModel paths = new PathModel(state.roads(), routes, true);
        SolveOptions.Builder limits =
                state.promising(state.limits(), saved -> saved).timeLimit(Math.min(seconds, state.secondsLeft()));
        // The bound holds for these routes alone.
        Result result = state.timed(
                "schedules",
                () -> state.relay(limits, bound -> {}, relayed -> state.solver().solve(paths.model, relayed)));
        if (result.hasSolution()) {
            Schedule schedule = new Schedule(state.roads());
            paths.picks
                    .keys()
                    .forEach(route ->
                            schedule.send(route, step -> (int) Math.round(result.value(paths.leave.get(route, step)))));
            schedule.closeGaps();
            state.offer(schedule);
        }
    }

    Model model() {
        return model;
    }

    /** The vehicles on each route that is picked. */
    Map<Route, Double> sent(Point solution) {
        Map<Route, Double> sent = new LinkedHashMap<>();
        picks.keys().stream()
                .filter(route -> solution.isOne(picks.get(route)))
                .forEach(route -> sent.put(route, solution.value(leave.sumOverSecond(route))));
        return sent;
    }

    Map<Variable, Double> startFrom(Collection<Route> picked) {
        return picks.keys().stream().collect(Collectors.toMap(picks::get, route -> picked.contains(route) ? 1.0 : 0.0));
    }
}
