package dev.egress.models.qmcksfp;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.networks.paths.ShortestPaths;
import dev.egress.plugin.Heap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Method {@code bp}: branch-and-price with the master (14)-(21). Each commodity is a family, whose size is (17). */
final class DepartureMaster {
    private static final double INITIAL_SHARE = 0.25;
    private static final PricingOptions AS_IN_THE_PAPER = PricingOptions.DEFAULTS
            .withSmoothing(false)
            .withDiving(false)
            .withRestrictedMaster(false)
            .withStrongCandidates(1);

    private final Makespans books;
    private final Network network;
    private final PricerOptions options;
    private final int horizon;
    private final Effort effort;
    private final Model model = new Model("departures");
    private final Variable makespan;
    private final Variables2<Integer, Integer> arrives;
    private final Constraints2<Integer, Integer> arrivals;
    private final Constraints<ArcStep> capacities;
    private final Set<FlowPath> known = ConcurrentHashMap.newKeySet();

    private DepartureMaster(Makespans books, PricerOptions options, Effort effort) {
        this.books = books;
        this.network = books.network();
        this.options = options;
        this.effort = effort;
        this.horizon = books.target();
        List<ArcStep> entries = usableEntries();
        makespan = model.continuous("makespan", books.bound(), horizon);
        arrives = model.variables(
                "arrives",
                Pairs.product(
                        network.commodities(),
                        IntStream.rangeClosed(books.bound() + 1, horizon)
                                .boxed()
                                .toList()),
                (h, t) -> Domain.continuous(0, 1));
        model.minimize(makespan);
        model.forAll(
                "last", arrives.index(), (h, t) -> arrives.get(h, t).times(t).le(makespan));
        arrivals = model.forAll(
                "arrival",
                arrives.index(),
                (h, t) -> arrives.get(h, t).times(-mostArriving(h)).le(0));
        capacities = model.forAll(
                "capacity", entries, entry -> Expressions.constant(0).le(network.capacity(entry.arc())));
    }

    static void search(Makespans books, PricerOptions options) {
        Network network = books.network();
        books.requireDuals();
        List<List<FlowPath>> quickest = network.commodities().stream()
                .map(h -> network.quickest(h, network.demand(h), network.k(), books::isOver))
                .toList();
        GreedyFlows.offer(books, quickest);
        new FreeFlowBound(books).search();
        Descent.begin(books, quickest, INITIAL_SHARE * books.secondsLeft());
        Effort effort = new Effort();
        try {
            if (!books.isOver()) {
                new DepartureMaster(books, options, effort).solve(quickest);
            }
        } finally {
            effort.handTo(books);
        }
    }

    private List<ArcStep> usableEntries() {
        Set<ArcStep> entries = new LinkedHashSet<>();
        for (int commodity : network.commodities()) {
            ShortestPaths before = network.timesFromOrigin(commodity);
            ShortestPaths after = network.timesToDestination(commodity);
            for (int arc : network.usableArcs(commodity, horizon)) {
                long last = horizon
                        - network.time(arc)
                        - after.distance(network.graph().head(arc));
                LongStream.rangeClosed(before.distance(network.graph().tail(arc)), last)
                        .forEach(step -> entries.add(new ArcStep(arc, (int) step)));
                Heap.require(
                        entries.size(),
                        1000,
                        "the master would have over " + entries.size() + " rows",
                        "use longer steps or the default method");
            }
        }
        return List.copyOf(entries);
    }

    /** The paper's C sums over all paths. This is as valid, and does not change as columns arrive. */
    private double mostArriving(int commodity) {
        return Math.min(
                network.demand(commodity),
                IntStream.of(network.graph().inArcs(network.destination(commodity)))
                        .mapToDouble(network::capacity)
                        .sum());
    }

    private void solve(List<List<FlowPath>> initial) {
        BranchAndPrice.Builder<Departure> search = BranchAndPrice.<Departure>builder(model)
                .options(AS_IN_THE_PAPER)
                .wholeObjective()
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
        SolveOptions limits = books.board()
                .limitsOfOwnSearch()
                .onProgress(event -> event.bound().ifPresent(bound -> books.raiseBound(bound, horizon)))
                .build();
        BranchAndPrice.Found<Departure> solved = search.build().solve(books.solver(), limits);
        books.board().absorb(solved.result().summary());
        if (solved.result().hasSolution()) {
            books.offer(flowsOf(solved.columns()));
        }
        books.raiseBound(solved.result().bound(), horizon);
    }

