package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Shortest paths in a {@link Residual} network, by correcting labels. */
final class Distances {
    static final long UNREACHED = Long.MAX_VALUE;

    private final Residual residual;
    private final long[] lengths;
    private final int[] lastEdges;

    /** 1 if the paths lead to the roots, so that each edge is replaced by its twin. */
    private final int turned;

    private boolean negativeCycle;

    private Distances(Residual residual, long[] atRoots, boolean towardsRoots) {
        this.residual = residual;
        this.lengths = atRoots;
        this.lastEdges = new int[atRoots.length];
        this.turned = towardsRoots ? 1 : 0;
        Arrays.fill(lastEdges, -1);
        correct();
    }

    /** Labels for {@link #from(Residual, long[])}, in which no node is a root yet. */
    static long[] noRoots(Residual residual) {
        long[] labels = new long[residual.nodeCount()];
        Arrays.fill(labels, UNREACHED);
        return labels;
    }

    static Distances from(Residual residual, long[] atRoots) {
        return new Distances(residual, atRoots, false);
    }

    static Distances from(Residual residual, int root) {
        return new Distances(residual, oneRoot(residual, root), false);
    }

    static Distances to(Residual residual, int root) {
        return new Distances(residual, oneRoot(residual, root), true);
    }

    private static long[] oneRoot(Residual residual, int root) {
        long[] labels = noRoots(residual);
        labels[root] = 0;
        return labels;
    }

    /** If so, the lengths mean nothing. */
    boolean hasNegativeCycle() {
        return negativeCycle;
    }

    boolean reaches(int node) {
        return lengths[node] != UNREACHED;
    }

    long of(int node) {
        return lengths[node];
    }

    /** Or -1. */
    int lastEdge(int node) {
        return lastEdges[node];
    }

    /** The edges between the node and its root, starting at the node. */
    int[] path(int node) {
        return IntStream.iterate(lastEdges[node], edge -> edge >= 0, edge -> lastEdges[residual.tail(edge ^ turned)])
                .toArray();
    }

    private void correct() {
        int nodes = lengths.length;
        int[] ring = new int[nodes];
        int[] hops = new int[nodes];
        boolean[] queued = new boolean[nodes];
        int waiting = 0;
        for (int node = 0; node < nodes; node++) {
            if (reaches(node)) {
                queued[node] = true;
                ring[waiting++] = node;
            }
        }
        for (int first = 0; waiting > 0 && !negativeCycle; ) {
            int node = ring[first];
            first = (first + 1) % nodes;
            waiting--;
            queued[node] = false;
            Checkpoint.count(1 + residual.leaving(node).length);
            for (int out : residual.leaving(node)) {
                int edge = out ^ turned;
                int other = residual.head(out);
                if (residual.room(edge) > 0 && Math.addExact(lengths[node], residual.cost(edge)) < lengths[other]) {
                    lengths[other] = lengths[node] + residual.cost(edge);
                    lastEdges[other] = edge;
                    hops[other] = hops[node] + 1;
                    negativeCycle |= hops[other] >= nodes;
                    if (!queued[other]) {
                        queued[other] = true;
                        ring[(first + waiting++) % nodes] = other;
                    }
                }
            }
        }
    }
}
