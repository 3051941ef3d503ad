package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Lin and Jaillet's cost scaling, in whole numbers. Costs are multiplied so that the last ε is one, and flows count in parts so small
 * that rounding the source's excess down never leaves nothing.
 */
final class GapScaling {
    private final Delivery delivery;
    private final int nodes;
    private final long costFactor;
    private final RatioFlow flow;
    private final Residual residual;
    private final long[] potentials;
    private final long[] excesses;
    private final Deque<Integer> active = new ArrayDeque<>();
    private long epsilon;

    GapScaling(Delivery delivery) {
        this.delivery = delivery;
        this.nodes = delivery.network().nodeCount();
        this.costFactor = 2 * Long.highestOneBit(8L * nodes);
        // The paper starts at the longest transit time, and then needs a relabelling for each multiple of that in the
        // answer.
        long enough = 2 * Long.highestOneBit(timeOnShortestPath(delivery));
        this.epsilon = Math.multiplyExact(enough, costFactor);
        this.flow = new RatioFlow(delivery, Math.multiplyExact(enough, 18L * nodes) / delivery.amount() + 3);
        this.residual = flow.residual();
        this.potentials = new long[nodes];
        this.excesses = new long[nodes];
    }

    QuickestFlow.Solution solve() {
        int phases = 0;
        for (; epsilon >= 1; epsilon /= 2, phases++) {
            refine();
            reduceGap();
        }
        flow.settle();
        return new QuickestFlow.Solution(flow.toFlow(), phases);
    }

    private static long timeOnShortestPath(Delivery delivery) {
        Residual empty = Residual.of(delivery.network());
        Distances shortest = Distances.from(empty, delivery.source());
        return shortest.of(delivery.sink()) + delivery.amount() / empty.room(shortest.path(delivery.sink())) + 1;
    }

    /** Excesses are measured against the flow's value, which this keeps. */
    private void refine() {
        for (int edge = 0; edge < residual.edgeCount(); edge++) {
            if (isAdmissible(edge)) {
                push(edge, residual.room(edge));
            }
        }
        while (!active.isEmpty()) {
            discharge(active.remove());
        }
    }

    private void reduceGap() {
        int source = delivery.source();
        while (flow.value() == 0 || loadAbove(7).signum() > 0) {
            if (IntStream.of(residual.leaving(source)).noneMatch(this::isAdmissible)) {
                potentials[source] = Math.addExact(potentials[source], epsilon);
            }
            BigInteger excess = loadAbove(5).divide(BigInteger.valueOf(Math.multiplyExact(6L * nodes, epsilon)));
            excesses[source] = excess.longValueExact();
            active.add(source);
            while (!active.isEmpty()) {
                int node = active.remove();
                if (node == source) {
                    pushFrom(source);
                } else if (node != delivery.sink()) {
                    discharge(node);
                }
                excesses[node] = 0;
            }
        }
    }

    /** The value times the amount by which the gap (3.16) exceeds this multiple of nε. */
    private BigInteger loadAbove(int multiple) {
        long time = Math.addExact(
                potentials[delivery.source()] - potentials[delivery.sink()],
                Math.multiplyExact((long) multiple * nodes, epsilon));
        return BigInteger.valueOf(flow.load())
                .multiply(BigInteger.valueOf(costFactor))
                .subtract(BigInteger.valueOf(time).multiply(BigInteger.valueOf(flow.value())));
    }

    /** Relabels by as many ε at once as it takes to make an edge admissible. */
    private void discharge(int node) {
        Checkpoint.pass();
        for (pushFrom(node); excesses[node] > 0; pushFrom(node)) {
            long least = Long.MAX_VALUE;
            for (int edge : residual.leaving(node)) {
                least = residual.room(edge) > 0 && residual.head(edge) != node
                        ? Math.min(least, reducedCost(edge))
                        : least;
            }
            potentials[node] = Math.addExact(potentials[node], (least / epsilon + 1) * epsilon);
        }
    }

    private void pushFrom(int node) {
        for (int edge : residual.leaving(node)) {
            if (excesses[node] <= 0) {
                return;
            } else if (isAdmissible(edge)) {
                push(edge, Math.min(excesses[node], residual.room(edge)));
            }
        }
    }

    private void push(int edge, long amount) {
        int head = residual.head(edge);
        flow.push(edge, amount);
        excesses[residual.tail(edge)] -= amount;
        if (excesses[head] <= 0 && excesses[head] + amount > 0) {
            active.add(head);
        }
        excesses[head] = Math.addExact(excesses[head], amount);
    }

    private boolean isAdmissible(int edge) {
        return residual.room(edge) > 0 && reducedCost(edge) < 0;
    }

    private long reducedCost(int edge) {
        return Math.multiplyExact(costFactor, residual.cost(edge))
                + potentials[residual.head(edge)]
                - potentials[residual.tail(edge)];
    }
}
