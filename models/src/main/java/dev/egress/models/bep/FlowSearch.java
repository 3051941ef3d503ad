package dev.egress.models.bep;

import dev.egress.modeling.Countdown;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.plugin.Bisection;
import dev.egress.plugin.Heap;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The method {@code flow}. The linear relaxation gives the first horizon worth trying. From there on, each horizon is ruled out or
 * met by an integer flow, on a grid that is refined for as long as its flows end too late.
 */
final class FlowSearch {
    private static final int FIRST_LEGS = 4000;
    private static final double FIRST_SECONDS = 5;
    private static final int FIRST_MOVES = 1_000_000;
    private static final int GROWTH = 3;

    /** So few loads have fewer plans than fine times have nodes, and a short tree search is tried first. */
    private static final int FEW_LOADS = 8;

    private static final int FEW_NODES = 5000;

    private final Books books;
    private final Region region;
    private final Random random;
    private final Rewards rewards;

    /** Whether the backend has failed on a horizon, which more time would not mend. */
    private boolean troubled;

    /** How many times the first seconds and moves a horizon gets. */
    private double effort = 1;

    private FlowSearch(Books books, Rewards rewards, Random random) {
        this.books = books;
        this.region = books.region();
        this.rewards = rewards;
        this.random = random;
    }

    static void search(Books books, Roster first) {
        Region region = books.region();
        SolveTracker tracker = books.board().tracker();
        Random random = new Random(books.board().options().seed());
        books.offer(first);
        books.prove(LowerBound.LB2.of(
                new Roster(region), IntStream.range(0, region.buses()).toArray()));
        Annealing.improve(books, first, Annealing.shortRun(region), random);
        if (region.loads() <= FEW_LOADS && !books.isOver()) {
            TourSearch.search(books, SearchOptions.DEFAULTS, FEW_NODES);
        }
        tracker.timed("relaxation", () -> relax(books))
                .ifPresent(rewards -> new FlowSearch(books, rewards, random).close());
    }

    /** Raises the bound to the least horizon of the linear relaxation, and returns its prices there. */
    private static Optional<Rewards> relax(Books books) {
        try (FleetProgram program = new FleetProgram(books)) {
            while (!books.isOver()) {
                Optional<Rewards> priced = program.price(books.bound());
                if (priced.isEmpty() || priced.get().slack(books.bound()) >= 0) {
                    return priced;
                }
                books.prove(Bisection.leastLong(
                        books.bound(), books.best(), horizon -> priced.get().slack(horizon) >= 0));
            }
            return Optional.empty();
        }
    }

    /** Low horizons come first, since their networks are the smallest. One that is undecided is passed over until the next sweep. */
    private void close() {
        while (!books.isOver() && !troubled) {
            long untried = books.bound();
            long stride = Math.max(1, untried / 1000);
            while (untried < books.best() && !books.isOver()) {
                long horizon = Math.min(untried + stride - 1, books.best() - 1);
                long best = books.best();
                boolean decided = decide(horizon);
                untried = decided && books.best() < best ? untried : horizon + 1;
                if (!decided) {
                    anneal();
                }
                stride = Math.max(1, Math.min(2 * stride, (books.best() - untried + 1) / 2));
            }
            effort *= GROWTH;
        }
    }

    private void anneal() {
        for (int run = 0; run < GROWTH; run++) {
            Annealing.improve(books, books.board().plan().orElseThrow(), (long) (effort * FIRST_MOVES), random);
        }
    }

    /** Whether the horizon has been ruled out or met. */
    private boolean decide(long horizon) {
        SolveOptions limits = books.board().limits().build();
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
            Result result = books.board()
                    .tracker()
                    .timed(
                            "flows",
                            () -> books.board()
                                    .solver()
                                    .solve(flow.model(), clock.remaining().build()));
            books.board().absorb(result.summary());

            troubled |= result.stopReason() == StopReason.NUMERICAL_TROUBLE;
            if (result.status() == Status.INFEASIBLE) {
                books.prove(horizon + 1);
                return true;
            } else if (!result.hasSolution()) {
                return false;
            }
            books.offer(flow.roster(result));
            if (books.best() <= horizon) {
                return true;
            }
        }
        return false;
    }

    private Optional<TimeNetwork> finestNetwork(long horizon, int mostLegs) {
        Optional<TimeNetwork> finest = TimeNetwork.of(region, rewards, horizon, 1, mostLegs);
        for (long grid = Long.highestOneBit(horizon / 16);
                grid > 1 && finest.filter(TimeNetwork::isExact).isEmpty();
                grid /= 2) {
            Optional<TimeNetwork> finer = TimeNetwork.of(region, rewards, horizon, grid, mostLegs);
            if (finer.isEmpty() && finest.isPresent()) {
                break;
            }
            finest = finer;
        }
        return finest;
    }
}
