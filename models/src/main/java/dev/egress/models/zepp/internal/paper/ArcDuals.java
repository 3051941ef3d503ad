package dev.egress.models.zepp.internal.paper;

import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.networks.paths.ShortestPaths;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Prices for entering the arcs at each step, and the most that a vehicle can still gain at them from each node and step. */
final class ArcDuals {
    private final double[][] prices;
    private final Set<Integer> closedArcs;
    private final double[][] gains;
    private final ShortestPaths quickest;

    /**
     * Works backwards through the steps.
     *
     * @param prices zero or more, by arc and step; an arc's may end early where the rest are zero
     * @param reward what a vehicle gains by arriving at a step
     */
    ArcDuals(Roads roads, double[][] prices, Set<Integer> closedArcs, IntToDoubleFunction reward) {
        this.prices = prices;
        this.closedArcs = closedArcs;
        int[] open = IntStream.range(0, roads.arcs().size())
                .filter(arc -> isOpen(arc) && roads.widestCapacity(arc) > 0)
                .toArray();
        int[] instant = Arrays.stream(open).filter(arc -> roads.time(arc) == 0).toArray();
        this.quickest =
                ShortestPaths.from(roads.backwards(), roads.safeNodes(), (arc, length) -> length + roads.time(arc));
        this.gains = new double[roads.horizon() + 1][roads.graph().nodeCount()];
        for (int step = roads.horizon(); step >= 0; step--) {
            double arriving = reward.applyAsDouble(step);
            Arrays.setAll(gains[step], node -> roads.isSafe(node) ? arriving : Double.NEGATIVE_INFINITY);
            boolean changed = relax(roads, open, step);
            while (changed) {
                changed = relax(roads, instant, step);
            }
        }
    }

    private boolean relax(Roads roads, int[] arcs, int step) {
        boolean changed = false;
        for (int arc : arcs) {
            if (step <= roads.lastEntry(arc)) {
                double gain = gains[step + roads.time(arc)][roads.head(arc)] - at(arc, step);
                if (gain > gains[step][roads.graph().tail(arc)]) {
                    gains[step][roads.graph().tail(arc)] = gain;
                    changed = true;
                }
            }
        }
        return changed;
    }

    boolean isOpen(int arc) {
        return !closedArcs.contains(arc);
    }

    double at(int arc, int step) {
        return step < prices[arc].length ? prices[arc][step] : 0;
    }

    /** Minus infinity if it cannot get to safety. */
    double gainFrom(int node, int step) {
        return gains[step][node];
    }

    long stepsToSafety(int node) {
        return quickest.reaches(node) ? quickest.distance(node) : Integer.MAX_VALUE;
    }
}
