package dev.egress.decomposition.paths;

import dev.egress.modeling.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A directed graph with a source, a sink, and resources that limit the paths between them. It is immutable.
 *
 * @param <A> an arc. Equal arcs of different graphs count as one in branching
 */
public final class PathGraph<A> {
    final List<A> arcs;
    final Network network;
    final BitSet usable;

    private PathGraph(List<A> arcs, Network network) {
        this.arcs = arcs;
        this.network = network;
        this.usable = network.usableArcs();
    }

    /**
     * A path never returns to the source, and ends when it reaches the sink. The two may be the same node, such as a depot.
     *
     * @param <N> a node
     */
    public static <N, A> Builder<N, A> builder(
            Collection<A> arcs, Function<A, N> tail, Function<A, N> head, N source, N sink) {
        return new Builder<>(List.copyOf(arcs), tail, head, source, sink);
    }

    /** The value of each arc, by its number. */
    double[] tabulate(ToDoubleFunction<A> value, String what) {
        return tabulate(arcs, value, what, Double::isFinite);
    }

    static <T> double[] tabulate(List<T> keys, ToDoubleFunction<T> value, String what, DoublePredicate valid) {
        double[] values = new double[keys.size()];
        for (int at = 0; at < values.length; at++) {
            values[at] = value.applyAsDouble(keys.get(at));
            if (!valid.test(values[at])) {
                throw new InputException("the " + what + " of " + keys.get(at) + " cannot be " + values[at]);
            }
        }
        return values;
    }

    List<A> arcsAt(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(arcs::get).toList();
    }

    /** Collects the resources. Give the tightest first, because the search is ordered and halved by it. */
    public static final class Builder<N, A> {
        /** Sums of fractions may pass a limit by this share of it, which is round-off. */
        private static final double ROUND_OFF = 1e-10;

        private final List<A> arcs;
        private final List<N> nodes;
        private final Map<N, Integer> numbers = new HashMap<>();
        private final int[] tails;
        private final int[] heads;
        private final List<Window> windows = new ArrayList<>();
        private final List<Network.Rule> rules = new ArrayList<>();
        private final BitSet elementary = new BitSet();

        private Builder(List<A> arcs, Function<A, N> tail, Function<A, N> head, N source, N sink) {
            this.arcs = arcs;
            this.nodes = new ArrayList<>(List.of(source, sink));
            numbers.put(sink, Network.SINK);
            numbers.put(source, Network.SOURCE);
            this.tails = arcs.stream().map(tail).mapToInt(this::number).toArray();
            this.heads = arcs.stream()
                    .map(head)
                    .mapToInt(node -> node.equals(sink) ? Network.SINK : number(node))
                    .toArray();
            for (N end : List.of(source, sink)) {
                if (!arcs.isEmpty()
                        && arcs.stream()
                                .noneMatch(arc -> tail.apply(arc).equals(end)
                                        || head.apply(arc).equals(end))) {
                    throw notInGraph(end);
                }
            }
            Set<A> seen = new HashSet<>();
            for (A arc : arcs) {
                if (!seen.add(arc)) {
                    throw new InputException("the arc " + arc + " is listed twice; parallel arcs must not be equal");
                }
            }
        }

        private InputException notInGraph(N node) {
            return new InputException("no arc leaves or enters the node " + node);
        }

        private int number(N node) {
            return numbers.computeIfAbsent(node, key -> {
                nodes.add(node);
                return nodes.size() - 1;
            });
        }

        /** The uses of a path's arcs, which may not be negative, add up to at most the limit. */
        public Builder<N, A> limit(ToDoubleFunction<A> use, double limit) {
            tabulate(arcs, use, "use", amount -> amount >= 0);
            return window(use, node -> 0, node -> limit);
        }

        /**
         * A level, such as the time, starts at the source's earliest and changes by each arc's use. At a node it rises to the
         * earliest if it is lower, and may not exceed the latest.
         */
        public Builder<N, A> window(ToDoubleFunction<A> use, ToDoubleFunction<N> earliest, ToDoubleFunction<N> latest) {
            Window window = new Window(
                    tabulate(arcs, use, "use", Double::isFinite),
                    tabulate(nodes, earliest, "earliest level", Double::isFinite),
                    tabulate(nodes, latest, "latest level", level -> level > Double.NEGATIVE_INFINITY));
            boolean whole = DoubleStream.concat(Arrays.stream(window.use()), Arrays.stream(window.earliest()))
                    .allMatch(value -> value == Math.rint(value));
            double end = window.neverFalls() ? window.latest()[Network.SINK] : Double.POSITIVE_INFINITY;
            Arrays.setAll(window.latest(), node -> {
                double level = Math.min(end, window.latest()[node]);
                return whole ? level : level + ROUND_OFF * Math.max(1, Math.abs(level));
            });
            // Without any limit it forbids nothing, and would only keep labels from dominating.
            if (Double.isFinite(window.lastLimit())) {
                windows.add(window);
            }
            return this;
        }

        public Builder<N, A> resource(Resource<A> resource) {
            rules.add(new Network.Rule(new ByNumber<>(resource, arcs), 1));
            return this;
        }

        /** A path visits each of these nodes at most once. Other nodes may be repeated, as far as the resources allow. */
        public Builder<N, A> elementary(Collection<N> once) {
            for (N node : once) {
                Integer number = numbers.get(node);
                if (number == null) {
                    throw notInGraph(node);
                }
                elementary.set(number, number > Network.SINK);
            }
            return this;
        }

        public PathGraph<A> build() {
            List<Window> risingFirst = windows.stream()
                    .sorted(Comparator.comparing(window -> !window.neverFalls()))
                    .toList();
            return new PathGraph<>(
                    arcs, new Network(nodes.size(), tails, heads, risingFirst, List.copyOf(rules), (BitSet)
                            elementary.clone()));
        }
    }

    private record ByNumber<A>(Resource<A> resource, List<A> arcs) implements Resource<Integer> {
        @Override
        public double extend(double level, Integer arc) {
            double next = resource.extend(level, arcs.get(arc));
            if (Double.isNaN(next)) {
                throw new InputException("a resource's level after " + arcs.get(arc) + " is not a number");
            }
            return next;
        }

        @Override
        public double start() {
            return resource.start();
        }

        @Override
        public boolean dominates(double level, double other) {
            return resource.dominates(level, other);
        }

        @Override
        public double cost(double level, Integer arc) {
            double cost = resource.cost(level, arcs.get(arc));
            if (!Double.isFinite(cost)) {
                throw new InputException("a resource's cost of " + arcs.get(arc) + " cannot be " + cost);
            }
            return cost;
        }
    }
}
