package dev.egress.networks.internal.overtime;

import dev.egress.networks.Digraph;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowNetwork;
import java.util.stream.IntStream;

/** The residual network of a static flow. Arc a has the edge 2a, and 2a + 1 runs back. */
final class Residual {
    private final int[] heads;
    private final long[] rooms;
    private final long[] costs;
    private final int[][] leaving;

    Residual(FlowNetwork network) {
        int edges = 2 * network.arcCount();
        heads = new int[edges];
        rooms = new long[edges];
        costs = new long[edges];
        for (int arc = 0; arc < network.arcCount(); arc++) {
            heads[2 * arc] = network.head(arc);
            heads[2 * arc + 1] = network.tail(arc);
            rooms[2 * arc] = network.upper(arc);
            costs[2 * arc] = network.cost(arc);
            costs[2 * arc + 1] = -network.cost(arc);
        }
        Digraph graph = new Digraph(
                network.nodeCount(), IntStream.range(0, edges).map(this::tail).toArray(), heads);
        leaving =
                IntStream.range(0, network.nodeCount()).mapToObj(graph::outArcs).toArray(int[][]::new);
    }

    /** The network's arcs under their own numbers, with transit times as costs. */
    static FlowNetwork.Builder staticArcs(
            DynamicNetwork network, int extraNodes, long capacityFactor, long costFactor) {
        FlowNetwork.Builder arcs = FlowNetwork.builder(network.nodeCount() + extraNodes);
        for (int arc = 0; arc < network.arcCount(); arc++) {
            arcs.addArc(
                    network.graph().tail(arc),
                    network.graph().head(arc),
                    0,
                    Math.multiplyExact(capacityFactor, network.capacity(arc)),
                    Math.multiplyExact(costFactor, network.transit(arc)));
        }
        return arcs;
    }

    static Residual of(DynamicNetwork network) {
        return new Residual(staticArcs(network, 0, 1, 1).build());
    }

    int nodeCount() {
        return leaving.length;
    }

    int edgeCount() {
        return heads.length;
    }

    /** Not to be changed. */
    int[] leaving(int node) {
        return leaving[node];
    }

    int head(int edge) {
        return heads[edge];
    }

    int tail(int edge) {
        return heads[edge ^ 1];
    }

    long room(int edge) {
        return rooms[edge];
    }

    long cost(int edge) {
        return costs[edge];
    }

    long flow(int arc) {
        return rooms[2 * arc + 1];
    }

    long[] flows() {
        return IntStream.range(0, heads.length / 2).mapToLong(this::flow).toArray();
    }

    void push(int edge, long amount) {
        rooms[edge] -= amount;
        rooms[edge ^ 1] += amount;
    }

    void push(int[] path, long amount) {
        for (int edge : path) {
            push(edge, amount);
        }
    }

    long room(int[] path) {
        return IntStream.of(path).mapToLong(this::room).min().orElseThrow();
    }
}
