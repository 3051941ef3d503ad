package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Point;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.models.qmcksfp.PricerOptions;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Flows;
import dev.egress.models.qmcksfp.internal.core.FreeFlowBound;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Method {@code bp}: branch-and-price with the master (14)-(21). Each commodity is a family, whose size is (17). */
public final class DepartureMaster {
    public static final String GIVEN_PLAN = "makespan before the tree";
    public static final String GIVEN_BOUND = "bound before the tree";
    public static final String GIVEN_SECONDS = "seconds before the tree";

    private static final double INITIAL_SHARE = 0.25;
    private static final PricingOptions AS_IN_THE_PAPER = PricingOptions.DEFAULTS
            .withSmoothing(false)
            .withDiving(false)
            .withRestrictedMaster(false)
            .withStrongCandidates(1);

    private final MasterModel master;
    private final Network network;
    private final PricerOptions options;
    private final Effort effort;
    private final Consumer<Flows> onFewPaths;
    private final Set<FlowPath> known = ConcurrentHashMap.newKeySet();

    /** {@code onFewPaths} is given each relaxation's flows that keep to the limit on paths. */
    DepartureMaster(MasterModel master, PricerOptions options, Effort effort, Consumer<Flows> onFewPaths) {
        this.master = master;
        this.network = master.network();
        this.options = options;
        this.effort = effort;
        this.onFewPaths = onFewPaths;
    }

    public static void search(SearchState state, PricerOptions options) {
        Network network = state.network();
        state.requireDuals();
        List<List<FlowPath>> quickest = network.quickest(network.k(), state::isOver);
        Start start = Start.of(options.greedyStart());
        start.offer(state, quickest);
        new FreeFlowBound(state).search();
        if (options.matheuristicShare() > 0) {
            Matheuristic.precede(state, options.greedyStart(), options.matheuristicShare());
        } else {
            start.makeInitialPlan(state, quickest, INITIAL_SHARE * state.secondsLeft());
        }
        state.best().ifPresent(given -> state.count(GIVEN_PLAN, given.makespan()));
        state.count(GIVEN_BOUND, state.bound());
        state.count(GIVEN_SECONDS, state.seconds());
        Effort effort = new Effort();
        try {
            if (!state.isOver()) {
                improve(state, quickest, options, effort);
            }
        } finally {
            effort.handTo(state);
        }
    }

    /** The horizon is a step below the incumbent. As in the paper, the makespan is not branched on. */
    private static void improve(SearchState state, List<List<FlowPath>> initial, PricerOptions options, Effort effort) {
        int horizon = state.target();
        MasterModel master = MasterModel.of(state.network(), state.bound(), horizon);
        BranchAndPrice<Departure> search = new DepartureMaster(master, options, effort, state::offerPolished)
                .startingFrom(initial)
                .wholeObjective()
                .build();
        BranchAndPrice.Found<Departure> found = state.relay(
                state.limitsOfOwnSearch(),
                bound -> state.raiseBound(bound, horizon),
                limits -> search.solve(state.solver(), limits),
                solved -> solved.result().summary());
        state.raiseBound(found.result().bound(), horizon);
    }

    /** With each commodity's initial paths. */
    BranchAndPrice.Builder<Departure> startingFrom(List<List<FlowPath>> initial) {
        BranchAndPrice.Builder<Departure> search = BranchAndPrice.<Departure>builder(master.model())
                .options(AS_IN_THE_PAPER)
                .continuousColumns(this::complete)
                .branching(this::splitLatestArrival)
                .branching(this::splitPaths);
        for (int commodity : network.commodities()) {
            known.addAll(initial.get(commodity));
            search.family(Family.<Departure>exactly(network.demand(commodity), prices -> price(commodity, prices))
                    .withInitial(initial.get(commodity).stream()
                            .flatMap(this::columns)
                            .toList()));
        }
        return search;
    }

    private Stream<Column<Departure>> columns(FlowPath path) {
        return path.departures(master.horizon()).stream().map(step -> master.column(new Departure(path, step)));
    }

