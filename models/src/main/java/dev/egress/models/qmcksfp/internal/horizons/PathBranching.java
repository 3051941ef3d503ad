package dev.egress.models.qmcksfp.internal.horizons;

import dev.egress.decomposition.pricing.PoolGeneration;
import dev.egress.decomposition.tree.TreeSearch;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.models.qmcksfp.internal.core.ArcPrices;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Flows;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.PathSearch;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import dev.egress.models.qmcksfp.internal.core.ShareProgram;
import dev.egress.models.qmcksfp.internal.core.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Decides whether a plan ends by one horizon, by branch-and-price. The relaxation sends the largest share of all demands,
 * with up to k paths picked in fractions, and each at no more than that fraction of its bottleneck. A node is closed by
 * prices that we check ourselves.
 */
final class PathBranching implements AutoCloseable {
    private static final double MARGIN = 4 * SearchState.MARGIN;
    private static final int PATHS_PER_ROUND = 2;

    /** The root is priced this often even if everything can be sent, so that the dive starts from good paths. */
    private static final int ROOT_ROUNDS = 10;

    private final SearchState state;
    private final Network network;
    private final int horizon;
    private final ShareProgram program;
    private final Constraints<Integer> slots;
    private final Map<FlowPath, Variable> picked = new LinkedHashMap<>();
    private final Countdown clock;
    private boolean conclusive = true;
    private long branchings;
    private List<FlowPath> rootPaths = List.of();

    enum Verdict {
        /** It has been offered. */
        PLAN,
        NO_PLAN,
        OUT_OF_TIME,
        /** The answer is lost in the tolerances. */
        TOO_CLOSE
    }

    /** {@code promising} are the paths that the root used, which are a good start at another horizon. */
    record Outcome(Verdict verdict, List<FlowPath> promising) {}

    /** A forced path counts against k, whether it carries anything or not. */
    private record Node(List<FlowPath> forced, List<FlowPath> forbidden) {
        boolean isRoot() {
            return forced.isEmpty() && forbidden.isEmpty();
        }

        long forcedOf(int commodity) {
            return forced.stream().filter(path -> path.commodity() == commodity).count();
        }
    }

    private record Priced(boolean refutes, List<FlowPath> entering) {}

    private PathBranching(SearchState state, int horizon, List<FlowPath> start, double seconds) {
        this.state = state;
        this.network = state.network();
        this.horizon = horizon;
        this.clock = new Countdown(state.sideLimits().toBuilder()
                .timeLimit(Math.min(seconds, state.secondsLeft()))
                .build());
        this.program = new ShareProgram(network, horizon, Double.POSITIVE_INFINITY, state.solver());
        this.slots = program.model()
                .forAll("k", network.commodities(), h -> Expressions.constant(0).le(network.k()));
        start.stream()
                .filter(path -> path.length() <= horizon && path.most(horizon) >= leastVolume(path.commodity()))
                .distinct()
                .forEach(this::add);
    }

    /** A lone path must be able to carry everything. */
    private double leastVolume(int commodity) {
        return network.k() == 1 ? network.demand(commodity) * (1 - MARGIN) : 0;
    }

    private void add(FlowPath path) {
        Variable pick = program.model().continuous("picked", 0, 1);
        picked.put(path, pick);
        slots.get(path.commodity()).setCoefficient(pick, 1);
        program.add(path).forEach(leaving -> program.model().add("link", leaving.le(pick.times(path.bottleneck()))));
    }

    static Outcome decide(SearchState state, int horizon, List<FlowPath> start, double seconds) {
        try (PathBranching branching = new PathBranching(state, horizon, start, seconds)) {
            Verdict verdict = branching.search();
            return new Outcome(verdict, branching.rootPaths);
        }
    }

    private Verdict search() {
        SolveOptions limits =
                clock.remaining().nodeLimit(state.tracker().nodesLeft()).build();
        Summary summary = state.timed(
                "branching",
                () -> TreeSearch.<Node, Flows>of(this::explore)
                        .solve(new Node(List.of(), List.of()), limits)
                        .summary());
        state.absorb(summary);
        if (state.target() < horizon) {
            return Verdict.PLAN;
        } else if (conclusive && summary.status() == Status.INFEASIBLE) {
            return Verdict.NO_PLAN;
        }
        return clock.isUsedUp() || state.isOver() ? Verdict.OUT_OF_TIME : Verdict.TOO_CLOSE;
    }

