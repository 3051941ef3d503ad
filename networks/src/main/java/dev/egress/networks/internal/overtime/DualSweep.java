package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** The parametric dual network simplex method, which raises the flow's value from zero. Bland's rule keeps it from cycling. */
final class DualSweep {
    private final Delivery delivery;
    private final RatioFlow flow;
    private final Residual residual;
    private final long[] potentials;
    private final BitSet treeArcs = new BitSet();
    private final BitSet reachable = new BitSet();

    /** For the nodes that the tree joins to the source, the edge by which it reaches them. */
    private final int[] lastEdges;

    DualSweep(Delivery delivery) {
        this.delivery = delivery;
        this.flow = new RatioFlow(delivery, 1);
        this.residual = flow.residual();
        this.potentials = new long[residual.nodeCount()];
        this.lastEdges = new int[residual.nodeCount()];
        Distances shortest = Distances.from(residual, delivery.source());
        IntStream.range(0, potentials.length).filter(shortest::reaches).forEach(node -> {
            reachable.set(node);
            potentials[node] = shortest.of(node);
            if (node != delivery.source()) {
                treeArcs.set(shortest.lastEdge(node) / 2);
            }
        });
    }

    QuickestFlow.Solution solve() {
        long pivots = 0;
        while (flow.compareTime(potentials[delivery.sink()]) > 0) {
            Checkpoint.pass();
            sideOfSource();
            int[] path = IntStream.iterate(
                            lastEdges[delivery.sink()], edge -> edge >= 0, edge -> lastEdges[residual.tail(edge)])
                    .toArray();
            long amount = residual.room(path);
            IntStream.of(path).forEach(edge -> flow.push(edge, amount));
            treeArcs.clear(IntStream.of(path)
                            .filter(edge -> residual.room(edge) == 0)
                            .min()
                            .orElseThrow()
                    / 2);
            pivots++;
            if (!mendTree()) {
                break;
            }
        }
        return new QuickestFlow.Solution(flow.toFlow(), pivots);
    }

    /** Adds the cheapest edge across the gap. If there is none, the flow is a maximum one. */
    private boolean mendTree() {
        BitSet near = sideOfSource();
        int entering = -1;
        long least = Long.MAX_VALUE;
        for (int edge = 0; edge < residual.edgeCount(); edge++) {
            if (residual.room(edge) > 0 && near.get(residual.tail(edge)) && !near.get(residual.head(edge))) {
                long reduced = residual.cost(edge) + potentials[residual.tail(edge)] - potentials[residual.head(edge)];
                if (reduced < least) {
                    least = reduced;
                    entering = edge;
                }
            }
        }
        if (entering < 0) {
            return false;
        }
        treeArcs.set(entering / 2);
        long rise = least;
        reachable.stream().filter(node -> !near.get(node)).forEach(node -> potentials[node] += rise);
        return true;
    }

    private BitSet sideOfSource() {
        BitSet side = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(delivery.source()));
        side.set(delivery.source());
        lastEdges[delivery.source()] = -1;
        while (!open.isEmpty()) {
            for (int edge : residual.leaving(open.pop())) {
                if (treeArcs.get(edge / 2) && !side.get(residual.head(edge))) {
                    side.set(residual.head(edge));
                    lastEdges[residual.head(edge)] = edge;
                    open.push(residual.head(edge));
                }
            }
        }
        return side;
    }
}
