package dev.egress.networks.mincost;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.FlowNetwork;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A residual network. Each arc has a reverse, and those that leave a node are consecutive. */
final class Residual {
    final int nodeCount;

    /** A node's arcs run from its entry here to the next node's. */
    final int[] first;

    final int[] head;
    final int[] reverse;
    final long[] room;
    final long[] cost;
    final long[] excess;

    /** The given arc whose flow is this one's room, or -1 if this one runs forward. */
    private final int[] undoes;

    Residual(long[] supplies, int[] tails, int[] heads, long[] capacities, long[] costs) {
        nodeCount = supplies.length;
        excess = supplies.clone();
        first = new int[nodeCount + 1];
        for (int arc = 0; arc < tails.length; arc++) {
            first[tails[arc] + 1]++;
            first[heads[arc] + 1]++;
        }
        for (int node = 0; node < nodeCount; node++) {
            first[node + 1] += first[node];
        }
        int size = Math.multiplyExact(2, tails.length);
        head = new int[size];
        reverse = new int[size];
        room = new long[size];
        cost = new long[size];
        undoes = new int[size];
        int[] nextForward = first.clone();
        int[] lastBackward = Arrays.copyOfRange(first, 1, nodeCount + 1);
        for (int arc = 0; arc < tails.length; arc++) {
            Checkpoint.count(1);
            int forward = nextForward[tails[arc]]++;
            int backward = --lastBackward[heads[arc]];
            head[forward] = heads[arc];
            head[backward] = tails[arc];
            reverse[forward] = backward;
            reverse[backward] = forward;
            room[forward] = capacities[arc];
            cost[forward] = costs[arc];
            cost[backward] = -costs[arc];
            undoes[forward] = -1;
            undoes[backward] = arc;
        }
    }

    static Residual of(StandardForm form) {
        return new Residual(form.supplies, form.tails, form.heads, form.capacities, form.costs);
    }

    /** For a network without lower bounds. */
    static Residual of(FlowNetwork network) {
        int count = network.arcCount();
        return new Residual(
                IntStream.range(0, network.nodeCount())
                        .mapToLong(network::supply)
                        .toArray(),
                IntStream.range(0, count).map(network::tail).toArray(),
                IntStream.range(0, count).map(network::head).toArray(),
                IntStream.range(0, count).mapToLong(network::upper).toArray(),
                IntStream.range(0, count).mapToLong(network::cost).toArray());
    }

    static Residual of(StandardForm form, long[] flows) {
        Residual residual = of(form);
        for (int arc = 0; arc < residual.head.length; arc++) {
            if (residual.undoes[arc] >= 0) {
                residual.push(residual.reverse[arc], flows[residual.undoes[arc]]);
            }
        }
        return residual;
    }

    int tail(int arc) {
        return head[reverse[arc]];
    }

    long reducedCost(int tail, int arc, long[] prices) {
        return cost[arc] + prices[tail] - prices[head[arc]];
    }

    void push(int arc, long amount) {
        push(tail(arc), arc, amount);
    }

    void push(int tail, int arc, long amount) {
        shift(arc, amount);
        excess[tail] -= amount;
        excess[head[arc]] += amount;
    }

    /** Leaves the excesses alone, as inside a path or a cycle. */
    void shift(int arc, long amount) {
        room[arc] -= amount;
        room[reverse[arc]] += amount;
    }

    /** Sends as much as fits around a cycle, whose arcs are these from one place up to another. */
    void cancel(int[] arcs, int from, int to) {
        long amount =
                Arrays.stream(arcs, from, to).mapToLong(arc -> room[arc]).min().orElseThrow();
        Arrays.stream(arcs, from, to).forEach(arc -> shift(arc, amount));
    }

    void scaleCosts(long factor) {
        Arrays.setAll(cost, arc -> cost[arc] * factor);
    }

    /** Exchanges the places of two arcs that leave the same node, and are not each other's reverse. */
    void swap(int one, int other) {
        swap(head, one, other);
        swap(reverse, one, other);
        swap(undoes, one, other);
        swap(room, one, other);
        swap(cost, one, other);
        reverse[reverse[one]] = one;
        reverse[reverse[other]] = other;
    }

    private static void swap(int[] values, int one, int other) {
        int kept = values[one];
        values[one] = values[other];
        values[other] = kept;
    }

    private static void swap(long[] values, int one, int other) {
        long kept = values[one];
        values[one] = values[other];
        values[other] = kept;
    }

    long[] flows() {
        long[] flows = new long[head.length / 2];
        for (int arc = 0; arc < head.length; arc++) {
            if (undoes[arc] >= 0) {
                flows[undoes[arc]] = room[arc];
            }
        }
        return flows;
    }

    /** Lowers prices until no arc with room has a reduced cost below minus the slack. No cycle may forbid that. */
    void correctPrices(long[] prices, long slack) {
        NodeQueue waiting = new NodeQueue(nodeCount);
        IntStream.range(0, nodeCount).forEach(waiting::add);
        while (!waiting.isEmpty()) {
            int node = waiting.remove();
            for (int arc = first[node]; arc < first[node + 1]; arc++) {
                if (room[arc] > 0 && reducedCost(node, arc, prices) < -slack) {
                    prices[head[arc]] = StandardForm.requireSmall(prices[node] + cost[arc] + slack);
                    waiting.add(head[arc]);
                }
            }
        }
    }

    /** For an optimal flow whose costs and nearly optimal prices were multiplied by the scale. */
    StandardForm.Solution unscaled(long[] prices, long scale) {
        Arrays.setAll(cost, arc -> cost[arc] / scale);
        long[] potentials =
                Arrays.stream(prices).map(price -> Math.floorDiv(price, scale)).toArray();
        correctPrices(potentials, 0);
        return new StandardForm.Solution(flows(), potentials);
    }
}
