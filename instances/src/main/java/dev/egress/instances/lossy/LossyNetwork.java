package dev.egress.instances.lossy;

import dev.egress.instances.Place;
import dev.egress.instances.internal.Amounts;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Shapes;
import dev.egress.instances.internal.Slips;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Flow goes from a source to a sink, and only a share of it survives each node between them. Arcs into the source and out of the sink
 * carry nothing.
 *
 * @param supply the most that leaves the source
 * @param budget for upgrades
 * @param badNodes how many nodes may have their low share at once
 * @param nodes all but the source and the sink
 * @param scenarios in place of {@code badNodes}, a list of possible shares, each in the order of the nodes
 */
public record LossyNetwork(
        String source,
        String sink,
        double supply,
        double budget,
        @Nullable Integer badNodes,
        List<Node> nodes,
        List<Arc> arcs,
        @Nullable List<List<Double>> scenarios,
        @Nullable List<Place> places) {
    /** Shares that are meant to add up to 1 may be off by this much. */
    private static final double ROUND_OFF = 1e-12;

    /**
     * A node between the source and the sink.
     *
     * @param low the share that survives it if it is bad, and {@code high} if it is not
     * @param upgrade what an upgrade adds to either, for {@code cost}
     */
    public record Node(String name, double low, double high, double upgrade, double cost) {
        public Node {
            if (!(0 <= low && low <= high && upgrade >= 0 && high + upgrade <= 1 + ROUND_OFF)) {
                throw new IllegalArgumentException(
                        "the shares must have 0 <= low <= high <= high + upgrade <= 1, but low, high and upgrade are "
                                + low + ", " + high + " and " + upgrade);
            }
            Amounts.require("cost", cost);
        }
    }

    /** One direction between two nodes. */
    public record Arc(String from, String to, double capacity) {
        public Arc {
            Amounts.require("capacity", capacity);
        }
    }

    public LossyNetwork {
        Amounts.require("supply", supply);
        Amounts.require("budget", budget);
        nodes = List.copyOf(nodes);
        arcs = List.copyOf(arcs);
        requireKnownNames(source, sink, nodes, arcs);
        if ((badNodes == null) == (scenarios == null)) {
            throw new IllegalArgumentException("give either badNodes or scenarios, and leave the other out");
        }
        if (badNodes != null) {
            Parameters.requireBetween("badNodes", badNodes, 0, Integer.MAX_VALUE);
        }
        scenarios = scenarios == null ? null : checked(scenarios, nodes);
        if (places != null) {
            places = List.copyOf(places);
            Place.requireOneEach(
                    places,
                    "nodes",
                    nodes.stream().map(node -> List.of(node.name())).toList());
            Place.requireOneEach(places, "source and sink", List.of(List.of(source), List.of(sink)));
        }
    }

    private static void requireKnownNames(String source, String sink, List<Node> nodes, List<Arc> arcs) {
        if (source.equals(sink)) {
            throw new IllegalArgumentException("the source and the sink are both '" + source + "'");
        }
        Set<String> names = new HashSet<>(List.of(source, sink));
        for (int at = 0; at < nodes.size(); at++) {
            if (!names.add(nodes.get(at).name())) {
                throw new IllegalArgumentException("nodes[" + at + "]: '"
                        + nodes.get(at).name() + "' is already the name of a node, the source or the sink");
            }
        }
        for (int at = 0; at < arcs.size(); at++) {
            for (String end : List.of(arcs.get(at).from(), arcs.get(at).to())) {
                if (!names.contains(end)) {
                    throw new IllegalArgumentException("arcs[" + at + "]: '" + end
                            + "' is not a node, the source or the sink" + Slips.suggestion(end, names));
                }
            }
        }
    }

    private static List<List<Double>> checked(List<List<Double>> scenarios, List<Node> nodes) {
        Parameters.requireBetween("the number of scenarios", scenarios.size(), 1, Integer.MAX_VALUE);
        for (int at = 0; at < scenarios.size(); at++) {
            Shapes.requireLength("scenarios[" + at + "]", scenarios.get(at), nodes.size(), "nodes");
            for (int node = 0; node < nodes.size(); node++) {
                double share = scenarios.get(at).get(node);
                if (!(share >= nodes.get(node).low() && share <= nodes.get(node).high())) {
                    throw new IllegalArgumentException("scenarios[" + at + "]: the share of '"
                            + nodes.get(node).name() + "' is " + share + ", which is not from its low to its high");
                }
            }
        }
        return scenarios.stream().map(List::copyOf).toList();
    }

    /** Those of the nodes, and then the source's and the sink's. */
    public List<String> names() {
        return Stream.concat(nodes.stream().map(Node::name), Stream.of(source, sink))
                .toList();
    }
}
