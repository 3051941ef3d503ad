package dev.egress.networks.internal;

import dev.egress.networks.Digraph;
import dev.egress.networks.paths.ShortestPaths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Places nodes so that their distances in the plane resemble those in the graph. It minimises stress by the stochastic
 * gradient descent of Zheng, Pawar and Goodman, over the arcs and the distances to a few pivots.
 */
public final class GraphLayout {
    private static final int PIVOTS = 100;
    private static final int ROUNDS = 60;
    private static final double LAST_RATE = 0.01;

    private final double[] xs;
    private final double[] ys;

    private record Spring(int one, int other, double length) {}

    /** The arcs' directions play no part, and their lengths must be above zero. The same graph gets the same layout. */
    public GraphLayout(Digraph graph, IntToLongFunction lengths) {
        Random random = new Random(1);
        List<Spring> springs = springs(graph, lengths, random);
        double longest = springs.stream().mapToDouble(Spring::length).max().orElse(1);
        double shortest = springs.stream().mapToDouble(Spring::length).min().orElse(1);
        xs = random.doubles(graph.nodeCount(), 0, longest).toArray();
        ys = random.doubles(graph.nodeCount(), 0, longest).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            double rate = longest
                    * longest
                    * Math.pow(LAST_RATE * shortest * shortest / (longest * longest), round / (ROUNDS - 1.0));
            Collections.shuffle(springs, random);
            springs.forEach(spring -> relax(spring, rate));
        }
    }

    private static List<Spring> springs(Digraph graph, IntToLongFunction lengths, Random random) {
        int arcs = graph.arcCount();
        Digraph twoWay = new Digraph(
                graph.nodeCount(),
                IntStream.range(0, 2 * arcs)
                        .map(arc -> arc < arcs ? graph.tail(arc) : graph.head(arc - arcs))
                        .toArray(),
                IntStream.range(0, 2 * arcs)
                        .map(arc -> arc < arcs ? graph.head(arc) : graph.tail(arc - arcs))
                        .toArray());
        List<Spring> springs = new ArrayList<>();
        IntStream.range(0, arcs)
                .forEach(arc ->
                        springs.add(new Spring(graph.tail(arc), graph.head(arc), (double) lengths.applyAsLong(arc))));
        double apart = Math.sqrt(graph.nodeCount())
                * springs.stream().mapToDouble(Spring::length).average().orElse(1);
        for (int pivot : random.ints(0, Math.max(1, graph.nodeCount()))
                .distinct()
                .limit(Math.min(PIVOTS, graph.nodeCount()))
                .toArray()) {
            ShortestPaths paths = ShortestPaths.from(
                    twoWay, new int[] {pivot}, (arc, length) -> length + lengths.applyAsLong(arc % arcs));
            IntStream.range(0, graph.nodeCount())
                    .filter(node -> node != pivot)
                    .forEach(node -> springs.add(
                            new Spring(pivot, node, paths.reaches(node) ? (double) paths.distance(node) : apart)));
        }
        return springs;
    }

    private void relax(Spring spring, double rate) {
        double dx = xs[spring.one()] - xs[spring.other()];
        double dy = ys[spring.one()] - ys[spring.other()];
        double distance = Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
        double pull =
                Math.min(1, rate / (spring.length() * spring.length())) * (distance - spring.length()) / (2 * distance);
        xs[spring.one()] -= pull * dx;
        ys[spring.one()] -= pull * dy;
        xs[spring.other()] += pull * dx;
        ys[spring.other()] += pull * dy;
    }

    public double x(int node) {
        return xs[node];
    }

    public double y(int node) {
        return ys[node];
    }
}
