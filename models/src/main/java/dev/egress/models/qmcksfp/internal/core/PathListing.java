package dev.egress.models.qmcksfp.internal.core;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Triples;
import dev.egress.models.qmcksfp.ShippingPath;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The index sets of the formulation: its horizon, its paths, and the arcs and steps that they can use. Amounts are the instance's. */
public final class PathListing {
    public static final String ONLY_SOME_PATHS =
            "the model lists only some paths, so the bound and the verdict hold for those alone";

    private static final long BYTES_PER_FLOW = 600;
    /** A horizon that nobody has stated is as generous as fits in a model of about this many coefficients. */
    private static final long MODEST_SIZE = 200_000;

    private final Network network;
    private final int horizon;
    private final Scope scope;
    private final Map<ShippingPath, FlowPath> paths = new LinkedHashMap<>();
    private final Map<Integer, List<ShippingPath>> byCommodity;
    private final Map<List<Integer>, List<Leg>> legs = new HashMap<>();
    private final Pairs<Integer, Integer> usableArcs;
    private final Triples<Integer, Integer, Integer> flowIndex;

    private enum Scope {
        ALL_PATHS,
        POOL,
        FOR_PRICING
    }

    /** A path's use of an arc, so many steps after its departure. */
    public record Leg(ShippingPath path, int offset) {}

    private PathListing(Network network, int horizon, Scope scope, List<FlowPath> listed) {
        this.network = network;
        this.horizon = horizon;
        this.scope = scope;
        PathSearch.requireRoom(
                listed.stream().mapToLong(path -> path.coefficients(horizon)).sum(), listed.size());
        listed.stream()
                .filter(path -> path.length() <= horizon)
                .forEach(path -> paths.put(new ShippingPath(path.commodity(), path.arcs()), path));
        paths.forEach((key, path) -> IntStream.range(0, path.legs())
                .forEach(leg -> legs.computeIfAbsent(List.of(path.commodity(), path.arc(leg)), use -> new ArrayList<>())
                        .add(new Leg(key, path.offset(leg)))));
        this.byCommodity = paths.keySet().stream().collect(Collectors.groupingBy(ShippingPath::commodity));
        List<Map<Integer, List<Integer>>> steps = new ArrayList<>();
        long flows = 0;
        for (int h : network.commodities()) {
            Map<Integer, List<Integer>> own = network.entrySteps(h, horizon);
            own.keySet()
                    .removeIf(
                            arc -> scope != Scope.FOR_PRICING && legsOn(h, arc).isEmpty());
            flows += own.values().stream().mapToLong(List::size).sum();
            Heap.require(
                    flows,
                    BYTES_PER_FLOW,
                    "the model would have over " + flows + " arc flows",
                    "use longer steps or the default method");
            steps.add(own);
        }
        this.usableArcs = Pairs.of(network.commodities(), h -> steps.get(h).keySet());
        this.flowIndex =
                Triples.of(usableArcs, (h, arc) -> requireNonNull(steps.get(h).get(arc)));
    }

    public static PathListing all(Network network) {
        int horizon = horizonFor(
                network,
                last -> PathSearch.all(network, last, size -> size > MODEST_SIZE)
                        .isPresent());
        return new PathListing(
                network,
                horizon,
                Scope.ALL_PATHS,
                PathSearch.all(network, horizon, size -> false).orElseThrow());
    }

    public static PathListing of(Network network, List<ShippingPath> pool) {
        List<FlowPath> paths = Indices.upTo(pool.size()).stream()
                .map(at -> FlowPath.given(
                        network,
                        "pool[" + at + "]",
                        pool.get(at).commodity(),
                        pool.get(at).arcs()))
                .toList();
        int horizon = horizonFor(
                network,
                paths,
                last -> paths.stream()
                                .mapToLong(path -> path.coefficients(last))
                                .sum()
                        <= MODEST_SIZE);
        return new PathListing(network, horizon, Scope.POOL, paths);
    }

