package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.Digraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes paths out of a static flow one at a time, and cancels the cycles that it meets. Each node keeps its place among its
 * arcs, so a whole decomposition takes time in proportion to the arcs and to the length of what it finds.
 */
final class PathWalk {
    private static final int OFF_THE_PATH = -1;

    private final Digraph graph;
    private final long[] left;
    private final int[][] leaving;
    private final int[] currentArc;

    /** For each node of the present path, the number of arcs before it. */
    private final int[] depths;

    private final int[] arcs;

    PathWalk(Digraph graph, long[] flows) {
        this.graph = graph;
        this.left = flows.clone();
        this.leaving =
                IntStream.range(0, graph.nodeCount()).mapToObj(graph::outArcs).toArray(int[][]::new);
        this.currentArc = new int[graph.nodeCount()];
        this.depths = new int[graph.nodeCount()];
        Arrays.fill(depths, OFF_THE_PATH);
        this.arcs = new int[graph.nodeCount()];
    }

    /** A simple path with flow on every arc. There must be one. */
    int[] path(int source, int sink) {
        int depth = 0;
        for (int node = source; node != sink; ) {
            if (depths[node] != OFF_THE_PATH) {
                int[] cycle = Arrays.copyOfRange(arcs, depths[node], depth);
                take(cycle, Long.MAX_VALUE);
                depth = depths[node];
                leave(cycle);
            }
            depths[node] = depth;
            while (left[leaving[node][currentArc[node]]] == 0) {
                currentArc[node]++;
            }
            arcs[depth++] = leaving[node][currentArc[node]];
            node = graph.head(arcs[depth - 1]);
        }
        int[] path = Arrays.copyOf(arcs, depth);
        leave(path);
        return path;
    }

    private void leave(int[] walked) {
        for (int arc : walked) {
            depths[graph.tail(arc)] = OFF_THE_PATH;
        }
    }

    /** Takes as much flow off the arcs as all of them have, up to a limit, and returns that amount. */
    long take(int[] along, long most) {
        Checkpoint.count(4L * along.length);
        long amount = most;
        for (int arc : along) {
            amount = Math.min(amount, left[arc]);
        }
        for (int arc : along) {
            left[arc] -= amount;
        }
        return amount;
    }
}
