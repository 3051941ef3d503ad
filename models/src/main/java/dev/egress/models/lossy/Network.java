package dev.egress.models.lossy;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradeChecker;
import dev.egress.models.internal.Indices;
import dev.egress.networks.Digraph;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An instance by numbers, with only the arcs that can carry flow. The source and the sink come after the other nodes. */
final class Network {
    private final LossyNetwork instance;
    private final Digraph graph;
    private final List<Integer> nodes;
    private final List<Integer> arcs;

    private final double unit;

    /** The share of each node before upgrades. {@code listed} is its number in the instance's list. */
    record Scenario(List<Double> shares, @Nullable Integer listed) {}

    private Network(LossyNetwork instance, boolean scaled) {
        this.instance = instance;
        this.nodes = Indices.upTo(instance.nodes().size());
        Map<String, Integer> numbers = new HashMap<>();
        instance.names().forEach(name -> numbers.put(name, numbers.size()));
        this.graph = new Digraph(
                numbers.size(),
                instance.arcs().stream()
                        .mapToInt(arc -> requireNonNull(numbers.get(arc.from())))
                        .toArray(),
                instance.arcs().stream()
                        .mapToInt(arc -> requireNonNull(numbers.get(arc.to())))
                        .toArray());
        this.arcs =
                Indices.upTo(graph.arcCount()).stream().filter(this::carries).toList();
        double most = Math.min(usableSupply() * bestShare(), rawCapacity(graph.inArcs(sink())));
        this.unit = scaled && most > 0 ? Math.scalb(1.0, Math.getExponent(most) - 5) : 1;
    }

    static Network scaled(LossyNetwork instance) {
        return new Network(instance, true);
    }

    static Network unscaled(LossyNetwork instance) {
        return new Network(instance, false);
    }

    private boolean carries(int arc) {
        return graph.tail(arc) != sink()
                && graph.head(arc) != source()
                && graph.tail(arc) != graph.head(arc)
                && instance.arcs().get(arc).capacity() > 0;
    }

    /** The largest share that survives a path from the source to the sink, if all nodes are good and upgraded. */
    private double bestShare() {
        double[] best = new double[graph.nodeCount()];
        best[source()] = 1;
        Deque<Integer> changed = new ArrayDeque<>(List.of(source()));
        while (!changed.isEmpty()) {
            int node = changed.poll();
            double leaving = best[node]
                    * (node < nodes.size()
                            ? Math.min(1, node(node).high() + node(node).upgrade())
                            : 1);
            for (int arc : outOf(node)) {
                if (leaving > best[graph.head(arc)]) {
                    best[graph.head(arc)] = leaving;
                    changed.add(graph.head(arc));
                }
            }
        }
        return best[sink()];
    }

    private double rawCapacity(int[] some) {
        return IntStream.of(some)
                .filter(this::carries)
                .mapToDouble(arc -> instance.arcs().get(arc).capacity())
                .sum();
    }

    private double usableSupply() {
        return Math.min(instance.supply(), rawCapacity(graph.outArcs(source())));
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

    /** What a model counts as one. It is a power of two, so that any instance suits the solvers' tolerances without a digit changing. */
    double unit() {
        return unit;
    }

    double supply() {
        return instance.supply() / unit;
    }

    double capacity(int arc) {
        return Math.min(instance.arcs().get(arc).capacity(), instance.supply()) / unit;
    }

    /** The M of (14). It is also no more than it takes to fill the arcs out of the node, since those into it may stand for "unlimited". */
    double mostInflow(int node) {
        double needed = rawCapacity(graph.outArcs(node))
                / Math.max(Double.MIN_NORMAL, node(node).low() + node(node).upgrade());
        return Math.min(needed, Math.min(usableSupply(), rawCapacity(graph.inArcs(node)))) / unit;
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
        return new Scenario(
                nodes.stream()
                        .map(node -> bad.contains(node)
                                ? node(node).low()
                                : node(node).high())
                        .toList(),
                null);
    }

    /** Each share this part of the way from its high to its low. */
    Scenario blend(double weight) {
        return new Scenario(
                nodes.stream()
                        .map(node -> weight * node(node).low()
                                + (1 - weight) * node(node).high())
                        .toList(),
                null);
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
