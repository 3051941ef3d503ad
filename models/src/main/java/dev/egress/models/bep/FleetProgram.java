package dev.egress.models.bep;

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
 * prices are the {@link Rewards}. Horizons must not fall, since it keeps its routes.
 */
final class FleetProgram implements AutoCloseable {
    /** What a load that no route serves counts as, in buses. */
    private static final double UNSERVED = 100;

    private final Books books;
    private final Region region;
    private final Model model = new Model("least share of the fleet");
    private final Session session;
    private final Constraints<Integer> fetched;
    private final Constraints<Integer> room;
    private final Constraints<Integer> fleet;
    private final Set<Route> known = new HashSet<>();

    private record Route(int depot, List<Tour> tours) {}

    private record Priced(Rewards rewards, List<Route> better) {}

    FleetProgram(Books books) {
        this.books = books;
        this.region = books.region();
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
        this.session = books.board().solver().open(model);
    }

    /** The last prices: they rule out the horizon, or else are optimal, unless a limit intervened. They reach to the best plan. */
    Optional<Rewards> price(long horizon) {
        return new PoolGeneration<Route, Priced>(
                        (pool, best, limits) -> {
                            pool.forEach(this::add);
                            Result optimum = books.board().tracker().absorb(session.solve(limits));
                            return rewards(optimum)
                                    .map(rewards -> new PoolGeneration.Solved<>(
                                            new Priced(rewards, betterRoutes(rewards, optimum, horizon)),
                                            optimum.objective()));
                        },
                        (pool, last, idleRounds) -> last.rewards().slack(horizon) < 0 ? List.of() : last.better())
                .run(List.of(), books.board().tracker().remaining().build())
                .last()
                .map(Priced::rewards);
    }

    private Optional<Rewards> rewards(Result optimum) {
        if (!optimum.hasDuals()) {
            books.board().stoppedFor(optimum.stopReason());
            return Optional.empty();
        }
        return Rewards.of(
                region,
                fetched.keys().stream()
                        .mapToDouble(lot -> optimum.dual(fetched.get(lot)))
                        .toArray(),
                room.keys().stream()
                        .mapToDouble(sink -> Math.max(0, -optimum.dual(room.get(sink))))
                        .toArray(),
                books.best() - 1,
                books::isOver);
    }

    private List<Route> betterRoutes(Rewards rewards, Result optimum, long horizon) {
        List<Route> better = new ArrayList<>();
        for (int lot = 0; lot < region.lots(); lot++) {
            int first = lot;
            ToDoubleFunction<Integer> gain =
                    depot -> rewards.bestFromLot(first, horizon - region.ticks(first, region.standOfDepot(depot)))
                            - optimum.dual(fleet.get(depot));
            fleet.keys().stream()
                    .filter(depot -> region.busesAt(depot) > 0 && gain.applyAsDouble(depot) > 1e-7)
                    .max(Comparator.comparingDouble(gain))
                    .map(depot -> new Route(depot, rewards.bestRoute(depot, first, horizon)))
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
