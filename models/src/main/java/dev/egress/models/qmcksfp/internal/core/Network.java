package dev.egress.models.qmcksfp.internal.core;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Indices;
import dev.egress.networks.Digraph;
import dev.egress.networks.paths.QuickestPaths;
import dev.egress.networks.paths.ShortestPaths;
import dev.egress.plugin.Heap;
import dev.egress.plugin.PowersOfTwo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An instance by numbers. Amounts are scaled so that the largest demand is about a hundred, which suits the solvers. */
public final class Network {
    private static final long BYTES_PER_ENTRY = 100;

    private final Shipping shipping;
    private final Digraph graph;
    private final double scale;
    private final int[] times;
    private final double[] capacities;
    private final int[][] exits;
    private final int[] origins;
    private final int[] destinations;

    public Network(Shipping shipping) {
        this.shipping = shipping;
        this.graph = shipping.graph();
        List<Shipping.Commodity> commodities = shipping.commodities();
        this.scale = 1
                / PowersOfTwo.unitOf(
                        commodities.stream()
                                .mapToDouble(Shipping.Commodity::demand)
                                .max()
                                .orElseThrow(),
                        6);
        double total = commodities.stream()
                .mapToDouble(commodity -> commodity.demand() * scale)
                .sum();
        this.times = shipping.arcs().stream().mapToInt(Shipping.Arc::time).toArray();
        // Capacities multiply binaries, so none is left larger than it need be.
        this.capacities = shipping.arcs().stream()
                .mapToDouble(arc -> Math.min(total, arc.capacity() * scale))
                .toArray();
        this.exits =
                IntStream.range(0, graph.nodeCount()).mapToObj(graph::outArcs).toArray(int[][]::new);
        List<String> nodes = shipping.nodes();
        this.origins = commodities.stream()
                .mapToInt(commodity -> nodes.indexOf(commodity.from()))
                .toArray();
        this.destinations = commodities.stream()
                .mapToInt(commodity -> nodes.indexOf(commodity.to()))
                .toArray();
    }

    public Shipping shipping() {
        return shipping;
    }

    public Digraph graph() {
        return graph;
    }

    public int k() {
        // A k that stands for "no limit" must not overflow, and no memory holds more paths than this.
        return Math.min(shipping.k(), 1_000_000_000);
    }

    public List<Integer> commodities() {
        return IntStream.range(0, origins.length).boxed().toList();
    }

    public int origin(int commodity) {
        return origins[commodity];
    }

    public int destination(int commodity) {
        return destinations[commodity];
    }

    public double demand(int commodity) {
        return shipping.commodities().get(commodity).demand() * scale;
    }

    /** In the instance's own unit. */
    public double unscaled(double amount) {
        return amount / scale;
    }

    double scaled(double amount) {
        return amount * scale;
    }

    /** The paper's C sums over all paths. This is as valid, and does not change as paths are added. */
    public double mostArriving(int commodity) {
        return Math.min(
                demand(commodity),
                IntStream.of(graph.inArcs(destination(commodity)))
                        .mapToDouble(this::capacity)
                        .sum());
    }

    /** For each of the {@link #usableArcs}, the steps at which the commodity can enter it and still arrive by the horizon. */
    public Map<Integer, List<Integer>> entrySteps(int commodity, int horizon) {
        ShortestPaths before = timesFromOrigin(commodity);
        ShortestPaths after = timesToDestination(commodity);
        Map<Integer, List<Integer>> steps = new LinkedHashMap<>();
        long count = 0;
        for (int arc : usableArcs(commodity, horizon)) {
            int first = (int) before.distance(graph.tail(arc));
            int last = horizon - times[arc] - (int) after.distance(graph.head(arc));
            count += last - first + 1;
            Heap.require(
                    count,
                    BYTES_PER_ENTRY,
                    "commodity " + commodity + " can enter over " + count + " arcs and steps",
                    "use longer steps or the default method");
            steps.put(arc, Indices.rangeClosed(first, last));
        }
        return steps;
    }

    /** By this step any choice of paths delivers everything: the commodities share the narrowest arc's rate, on the longest path. */
    int ampleHorizon() {
        double sending = commodities().stream().mapToDouble(this::demand).sum()
                / DoubleStream.of(capacities).min().orElseThrow();
        long driving = IntStream.of(times)
                .sorted()
                .skip(Math.max(0, times.length - graph.nodeCount() + 1))
                .asLongStream()
                .sum();
        return (int) Math.min(Shipping.LONGEST_HORIZON, Math.ceil(sending) + (double) driving);
    }

    public int time(int arc) {
        return times[arc];
    }

    public double capacity(int arc) {
        return capacities[arc];
    }

    /** The arcs that leave a node. The array is not a copy. */
    public int[] exits(int node) {
        return exits[node];
    }

    ShortestPaths timesFromOrigin(int commodity) {
        return ShortestPaths.from(graph, new int[] {origins[commodity]}, (arc, length) -> length + times[arc]);
    }

    public ShortestPaths timesToDestination(int commodity) {
        return ShortestPaths.from(
                graph.reversed(), new int[] {destinations[commodity]}, (arc, length) -> length + times[arc]);
    }

    /** The arcs that the commodity can use by the horizon, those on quick ways to its destination first. */
    int[] usableArcs(int commodity, int horizon) {
        ShortestPaths before = timesFromOrigin(commodity);
        ShortestPaths after = timesToDestination(commodity);
        return IntStream.range(0, graph.arcCount())
                .filter(arc -> graph.tail(arc) != destinations[commodity]
                        && before.reaches(graph.tail(arc))
                        && after.reaches(graph.head(arc)))
                .filter(arc ->
                        before.distance(graph.tail(arc)) + times[arc] + after.distance(graph.head(arc)) <= horizon)
                .boxed()
                .sorted(Comparator.comparingLong(arc -> times[arc] + after.distance(graph.head(arc))))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** For each commodity, up to this many of the paths that are quickest for its whole demand. */
    public List<List<FlowPath>> quickest(int count, BooleanSupplier stop) {
        return commodities().stream()
                .map(h -> quickest(h, demand(h), count, stop))
                .toList();
    }

    /** Up to this many of the commodity's paths, the quickest for the amount first. */
    public List<FlowPath> quickest(int commodity, double amount, int count, BooleanSupplier stop) {
        QuickestPaths ranking = new QuickestPaths(
                graph, this::time, this::capacity, origins[commodity], destinations[commodity], amount);
        List<FlowPath> paths = new ArrayList<>();
        while (paths.size() < count && (paths.isEmpty() || !stop.getAsBoolean()) && ranking.hasNext()) {
            Checkpoint.pass();
            paths.add(new FlowPath(this, commodity, ranking.next().arcs()));
        }
        return paths;
    }
}
