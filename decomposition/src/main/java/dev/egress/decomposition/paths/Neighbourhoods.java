package dev.egress.decomposition.paths;

import dev.egress.limits.Checkpoint;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What a path remembers of the elements that it may visit only once, as in the ng-routes of Baldacci, Mingozzi and Roberti: at
 * an element it forgets those outside that element's neighbourhood. An element is a node, or the nodes that share a packing row.
 *
 * <p>A relaxed element may be repeated once it is forgotten. For a strict one, the neighbourhoods grow until it is not.
 */
final class Neighbourhoods {
    static final int NONE = -1;
    /** An element is relaxed only if a resource keeps a path to this many visits for each element, so that cycles stay few. */
    private static final int MOST_VISITS = 10;

    /** By node. */
    final int[] elementOf;

    final int words;

    private final long[][] remembered;
    private final BitSet strict = new BitSet();

    /** All are strict, and each remembers only itself. */
    Neighbourhoods(int[] elementOf) {
        this.elementOf = elementOf;
        int elements = Arrays.stream(elementOf).max().orElse(NONE) + 1;
        this.words = (elements + 63) / 64;
        this.remembered = new long[elements][words];
        IntStream.range(0, elements).forEach(element -> remember(element, element));
        Arrays.stream(elementOf).filter(element -> element != NONE).forEach(strict::set);
    }

    /** Each element comes to remember so many, itself included: those that the shortest arcs join it to. */
    void widen(Network network, double[] distances, int size) {
        int[] sizes = new int[remembered.length];
        IntStream.range(0, network.arcs())
                .filter(arc -> elementOf[network.tails()[arc]] != NONE && elementOf[network.heads()[arc]] != NONE)
                .boxed()
                .sorted(Comparator.comparingDouble(arc -> {
                    Checkpoint.count(10);
                    return distances[arc];
                }))
                .forEach(arc -> {
                    int from = elementOf[network.tails()[arc]];
                    int to = elementOf[network.heads()[arc]];
                    sizes[from] += sizes[from] + 1 < size && remember(from, to) ? 1 : 0;
                    sizes[to] += sizes[to] + 1 < size && remember(to, from) ? 1 : 0;
                });
    }

    /** Relaxes those of the elements whose visits some resource limits. */
    void relax(Network network, BitSet usable, IntPredicate mayRepeat) {
        int elements = strict.cardinality();
        for (Window window : network.windows()) {
            double step = (window.lastLimit() - window.earliest()[Network.SOURCE]) / (MOST_VISITS * (double) elements);
            for (int[] ends :
                    window.neverFalls() && step > 0 ? List.of(network.tails(), network.heads()) : List.<int[]>of()) {
                BitSet unlimited = new BitSet();
                usable.stream()
                        .filter(arc -> window.use()[arc] < step || Double.isInfinite(window.latest()[ends[arc]]))
                        .map(arc -> elementOf[ends[arc]])
                        .filter(element -> element != NONE)
                        .forEach(unlimited::set);
                IntStream.range(0, remembered.length)
                        .filter(element -> !unlimited.get(element) && mayRepeat.test(element))
                        .forEach(strict::clear);
            }
        }
    }

    private boolean remember(int at, int element) {
        long before = remembered[at][element >> 6];
        remembered[at][element >> 6] |= 1L << element;
        return remembered[at][element >> 6] != before;
    }

    /** By element, what is remembered there. A heuristic search forgets no strict element, and so never repeats one. */
    long[][] masks(boolean heuristic) {
        if (!heuristic || strict.isEmpty()) {
            return remembered;
        }
        long[] always = Arrays.copyOf(strict.toLongArray(), words);
        long[][] masks = new long[remembered.length][words];
        for (int element = 0; element < masks.length; element++) {
            for (int word = 0; word < words; word++) {
                masks[element][word] = remembered[element][word] | always[word];
            }
        }
        return masks;
    }

    /** The elements at the heads of these arcs, in order. */
    int[] visits(Network network, int[] arcs) {
        return Arrays.stream(arcs)
                .map(arc -> elementOf[network.heads()[arc]])
                .filter(element -> element != NONE)
                .toArray();
    }

    boolean repeatsStrict(int[] visits) {
        BitSet seen = new BitSet();
        for (int element : visits) {
            if (seen.get(element) && strict.get(element)) {
                return true;
            }
            seen.set(element);
        }
        return false;
    }

    /** Makes the cycles on strict elements impossible. */
    void forbidCycles(int[] visits) {
        Map<Integer, Integer> lastVisit = new HashMap<>();
        for (int at = 0; at < visits.length; at++) {
            Integer before = lastVisit.put(visits[at], at);
            for (int between = before == null || !strict.get(visits[at]) ? at : before; between < at; between++) {
                remember(visits[between], visits[at]);
            }
        }
    }
}
