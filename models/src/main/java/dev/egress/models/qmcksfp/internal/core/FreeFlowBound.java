package dev.egress.models.qmcksfp.internal.core;

import dev.egress.decomposition.pricing.PoolGeneration;
import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Result;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Bisection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The least horizon without a limit on paths. It is a flow in the time-expanded network, as in the papers, so its ways
 * may repeat nodes. A horizon is ruled out by prices that we check ourselves, not on the backend's word.
 */
public final class FreeFlowBound {
    private static final double MARGIN = 4 * SearchState.MARGIN;
    private static final int WAYS_PER_ROUND = 3;

    private final SearchState state;
    private final Network network;
    private final Countdown clock;
    private List<FlowPath> useful;
    private @Nullable Flows witness;

    /** The flows carry {@code share} of every demand, and nothing can carry more than {@code mostShare}. */
    record Estimate(Flows flows, double share, double mostShare, List<FlowPath> proposals) {}

    public FreeFlowBound(SearchState state) {
        this(state, 1);
    }

    /** It takes at most this share of the time that is left. */
    public FreeFlowBound(SearchState state, double share) {
        this.clock = new Countdown(state.sideLimits().toBuilder()
                .timeLimit(share * state.secondsLeft())
                .build());
        this.state = state;
        this.network = state.network();
        state.requireDuals();
        this.useful = state.best().map(Flows::paths).orElse(List.of());
    }

    /** Raises the bound. Returns flows that end at it, unless the search was cut short or the best plan does. */
    public Optional<Flows> search() {
        return state.isOver()
                ? Optional.empty()
                : state.timed("free flow", () -> {
                    network.commodities()
                            .forEach(h -> state.raiseBound(
                                    (double) network.timesFromOrigin(h).distance(network.destination(h)),
                                    Shipping.LONGEST_HORIZON));
                    Bisection.leastByDoubling(state.bound(), state.target(), horizon -> mayBeEnough((int) horizon));
                    return Optional.ofNullable(witness).filter(flows -> flows.makespan() <= state.bound());
                });
    }

    private boolean mayBeEnough(int horizon) {
        Optional<Estimate> estimate =
                clock.isUsedUp() ? Optional.empty() : estimate(horizon, 1, found -> found.mostShare() < 1 - MARGIN);
        if (estimate.isPresent() && estimate.get().mostShare() < 1 - MARGIN) {
            state.ruleOut(horizon);
            return false;
        }
        estimate.filter(found -> found.share() >= 1 - Tolerances.FEASIBILITY)
                .ifPresent(found -> witness = found.flows());
        return true;
    }

    /** The largest share of all demands that arrives by the horizon. */
    public double largestShare(int horizon) {
        return estimate(horizon, Double.POSITIVE_INFINITY, found -> false)
                .orElseThrow()
                .share();
    }

    private Optional<Estimate> estimate(int horizon, double mostShare, Predicate<Estimate> settles) {
        try (ShareProgram program = new ShareProgram(network, horizon, mostShare, state.solver())) {

            ArcPrices free = new ArcPrices(network, horizon);
            List<FlowPath> start = Stream.concat(
                            useful.stream(),
                            network.commodities().stream()
                                    .flatMap(h -> new PathSearch(network, h, free, 1)
                                            .best(1, steps -> steps > 10_000, path -> true).stream()))
                    .toList();
            Optional<Estimate> found = new PoolGeneration<FlowPath, Estimate>(
                            (pool, best, limits) -> {
                                pool.forEach(program::add);
                                Result optimum = program.solve(limits);
                                return optimum.hasDuals()
                                        ? Optional.of(price(program, optimum))
                                                .map(next -> new PoolGeneration.Solved<>(next, -next.share()))
                                        : Optional.empty();
                            },
                            (pool, last, idleRounds) -> settles.test(last) || last.share() >= mostShare - 1e-9
                                    ? List.of()
                                    : last.proposals().stream()
                                            .filter(way -> !pool.contains(way))
                                            .toList())
                    .run(start, clock.remaining().build())
                    .last();
            found.ifPresent(last -> useful = last.flows().paths());
            return found;
        }
    }

    private Estimate price(ShareProgram program, Result optimum) {
        ArcPrices prices = program.prices(optimum);
        List<FlowPath> proposals = new ArrayList<>();
        double leastBill = 0;
        for (int commodity : network.commodities()) {
            CheapestWalks walks = new CheapestWalks(network, commodity, prices);
            IntToDoubleFunction cost = step -> walks.cost(network.origin(commodity), step);
            leastBill += network.demand(commodity)
                    * IntStream.rangeClosed(0, prices.horizon())
                            .mapToDouble(cost)
                            .min()
                            .orElseThrow();
            IntStream.rangeClosed(0, prices.horizon())
                    .filter(step -> cost.applyAsDouble(step) < program.unitWorth(commodity, optimum) - 1e-7)
                    .boxed()
                    .sorted(Comparator.comparingDouble((Integer step) -> cost.applyAsDouble(step))
                            .thenComparing(Comparator.reverseOrder()))
                    .map(walks::leavingAt)
                    .distinct()
                    .limit(WAYS_PER_ROUND)
                    .forEach(proposals::add);
        }
        return new Estimate(
                program.flows(optimum),
                program.share(optimum),
                leastBill > 0 ? prices.worth() / leastBill : Double.POSITIVE_INFINITY,
                proposals);
    }
}
