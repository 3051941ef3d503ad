package dev.egress.networks.flows;

import dev.egress.limits.Checkpoint;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * A maximum flow with its minimum cut, by Goldberg and Tarjan's push-relabel method with the highest label first, global
 * relabelling and the gap rule. It takes O(n² √m) time. One object can solve many networks in turn without allocating.
 */
public final class MaximumFlow {
    private int nodeCount;
    private int arcCount;
    private int[] tails = new int[16];
    private int[] heads = new int[16];
    private long[] capacities = new long[16];
    private final Preflow preflow = new Preflow();
    private int source = -1;
    private int sink = -1;
    private boolean balanced;
    private final BitSet sinkSide = new BitSet();

    /** Forgets the network. */
    public void clear() {
        nodeCount = 0;
        arcCount = 0;
        source = -1;
    }

    /** Returns the number of the first new node. Nodes are numbered from zero. */
    public int addNodes(int count) {
        source = -1;
        nodeCount = Math.addExact(nodeCount, count);
        return nodeCount - count;
    }

    /** Returns the arc's number. Arcs are numbered from zero. */
    public int addArc(int tail, int head, long capacity) {
        requireNode(tail);
        requireNode(head);
        if (capacity < 0) {
            throw new IllegalArgumentException("arc " + arcCount + " has the negative capacity " + capacity);
        }
        Checkpoint.count(1);
        if (arcCount == tails.length) {
            tails = Arrays.copyOf(tails, 2 * arcCount);
            heads = Arrays.copyOf(heads, 2 * arcCount);
            capacities = Arrays.copyOf(capacities, 2 * arcCount);
        }
        source = -1;
        tails[arcCount] = tail;
        heads[arcCount] = head;
        capacities[arcCount] = capacity;
        return arcCount++;
    }

    /**
     * Returns the flow's value.
     *
     * @throws ArithmeticException if the capacities that leave the source add up to more than a {@code long} holds
     */
    public long solve(int from, int to) {
        requireNode(from);
        requireNode(to);
        if (from == to) {
            throw new IllegalArgumentException("node " + from + " is both the source and the sink");
        }
        source = -1;
        preflow.load(nodeCount, arcCount, tails, heads, capacities);
        preflow.flood(from);
        preflow.drain(to, from);
        preflow.markNodesThatReach(to, from, sinkSide);
        source = from;
        sink = to;
        balanced = false;
        return preflow.excess(to);
    }

    public long flow(int arc) {
        requireSolved();
        // The value and the cut need no more than a preflow, so what is stranded goes back only now.
        if (!balanced) {
            preflow.drain(source, sink);
            balanced = true;
        }
        return preflow.flow(Objects.checkIndex(arc, arcCount));
    }

    /** Whether the arc is in the minimum cut that lies nearest to the sink. */
    public boolean isCut(int arc) {
        requireSolved();
        return !sinkSide.get(tails[Objects.checkIndex(arc, arcCount)]) && sinkSide.get(heads[arc]);
    }

    /** Whether the node is beyond that cut. */
    public boolean isOnSinkSide(int node) {
        requireSolved();
        requireNode(node);
        return sinkSide.get(node);
    }

    private void requireNode(int node) {
        if (node < 0 || node >= nodeCount) {
            throw new IllegalArgumentException("there is no node " + node + " among " + nodeCount);
        }
    }

    private void requireSolved() {
        if (source < 0) {
            throw new IllegalStateException("the network has not been solved since it last changed");
        }
    }
}