    private void explore(Node node, TreeSearch.Search<Node, Flows> search) {
        if (state.target() < horizon) {
            return;
        }
        picked.values().forEach(pick -> pick.setBounds(0, 1));
        node.forced().forEach(path -> pick(path).fix(1));
        node.forbidden().forEach(path -> pick(path).fix(0));
        relax(node).ifPresent(optimum -> {
            Flows flows = program.flows(optimum)
                    .without(path -> node.forbidden().contains(path)
                            || (!node.forced().contains(path) && node.forcedOf(path.commodity()) == network.k()));
            Optional<FlowPath> split = toBranchOn(node, flows, optimum);

            if (split.isEmpty()) {
                conclusive = false;
                state.offer(Timetable.of(state, horizon, flows.paths()).orElse(flows));
                return;
            } else if (Long.bitCount(++branchings) == 1) {
                Timetable.offerBest(state, fullestPaths(flows));
            }

            search.branch(new Node(with(node.forced(), split.get()), node.forbidden()), -program.share(optimum));
            search.branch(new Node(node.forced(), with(node.forbidden(), split.get())), -program.share(optimum));
        });
    }

    private List<FlowPath> fullestPaths(Flows flows) {
        return network.commodities().stream()
                .flatMap(h -> flows.paths(h).stream()
                        .sorted(Comparator.comparingDouble(path -> -flows.amount(path)))
                        .limit(network.k()))
                .toList();
    }

    private Variable pick(FlowPath path) {
        return Objects.requireNonNull(picked.get(path));
    }

    private static List<FlowPath> with(List<FlowPath> paths, FlowPath another) {
        return Stream.concat(paths.stream(), Stream.of(another)).toList();
    }

    /** Prices until everything can be sent. Empty if it cannot. */
    private Optional<Result> relax(Node node) {
        AtomicInteger roundsOwed = new AtomicInteger(node.isRoot() ? ROOT_ROUNDS : 0);
        AtomicBoolean refuted = new AtomicBoolean();
        PoolGeneration.Found<FlowPath, Result> found = new PoolGeneration<FlowPath, Result>(
                        (pool, best, limits) -> solveMaster(node, pool, limits), (pool, optimum, idleRounds) -> {
                            if (roundsOwed.getAndDecrement() <= 0 && program.share(optimum) >= 1 - SearchState.MARGIN) {
                                return List.of();
                            }
                            Priced priced = state.timed("pricing", () -> price(node, optimum));
                            refuted.set(priced.refutes());
                            return priced.refutes() ? List.of() : priced.entering();
                        })
                .run(List.of(), clock.remaining().build());
        conclusive &= found.converged();
        return found.last().filter(optimum -> found.converged() && !refuted.get());
    }

    private Optional<PoolGeneration.Solved<Result>> solveMaster(Node node, List<FlowPath> pool, SolveOptions limits) {
        pool.stream().filter(path -> !picked.containsKey(path)).toList().forEach(this::add);
        Result optimum = state.timed("master", () -> program.solve(limits));
        if (optimum.hasDuals() && node.isRoot()) {
            rootPaths = program.flows(optimum).paths();
        }
        return Optional.of(optimum)
                .filter(Result::hasDuals)
                .map(solved -> new PoolGeneration.Solved<>(solved, -program.share(solved)));
    }

    /** The demands' worth cannot exceed that of the arcs and of what the best paths gain, if there is a plan. */
    private Priced price(Node node, Result optimum) {
        ArcPrices prices = program.prices(optimum);
        double wanted = 0;
        double offered = prices.worth();
        List<FlowPath> entering = new ArrayList<>();
        for (int commodity : network.commodities()) {
            double worth = program.unitWorth(commodity, optimum);
            if (worth > 1e-9) {
                PathSearch search = new PathSearch(network, commodity, prices, worth, leastVolume(commodity));
                int free = network.k() - (int) node.forcedOf(commodity);
                List<FlowPath> best = free == 0
                        ? List.of()
                        : search.best(
                                free + PATHS_PER_ROUND,
                                steps -> clock.isUsedUp(),
                                path -> !node.forced().contains(path)
                                        && !node.forbidden().contains(path));
                wanted += worth * network.demand(commodity);
                offered += Stream.concat(
                                node.forced().stream().filter(path -> path.commodity() == commodity),
                                best.stream().limit(free))
                        .mapToDouble(search::gain)
                        .sum();
                best.stream()
                        .filter(path -> !picked.containsKey(path)
                                && search.gain(path) > optimum.dual(slots.get(commodity)) + 1e-7)
                        .limit(PATHS_PER_ROUND)
                        .forEach(entering::add);
            }
        }
        return new Priced(!clock.isUsedUp() && offered < wanted * (1 - MARGIN), entering);
    }

    /** The fullest free path of the commodity that has too many, and on which the share depends most. */
    private Optional<FlowPath> toBranchOn(Node node, Flows flows, Result optimum) {
        return network.commodities().stream()
                .filter(h -> flows.paths(h).size() > network.k())
                .max(Comparator.comparingDouble((Integer h) -> program.unitWorth(h, optimum) * network.demand(h))
                        .thenComparingInt(h -> flows.paths(h).size()))
                .flatMap(h -> flows.paths(h).stream()
                        .filter(path -> !node.forced().contains(path))
                        .max(Comparator.comparingDouble(flows::amount)));
    }

    @Override
    public void close() {
        program.close();
    }
}
