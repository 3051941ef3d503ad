package dev.egress.networks.paths;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.Digraph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** Dijkstra's algorithm from several sources, in O(m log m) time. */
public final class ShortestPaths {
    /** The distance of a node that no path reaches. */
    public static final long UNREACHED = Long.MAX_VALUE;

    private final long[] distances;
    private final int[] lastArcs;

    /** How a path's length grows along an arc. */
    @FunctionalInterface
    public interface Extension {
        /**
         * The length at the arc's head of a path with this length at its tail, or {@link #UNREACHED} if it cannot go on.
         * It may not be less than the length at the tail, nor fall as that rises.
         */
        long across(int arc, long atTail);
    }

    private record Label(long distance, int node) {}

    private ShortestPaths(int nodeCount) {
        distances = new long[nodeCount];
        lastArcs = new int[nodeCount];
        Arrays.fill(distances, UNREACHED);
        Arrays.fill(lastArcs, -1);
    }

    public static ShortestPaths from(Digraph graph, int[] sources, Extension extension) {
        ShortestPaths paths = new ShortestPaths(graph.nodeCount());
        Queue<Label> queue =
                new PriorityQueue<>(Comparator.comparingLong(Label::distance).thenComparingInt(Label::node));
        for (int source : sources) {
            paths.distances[source] = 0;
            queue.add(new Label(0, source));
        }
        while (!queue.isEmpty()) {
            Checkpoint.count(32);
            Label label = queue.remove();
            if (label.distance() == paths.distances[label.node()]) {
                paths.scan(graph, label, extension, queue);
            }
        }
        return paths;
    }

    private void scan(Digraph graph, Label label, Extension extension, Queue<Label> queue) {
        for (int arc : graph.outArcs(label.node())) {
            long distance = extension.across(arc, label.distance());
            if (distance < label.distance()) {
                throw new IllegalArgumentException("arc " + arc + " has a negative length, or the length overflows");
            }
            int head = graph.head(arc);
            if (distance < distances[head]) {
                distances[head] = distance;
                lastArcs[head] = arc;
                queue.add(new Label(distance, head));
            }
        }
    }

    public boolean reaches(int node) {
        return distances[node] != UNREACHED;
    }

    public long distance(int node) {
        return distances[node];
    }

    /** The last arc of a shortest path to the node, or -1 for a source or an unreached node. */
    public int lastArc(int node) {
        return lastArcs[node];
    }
}
