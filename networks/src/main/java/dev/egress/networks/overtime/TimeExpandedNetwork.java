package dev.egress.networks.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.Horizon;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A network with a copy of each node for each step, as the index of a model. What enters an arc in a step reaches its head as many steps
 * later as the transit time says. An arc has a copy for each step in which it has some capacity and leads to a step within the horizon.
 */
public final class TimeExpandedNetwork {
    private final DynamicNetwork network;
    private final int lastStep;
    private final List<List<Integer>> entrySteps = new ArrayList<>();
    private final Map<NodeCopy, List<ArcCopy>> entering = new HashMap<>();

    /** An arc, and the step in which it is entered. */
    public record ArcCopy(int arc, int step) {}

    private record NodeCopy(int node, long step) {}

    public TimeExpandedNetwork(DynamicNetwork network, Horizon horizon) {
        if (horizon.lastStep() >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "a time expansion cannot have " + (horizon.lastStep() + 1) + " steps; use longer ones");
        }
        this.network = network;
        this.lastStep = (int) horizon.lastStep();
        for (int arc = 0; arc < network.arcCount(); arc++) {
            List<Integer> steps = new ArrayList<>();
            for (int step = 0; step <= lastStep; step++) {
                Checkpoint.count(1);
                if (exists(arc, step)) {
                    steps.add(step);
                    NodeCopy head = new NodeCopy(network.graph().head(arc), step + network.transit(arc, step));
                    entering.computeIfAbsent(head, key -> new ArrayList<>()).add(new ArcCopy(arc, step));
                }
            }
            entrySteps.add(List.copyOf(steps));
        }
    }

    private boolean exists(int arc, int step) {
        return step >= 0 && network.capacity(arc, step) > 0 && network.transit(arc, step) <= (long) lastStep - step;
    }

    /** From 0 to the last that the horizon reaches into. */
    public List<Integer> steps() {
        return IntStream.rangeClosed(0, lastStep).boxed().toList();
    }

    /** The steps for which the arc has a copy, ascending. */
    public List<Integer> entrySteps(int arc) {
        return entrySteps.get(arc);
    }

    /** The copies that leave the node in the step. */
    public List<ArcCopy> leaving(int node, int step) {
        return IntStream.of(network.graph().outArcs(node))
                .filter(arc -> exists(arc, step))
                .mapToObj(arc -> new ArcCopy(arc, step))
                .toList();
    }

    /** The copies that reach the node in the step. */
    public List<ArcCopy> entering(int node, int step) {
        return List.copyOf(entering.getOrDefault(new NodeCopy(node, step), List.of()));
    }
}
