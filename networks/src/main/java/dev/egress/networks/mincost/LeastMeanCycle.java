package dev.egress.networks.mincost;

import dev.egress.limits.Checkpoint;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A residual cycle of least mean cost, in exact arithmetic. Howard's policy iteration gets as many rounds as there are
 * nodes, starting from its last policy, and then Karp's method takes over.
 */
final class LeastMeanCycle {
    private static final int NONE = -1;

    private final Residual net;
    private final int mostRounds;

    /** The arc that each node takes. One that takes none is a cycle of its own with mean zero. */
    private final int[] policy;

    /** The mean of the cycle that each node's policy ends in, in lowest terms. */
    private final long[] numerators;

    private final long[] denominators;

    /** The cost of the way there less that mean for each arc, times the denominator. */
    private final long[] biases;

    record Cycle(int[] arcs, long cost) {
        boolean hasLowerMeanThan(Cycle other) {
            return cost * other.arcs.length < other.cost * arcs.length;
        }
    }

    LeastMeanCycle(Residual net) {
        this(net, net.nodeCount);
    }

    LeastMeanCycle(Residual net, int mostRounds) {
        StandardForm.requireSmall(Math.multiplyExact(
                Math.multiplyExact(2L * net.nodeCount, net.nodeCount),
                Arrays.stream(net.cost).max().orElse(0)));
        this.net = net;
        this.mostRounds = mostRounds;
        policy = new int[net.nodeCount];
        numerators = new long[net.nodeCount];
        denominators = new long[net.nodeCount];
        biases = new long[net.nodeCount];
        Arrays.fill(policy, NONE);
    }

    /** Empty if no cycle is negative. */
    Optional<Cycle> findNegative() {
        Arrays.setAll(policy, node -> policy[node] != NONE && net.room[policy[node]] > 0 ? policy[node] : NONE);
        for (int round = 0; round < mostRounds; round++) {
            Checkpoint.count(net.head.length);
            Optional<Cycle> best = evaluate();
            if (!improve()) {
                return best;
            }
        }
        return KarpCycle.find(net).filter(cycle -> cycle.cost() < 0);
    }

    private Optional<Cycle> evaluate() {
        Optional<Cycle> best = Optional.empty();
        int[] walkOf = new int[net.nodeCount];
        int[] walk = new int[net.nodeCount];
        for (int start = 0; start < net.nodeCount; start++) {
            int length = 0;
            int node = start;
            for (; walkOf[node] == 0; node = successor(node)) {
                walkOf[node] = start + 1;
                walk[length++] = node;
            }
            if (walkOf[node] == start + 1) {
                int entry = node;
                int from = IntStream.range(0, length)
                        .filter(at -> walk[at] == entry)
                        .findFirst()
                        .orElseThrow();
                Optional<Cycle> cycle = evaluateCycle(Arrays.copyOfRange(walk, from, length));
                best = cycle.isPresent() && (best.isEmpty() || cycle.get().hasLowerMeanThan(best.get())) ? cycle : best;
                length = from;
            }
            while (length > 0) {
                follow(walk[--length]);
            }
        }
        return best;
    }

    private int successor(int node) {
        return policy[node] == NONE ? node : net.head[policy[node]];
    }

    /** The lowest node has bias zero, so a cycle that stays keeps its biases, on which termination rests. */
    private Optional<Cycle> evaluateCycle(int[] nodes) {
        int lowest = IntStream.range(0, nodes.length)
                .reduce((one, other) -> nodes[one] < nodes[other] ? one : other)
                .orElseThrow();
        int anchor = nodes[lowest];
        long cost = policy[anchor] == NONE
                ? 0
                : IntStream.of(nodes).mapToLong(node -> net.cost[policy[node]]).sum();
        long divisor = cost == 0
                ? nodes.length
                : BigInteger.valueOf(cost).gcd(BigInteger.valueOf(nodes.length)).longValue();
        numerators[anchor] = cost / divisor;
        denominators[anchor] = nodes.length / divisor;
        biases[anchor] = 0;
        for (int back = 1; back < nodes.length; back++) {
            follow(nodes[Math.floorMod(lowest - back, nodes.length)]);
        }
        return cost < 0
                ? Optional.of(
                        new Cycle(IntStream.of(nodes).map(node -> policy[node]).toArray(), cost))
                : Optional.empty();
    }

    private void follow(int node) {
        int next = net.head[policy[node]];
        numerators[node] = numerators[next];
        denominators[node] = denominators[next];
        biases[node] = biasThrough(policy[node]);
    }

    private long biasThrough(int arc) {
        int next = net.head[arc];
        return net.cost[arc] * denominators[next] - numerators[next] + biases[next];
    }

    /** Each node takes the arc to the lowest mean, and among those to the lowest bias. */
    private boolean improve() {
        boolean changed = false;
        for (int node = 0; node < net.nodeCount; node++) {
            int model = node;
            long bias = biases[node];
            for (int arc = net.first[node], end = net.first[node + 1]; arc < end; arc++) {
                if (net.room[arc] > 0) {
                    int next = net.head[arc];
                    long order = numerators[next] * denominators[model] - numerators[model] * denominators[next];
                    if (order < 0 || (order == 0 && biasThrough(arc) < bias)) {
                        model = next;
                        bias = biasThrough(arc);
                        policy[node] = arc;
                        changed = true;
                    }
                }
            }
        }
        return changed;
    }
}
