package dev.egress.models.zepp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.internal.BendersOptions;
import dev.egress.plugin.Bisection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The master of both Benders methods before any cut: flows and capacities summed over time, (12)-(25) or (35)-(42). */
final class AggregateMaster {
    /** The share of the time that is left which a search may take, so that its routes can still be scheduled. */
    static final double SEARCH_SHARE = 0.85;

    private AggregateMaster() {}

    /** Routes, and what they save with time ignored. */
    record Seed(List<Route> routes, double saved, double bound, boolean isOptimal) {}

    /**
     * Adds the aggregate flows to a model, and returns what they save.
     *
     * @param inModel turns an expression in the choices into one of the model
     */
    static Expression addTo(Model model, Roads roads, RouteChoice choice, UnaryOperator<Expression> inModel) {
        Variables2<Commodity, Scenario.Arc> uses = choice.uses();
        Variables2<Commodity, Scenario.Arc> total = model.nonNegatives("total", uses.index());
        Variables<Scenario.Zone> sent =
                model.variables("sent", roads.scenario().zones(), z -> Domain.continuous(0, z.vehicles()));
        Map<String, Scenario.Zone> zoneAt =
                roads.scenario().zones().stream().collect(Collectors.toMap(Scenario.Zone::node, zone -> zone));
        List<Variable> leaving = new ArrayList<>();
        model.forAll("conserveTotal", choice.junctions(), (k, i) -> {
            Expression balance = sum(roads.leaving(i), e -> total.getOrZero(k, e))
                    .minus(sum(roads.entering(i), e -> total.getOrZero(k, e)));
            Scenario.Zone zone = zoneAt.get(i);
            if (zone == null || !k.zones().contains(zone)) {
                return balance.eq(0);
            }
            leaving.add(sent.get(zone));
            return balance.eq(sent.get(zone));
        });
        model.forAll(
                "totalOnRoute",
                uses.index(),
                (k, e) -> total.get(k, e)
                        .le(inModel.apply(uses.get(k, e))
                                .times((double) roads.widestCapacity(e)
                                        * k.entrySteps(e).size())));
        if (!roads.scenario().convergent()) {
            Commodity everyone = Commodity.everyone(roads);
            model.forAll(
                    "totalCapacity",
                    roads.arcs(),
                    e -> total.sumOverFirst(e)
                            .le(inModel.apply(choice.lanes().capacity(e))
                                    .times(everyone.entrySteps(e).size())));
        }
        return sum(leaving);
    }

    /** Solves it for a horizon of at most the ledger's. */
    static Seed solve(Ledger ledger, int horizon) {
        Roads roads = new Roads(ledger.roads().scenario().withHorizon(horizon));
        Model model = new Model("aggregate");
        RouteChoice choice = new RouteChoice(model, roads, Commodity.allOf(roads));
        model.maximize(addTo(model, roads, choice, UnaryOperator.identity()));
        Result result = ledger.solve(
                "aggregate master",
                () -> ledger.solver()
                        .solve(
                                model,
                                ledger.limits()
                                        .timeLimit(SEARCH_SHARE * ledger.secondsLeft())
                                        .build()));
        List<Route> routes = result.hasSolution()
                ? choice.routesOf(result).stream()
                        .map(route -> route.on(ledger.roads()))
                        .toList()
                : List.of();
        return new Seed(
                routes,
                result.hasSolution() ? result.objective() : 0,
                result.bound(),
                result.status() == Status.OPTIMAL);
    }

    /** Line 1 of Algorithm 1: the routes for the shortest horizon at which the master saves as many as at the real one. */
    static List<Route> tightestRoutes(Ledger ledger, Consumer<List<Route>> schedule) {
        int horizon = ledger.roads().horizon();
        Seed loose = solve(ledger, horizon);
        ledger.lowerBoundTo(loose.bound());
        schedule.accept(loose.routes());
        Map<Integer, Seed> seeds = new HashMap<>(Map.of(horizon, loose));
        IntPredicate savesAsMany = tighter -> loose.isOptimal()
                && !ledger.isOver()
                && seeds.computeIfAbsent(tighter, key -> solve(ledger, key)).saved()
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
    static Benders.Builder benders(Ledger ledger, BendersOptions options, RouteChoice choice, List<Route> seed) {
        return options.on(ledger.solver())
                .strengthenMaster(master -> master.model()
                        .add(
                                "aggregate",
                                master.estimate().le(addTo(master.model(), ledger.roads(), choice, master::copy))))
                .initialCutsAt(choice.valuesOf(seed));
    }
}
