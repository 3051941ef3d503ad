package dev.egress.models.lossy;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradeChecker;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.networks.Digraph;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;

/** An instance by numbers, with only the arcs that can carry flow. The source and the sink come after the other nodes. */
final class Network {
    private static final int TIGHTENING_ROUNDS = 30;
    private static final int MOST_LISTED = 2000;
    /** Solvers were seen to give wrong bounds once a capacity was a thousand times further above the flow that arrives than this. */
    private static final double WIDEST_RANGE = 1e5;

    private final LossyNetwork instance;
    private final Digraph graph;
    private final List<Integer> nodes;
    private final List<Integer> arcs;
    private final double[] useful;
    private final double unit;

    /** The share of each node before upgrades. {@code listed} is its number in the instance's list. */
    record Scenario(List<Double> shares, @Nullable Integer listed) {}

    /** {@code unit} is what a model counts as one. */
    Network(LossyNetwork instance, double unit) {
        this(instance, unit, TIGHTENING_ROUNDS);
    }

    private Network(LossyNetwork instance, double unit, int tighteningRounds) {
        this.instance = instance;
        this.unit = unit;
        this.nodes = Indices.upTo(instance.nodes().size());
        Map<String, Integer> numbers = new HashMap<>();
        instance.names().forEach(name -> numbers.put(name, numbers.size()));
        Function<Function<LossyNetwork.Arc, String>, int[]> numbered = end -> instance.arcs().stream()
                .map(end)
                .mapToInt(name -> requireNonNull(numbers.get(name)))
                .toArray();
        this.graph = new Digraph(
                numbers.size(), numbered.apply(LossyNetwork.Arc::from), numbered.apply(LossyNetwork.Arc::to));
        this.arcs =
                Indices.upTo(graph.arcCount()).stream().filter(this::carries).toList();
        this.useful =
                IntStream.range(0, graph.arcCount()).mapToDouble(this::capacity).toArray();
        for (int round = 0; round < tighteningRounds; round++) {
            nodes.forEach(this::tightenAround);
        }
    }

    /** All of each capacity counts as useful, since a flow that a user constrains need not be a largest one. */
    static Network asGiven(LossyNetwork instance) {
        return new Network(instance, 1, 0);
    }

    private boolean carries(int arc) {
        return graph.tail(arc) != sink()
                && graph.head(arc) != source()
                && graph.tail(arc) != graph.head(arc)
                && instance.arcs().get(arc).capacity() > 0;
    }

    /** No more can leave a node than can enter, and no more need enter than fills the arcs out of it. */
    private void tightenAround(int node) {
        double entering = usefulOn(into(node));
        outOf(node).forEach(arc -> useful[arc] = Math.min(useful[arc], entering));
        double needed = neededAt(node);
        into(node).forEach(arc -> useful[arc] = Math.min(useful[arc], needed));
    }

