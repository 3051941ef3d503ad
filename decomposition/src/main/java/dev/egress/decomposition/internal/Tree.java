package dev.egress.decomposition.internal;

import dev.egress.modeling.SolveTracker;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The order of a branch-and-bound search, and its bound. It takes the best bound first and plunges into first children.
 * While too many nodes are open it goes depth first, so that memory stays bounded.
 */
public final class Tree<N> {
    public static final int DEFAULT_OPEN_NODES = 100_000;

    /** A plunge ends when the node's bound has used up this share of the gap. */
    private static final double PLUNGE = 0.5;

    private final SolveTracker tracker;
    private final int mostOpen;
    private final Queue<Open<N>> queue = new PriorityQueue<>(
            Comparator.<Open<N>>comparingDouble(Open::bound).thenComparingLong(open -> -open.number()));
    private final Deque<Open<N>> stack = new ArrayDeque<>();
    private long made;
    private boolean withheld;
    private boolean postponing;
    private double currentBound = Double.NEGATIVE_INFINITY;

    /** The least bound of the nodes that were left without children. */
    private double leafBound = Double.POSITIVE_INFINITY;

    /** Works on a node, tells the tree its bound, and returns its children with the most promising first. */
    @FunctionalInterface
    public interface Explorer<N> {
        List<Child<N>> explore(N node);
    }

    public record Child<N>(N node, double bound) {}

    /** {@code floor} is the least bound on the stack from this node down. */
    private record Open<N>(N node, double bound, double floor, long number) {}

    public Tree(SolveTracker tracker, int mostOpen) {
        this.tracker = tracker;
        this.mostOpen = mostOpen;
    }

    /** Records that no solution under the node being explored costs less. Infinity says that it has none. */
    public void raise(double bound) {
        currentBound = Math.max(currentBound, tracker.rounded(bound));
        double all = Math.min(Math.min(currentBound, otherBound()), tracker.best());
        if (all < Double.POSITIVE_INFINITY && !withheld) {
            tracker.raiseBound(all);
        }
    }

    /** From now on bounds still steer the search, but are not reported, because they may be wrong. */
    public void withholdBound() {
        withheld = true;
    }

    /** If an open node has a lower bound than the one being explored, makes this one's children wait their turn, and returns true. */
    public boolean postpone() {
        postponing = !queue.isEmpty() && queue.element().bound() < currentBound && queue.size() < mostOpen;
        return postponing;
    }

    /** Whether the node being explored can be left. */
    public boolean isPruned() {
        return currentBound == Double.POSITIVE_INFINITY || tracker.closes(currentBound);
    }

    /** Returns whether every leaf was pruned, so that the search is complete. */
    public boolean search(N root, Explorer<N> explorer) {
        queue.add(new Open<>(root, tracker.bound(), tracker.bound(), made++));
        while (!queue.isEmpty() || !stack.isEmpty()) {
            Open<N> open = stack.isEmpty() ? queue.remove() : stack.pop();
            currentBound = open.bound();
            List<Child<N>> children = List.of();
            if (!isPruned()) {
                Halt.ifStopped(tracker);
                children = explorer.explore(open.node());
                tracker.countNodes(1);
            }
            if (children.isEmpty() || isPruned()) {
                leafBound = Math.min(leafBound, currentBound);
            } else {
                enqueue(children);
            }
            postponing = false;
            raise(Double.POSITIVE_INFINITY);
        }
        return leafBound == Double.POSITIVE_INFINITY || tracker.closes(leafBound);
    }

    private void enqueue(List<Child<N>> children) {
        double least = Math.min(currentBound, otherBound());
        boolean plunge =
                Double.isInfinite(tracker.best()) || !(currentBound - least > PLUNGE * (tracker.best() - least));
        for (int at = children.size() - 1; at >= 0; at--) {
            double bound =
                    Math.max(currentBound, tracker.rounded(children.get(at).bound()));
            var open = new Open<>(
                    children.get(at).node(),
                    bound,
                    stack.isEmpty() ? bound : Math.min(bound, stack.element().floor()),
                    made++);
            if (queue.size() >= mostOpen || (at == 0 && plunge && !postponing)) {
                stack.push(open);
            } else {
                queue.add(open);
            }
        }
    }

    private double otherBound() {
        double queued =
                queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound();
        return Math.min(
                Math.min(leafBound, queued),
                stack.isEmpty() ? Double.POSITIVE_INFINITY : stack.element().floor());
    }
}
