package dev.egress.decomposition.paths;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small graph with random windows, limits and rules, whose paths can be listed without the code under test. */
final class RandomGraph {
    record Arc(int number, int from, int to, double cost, double time, int load) {}

    final List<Arc> arcs = new ArrayList<>();
    final List<Integer> inner;
    final int sink;
    final Set<Integer> elementary = new HashSet<>();

    private final double[] ready;
    private final double[] due;
    private final boolean timed;
    private final boolean loaded;
    private final boolean ruled;
    private final int capacity;

    /** Without time windows, every node is elementary, so that the paths are finite in number. */
    RandomGraph(Random random, int innerNodes, double density) {
        inner = IntStream.rangeClosed(1, innerNodes).boxed().toList();
        sink = random.nextBoolean() ? 0 : innerNodes + 1;
        timed = random.nextInt(5) > 0;
        loaded = random.nextBoolean();
        ruled = random.nextInt(5) == 0;
        capacity = 3 + random.nextInt(6);
        double unit = random.nextBoolean() ? 1 : 0.25;
        ready = IntStream.rangeClosed(0, innerNodes + 1)
                .mapToDouble(node -> node == 0 ? 0 : random.nextInt(8))
                .toArray();
        due = IntStream.rangeClosed(0, innerNodes + 1)
                .mapToDouble(node -> node == 0 || node == sink ? 16 : ready[node] + random.nextInt(14))
                .toArray();
        for (int from = 0; from <= Math.max(innerNodes, sink); from++) {
            for (int to = 0; to <= Math.max(innerNodes, sink); to++) {
                for (int parallel = 0;
                        parallel < 2 && random.nextDouble() < (parallel == 0 && from != to ? density : 0.05);
                        parallel++) {
                    arcs.add(new Arc(
                            arcs.size(),
                            from,
                            to,
                            random.nextInt(12),
                            2 + unit * random.nextInt((int) (3 / unit)),
                            random.nextInt(6) - 2));
                }
            }
        }
        for (int node = 0; node <= innerNodes; node++) {
            arcs.add(new Arc(arcs.size(), node, node < innerNodes ? node + 1 : sink, random.nextInt(12), 3, 1));
        }
        boolean all = !timed || random.nextBoolean();
        inner.stream().filter(node -> all || random.nextInt(3) == 0).forEach(elementary::add);
    }

    PathGraph<Arc> graph() {
        var builder = PathGraph.builder(arcs, Arc::from, Arc::to, 0, sink).elementary(elementary);
        if (loaded) {
            builder.window(Arc::load, node -> 0, node -> capacity);
        }
        if (timed) {
            builder.window(Arc::time, node -> ready[node], node -> due[node]);
        }
        if (ruled) {
            builder.resource(new OddArcs());
        }
        return builder.build();
    }

    /** Two arcs with odd numbers may not follow each other, and an arc after one costs 1 more. */
    private static final class OddArcs implements Resource<Arc> {
        @Override
        public double extend(double level, Arc arc) {
            return level + arc.number() % 2 == 2 ? Double.POSITIVE_INFINITY : arc.number() % 2;
        }

        @Override
        public boolean dominates(double level, double other) {
            return level == other;
        }

        @Override
        public double cost(double level, Arc arc) {
            return level;
        }
    }

    double costOf(List<Arc> path, ToDoubleFunction<Arc> cost) {
        long odd = path.subList(0, path.size() - 1).stream()
                .filter(arc -> arc.number() % 2 == 1)
                .count();
        return path.stream().mapToDouble(cost).sum() + (double) (ruled ? odd : 0);
    }

    List<List<Arc>> paths(boolean keepingElementary) {
        List<List<Arc>> paths = new ArrayList<>();
        extend(List.of(), 0, 0, keepingElementary || !timed, paths);
        return paths;
    }

    private void extend(List<Arc> path, double time, int load, boolean keepingElementary, List<List<Arc>> paths) {
        Arc last = path.isEmpty() ? null : path.get(path.size() - 1);
        for (Arc arc : arcs) {
            double arrival = Math.max(ready[arc.to()], time + arc.time());
            int carried = Math.max(0, load + arc.load());
            boolean repeats =
                    elementary.contains(arc.to()) && path.stream().anyMatch(earlier -> earlier.to() == arc.to());
            if (arc.from() == (last == null ? 0 : last.to())
                    && (arc.to() != 0 || sink == 0)
                    && (!timed || arrival <= due[arc.to()])
                    && (!loaded || carried <= capacity)
                    && !(ruled && last != null && last.number() % 2 + arc.number() % 2 == 2)
                    && !(repeats && keepingElementary)) {
                List<Arc> longer = Stream.concat(path.stream(), Stream.of(arc)).toList();
                if (arc.to() == sink) {
                    paths.add(longer);
                } else {
                    extend(longer, arrival, carried, keepingElementary, paths);
                }
            }
        }
    }
}
