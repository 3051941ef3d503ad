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
import java.util.Set;
import java.util.stream.Collectors;

/** Picks one of some given routes for each zone and schedules the departures, (54)-(64). */
public final class PathModel {
    private final Roads roads;
    private final Model model = new Model("paths");
    private final Variables<Route> picks;
    private final Variables2<Route, Integer> leave;
    private final Map<Scenario.Arc, List<Leg>> legs = new LinkedHashMap<>();
    private final Lanes lanes;
    private final Exits exits;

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

        for (Route route : routes) {
            for (int leg = 0; leg < route.legs(); leg++) {
                legs.computeIfAbsent(roads.arc(route.arc(leg)), arc -> new ArrayList<>())
                        .add(new Leg(route, route.offset(leg)));
            }
        }
        lanes = Lanes.addTo(model, roads, legs.keySet());
        addCapacities();
        exits = new Exits(model, roads.scenario().convergent() ? legs.keySet() : Set.of());
        legs.forEach((arc, users) -> users.forEach(leg -> exits.require(arc, picks.get(leg.route()))));
    }

    private void addCapacities() {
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

    /** With {@code unaided}, only the paper's integer program schedules the routes, and a zone without one sends nobody. */
    static void schedule(SearchState state, List<Route> routes, boolean unaided) {
        if (!unaided) {
            offerBest(state, routes, state.secondsLeft());
        } else if (!state.isOver()) {
            offerBestOfPool(state, routes, state.secondsLeft());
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

    /**
     * The solution of a model over a part of this pool, with a value for every variable. A partial start would need a solve to
     * complete it, for which a master's share of the time can be too short.
     */
    Map<Variable, Double> startFrom(PathModel earlier, Point solution) {
        Set<Route> picked = earlier.sent(solution).keySet();
        Set<Scenario.Arc> driven =
                picked.stream().flatMapToInt(Route::arcs).mapToObj(roads::arc).collect(Collectors.toSet());
        Map<Variable, Double> start = new HashMap<>(exits.valuesOf(driven));
        for (Route route : picks.keys()) {
            start.put(picks.get(route), picked.contains(route) ? 1.0 : 0.0);
            route.departures()
                    .forEach(t -> start.put(
                            leave.get(route, t),
                            picked.contains(route) ? solution.value(earlier.leave.get(route, t)) : 0.0));
        }
        for (Scenario.Arc arc : lanes.keeps().keys()) {
            // Where the earlier pool had one direction of a road, that direction had all the lanes.
            boolean lends = earlier.lanes.isContested(arc)
                    ? !solution.isOne(earlier.lanes.keeps().get(arc))
                    : earlier.legs.containsKey(roads.opposite(arc).orElseThrow());
            start.put(lanes.keeps().get(arc), lends ? 0.0 : 1.0);
        }
        return start;
    }
}
