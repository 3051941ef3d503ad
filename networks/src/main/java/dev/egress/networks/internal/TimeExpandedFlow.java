package dev.egress.networks.internal;

import dev.egress.networks.Digraph;
import dev.egress.networks.flows.MaximumFlow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntBinaryOperator;

/**
 * The most that can get from some supplies to the sinks when nothing waits on the way, with a minimum cut. Steps run from
 * 0 to the horizon, and an arc's capacity limits what enters it in one step.
 */
public final class TimeExpandedFlow {
    private final MaximumFlow network = new MaximumFlow();
    private final List<Passage> passages;
    private final int[] firstCopies;
    private final int[] supplyArcs;
    private final long value;

    /** An arc's terms. It may be entered from the first step to the last, and never if the last is the earlier. */
    public record Passage(int time, long capacity, int firstEntry, int lastEntry) {
        public Passage {
            if (time < 0 || capacity < 0 || firstEntry < 0) {
                throw new IllegalArgumentException("a passage's time, capacity and first entry must be zero or more");
            }
        }
    }

    /** An amount that may leave its node at any steps up to the deadline. */
    public record Supply(int node, long amount, int deadline) {}

    /** Solves the problem. {@code passages} has one entry for each arc of the graph. */
    public TimeExpandedFlow(Digraph graph, List<Passage> passages, List<Supply> supplies, int[] sinks, int horizon) {
        if (passages.size() != graph.arcCount() || horizon < 0) {
            throw new IllegalArgumentException("there must be a passage for each arc, and a horizon of zero or more");
        }
        this.passages = passages.stream()
                .map(given -> new Passage(
                        given.time(),
                        given.capacity(),
                        given.firstEntry(),
                        Math.min(given.lastEntry(), horizon - given.time())))
                .toList();
        int steps = horizon + 1;
        network.addNodes(Math.multiplyExact(graph.nodeCount(), steps));
        int source = network.addNodes(1);
        int sink = network.addNodes(1);
        BitSet isSink = new BitSet();
        Arrays.stream(sinks).forEach(isSink::set);
        IntBinaryOperator copy = (node, step) -> isSink.get(node) ? sink : node * steps + step;

        firstCopies = new int[graph.arcCount()];
        int copies = 0;
        for (int arc = 0; arc < graph.arcCount(); arc++) {
            Passage passage = this.passages.get(arc);
            firstCopies[arc] = copies;
            for (int step = passage.firstEntry(); step <= passage.lastEntry(); step++, copies++) {
                network.addArc(
                        copy.applyAsInt(graph.tail(arc), step),
                        copy.applyAsInt(graph.head(arc), step + passage.time()),
                        passage.capacity());
            }
        }
        supplyArcs = new int[supplies.size()];
        for (int number = 0; number < supplyArcs.length; number++) {
            Supply supply = supplies.get(number);
            int store = network.addNodes(1);
            supplyArcs[number] = network.addArc(source, store, supply.amount());
            for (int step = 0; step <= Math.min(horizon, supply.deadline()); step++) {
                network.addArc(
                        store,
                        copy.applyAsInt(Objects.checkIndex(supply.node(), graph.nodeCount()), step),
                        Long.MAX_VALUE);
            }
        }
        value = network.solve(source, sink);
    }

    public long value() {
        return value;
    }

    /** What enters the arc at the step. */
    public long flow(int arc, int step) {
        return isOpen(arc, step) ? network.flow(copyOf(arc, step)) : 0;
    }

    /** Whether the arc at this step is in the minimum cut. */
    public boolean isCut(int arc, int step) {
        return isOpen(arc, step) && network.isCut(copyOf(arc, step));
    }

    /** Whether the supply's amount is in the minimum cut. The cut's amounts and capacities add up to the value. */
    public boolean isSupplyCut(int supply) {
        return network.isCut(supplyArcs[supply]);
    }

    private boolean isOpen(int arc, int step) {
        return step >= passages.get(arc).firstEntry()
                && step <= passages.get(arc).lastEntry();
    }

    private int copyOf(int arc, int step) {
        return firstCopies[arc] + step - passages.get(arc).firstEntry();
    }
}
