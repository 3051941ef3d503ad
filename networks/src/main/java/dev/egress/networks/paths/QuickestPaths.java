package dev.egress.networks.paths;

import dev.egress.networks.Digraph;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The loopless paths between two nodes by their transmission time, which is the length plus the amount over the least
 * capacity. It is Chen's ranking in the lazy form of Pascoal, Captivo and Clímaco: one ranking by length for each capacity.
 */
public final class QuickestPaths implements Iterator<QuickestPaths.Ranked> {
    private final IntToDoubleFunction capacities;
    private final double amount;
    private final Queue<Level> levels = new PriorityQueue<>(
            Comparator.comparingDouble((Level level) -> level.head().time())
                    .thenComparingDouble(level -> -level.head().bottleneck()));
    private @Nullable Level spent;

    /** A path with its length, its least capacity, and the time that the amount takes on it. */
    public record Ranked(int[] arcs, long length, double bottleneck, double time) {}

    /** The next path over arcs of at least some capacity, timed as if that were its bottleneck. */
    private record Level(Ranked head, LooplessPaths rest) {}

    /** Lengths are zero or more, and capacities above zero. Of equally quick paths the wider comes first. */
    public QuickestPaths(
            Digraph graph,
            IntToLongFunction lengths,
            IntToDoubleFunction capacities,
            int source,
            int target,
            double amount) {
        this.capacities = capacities;
        this.amount = amount;
        IntStream.range(0, graph.arcCount())
                .mapToDouble(capacities)
                .distinct()
                .forEach(least -> advance(
                        least,
                        new LooplessPaths(
                                graph, lengths, arc -> capacities.applyAsDouble(arc) >= least, source, target)));
    }

    @Override
    public boolean hasNext() {
        if (spent != null) {
            advance(spent.head().bottleneck(), spent.rest());
            spent = null;
        }
        // A path that is wider than its level has come up at its own level before.
        while (!levels.isEmpty() && isWiderThanItsLevel(levels.element().head())) {
            Level level = levels.remove();
            advance(level.head().bottleneck(), level.rest());
        }
        return !levels.isEmpty();
    }

    @Override
    public Ranked next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        spent = levels.remove();
        return spent.head();
    }

    private boolean isWiderThanItsLevel(Ranked path) {
        return IntStream.of(path.arcs()).allMatch(arc -> capacities.applyAsDouble(arc) > path.bottleneck());
    }

    private void advance(double least, LooplessPaths paths) {
        if (paths.hasNext()) {
            LooplessPaths.Found path = paths.next();
            levels.add(new Level(
                    new Ranked(path.arcs(), path.length(), least, (double) path.length() + amount / least), paths));
        }
    }
}
