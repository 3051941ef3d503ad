package dev.egress.decomposition.paths;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.InputException;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Finds shortest paths under resource constraints, by bidirectional label setting. Costs may be negative. The work can be
 * exponential in the number of elementary nodes and resources, and can be stopped through a {@link Checkpoint}.
 *
 * <p>A finder learns from each search, so keep it from one round of pricing to the next. It is for one thread at a time.
 */
public final class PathFinder<A> {
    private final PathGraph<A> graph;
    private final Neighbourhoods neighbourhoods;
    private final BidirectionalSearch<A> search;

    /** A path from the source to the sink. */
    public record Found<A>(List<A> arcs, double cost) {
        public Found {
            arcs = List.copyOf(arcs);
        }
    }

    private PathFinder(PathGraph<A> graph) {
        this.graph = graph;
        this.search = new BidirectionalSearch<>(graph);
        int[] elementOf = new int[graph.network.nodes()];
        int elements = 0;
        for (int node = 0; node < elementOf.length; node++) {
            elementOf[node] = graph.network.elementary().get(node) ? elements++ : Neighbourhoods.NONE;
        }
        this.neighbourhoods = new Neighbourhoods(elementOf);
    }

    /** Its paths repeat no elementary node. It remembers a node only where a cheapest path has returned to it. */
    public static <A> PathFinder<A> of(PathGraph<A> graph) {
        return new PathFinder<>(graph);
    }

    /**
     * Its paths are ng-routes: one may return to an elementary node after it has visited another whose neighbourhood does not hold
     * that node. A node whose visits no resource limits stays elementary.
     *
     * @param size of each neighbourhood, which is the node itself and those that the shortest arcs join it to
     */
    public static <A> PathFinder<A> ofNgRoutes(PathGraph<A> graph, int size, ToDoubleFunction<A> length) {
        PathFinder<A> finder = new PathFinder<>(graph);
        finder.neighbourhoods.widen(
                graph.network, graph.tabulate(length, "length"), atLeastOne(size, "a neighbourhood's size"));
        finder.neighbourhoods.relax(graph.network, graph.usable, element -> true);
        return finder;
    }

    static int atLeastOne(int value, String what) {
        if (value < 1) {
            throw new InputException(what + " must be at least 1, not " + value);
        }
        return value;
    }

    /**
     * Up to so many paths that cost less than a limit, in the order of their costs. The first is a cheapest of all, and the others
     * are good ones that the search has met.
     *
     * @param cost of an arc, which is infinite if the arc may not be used
     * @throws InputException if a cycle of negative cost can be repeated for ever
     */
    public List<Found<A>> cheapest(ToDoubleFunction<A> cost, int count, double below) {
        return search(cost, count, below, true);
    }

    /** Much quicker, but it may miss any path: labels are compared by their cost and first resource alone. */
    public List<Found<A>> heuristically(ToDoubleFunction<A> cost, int count, double below) {
        return search(cost, count, below, false);
    }

    private List<Found<A>> search(ToDoubleFunction<A> cost, int count, double below, boolean exact) {
        double[] costs = PathGraph.tabulate(graph.arcs, cost, "cost", value -> value > Double.NEGATIVE_INFINITY);
        BitSet open = (BitSet) graph.usable.clone();
        graph.usable.stream().filter(arc -> Double.isInfinite(costs[arc])).forEach(open::clear);
        Network network = graph.network;
        Query query = new Query(
                costs, open, network.windows().size(), network.rules(), neighbourhoods, CutPenalties.none(), exact);
        try {
            return search.cheapest(query, atLeastOne(count, "the number of paths"), below, false).paths().stream()
                    .map(path -> new Found<>(graph.arcsAt(path.arcs()), path.cost()))
                    .toList();
        } catch (LabelSetting.TooManyLabels full) {
            throw new InputException(
                    full.getMessage() + "; tighten the resources, use ng-routes, or give Java more memory", full);
        }
    }
}
