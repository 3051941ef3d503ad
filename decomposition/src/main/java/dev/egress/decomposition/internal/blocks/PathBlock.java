package dev.egress.decomposition.internal.blocks;

import dev.egress.limits.Checkpoint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A block of flow conservation rows that sends an amount from one node to another, on arcs that can each carry all of it. */
final class PathBlock implements BlockSolver {
    private final int[] tails;
    private final int[] heads;
    private final List<List<Integer>> arcsOut = new ArrayList<>();
    private final int source;
    private final int sink;
    private final double amount;
    /** Each node's position in a topological order, or null if there is a cycle. */
    private final int @Nullable [] rank;

    private record Reached(int node, double priority) {}

    private PathBlock(int[] tails, int[] heads, int nodes, int source, int sink, double amount) {
        this.tails = tails;
        this.heads = heads;
        this.source = source;
        this.sink = sink;
        this.amount = amount;
        IntStream.range(0, nodes).forEach(node -> arcsOut.add(new ArrayList<>()));
        IntStream.range(0, tails.length).forEach(arc -> arcsOut.get(tails[arc]).add(arc));
        this.rank = topologicalRanks();
    }

    /** Any row may have its signs turned, and one node's row may be left out. */
    static Optional<PathBlock> recognise(Shape shape) {
        int omitted = shape.rows().size();
        List<List<Shape.Term>> ends = Stream.<List<Shape.Term>>generate(ArrayList::new)
                .limit(shape.size())
                .toList();
        for (int node = 0; node < omitted; node++) {
            Shape.LocalRow row = shape.rows().get(node);
            for (Shape.Term term : row.terms()) {
                List<Shape.Term> known = ends.get(term.at());
                if (row.lower() != row.upper() || Math.abs(term.value()) != 1 || known.size() == 2) {
                    return Optional.empty();
                }
                known.add(new Shape.Term(node, term.value()));
            }
        }
        int[] signs = signs(shape, ends);
        int[] tails = new int[shape.size()];
        int[] heads = new int[shape.size()];
        Arrays.fill(tails, omitted);
        Arrays.fill(heads, omitted);
        for (int arc = 0; arc < shape.size(); arc++) {
            for (Shape.Term end : ends.get(arc)) {
                int[] side = signs[end.at()] * end.value() > 0 ? tails : heads;
                if (side[arc] != omitted) {
                    return Optional.empty();
                }
                side[arc] = end.at();
            }
        }
        double[] supplies = new double[omitted + 1];
        for (int node = 0; node < omitted; node++) {
            supplies[node] = signs[node] * shape.rows().get(node).lower();
            supplies[omitted] -= supplies[node];
        }
        int[] sources = IntStream.rangeClosed(0, omitted)
                .filter(node -> supplies[node] > 0)
                .toArray();
        int[] sinks = IntStream.rangeClosed(0, omitted)
                .filter(node -> supplies[node] < 0)
                .toArray();
        if (sources.length != 1
                || sinks.length != 1
                || shape.rows().stream().anyMatch(row -> row.terms().isEmpty())) {
            return Optional.empty();
        }
        double amount = supplies[sources[0]];
        return amount != Math.rint(amount) && IntStream.range(0, shape.size()).anyMatch(shape::isInteger)
                ? Optional.empty()
                : Optional.of(new PathBlock(tails, heads, omitted + 1, sources[0], sinks[0], amount));
    }

    /** Signs for the rows under which each arc leaves one node and enters the other, if there are any. */
    private static int[] signs(Shape shape, List<List<Shape.Term>> ends) {
        int[] signs = new int[shape.rows().size()];
        Deque<Integer> waiting = new ArrayDeque<>();
        // An omitted node may cut the rows in two. The first row with a supply is made a source, and any other a sink.
        int wanted = 1;
        for (int first : IntStream.range(0, signs.length)
                .boxed()
                .sorted(Comparator.comparing(node -> shape.rows().get(node).lower() == 0))
                .toList()) {
            if (signs[first] == 0) {
                signs[first] = shape.rows().get(first).lower() < 0 ? -wanted : wanted;
                wanted = -1;
                waiting.add(first);
            }
            while (!waiting.isEmpty()) {
                int node = waiting.remove();
                for (Shape.Term term : shape.rows().get(node).terms()) {
                    for (Shape.Term end : ends.get(term.at())) {
                        if (signs[end.at()] == 0) {
                            signs[end.at()] = (int) (-signs[node] * term.value() * end.value());
                            waiting.add(end.at());
                        }
                    }
                }
            }
        }
        return signs;
    }

    private int @Nullable [] topologicalRanks() {
        int[] entering = new int[arcsOut.size()];
        Arrays.stream(heads).forEach(head -> entering[head]++);
        Deque<Integer> free = new ArrayDeque<>();
        IntStream.range(0, entering.length).filter(node -> entering[node] == 0).forEach(free::add);
        int[] ranks = new int[entering.length];
        int next = 0;
        while (!free.isEmpty()) {
            int node = free.remove();
            ranks[node] = next++;
            for (int arc : arcsOut.get(node)) {
                if (--entering[heads[arc]] == 0) {
                    free.add(heads[arc]);
                }
            }
        }
        return next == ranks.length ? ranks : null;
    }

    /** It declines if an arc must be used or cannot carry all, or if a cycle might pay. */
    @Override
    public Optional<List<double[]>> minimise(double[] costs, Box box) {
        for (int arc = 0; arc < costs.length; arc++) {
            boolean open = box.upper()[arc] != 0;
            if (box.lower()[arc] != 0 || (open && (box.upper()[arc] < amount || (rank == null && costs[arc] < 0)))) {
                return Optional.empty();
            }
        }
        int[] lastArcs = lastArcs(costs, box);
        if (lastArcs[sink] < 0) {
            return Optional.of(List.of());
        }
        double[] point = new double[costs.length];
        for (int node = sink; node != source; node = tails[lastArcs[node]]) {
            point[lastArcs[node]] = amount;
        }
        return Optional.of(List.of(point));
    }

    /** Settles the nodes in topological order if there is one, and otherwise as Dijkstra's algorithm does. */
    private int[] lastArcs(double[] costs, Box box) {
        double[] distances = new double[arcsOut.size()];
        int[] lastArcs = new int[distances.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.fill(lastArcs, -1);
        distances[source] = 0;
        BitSet settled = new BitSet();
        Queue<Reached> queue = new PriorityQueue<>(Comparator.comparingDouble(Reached::priority));
        queue.add(new Reached(source, 0));
        Checkpoint.count(10L * costs.length);
        while (!queue.isEmpty() && !settled.get(sink)) {
            int node = queue.remove().node();
            for (int arc : settled.get(node) ? List.<Integer>of() : arcsOut.get(node)) {
                int head = heads[arc];
                if (box.upper()[arc] != 0 && distances[node] + costs[arc] < distances[head]) {
                    distances[head] = distances[node] + costs[arc];
                    lastArcs[head] = arc;
                    queue.add(new Reached(head, rank == null ? distances[head] : rank[head]));
                }
            }
            settled.set(node);
        }
        return lastArcs;
    }
}
