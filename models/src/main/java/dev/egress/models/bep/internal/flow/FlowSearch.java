package dev.egress.models.bep.internal.flow;

import dev.egress.modeling.Countdown;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.SearchState;
import dev.egress.models.bep.internal.paper.LowerBound;
import dev.egress.models.bep.internal.paper.SearchOptions;
import dev.egress.models.bep.internal.paper.TourSearch;
import dev.egress.plugin.Bisection;
import dev.egress.plugin.Heap;
import dev.egress.plugin.HorizonSearch;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The method {@code flow}. The linear relaxation gives the first horizon worth trying. From there on, each horizon is ruled out or
 * met by an integer flow, on a grid that is refined for as long as its flows end too late.
 */
public final class FlowSearch implements HorizonSearch {
    private static final int FIRST_LEGS = 4000;
    private static final double FIRST_SECONDS = 5;
    private static final int FIRST_MOVES = 1_000_000;

    /** So few loads have fewer plans than fine times have nodes, and a short tree search is tried first. */
    private static final int FEW_LOADS = 8;

    private static final int FEW_NODES = 5000;

    private final SearchState state;
    private final Region region;
    private final Random random;
    private final Duals duals;

    /** Whether the backend has failed on a horizon, which more time would not mend. */
    private boolean troubled;

    private FlowSearch(SearchState state, Duals duals, Random random) {
        this.state = state;
        this.region = state.region();
        this.duals = duals;
        this.random = random;
    }

    public static void search(SearchState state, BusSchedule first) {
        Region region = state.region();

        Random random = new Random(state.options().seed());
        state.offer(first);
        state.proveTicks(LowerBound.LB2.of(
                new BusSchedule(region), IntStream.range(0, region.buses()).toArray()));
        Annealing.improve(state, first, Annealing.shortRun(region), random);
        if (region.loads() <= FEW_LOADS && !state.isOver()) {
            TourSearch.search(state, SearchOptions.DEFAULTS, FEW_NODES);
        }
        state.timed("relaxation", () -> relax(state)).ifPresent(duals -> new FlowSearch(state, duals, random).close());
    }

    /** Raises the bound to the least horizon of the linear relaxation, and returns its prices there. */
    private static Optional<Duals> relax(SearchState state) {
        try (FleetProgram program = new FleetProgram(state)) {
            while (!state.isOver()) {
                Optional<Duals> priced = program.price(state.bound());
                if (priced.isEmpty() || priced.get().slack(state.bound()) >= 0) {
                    return priced;
                }
                state.proveTicks(Bisection.leastLong(
                        state.bound(), state.best(), horizon -> priced.get().slack(horizon) >= 0));
            }
            return Optional.empty();
        }
    }

    /** Low horizons come first, since their networks are the smallest. */
    private void close() {
        repeat(1, effort -> {
            ascend(effort);
            return !troubled;
        });
    }

    @Override
    public long firstOpen() {
        return state.bound();
    }

    @Override
    public long lastOpen() {
        return state.best() - 1;
    }

    @Override
    public boolean isOver() {
        return state.isOver();
    }

    @Override
    public boolean decide(long horizon, double effort) {
        boolean decided = isRuledOutOrMet(horizon, effort);
        for (int run = 0; !decided && run < GROWTH; run++) {
            Annealing.improve(state, state.plan().orElseThrow(), (long) (effort * FIRST_MOVES), random);
        }
        return !decided;
    }

    private boolean isRuledOutOrMet(long horizon, double effort) {
        SolveOptions limits = state.limits().build();
        // With a gap of 1, the first flow ends a solve.
        Countdown clock = new Countdown(limits.toBuilder()
                .timeLimit(Math.min(effort * FIRST_SECONDS, limits.timeLimit()))
                .gap(1)
                .build());
        for (int allowance = FIRST_LEGS; !clock.isUsedUp(); allowance *= 2) {
            Heap.require(
                    allowance,
                    4000,
                    "the flow over time would have over " + allowance / 2 + " arcs",
                    "round the times");
            Optional<TimeNetwork> network = finestNetwork(horizon, allowance);
            if (network.isEmpty()) {
                continue;
            }
            BusFlow flow = new BusFlow(region, network.get(), horizon);
            Result result = state.solve(
                    "flows",
                    () -> state.solver().solve(flow.model(), clock.remaining().build()));
            troubled |= result.stopReason() == StopReason.NUMERICAL_TROUBLE;
            if (result.status() == Status.INFEASIBLE) {
                state.proveTicks(horizon + 1);
                return true;
            } else if (!result.hasSolution()) {
                return false;
            }
            state.offer(flow.schedule(result));
            if (state.best() <= horizon) {
                return true;
            }
        }
        return false;
    }

    private Optional<TimeNetwork> finestNetwork(long horizon, int mostLegs) {
        Optional<TimeNetwork> finest = TimeNetwork.of(region, duals, horizon, 1, mostLegs);
        for (long grid = Long.highestOneBit(horizon / 16);
                grid > 1 && finest.filter(TimeNetwork::isExact).isEmpty();
                grid /= 2) {
            Optional<TimeNetwork> finer = TimeNetwork.of(region, duals, horizon, grid, mostLegs);
            if (finer.isEmpty() && finest.isPresent()) {
                break;
            }
            finest = finer;
        }
        return finest;
    }
}
