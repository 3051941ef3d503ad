package dev.egress.models.zepp.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.zepp.Commodity;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.RouteChoice;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.core.TimeWindows;
import dev.egress.plugin.Bisection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** The master of both Benders methods before any cut: flows and capacities summed over time, (12)-(25) or (35)-(42). */
final class AggregateMaster {
    /** The share of the time that is left which a search may take, so that its routes can still be scheduled. */
    static final double SEARCH_SHARE = 0.85;

    private AggregateMaster() {}

    /** Routes, and what they save with time ignored. */
    record Seed(List<Route> routes, double saved, double bound, boolean isOptimal) {}

    /** What enters each arc and leaves each zone over all steps, and what that saves. */
    record Totals(Variables2<Commodity, Scenario.Arc> entering, Variables<Scenario.Zone> sent, Expression saved) {}

    /** Adds the aggregate flows to a model. {@code inModel} turns an expression in the choices into one of that model. */
    static Totals addTo(Model model, RouteChoice choice, UnaryOperator<Expression> inModel) {
        TimeWindows windows = choice.windows();
        Roads roads = windows.roads();
        Variables2<Commodity, Scenario.Arc> uses = choice.uses();
        Variables2<Commodity, Scenario.Arc> total = model.nonNegatives("total", uses.index());
        Variables<Scenario.Zone> sent =
                model.variables("sent", roads.scenario().zones(), z -> Domain.continuous(0, z.vehicles()));
        BiFunction<Commodity, String, Expression> starting =
                (k, i) -> windows.zoneAt(k, i).<Expression>map(sent::get).orElse(sum());
        Pairs<Commodity, String> junctions = windows.junctions();
        model.forAll(
                "conserveTotal",
                junctions,
                (k, i) -> sum(roads.leaving(i), e -> total.getOrZero(k, e))
                        .minus(sum(roads.entering(i), e -> total.getOrZero(k, e)))
                        .eq(starting.apply(k, i)));
        model.forAll(
                "totalOnRoute",
                uses.index(),
                (k, e) -> total.get(k, e)
                        .le(inModel.apply(uses.get(k, e))
                                .times((double) roads.widestCapacity(e)
                                        * windows.entrySteps(k, e).size())));
        if (!roads.scenario().convergent()) {
            model.forAll(
                    "totalCapacity",
                    roads.arcs(),
                    e -> total.sumOverFirst(e)
                            .le(inModel.apply(choice.lanes().capacity(e))
                                    .times(windows.entrySteps(e).size())));
        }
        return new Totals(total, sent, sum(junctions, starting));
    }

    /** Solves it for a horizon of at most the state's. */
    static Seed solve(SearchState state, int horizon) {
        Roads roads = new Roads(state.roads().scenario().withHorizon(horizon));
        Model model = new Model("aggregate");
        RouteChoice choice = RouteChoice.addTo(model, TimeWindows.of(roads));
        model.maximize(addTo(model, choice, UnaryOperator.identity()).saved());
        Result result = state.solve(
                "aggregate master",
                () -> state.solver()
                        .solve(
                                model,
                                state.limits()
                                        .timeLimit(SEARCH_SHARE * state.secondsLeft())
                                        .build()));
        List<Route> routes = result.hasSolution()
                ? choice.routesOf(result).stream()
                        .map(route -> route.on(state.roads()))
                        .toList()
                : List.of();
        return new Seed(
                routes,
                result.hasSolution() ? result.objective() : 0,
                result.bound(),
                result.status() == Status.OPTIMAL);
    }

    /** Line 1 of Algorithm 1: the routes for the shortest horizon at which the master saves as many as at the real one. */
    static List<Route> tightestRoutes(SearchState state, Consumer<List<Route>> schedule) {
        int horizon = state.roads().horizon();
        Seed loose = solve(state, horizon);
        state.prove(loose.bound());
        schedule.accept(loose.routes());
        Map<Integer, Seed> seeds = new HashMap<>(Map.of(horizon, loose));
        IntPredicate savesAsMany = tighter -> loose.isOptimal()
                && !state.isOver()
                && seeds.computeIfAbsent(tighter, key -> solve(state, key)).saved()
                        >= loose.saved() - Tolerances.GAP * Math.max(1, loose.saved());
        int tightest =
                horizon > 0 && savesAsMany.test(horizon - 1) ? Bisection.least(0, horizon - 1, savesAsMany) : horizon;
        List<Route> routes = Objects.requireNonNull(seeds.get(tightest)).routes();
        if (tightest < horizon) {
            schedule.accept(routes);
        }
        return routes;
    }

    /** The layer's Benders decomposition, with the aggregate flows in its master and a first cut at the seed. */
    static Benders.Builder benders(
            SearchState state, RouteBendersOptions options, RouteChoice choice, List<Route> seed) {
        return options.on(state.solver())
                .strengthenMaster(master -> master.model()
                        .add(
                                "aggregate",
                                master.estimate()
                                        .le(addTo(master.model(), choice, master::copy)
                                                .saved())))
                .initialCutsAt(choice.valuesOf(seed));
    }
}
