package dev.egress.networks.mincost;

import dev.egress.limits.Checkpoint;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Karp's method for a residual cycle of least mean cost. It takes O(nm) time and O(n²) space. */
final class KarpCycle {
    private static final long UNREACHED = Long.MAX_VALUE;

    private KarpCycle() {}

    static Optional<LeastMeanCycle.Cycle> find(Residual net) {
        int count = net.nodeCount;
        long[][] costs = new long[count + 1][count];
        int[][] lastArcs = new int[count + 1][count];
        for (int length = 1; length <= count; length++) {
            Checkpoint.count(net.head.length);
            Arrays.fill(costs[length], UNREACHED);
            for (int arc = 0; arc < net.head.length; arc++) {
                long before = costs[length - 1][net.tail(arc)];
                if (net.room[arc] > 0 && before != UNREACHED && before + net.cost[arc] < costs[length][net.head[arc]]) {
                    costs[length][net.head[arc]] = before + net.cost[arc];
                    lastArcs[length][net.head[arc]] = arc;
                }
            }
        }
        // The cheapest walk of n arcs to some node has only cycles of least mean, so one cycle of each such walk is
        // enough.
        return IntStream.range(0, count)
                .filter(node -> costs[count][node] != UNREACHED)
                .mapToObj(node -> lastCycle(net, lastArcs, node))
                .reduce((one, other) -> other.hasLowerMeanThan(one) ? other : one);
    }

    private static LeastMeanCycle.Cycle lastCycle(Residual net, int[][] lastArcs, int end) {
        int[] seenAt = new int[net.nodeCount];
        int[] walk = new int[net.nodeCount];
        int node = end;
        int length = net.nodeCount;
        for (; seenAt[node] == 0; node = net.tail(walk[--length])) {
            seenAt[node] = length;
            walk[length - 1] = lastArcs[length][node];
        }
        int[] arcs = Arrays.copyOfRange(walk, length, seenAt[node]);
        return new LeastMeanCycle.Cycle(
                arcs, IntStream.of(arcs).mapToLong(arc -> net.cost[arc]).sum());
    }
}
