package dev.egress.models.bep.internal.flow;

import dev.egress.decomposition.pricing.PoolGeneration;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.SearchState;
import dev.egress.models.bep.internal.core.Tour;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The linear relaxation of the flow over time, by routes: the least share of the fleet that serves all loads by a horizon. Its
 * prices are the {@link Duals}. Horizons must not fall, since it keeps its routes.
 */
public final class FleetProgram implements AutoCloseable {
    /** What a load that no route serves counts as, in buses. */
    private static final double UNSERVED = 100;

    private final SearchState state;
    private final Region region;
    private final Model model = new Model("least share of the fleet");
    private final Session session;
    private final Constraints<Integer> fetched;
    private final Constraints<Integer> room;
    private final Constraints<Integer> fleet;
    private final Set<Route> known = new HashSet<>();

    private record Route(int depot, List<Tour> tours) {}

    private record Priced(Duals duals, List<Route> better) {}

    public FleetProgram(SearchState state) {
        this.state = state;
        this.region = state.region();
        List<Integer> lots = Indices.upTo(region.lots());
        Variable share = model.nonNegative("share");
        Variables<Integer> unserved = model.nonNegatives("unserved", lots);
        this.fetched = model.forAll("fetch", lots, lot -> unserved.get(lot).eq(region.count(lot)));
        this.room = model.forAll(
                "room",
                Indices.upTo(region.sinks()),
                sink -> Expressions.constant(0).le(region.room(sink)));
        this.fleet = model.forAll(
                "fleet",
                Indices.upTo(region.depots()),
                depot -> share.times(region.busesAt(depot)).ge(0));
        model.minimize(share.times(region.buses()).plus(unserved.sum().times(UNSERVED)));
        this.session = state.solver().open(model);
    }

    /** The last prices: they rule out the horizon, or else are optimal, unless a limit intervened. They reach to the best plan. */
    public Optional<Duals> price(long horizon) {
        return new PoolGeneration<Route, Priced>(
                        (pool, best, limits) -> {
                            pool.forEach(this::add);
                            Result optimum = state.tracker().absorb(session.solve(limits));
                            return duals(optimum)
                                    .map(duals -> new PoolGeneration.Solved<>(
                                            new Priced(duals, betterRoutes(duals, optimum, horizon)),
                                            optimum.objective()));
                        },
                        (pool, last, idleRounds) -> last.duals().slack(horizon) < 0 ? List.of() : last.better())
                .run(List.of(), state.tracker().remaining().build())
                .last()
                .map(Priced::duals);
    }

    private Optional<Duals> duals(Result optimum) {
        if (!optimum.hasDuals()) {
            state.stoppedFor(optimum.stopReason());
            return Optional.empty();
        }
        return Duals.of(
                region,
                fetched.keys().stream()
                        .mapToDouble(lot -> optimum.dual(fetched.get(lot)))
                        .toArray(),
                room.keys().stream()
                        .mapToDouble(sink -> Math.max(0, -optimum.dual(room.get(sink))))
                        .toArray(),
                state.best() - 1,
                state::isOver);
    }

    private List<Route> betterRoutes(Duals duals, Result optimum, long horizon) {
        List<Route> better = new ArrayList<>();
        for (int lot = 0; lot < region.lots(); lot++) {
            int first = lot;
            ToDoubleFunction<Integer> gain =
                    depot -> duals.bestFromLot(first, horizon - region.ticks(first, region.standOfDepot(depot)))
                            - optimum.dual(fleet.get(depot));
            fleet.keys().stream()
                    .filter(depot -> region.busesAt(depot) > 0 && gain.applyAsDouble(depot) > 1e-7)
                    .max(Comparator.comparingDouble(gain))
                    .map(depot -> new Route(depot, duals.bestRoute(depot, first, horizon)))
                    .filter(route -> !known.contains(route))
                    .ifPresent(better::add);
        }
        return better;
    }

    private void add(Route route) {
        if (known.add(route)) {
            Variable driven = model.nonNegative("route");
            Map<Constraint, Double> entries = new LinkedHashMap<>(Map.of(fleet.get(route.depot()), -1.0));
            for (Tour tour : route.tours()) {
                entries.merge(fetched.get(tour.lot()), 1.0, Double::sum);
                entries.merge(room.get(tour.sink()), (double) region.size(tour.lot()), Double::sum);
            }
            entries.forEach((row, coefficient) -> row.setCoefficient(driven, coefficient));
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
