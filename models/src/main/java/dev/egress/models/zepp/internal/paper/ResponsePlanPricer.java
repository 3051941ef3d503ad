package dev.egress.models.zepp.internal.paper;

import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.TimeResponsePlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * The pricing problem of one zone: the elementary route, curve and start that gain the most at given prices. It is a
 * depth-first search over routes, which carries along the curves and starts that can still win. Their bound lets each
 * step's vehicles finish on their own cheapest path in the time-expanded network.
 */
final class ResponsePlanPricer {
    private static final double IMPROVEMENT = 1e-7;
    private static final int NODES_BETWEEN_LOOKS = 64;

    private final Roads roads;
    private final int zone;
    private final List<int[]> curves;
    private final ArcDuals duals;
    private final List<BranchingRestriction> restrictions;
    private final BitSet visited = new BitSet();
    private final int[] way;
    private final List<TimeResponsePlan> found = new ArrayList<>();
    private double toBeat;
    private long nodes;
    private boolean stopped;

    /** A curve and a start. */
    private record Timing(int curve, int start) {}

    /** A partial route, with the duals that it has paid for each step of departure. */
    private record Stage(int arc, int offset, long bottleneck, double[] paid, List<Timing> timings, double bound) {}

    ResponsePlanPricer(
            Roads roads, int zone, List<int[]> curves, ArcDuals duals, List<BranchingRestriction> restrictions) {
        this.roads = roads;
        this.zone = zone;
        this.curves = curves;
        this.duals = duals;
        this.restrictions = restrictions;
        this.way = new int[roads.graph().nodeCount()];
    }

    /** Plans that gain more than the threshold, each better than the one before. Unless it is stopped, the last is the best. */
    List<TimeResponsePlan> run(double threshold, LongPredicate stopAfterNodes) {
        toBeat = threshold + IMPROVEMENT;
        int steps = roads.lastDeparture(roads.zone(zone)) + 1;
        List<Timing> timings = IntStream.range(0, curves.size())
                .boxed()
                .flatMap(curve -> IntStream.range(0, steps).mapToObj(start -> new Timing(curve, start)))
                .filter(timing -> restrictions.stream()
                        .allMatch(rule -> rule.curves().contains(timing.curve())
                                && rule.starts().contains(timing.start())))
                .toList();
        explore(
                roads.origin(zone),
                0,
                new Stage(-1, 0, Long.MAX_VALUE, new double[steps], timings, Double.POSITIVE_INFINITY),
                stopAfterNodes);
        return found;
    }

    private void explore(int node, int legs, Stage stage, LongPredicate stopAfterNodes) {
        stopped |= ++nodes % NODES_BETWEEN_LOOKS == 0 && stopAfterNodes.test(nodes);
        if (roads.isSafe(node)) {
            finish(legs, stage);
            return;
        }
        visited.set(node);
        List<Stage> children = Arrays.stream(roads.exits(node))
                .filter(arc ->
                        !visited.get(roads.head(arc)) && duals.isOpen(arc) && stage.offset() <= roads.lastEntry(arc))
                .mapToObj(arc -> extend(stage, arc))
                .sorted(Comparator.comparingDouble((Stage child) -> -child.bound())
                        .thenComparingLong(child -> child.offset() + duals.stepsToSafety(roads.head(child.arc()))))
                .toList();
        for (Stage child : children) {
            if (!stopped && child.bound() > toBeat) {
                way[legs] = child.arc();
                explore(roads.head(child.arc()), legs + 1, child, stopAfterNodes);
            }
        }
        visited.clear(node);
    }

    private Stage extend(Stage stage, int arc) {
        int offset = stage.offset() + roads.time(arc);
        long bottleneck = Math.min(stage.bottleneck(), roads.widestCapacity(arc));
        double[] paid =
                Arrays.copyOf(stage.paid(), Math.min(stage.paid().length, roads.lastEntry(arc) - stage.offset() + 1));
        double[] gains = new double[paid.length];
        for (int step = 0; step < paid.length; step++) {
            paid[step] += duals.at(arc, step + stage.offset());
            gains[step] = duals.gainFrom(roads.head(arc), step + offset) - paid[step];
        }
        List<Timing> timings = new ArrayList<>();
        double bound = Double.NEGATIVE_INFINITY;
        for (Timing timing : stage.timings()) {
            double most = mostGain(timing, gains, bottleneck);
            if (most > toBeat) {
                timings.add(timing);
                bound = Math.max(bound, most);
            }
        }
        return new Stage(arc, offset, bottleneck, paid, timings, bound);
    }

    /** The rest of the route may cut the curve off at any step. */
    private double mostGain(Timing timing, double[] gains, long bottleneck) {
        int[] counts = curves.get(timing.curve());
        int length = Math.min(counts.length, gains.length - timing.start());
        double gain = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int at = 0;
                at < length && counts[at] <= bottleneck && gains[timing.start() + at] > Double.NEGATIVE_INFINITY;
                at++) {
            gain += counts[at] * gains[timing.start() + at];
            most = gain > most ? gain : most;
        }
        return most;
    }

    private void finish(int legs, Stage stage) {
        Route route = new Route(roads, zone, Arrays.copyOf(way, legs));
        int safeNode = roads.head(stage.arc());
        Timing best = null;
        for (Timing timing : stage.timings()) {
            int[] counts = curves.get(timing.curve());
            double gain = 0;
            for (int at = 0; at < Math.min(counts.length, stage.paid().length - timing.start()); at++) {
                int step = timing.start() + at;
                gain += counts[at] > stage.bottleneck()
                        ? Double.NEGATIVE_INFINITY
                        : counts[at] * (duals.gainFrom(safeNode, step + stage.offset()) - stage.paid()[step]);
            }
            if (gain > toBeat) {
                toBeat = gain + IMPROVEMENT;
                best = timing;
            }
        }
        if (best != null) {
            found.add(new TimeResponsePlan(zone, route, best.curve(), best.start()));
        }
    }
}
