package dev.egress.networks;

import dev.egress.limits.Checkpoint;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** An immutable network with supplies, and with bounds and costs on its arcs. Nodes and arcs are numbered from zero. */
public final class FlowNetwork {
    /** The upper bound of an arc that has none. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    private final long[] supplies;
    private final int[] tails;
    private final int[] heads;
    private final long[] lower;
    private final long[] upper;
    private final long[] costs;

    private FlowNetwork(Builder builder) {
        supplies = builder.supplies.clone();
        tails = resized(builder.tails, builder.arcCount);
        heads = resized(builder.heads, builder.arcCount);
        lower = resized(builder.lower, builder.arcCount);
        upper = resized(builder.upper, builder.arcCount);
        costs = resized(builder.costs, builder.arcCount);
    }

    // With millions of arcs, a single copy takes a noticeable time.
    private static int[] resized(int[] values, int length) {
        Checkpoint.count(length);
        return Arrays.copyOf(values, length);
    }

    private static long[] resized(long[] values, int length) {
        Checkpoint.count(length);
        return Arrays.copyOf(values, length);
    }

    public static Builder builder(int nodeCount) {
        return new Builder(nodeCount);
    }

    public int nodeCount() {
        return supplies.length;
    }

    public int arcCount() {
        return tails.length;
    }

    /** What leaves the node less what enters it. A demand is negative. */
    public long supply(int node) {
        return supplies[node];
    }

    public int tail(int arc) {
        return tails[arc];
    }

    public int head(int arc) {
        return heads[arc];
    }

    public long lower(int arc) {
        return lower[arc];
    }

    public long upper(int arc) {
        return upper[arc];
    }

    public long cost(int arc) {
        return costs[arc];
    }

    /** @throws ArithmeticException if the total does not fit in 64 bits */
    public long costOf(long[] flows) {
        try {
            long total = 0;
            for (int arc = 0; arc < costs.length; arc++) {
                total = Math.addExact(total, Math.multiplyExact(flows[arc], costs[arc]));
            }
            return total;
        } catch (ArithmeticException partTooLarge) {
            return IntStream.range(0, costs.length)
                    .mapToObj(arc -> BigInteger.valueOf(flows[arc]).multiply(BigInteger.valueOf(costs[arc])))
                    .reduce(BigInteger.ZERO, BigInteger::add)
                    .longValueExact();
        }
    }

    /** It may be edited and built again, as for a warm start. */
    public static final class Builder {
        private final long[] supplies;
        private int arcCount;
        private int[] tails = new int[16];
        private int[] heads = new int[16];
        private long[] lower = new long[16];
        private long[] upper = new long[16];
        private long[] costs = new long[16];

        private Builder(int nodeCount) {
            if (nodeCount < 0) {
                throw new IllegalArgumentException("the number of nodes must be zero or more, not " + nodeCount);
            }
            supplies = new long[nodeCount];
        }

        public void setSupply(int node, long supply) {
            supplies[requireNode(node)] = supply;
        }

        /** Returns the arc's number. Parallel arcs and loops are allowed, and {@code most} may be {@link #UNLIMITED}. */
        public int addArc(int tail, int head, long least, long most, long cost) {
            requireOrdered(least, most);
            if (arcCount == tails.length) {
                tails = resized(tails, 2 * arcCount);
                heads = resized(heads, 2 * arcCount);
                lower = resized(lower, 2 * arcCount);
                upper = resized(upper, 2 * arcCount);
                costs = resized(costs, 2 * arcCount);
            }
            tails[arcCount] = requireNode(tail);
            heads[arcCount] = requireNode(head);
            lower[arcCount] = least;
            upper[arcCount] = most;
            costs[arcCount] = cost;
            return arcCount++;
        }

        public int arcCount() {
            return arcCount;
        }

        public void setBounds(int arc, long least, long most) {
            requireOrdered(least, most);
            lower[Objects.checkIndex(arc, arcCount)] = least;
            upper[arc] = most;
        }

        public void setCost(int arc, long cost) {
            costs[Objects.checkIndex(arc, arcCount)] = cost;
        }

        public FlowNetwork build() {
            return new FlowNetwork(this);
        }

        private static void requireOrdered(long least, long most) {
            if (least > most) {
                throw new IllegalArgumentException("the lower bound " + least + " is above the upper bound " + most);
            }
        }

        private int requireNode(int node) {
            if (node < 0 || node >= supplies.length) {
                throw new IllegalArgumentException("there is no node " + node + " among " + supplies.length);
            }
            return node;
        }
    }
}
