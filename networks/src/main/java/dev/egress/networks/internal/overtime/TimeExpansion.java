package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Horizon;
import dev.egress.networks.flows.MaximumFlow;
import dev.egress.networks.mincost.MinCostFlow;
import java.util.PrimitiveIterator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * The plain time-expanded network of a transshipment, with a copy of each node for each step. It is the reference for
 * the other algorithms.
 */
public final class TimeExpansion {
    /** What {@link Visitor} is told in place of an arc's number. */
    static final int WAITING = -1;

    static final int DEPARTURE = -2;
    static final int ARRIVAL = -3;
    static final int AMOUNT = -4;

    private final Transshipment instance;
    private final DynamicNetwork network;
    private final int steps;

    interface Visitor {
        void visit(int tail, int head, long capacity, int arc, int step);
    }

    /** @param delivered it may be less than the supplies */
    public record Solution(long delivered, FlowOverTime flow) {}

    public TimeExpansion(Transshipment instance, Horizon horizon) {
        this.instance = instance;
        this.network = instance.network();
        this.steps = Math.toIntExact(horizon.lastStep() + 1);
        Math.toIntExact(2 * size(instance, horizon));
    }

    /** From a source that has as much as could ever leave it. */
    public static Transshipment unlimited(DynamicNetwork network, int source, int sink, Horizon horizon) {
        long most = 1;
        for (int arc : network.graph().outArcs(source)) {
            for (long step = 0; step <= horizon.lastStep(); step++) {
                most = Math.addExact(most, network.capacity(arc, step));
            }
        }
        return Transshipment.between(network, source, sink, most);
    }

    /** An upper limit on its arcs. */
    public static long size(Transshipment instance, Horizon horizon) {
        return Math.multiplyExact(
                horizon.lastStep() + 2,
                (long) instance.network().arcCount()
                        + instance.network().nodeCount()
                        + instance.terminals().size());
    }

    public long maximumValue() {
        return maximise(new MaximumFlow());
    }

    public Solution maximumFlow() {
        MaximumFlow flow = new MaximumFlow();
        return new Solution(maximise(flow), flowOf(flow::flow));
    }

    /** A circulation that earns more for each step that a unit arrives sooner. With one sink, it is an earliest arrival flow. */
    public FlowOverTime earliestFlow() {
        FlowNetwork.Builder circulation = FlowNetwork.builder(end() + 1);
        visit((tail, head, capacity, arc, step) ->
                circulation.addArc(tail, head, 0, capacity, arc == ARRIVAL ? step - steps : 0));
        circulation.addArc(end(), origin(), 0, instance.total(), 0);
        long[] flows =
                MinCostFlow.automatic().solve(circulation.build()).optimum().flows();
        return flowOf(arc -> flows[arc]);
    }

    int steps() {
        return steps;
    }

    int copy(int node, int step) {
        return step * network.nodeCount() + node;
    }

    /** The last node. The one before feeds the sources, and before that each terminal has one. */
    int end() {
        return origin() + 1;
    }

    /** The flow over time, given the flow on each arc by its place in {@link #visit}. */
    FlowOverTime flowOf(IntToLongFunction flows) {
        FlowOverTime.Builder flow = FlowOverTime.builder();
        PrimitiveIterator.OfInt numbers =
                IntStream.iterate(0, number -> number + 1).iterator();
        visit((tail, head, capacity, arc, step) -> {
            long amount = flows.applyAsLong(numbers.nextInt());
            if (arc >= 0 && amount > 0) {
                flow.addInStep(arc, step, new BigFraction(amount));
            }
        });
        return flow.build();
    }

    void visit(Visitor visitor) {
        long total = instance.total();
        for (int step = 0; step < steps; step++) {
            Checkpoint.count(network.arcCount());
            for (int arc = 0; arc < network.arcCount(); arc++) {
                long transit = network.transit(arc, step);
                if (transit < steps - step) {
                    visitor.visit(
                            copy(network.graph().tail(arc), step),
                            copy(network.graph().head(arc), step + (int) transit),
                            network.capacity(arc, step),
                            arc,
                            step);
                }
            }
            for (int node = 0; node < network.nodeCount() && step + 1 < steps; node++) {
                visitor.visit(
                        copy(node, step),
                        copy(node, step + 1),
                        Math.min(total, network.storage(node).at(step)),
                        WAITING,
                        step);
            }
        }
        int hub = copy(0, steps);
        for (Terminal terminal : instance.terminals()) {
            boolean sends = terminal.isSource();
            visitor.visit(sends ? origin() : hub, sends ? hub : end(), terminal.amount(), AMOUNT, 0);
            for (int step = 0; step < steps; step++) {
                int copy = copy(terminal.node(), step);
                visitor.visit(
                        sends ? hub : copy, sends ? copy : hub, terminal.amount(), sends ? DEPARTURE : ARRIVAL, step);
            }
            hub++;
        }
    }

    private int origin() {
        return copy(0, steps) + instance.terminals().size();
    }

    private long maximise(MaximumFlow flow) {
        flow.addNodes(end() + 1);
        visit((tail, head, capacity, arc, step) -> flow.addArc(tail, head, capacity));
        return flow.solve(origin(), end());
    }
}