    public static PathListing forPricing(Network network) {
        Integer horizon = network.shipping().horizon();
        if (horizon == null) {
            throw new InputException("a formulation for pricing needs a horizon; state one with Shipping.withHorizon");
        }
        return new PathListing(network, horizon, Scope.FOR_PRICING, quickest(network));
    }

    private static List<FlowPath> quickest(Network network) {
        return network.quickest(network.k(), () -> false).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static int horizonFor(Network network, IntPredicate isModest) {
        return horizonFor(network, quickest(network), isModest);
    }

    /** The stated horizon. Or else, if it fits, one by which any choice of paths delivers everything; and at least a greedy plan's. */
    private static int horizonFor(Network network, List<FlowPath> some, IntPredicate isModest) {
        Integer stated = network.shipping().horizon();
        if (stated != null) {
            return stated;
        }
        List<List<FlowPath>> candidates = network.commodities().stream()
                .map(h -> some.stream().filter(path -> path.commodity() == h).toList())
                .toList();
        int ample = network.ampleHorizon();
        int greedy = Optional.of(candidates)
                .filter(each -> each.stream().noneMatch(List::isEmpty))
                .flatMap(each -> GreedyFlows.of(network, each, () -> false))
                .map(Flows::makespan)
                .orElse(ample);
        return IntStream.of(ample, 2 * greedy)
                .filter(last -> last > greedy && last <= ample && isModest.test(last))
                .findFirst()
                .orElse(greedy);
    }

    /** What the model's verdicts do not cover. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (network.shipping().horizon() == null) {
            warnings.add(
                    "the instance states no horizon, so the model holds only the plans that end by step " + horizon);
        }
        if (scope != Scope.ALL_PATHS) {
            warnings.add(ONLY_SOME_PATHS);
        }
        return warnings;
    }

    /** Whether every path has variables for the flows on its arcs. */
    public boolean hasAllFlows() {
        return scope != Scope.POOL;
    }

    public Network network() {
        return network;
    }

    public int horizon() {
        return horizon;
    }

    public List<ShippingPath> paths() {
        return List.copyOf(paths.keySet());
    }

    public List<ShippingPath> pathsOf(int commodity) {
        return byCommodity.getOrDefault(commodity, List.of());
    }

    FlowPath pathOf(ShippingPath path) {
        return requireNonNull(paths.get(path));
    }

    public List<Integer> departureSteps(ShippingPath path) {
        return pathOf(path).departures(horizon);
    }

    public double bottleneck(ShippingPath path) {
        return mostPerStep(pathOf(path));
    }

    double mostPerStep(FlowPath path) {
        return network.unscaled(Math.min(path.bottleneck(), network.demand(path.commodity())));
    }

    public double capacity(int arc) {
        return network.unscaled(network.capacity(arc));
    }

    public List<Leg> legsOn(int commodity, int arc) {
        return legs.getOrDefault(List.of(commodity, arc), List.of());
    }

    /** Commodities, arcs and steps. */
    public Triples<Integer, Integer, Integer> flowIndex() {
        return flowIndex;
    }

    /** The arcs, with the steps at which any commodity can enter them. */
    public Pairs<Integer, Integer> entries() {
        return Pairs.of(
                Indices.upTo(network.graph().arcCount()),
                arc -> usersOf(arc).stream()
                        .flatMap(h -> flowIndex.thirdsOf(h, arc).stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    public List<Integer> usersOf(int arc) {
        if (arc < 0 || arc >= network.graph().arcCount()) {
            throw new InputException(
                    "there is no arc " + arc + " among " + network.graph().arcCount());
        }
        return network.commodities().stream()
                .filter(h -> usableArcs.contains(h, arc))
                .toList();
    }

    public List<Integer> lastArcs(int commodity) {
        if (commodity < 0 || commodity >= network.shipping().commodities().size()) {
            throw new InputException("there is no commodity " + commodity + " among "
                    + network.commodities().size());
        }
        return IntStream.of(network.graph().inArcs(network.destination(commodity)))
                .boxed()
                .toList();
    }

    public double mostArriving(int commodity) {
        return network.unscaled(network.mostArriving(commodity));
    }
}
