package dev.egress.models.zepp.internal.paper;

import dev.egress.decomposition.pricing.PoolGeneration;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Tolerances;
import dev.egress.models.zepp.internal.core.ForestScheduler;
import dev.egress.models.zepp.internal.core.FreeFlow;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.networks.paths.ShortestPaths;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Method {@code cpg}, Algorithm 2: zones that are not emptied get new paths, which avoid the arcs that are much used. */
public final class ConflictPaths {
    /** Arc costs of about one become whole lengths of about this. */
    private static final double RESOLUTION = 1e9;

    private final SearchState state;
    private final Roads roads;
    private final PathGenerationOptions options;
    private final FreeFlow network;
    private final ForestScheduler scheduler;
    private final SplittableRandom random;

    /** For the rounds, which leave some time for the last solve. */
    private final Countdown clock;

    /** A master with its solution. */
    private record Picks(PathModel master, Point solution) {
        Map<Route, Double> sent() {
            return master.sent(solution);
        }
    }

    private ConflictPaths(SearchState state, PathGenerationOptions options) {
        this.state = state;
        this.roads = state.roads();
        this.options = options;
        this.network = new FreeFlow(roads);
        this.scheduler = new ForestScheduler(roads);
        this.random = new SplittableRandom(state.options().seed());
        this.clock = new Countdown(state.limits()
                .timeLimit(AggregateMaster.SEARCH_SHARE * state.secondsLeft())
                .build());
    }

    public static void search(SearchState state, PathGenerationOptions options) {
        if (!options.unaided()) {
            state.boundByFreeFlow();
        }
        new ConflictPaths(state, options).solve();
    }

    private void solve() {
        PoolGeneration.Found<Route, Picks> found = new PoolGeneration<Route, Picks>(
                        this::solveMaster,
                        (pool, picks, idleRounds) -> propose(pool, picks.sent(), idleRounds),
                        options.rounds())
                .run(
                        propose(List.of(), Map.of(), 0),
                        state.limits().timeLimit(secondsForRounds()).build());
        Optional<Map<Route, Double>> best = found.best().map(Picks::sent);
        best.ifPresent(sent -> PathModel.schedule(state, List.copyOf(sent.keySet()), options.unaided()));
        // Whole vehicles do no better than fractions, so the whole pool is worth another solve only if rounding lost
        // some.
        if (!state.isOver()
                && best.filter(sent -> total(sent) < (double) state.best() + 1).isEmpty()) {
            PathModel.offerBestOfPool(state, found.pool(), state.secondsLeft());
        }
    }

    private Optional<PoolGeneration.Solved<Picks>> solveMaster(
            List<Route> pool, Optional<Picks> best, SolveOptions limits) {
        PathModel master = new PathModel(roads, pool, false);
        SolveOptions.Builder own = limits.toBuilder();
        if (options.unaided()) {
            // The paper solves each master to its end, and not within a share of the time.
            own.timeLimit(secondsForRounds());
        } else {
            best.ifPresent(picks -> own.start(master.startFrom(picks.master(), picks.solution())));
        }
        Result result = state.solve("master", () -> state.solver().solve(master.model(), own.build()));
        if (!result.hasSolution()) {
            return Optional.empty();
        }
        if (!options.unaided()) {
            state.offer(scheduler.schedule(List.copyOf(master.sent(result).keySet())));
        }
        return Optional.of(new PoolGeneration.Solved<>(new Picks(master, result), -result.objective()));
    }

    private double secondsForRounds() {
        return clock.remaining().build().timeLimit();
    }

    private static double total(Map<Route, Double> sent) {
        return sent.values().stream().mapToDouble(Double::doubleValue).sum() + Tolerances.FEASIBILITY;
    }

    /** The shortest paths (66)-(69) of the critical zones. */
    private List<Route> propose(List<Route> pool, Map<Route, Double> sent, int idleRounds) {
        double[] left = roads.scenario().zones().stream()
                .mapToDouble(Scenario.Zone::vehicles)
                .toArray();
        sent.forEach((route, vehicles) -> left[route.zone()] -= vehicles);
        double[] costs = arcCosts(pool, sent, idleRounds > 0 ? options.noise() : 0);
        ShortestPaths paths = ShortestPaths.from(
                roads.backwards(),
                roads.safeNodes(),
                (arc, length) -> network.window(arc).size() == 0
                        ? ShortestPaths.UNREACHED
                        : length + Math.round(RESOLUTION * costs[arc]));
        return IntStream.range(0, roads.zoneCount())
                .filter(zone ->
                        !state.isOver() && left[zone] > Tolerances.FEASIBILITY && paths.reaches(roads.origin(zone)))
                .mapToObj(zone -> Route.of(
                        roads,
                        zone,
                        roads.follow(roads.zone(zone).node(), node -> roads.arc(paths.lastArc(roads.number(node))))))
                .toList();
    }

    /** Equation (70). */
    private double[] arcCosts(List<Route> pool, Map<Route, Double> sent, double noise) {
        double weights = options.timeWeight() + options.conflictWeight() + options.loadWeight();
        double longest = Math.max(
                1, roads.arcs().stream().mapToInt(Scenario.Arc::time).max().orElse(0));
        double[] costs = new double[roads.arcs().size()];
        Arrays.setAll(
                costs,
                arc -> options.timeWeight() * roads.time(arc) * (1 + noise * (2 * random.nextDouble() - 1)) / longest);
        pool.forEach(route -> route.arcs().forEach(arc -> costs[arc] += options.conflictWeight() / pool.size()));
        sent.forEach((route, vehicles) -> route.arcs()
                .forEach(arc -> costs[arc] += options.loadWeight()
                        * Math.max(0, vehicles)
                        / (double) Math.max(
                                1,
                                roads.widestCapacity(arc) * network.window(arc).size())));
        return Arrays.stream(costs).map(cost -> cost / weights).toArray();
    }
}