    private double neededAt(int node) {
        LossyNetwork.Node own = node(node);
        List<List<Double>> listed = Objects.requireNonNullElse(instance.scenarios(), List.of());
        double leastShare = DoubleStream.concat(
                        DoubleStream.of(own.low(), own.high(), own.low() + own.upgrade()),
                        listed.stream().mapToDouble(shares -> shares.get(node)))
                .filter(share -> share > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return usefulOn(outOf(node)) / leastShare;
    }

    private double usefulOn(List<Integer> some) {
        return some.stream().mapToDouble(arc -> useful[arc]).sum();
    }

    LossyNetwork instance() {
        return instance;
    }

    Digraph graph() {
        return graph;
    }

    /** Without the source and the sink. */
    List<Integer> nodes() {
        return nodes;
    }

    LossyNetwork.Node node(int node) {
        return instance.nodes().get(node);
    }

    int source() {
        return nodes.size();
    }

    int sink() {
        return nodes.size() + 1;
    }

    List<Integer> arcs() {
        return arcs;
    }

    List<Integer> into(int node) {
        return IntStream.of(graph.inArcs(node)).filter(this::carries).boxed().toList();
    }

    List<Integer> outOf(int node) {
        return IntStream.of(graph.outArcs(node)).filter(this::carries).boxed().toList();
    }

    double unit() {
        return unit;
    }

    double supply() {
        return instance.supply() / unit;
    }

    double capacity(int arc) {
        return Math.min(instance.arcs().get(arc).capacity(), instance.supply()) / unit;
    }

    /**
     * Limits that change no scenario's largest flow, for models with integer variables, which one that stands for
     * "unlimited" would ruin.
     */
    double usefulCapacity(int arc) {
        return useful[arc];
    }

    double usefulSupply() {
        return Math.min(supply(), usefulOn(outOf(source())));
    }

    /** The M of (14). */
    double mostInflow(int node) {
        return Math.min(neededAt(node), Math.min(usefulSupply(), usefulOn(into(node))));
    }

    /** In the instance's own units. */
    double largestUsefulCapacity() {
        return unit * arcs.stream().mapToDouble(arc -> useful[arc]).max().orElse(0);
    }

    double mostArriving() {
        return unit * Math.min(usefulSupply(), usefulOn(into(sink())));
    }

    boolean isTooWideFor(double arriving) {
        return largestUsefulCapacity() > WIDEST_RANGE * Math.max(1, arriving);
    }

    String tooWide() {
        return "An arc may have to carry " + Figures.of(largestUsefulCapacity())
                + ", so far above what arrives that a solver's"
                + " bounds cannot be trusted. Lower the capacities or the supply that stand for no limit.";
    }

    boolean isListed() {
        return instance.scenarios() != null;
    }

    List<Scenario> listedScenarios() {
        List<List<Double>> listed = Objects.requireNonNullElse(instance.scenarios(), List.of());
        return Indices.upTo(listed.size()).stream()
                .map(at -> new Scenario(listed.get(at), at))
                .toList();
    }

    /** The list, or every choice of as many bad nodes as are allowed. */
    List<Scenario> allScenarios() {
        List<Scenario> scenarios = new ArrayList<>(listedScenarios());
        if (!isListed()) {
            List<Integer> uncertain = uncertainNodes();
            if (CombinatoricsUtils.binomialCoefficientDouble(uncertain.size(), badNodes()) > MOST_LISTED) {
                throw new InputException("there are more than " + MOST_LISTED + " ways to choose " + badNodes()
                        + " bad nodes, too many for one model; use the default method");
            }
            CombinatoricsUtils.combinationsIterator(uncertain.size(), badNodes())
                    .forEachRemaining(bad -> scenarios.add(
                            withBad(IntStream.of(bad).mapToObj(uncertain::get).toList())));
        }
        long size = (long) scenarios.size() * (arcs.size() + nodes.size());
        Heap.require(size, 2000, "the model with all scenarios has " + size + " variables", "use the default method");
        return scenarios;
    }

    /** The nodes that are any worse when bad. */
    List<Integer> uncertainNodes() {
        return nodes.stream()
                .filter(node -> node(node).low() < node(node).high())
                .toList();
    }

    int badNodes() {
        return Math.min(requireNonNull(instance.badNodes()), uncertainNodes().size());
    }

    Scenario withBad(Collection<Integer> bad) {
        return withShares(j -> bad.contains(j) ? node(j).low() : node(j).high());
    }

    /** Each share this part of the way from its high to its low. */
    Scenario blend(double weight) {
        return withShares(j -> weight * node(j).low() + (1 - weight) * node(j).high());
    }

    private Scenario withShares(Function<Integer, Double> share) {
        return new Scenario(nodes.stream().map(share).toList(), null);
    }

    /** One that can happen. */
    Scenario firstScenario() {
        return isListed() ? listedScenarios().get(0) : withBad(Set.of());
    }

    boolean affords(Collection<Integer> upgraded) {
        return UpgradeChecker.isAffordable(
                instance,
                upgraded.stream().mapToDouble(node -> node(node).cost()).sum());
    }
}
