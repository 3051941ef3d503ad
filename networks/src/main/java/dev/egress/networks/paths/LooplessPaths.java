package dev.egress.networks.paths;

import dev.egress.networks.Digraph;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paths without a repeated node between two nodes, shortest first, by Yen's method. Each is found when it is asked for. */
public final class LooplessPaths implements Iterator<LooplessPaths.Found> {
    private final Digraph graph;
    private final IntToLongFunction lengths;
    private final IntPredicate usable;
    private final int source;
    private final int target;
    private final Queue<Candidate> candidates = new PriorityQueue<>(
            Comparator.comparingLong((Candidate candidate) -> candidate.path().length())
                    .thenComparing(candidate -> candidate.path().arcs(), Arrays::compare));
    private @Nullable Candidate unsplit;

    /** A path as the numbers of its arcs. */
    public record Found(int[] arcs, long length) {}

    /** The shortest of the paths that share its first {@code fixed} arcs and do not go on by a banned one. */
    private record Candidate(Found path, int fixed, int[] banned) {}

    /** Lengths are zero or more. Paths that differ in a parallel arc are different. */
    public LooplessPaths(Digraph graph, IntToLongFunction lengths, IntPredicate usable, int source, int target) {
        this.graph = graph;
        this.lengths = lengths;
        this.usable = usable;
        this.source = source;
        this.target = target;
        complete(new int[0], new int[0]);
    }

    @Override
    public boolean hasNext() {
        Candidate last = unsplit;
        unsplit = null;
        for (int at = last == null ? 0 : last.fixed();
                last != null && at < last.path().arcs().length;
                at++) {
            int[] arcs = last.path().arcs();
            IntStream inherited = at == last.fixed() ? IntStream.of(last.banned()) : IntStream.empty();
            complete(
                    Arrays.copyOf(arcs, at),
                    IntStream.concat(inherited, IntStream.of(arcs[at])).toArray());
        }
        return !candidates.isEmpty();
    }

    @Override
    public Found next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        unsplit = candidates.remove();
        return new Found(unsplit.path().arcs().clone(), unsplit.path().length());
    }

    private void complete(int[] start, int[] banned) {
        BitSet passed = new BitSet();
        BitSet closed = new BitSet();
        IntStream.of(start).map(graph::tail).forEach(passed::set);
        IntStream.of(banned).forEach(closed::set);
        int spur = start.length == 0 ? source : graph.head(start[start.length - 1]);
        ShortestPaths tree = ShortestPaths.from(
                graph,
                new int[] {spur},
                (arc, length) -> closed.get(arc) || passed.get(graph.head(arc)) || !usable.test(arc)
                        ? ShortestPaths.UNREACHED
                        : length + lengths.applyAsLong(arc));
        if (tree.reaches(target)) {
            Deque<Integer> rest = new ArrayDeque<>();
            for (int node = target; node != spur; node = graph.tail(rest.element())) {
                rest.push(tree.lastArc(node));
            }
            int[] arcs = IntStream.concat(IntStream.of(start), rest.stream().mapToInt(Integer::intValue))
                    .toArray();
            candidates.add(new Candidate(
                    new Found(arcs, IntStream.of(arcs).mapToLong(lengths).sum()), start.length, banned));
        }
    }
}