    /** Farkas pricing is the same problem without the costs. */
    private List<Column<Departure>> price(int commodity, Prices<Departure> prices) {
        effort.add(Effort.Count.PRICER_CALLS, commodity == 0 ? 1 : 0);
        List<PathSplit> splits = PathSplit.of(commodity, prices.restrictions());
        if (PathSplit.forced(splits).size() == network.k()) {
            return PathSplit.forced(splits).stream().flatMap(this::columns).toList();
        }
        Optional<FlowPath> path = new Labelling(
                        network,
                        commodity,
                        master.arcPrices(commodity, prices),
                        new Countdown(prices.limits().build()),
                        effort)
                .cheapest(
                        options.pricer(),
                        splits.stream().map(PathSplit::forbidden).toList(),
                        prices.familyPrice() - 1e-9);
        if (path.isPresent() && known.add(path.get())) {
            effort.add(Effort.Count.PATHS, 1);
            effort.add(Effort.Count.VARIABLES, path.get().departureCount(master.horizon()));
        }
        return path.stream().flatMap(this::columns).toList();
    }

    static Flows flowsOf(Network network, List<MasterSolution.Use<Departure>> columns) {
        Flows flows = new Flows(network);
        columns.forEach(use ->
                flows.add(use.column().content().path(), use.column().content().step(), use.value()));
        return flows;
    }

    /** Flows on few enough paths are a plan, once the arrival variables are rounded up. */
    private Optional<Point> complete(MasterSolution<Departure> solution) {
        Flows flows = flowsOf(network, solution.columns());
        if (network.commodities().stream().anyMatch(h -> flows.paths(h).size() > network.k())) {
            return Optional.empty();
        }
        onFewPaths.accept(flows);
        // A whole makespan may be in added rows, and so keeps its value.
        Domain makespans = master.makespan().domain();
        double last = Math.max(flows.makespan(), makespans.isInteger() ? roundedMakespan(solution) : makespans.lower());
        Map<Variable, Double> values = new HashMap<>(Map.of(master.makespan(), last));
        network.commodities()
                .forEach(h -> master.openSteps()
                        .forEach(step -> values.put(master.arrives(h, step), step <= last ? 1.0 : 0.0)));
        return Optional.of(expression -> expression.constant()
                + expression.terms().stream()
                        .mapToDouble(term ->
                                term.coefficient() * values.computeIfAbsent(term.variable(), solution.point()::value))
                        .sum());
    }

    private double roundedMakespan(MasterSolution<Departure> solution) {
        return Math.ceil(solution.point().value(master.makespan()) - Tolerances.INTEGRALITY);
    }

    /** An arrival by the relaxed makespan, rounded up, needs no branching: its variable can be one. */
    private List<BranchingRule.Branching<Departure>> splitLatestArrival(MasterSolution<Departure> solution) {
        double free = roundedMakespan(solution);
        return solution.columns().stream()
                .map(use -> use.column().content())
                .filter(departure -> departure.arrival() > free
                        && solution.point()
                                        .value(master.arrives(departure.path().commodity(), departure.arrival()))
                                > 0)
                .max(Comparator.comparingInt(Departure::arrival))
                .map(latest -> master.arrives(latest.path().commodity(), latest.arrival()))
                .stream()
                .map(arrival -> {
                    effort.add(Effort.Count.ARRIVAL_BRANCHINGS, 1);
                    return new BranchingRule.Branching<Departure>(
                            List.of(new Decision.Range<>(arrival, 0, 0), new Decision.Range<>(arrival, 1, 1)));
                })
                .toList();
    }

    /** The paper leaves the commodity open. This takes the one with the most paths. */
    private List<BranchingRule.Branching<Departure>> splitPaths(MasterSolution<Departure> solution) {
        Flows flows = flowsOf(network, solution.columns());
        return network.commodities().stream()
                .filter(h -> flows.paths(h).size() > network.k())
                .max(Comparator.comparingInt(h -> flows.paths(h).size()))
                .stream()
                .map(h -> {
                    effort.add(Effort.Count.PATH_BRANCHINGS, 1);
                    return PathSplit.branching(
                            PathSplit.forced(PathSplit.of(h, solution.restrictions())), flows.paths(h), network.k());
                })
                .toList();
    }
}