    private Stream<Column<Departure>> columns(FlowPath path) {
        return path.departures(horizon).stream().map(step -> {
            Departure departure = new Departure(path, step);
            Map<Constraint, Double> entries = new LinkedHashMap<>();
            IntStream.range(0, path.legs())
                    .forEach(leg -> entries.put(capacities.get(ArcStep.of(path, leg, step)), 1.0));
            if (arrives.index().contains(path.commodity(), departure.arrival())) {
                entries.put(arrivals.get(path.commodity(), departure.arrival()), 1.0);
            }
            return new Column<>(departure, 0, entries);
        });
    }

    /** Columns cost nothing, so Farkas pricing is the same problem. */
    private List<Column<Departure>> price(int commodity, Prices<Departure> prices) {
        effort.add(Effort.Count.PRICER_CALLS, commodity == 0 ? 1 : 0);
        List<PathSplit> splits = PathSplit.of(commodity, prices.restrictions());
        if (PathSplit.forced(splits).size() == network.k()) {
            return PathSplit.forced(splits).stream().flatMap(this::columns).toList();
        }
        ArcPrices arcPrices = new ArcPrices(network, horizon);
        capacities.keys().forEach(entry -> arcPrices.set(entry, -prices.of(capacities.get(entry))));
        double[] arrivalPrices = new double[horizon + 1];
        arrives.index()
                .secondsOf(commodity)
                .forEach(step -> arrivalPrices[step] = Math.max(0, -prices.of(arrivals.get(commodity, step))));
        Optional<FlowPath> path = new Labelling(
                        network,
                        commodity,
                        arcPrices,
                        arrivalPrices,
                        new Countdown(prices.limits().build()),
                        effort)
                .cheapest(
                        options.pricer(),
                        splits.stream().map(PathSplit::forbidden).toList(),
                        prices.familyPrice() - 1e-9);
        if (path.isPresent() && known.add(path.get())) {
            effort.add(Effort.Count.PATHS, 1);
            effort.add(Effort.Count.VARIABLES, path.get().departureCount(horizon));
        }
        return path.stream().flatMap(this::columns).toList();
    }

    private Flows flowsOf(List<MasterSolution.Use<Departure>> columns) {
        Flows flows = new Flows(network);
        columns.forEach(use ->
                flows.add(use.column().content().path(), use.column().content().step(), use.value()));
        return flows;
    }

    /** Flows on few enough paths are a plan, once the arrival variables are rounded up. */
    private Optional<Point> complete(MasterSolution<Departure> solution) {
        Flows flows = flowsOf(solution.columns());
        if (network.commodities().stream().anyMatch(h -> flows.paths(h).size() > network.k())) {
            return Optional.empty();
        }
        books.offer(flows);
        int last = Math.max(flows.makespan(), (int) makespan.domain().lower());
        Map<Variable, Double> values = new HashMap<>(Map.of(makespan, (double) last));
        network.commodities()
                .forEach(h -> arrives.index()
                        .secondsOf(h)
                        .forEach(step -> values.put(arrives.get(h, step), step <= last ? 1.0 : 0.0)));
        return Optional.of(expression -> expression.constant()
                + expression.terms().stream()
                        .mapToDouble(term -> term.coefficient() * Objects.requireNonNull(values.get(term.variable())))
                        .sum());
    }

    /** An arrival by the relaxed makespan, rounded up, needs no branching: its variable can be one. */
    private List<BranchingRule.Branching<Departure>> splitLatestArrival(MasterSolution<Departure> solution) {
        double free = Math.ceil(solution.point().value(makespan) - 1e-6);
        return solution.columns().stream()
                .map(use -> use.column().content())
                .filter(departure -> departure.arrival() > free
                        && solution.point().value(arrives.get(departure.path().commodity(), departure.arrival())) > 0)
                .max(Comparator.comparingInt(Departure::arrival))
                .map(latest -> arrives.get(latest.path().commodity(), latest.arrival()))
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
        Flows flows = flowsOf(solution.columns());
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
