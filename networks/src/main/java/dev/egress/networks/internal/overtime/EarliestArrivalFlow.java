package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Horizon;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * An earliest arrival flow from one source in a network whose capacities, transit times and storage change from step to step, with its
 * minimum dynamic cut. The problem and the augmenting paths over pairs of a node and a step are Hamacher and Tjandra's.
 */
public final class EarliestArrivalFlow {
    private final int source;
    private final int sink;
    private final int nodes;
    private final TimeExpansion expansion;
    private final Residual residual;

    // The last search: its pairs in the order of labelling, and the edge by which it came to each.
    private final BitSet labelled = new BitSet();
    private final int[] queue;
    private final int[] edgeTo;
    private long paths;

    public enum Search {
        /** The paper's Algorithms 4.1 and 4.2, which label from the source for each path. */
        FORWARD,
        /** Ours: from the sink, step by step. It tries first the pairs that were nearest to the source when the step began. */
        BACKWARD
    }

    public EarliestArrivalFlow(DynamicNetwork network, int source, int sink, Horizon horizon, Search search) {
        this.source = source;
        this.sink = sink;
        this.nodes = network.nodeCount();
        this.expansion = new TimeExpansion(TimeExpansion.unlimited(network, source, sink, horizon), horizon);
        FlowNetwork.Builder arcs = FlowNetwork.builder(expansion.end() + 1);
        expansion.visit((tail, head, capacity, arc, step) -> {
            boolean useful = arc >= TimeExpansion.WAITING && head % nodes != source && tail % nodes != sink;
            arcs.addArc(tail, head, 0, useful ? capacity : 0, 0);
        });
        this.residual = new Residual(arcs.build());
        this.queue = new int[residual.nodeCount()];
        this.edgeTo = new int[residual.nodeCount()];
        if (search == Search.BACKWARD) {
            fillStepByStep();
        }
        for (int arrival = label(0); arrival < expansion.steps(); arrival = label(arrival)) {
            augment(IntStream.iterate(
                            edgeTo[expansion.copy(sink, arrival)],
                            edge -> edge >= 0,
                            edge -> edgeTo[residual.tail(edge)])
                    .toArray());
        }
    }

    public FlowOverTime flow() {
        return expansion.flowOf(residual::flow);
    }

    /** Whether the pair is on the source's side of the minimum dynamic cut. */
    public boolean isBeforeCut(int node, int step) {
        return labelled.get(expansion.copy(node, step));
    }

    public long paths() {
        return paths;
    }

    /** Returns the first step in which the sink can be reached. Arrivals never get earlier, so it stops on reaching the last path's. */
    private int label(int lastArrival) {
        Checkpoint.pass();
        labelled.clear();
        int count = 0;
        for (int step = 0; step < expansion.steps(); step++) {
            count = mark(expansion.copy(source, step), -1, count);
        }
        int earliest = expansion.steps();
        for (int at = 0; at < count && earliest > lastArrival; at++) {
            for (int edge : residual.leaving(queue[at])) {
                int pair = residual.head(edge);
                if (residual.room(edge) > 0 && !labelled.get(pair)) {
                    count = mark(pair, edge, count);
                    earliest = pair % nodes == sink ? Math.min(earliest, pair / nodes) : earliest;
                }
            }
        }
        return earliest;
    }

    /** Each step starts with fresh distances from the source, which lead the searches back to it. */
    private void fillStepByStep() {
        int[] hops = new int[queue.length];
        for (int step = 0; step < expansion.steps(); step++) {
            label(-1);
            Arrays.stream(queue, 0, labelled.cardinality())
                    .forEach(pair -> hops[pair] = edgeTo[pair] < 0 ? 0 : hops[residual.tail(edgeTo[pair])] + 1);
            labelled.flip(0, queue.length);
            while (!labelled.get(expansion.copy(sink, step))) {
                Checkpoint.pass();
                augmentInto(expansion.copy(sink, step), hops);
            }
        }
    }

    /** Here the labelled pairs are those that the source cannot reach, to which a search that fails adds its own. */
    private void augmentInto(int target, int[] hops) {
        int count = mark(target, -1, 0);
        Queue<Integer> nearest = new PriorityQueue<>(Comparator.comparingInt(pair -> hops[pair]));
        nearest.add(target);
        while (!nearest.isEmpty()) {
            for (int out : residual.leaving(nearest.remove())) {
                int pair = residual.head(out);
                if (residual.room(out ^ 1) > 0 && !labelled.get(pair)) {
                    count = mark(pair, out ^ 1, count);
                    if (pair % nodes == source) {
                        augment(IntStream.iterate(edgeTo[pair], edge -> edge >= 0, edge -> edgeTo[residual.head(edge)])
                                .toArray());
                        Arrays.stream(queue, 0, count).forEach(labelled::clear);
                        return;
                    }
                    nearest.add(pair);
                }
            }
        }
    }

    private int mark(int pair, int edge, int count) {
        labelled.set(pair);
        edgeTo[pair] = edge;
        queue[count] = pair;
        return count + 1;
    }

    private void augment(int[] path) {
        residual.push(path, residual.room(path));
        paths++;
    }
}
