package dev.egress.decomposition.paths;

import dev.egress.modeling.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;

/**
 * Finds cheap paths by labels from both ends, which meet where the first resource passes a midpoint, as Righini and Salani
 * propose. The midpoint moves from search to search, towards the side with more labels.
 */
final class BidirectionalSearch<A> {
    /** The midpoint moves by this share of the resource's range, if one side has this many times the other's labels. */
    private static final double STEP = 0.02;

    private static final double IMBALANCE = 1.3;
    /** Arc fixing gives up at this many times the labels of a search, since it then has so much room that few arcs would go. */
    private static final int FIXING_EFFORT = 3;

    private static final int LEAST_LABELS = 1000;

    private final PathGraph<A> graph;
    private final Network network;
    private final Network reversed;
    private final double range;
    private double midpoint = Double.POSITIVE_INFINITY;
    private long labels;

    record Found(int[] arcs, double cost) {}

    private record Joined(Label front, int arc, Label rest, double cost) {
        Found found() {
            int[] back = rest.arcs();
            int[] arcs = Arrays.copyOf(front.arcs(), front.length + 1 + back.length);
            arcs[front.length] = arc;
            for (int at = 0; at < back.length; at++) {
                arcs[arcs.length - 1 - at] = back[at];
            }
            return new Found(arcs, cost);
        }
    }

    /**
     * What a search found.
     *
     * @param paths the cheapest first. None repeats a strict element
     * @param bound no path costs less, if the search was exact
     */
    record Outcome(List<Found> paths, double bound) {}

    BidirectionalSearch(PathGraph<A> graph) {
        this.graph = graph;
        this.network = graph.network;
        this.reversed = network.reversed();
        double first = network.hasRisingWindow() ? network.windows().get(0).earliest()[Network.SOURCE] : 0;
        this.range = network.hasRisingWindow() ? network.windows().get(0).lastLimit() - first : 0;
        if (network.hasRisingWindow()) {
            midpoint = first + range / 2;
        }
    }

    /** The labels of the last exact search. */
    long labels() {
        return labels;
    }

    /** Up to so many paths that cost less than a limit. Unless {@code anyWillDo}, the first is a cheapest of all. */
    Outcome cheapest(Query query, int count, double below, boolean anyWillDo) {
        Neighbourhoods neighbourhoods = query.neighbourhoods();
        while (true) {
            List<Found> found = untilAcyclic(query, () -> meet(query, count, below));
            List<Found> valid = new ArrayList<>();
            for (Found path : found) {
                int[] visits = neighbourhoods.visits(network, path.arcs());
                if (!neighbourhoods.repeatsStrict(visits)) {
                    valid.add(path);
                } else if (valid.isEmpty()) {
                    neighbourhoods.forbidCycles(visits);
                }
            }
            double bound = found.isEmpty() ? below : found.get(0).cost();
            if (found.isEmpty()
                    || (!valid.isEmpty() && (anyWillDo || valid.get(0).cost() <= bound))) {
                return new Outcome(valid, bound);
            }
        }
    }

    private <T> T untilAcyclic(Query query, Supplier<T> search) {
        while (true) {
            try {
                return search.get();
            } catch (LabelSetting.Cycling cycling) {
                query.neighbourhoods().forbidCycles(cycling.visits());
            } catch (LabelSetting.Endless endless) {
                throw new InputException(
                        "a path can repeat a cycle of negative cost through " + graph.arcs.get(endless.arc())
                                + " for ever; make its nodes elementary, or limit it by a resource");
            }
        }
    }

    private List<Found> meet(Query query, int count, double below) {
        double leastToCome = leastToCome(query);
        // Where labels can be cut off by their cost, the second search is not worth its start.
        double middle = query.rules().isEmpty() && Double.isInfinite(leastToCome) ? midpoint : Double.POSITIVE_INFINITY;
        LabelSetting backward = backwardHalf(query, middle);
        Queue<Joined> dearestFirst = new PriorityQueue<>(Comparator.comparingDouble(joined -> -joined.cost()));
        LabelSetting forward = new LabelSetting(network, Network.SOURCE, query, Long.MAX_VALUE);
        forward.run((from, arrival) -> {
            double toBeat =
                    dearestFirst.size() < count ? below : dearestFirst.element().cost();
            if (arrival.progress <= middle && arrival.node != Network.SINK) {
                return arrival.cost + leastToCome < toBeat;
            }
            LabelSet.Match match =
                    backward.at(arrival.node).complete(from, arrival.levels, arrival.cost, toBeat, false);
            if (match != null) {
                dearestFirst.add(new Joined(from, arrival.arc, match.rest(), match.cost()));
                if (dearestFirst.size() > count) {
                    dearestFirst.remove();
                }
            }
            return false;
        });
        if (query.exact()) {
            labels = forward.count() + backward.count();
            if (Double.isFinite(middle) && forward.count() > IMBALANCE * (double) backward.count()) {
                midpoint -= STEP * range;
            } else if (Double.isFinite(middle) && backward.count() > IMBALANCE * (double) forward.count()) {
                midpoint += STEP * range;
            }
        }
        return dearestFirst.stream()
                .sorted(Comparator.comparingDouble(Joined::cost))
                .map(Joined::found)
                .toList();
    }

    /** The least that the rest of a path can cost. It is minus infinity if any arc between its first and its last may pay. */
    private double leastToCome(Query query) {
        double least = query.rules().isEmpty() ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY;
        for (int arc = query.open().nextSetBit(0); arc >= 0; arc = query.open().nextSetBit(arc + 1)) {
            if (network.heads()[arc] == Network.SINK) {
                least = Math.min(least, query.costs()[arc]);
            } else if (query.costs()[arc] < 0 && network.tails()[arc] != Network.SOURCE) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        return least;
    }

    private LabelSetting backwardHalf(Query query, double middle) {
        LabelSetting backward = new LabelSetting(reversed, Network.SINK, query.withoutRules(), Long.MAX_VALUE);
        backward.run((from, arrival) -> -arrival.progress > middle && arrival.node != Network.SOURCE);
        return backward;
    }

    /**
     * The arcs that lie on some path of at most this cost, as Irnich, Desaulniers, Desrosiers and Hadjar find them. Each full
     * search keeps only the labels that the other side can complete cheaply enough. The query has no rules.
     */
    BitSet arcsWithin(Query query, double most) {
        return untilAcyclic(query, () -> {
            double middle = midpoint;
            long budget = FIXING_EFFORT * Math.max(LEAST_LABELS, labels);
            LabelSetting half = backwardHalf(query, middle);
            LabelSetting forward = new LabelSetting(network, Network.SOURCE, query, budget);
            forward.run((from, arrival) -> arrival.node != Network.SINK
                    && (arrival.progress <= middle || completes(half, from, arrival, most)));
            BitSet kept = new BitSet();
            new LabelSetting(reversed, Network.SINK, query, budget).run((from, arrival) -> {
                boolean useful = completes(forward, from, arrival, most);
                if (useful) {
                    kept.set(arrival.arc);
                }
                return useful && arrival.node != Network.SOURCE;
            });
            return kept;
        });
    }

    private static boolean completes(LabelSetting opposite, Label from, Label arrival, double most) {
        return opposite.at(arrival.node).complete(from, arrival.levels, arrival.cost, most, true) != null;
    }
}
