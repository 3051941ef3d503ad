package dev.egress.models.multicommodity.internal.paper;

import dev.egress.models.multicommodity.internal.core.Network;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Lightest paths of limited transit time, by labels of which none is both slower and heavier than another at its node. */
final class BoundedPaths {
    private BoundedPaths() {}

    record Label(
            int node,
            long transit,
            double weight,
            int lastArc,
            @Nullable Label before) {
        static Label start(int node, double weight) {
            return new Label(node, 0, weight, -1, null);
        }

        List<Integer> arcs() {
            Deque<Integer> arcs = new ArrayDeque<>();
            for (Label label = this; label != null && label.lastArc() >= 0; label = label.before()) {
                arcs.push(label.lastArc());
            }
            return List.copyOf(arcs);
        }
    }

    /** The lightest label of each node within reach. No arc's weight may be negative, so the paths are simple. */
    static Map<Integer, Label> lightest(Network network, List<Label> starts, IntToDoubleFunction weight, long longest) {
        Queue<Label> queue =
                new PriorityQueue<>(Comparator.comparingDouble(Label::weight).thenComparingLong(Label::transit));
        queue.addAll(starts);
        Map<Integer, Label> lightest = new HashMap<>();
        long[] quickest = new long[network.graph().nodeCount()];
        Arrays.fill(quickest, longest + 1);
        while (!queue.isEmpty()) {
            Label label = queue.remove();
            if (label.transit() >= quickest[label.node()]) {
                continue;
            }
            quickest[label.node()] = label.transit();
            lightest.putIfAbsent(label.node(), label);
            for (int arc : network.graph().outArcs(label.node())) {
                int head = network.graph().head(arc);
                long transit = label.transit() + network.transit(arc);
                if (network.capacity(arc) > 0 && transit < quickest[head]) {
                    queue.add(new Label(head, transit, label.weight() + weight.applyAsDouble(arc), arc, label));
                }
            }
        }
        return lightest;
    }
}
