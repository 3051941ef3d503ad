package dev.egress.decomposition.tree;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Tree;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Branch-and-bound over nodes of any kind, with the limits, progress events and statuses of a solve. It minimises.
 *
 * @param <N> a node
 * @param <S> a solution
 */
public final class TreeSearch<N, S> {
    private final Explorer<N, S> explorer;
    private final boolean wholeCosts;
    private final int mostOpen;

    /** Works on one node. A node that gets no children is taken to have no solution but those offered. */
    @FunctionalInterface
    public interface Explorer<N, S> {
        void explore(N node, Search<N, S> search);
    }

    /** What an explorer can tell the search, and ask of it. */
    public interface Search<N, S> {
        void offer(S solution, double cost);

        /** Adds a child under which no solution costs less than the bound. Add the most promising first. */
        void branch(N child, double bound);

        /** Whether nothing with this bound is worth looking at. */
        boolean prunes(double bound);
    }

    /** The figures of a search, and its best solution if it has one. */
    public record Found<S>(Summary summary, Optional<S> solution) {}

    private TreeSearch(Explorer<N, S> explorer, boolean wholeCosts, int mostOpen) {
        this.explorer = explorer;
        this.wholeCosts = wholeCosts;
        this.mostOpen = mostOpen;
    }

    public static <N, S> TreeSearch<N, S> of(Explorer<N, S> explorer) {
        return new TreeSearch<>(explorer, false, Tree.DEFAULT_OPEN_NODES);
    }

    /** Promises that every solution's cost is whole, so that bounds are rounded up. */
    public TreeSearch<N, S> withWholeObjective() {
        return new TreeSearch<>(explorer, true, mostOpen);
    }

    /** Past this many waiting nodes the search goes depth first, and adds only the siblings along one path. */
    public TreeSearch<N, S> withOpenNodes(int count) {
        return new TreeSearch<>(explorer, wholeCosts, count);
    }

    public Found<S> solve(N root, SolveOptions options) {
        SolveTracker tracker = new SolveTracker("tree search", new Model("tree search"), options);
        tracker.expectGrowth(wholeCosts);
        Tree<N> tree = new Tree<>(tracker, mostOpen);
        Visit visit = new Visit(tracker);
        StopReason reason = StopReason.COMPLETED;
        try {
            tree.search(root, node -> {
                visit.children = new ArrayList<>();
                explorer.explore(node, visit);
                if (visit.children.isEmpty()) {
                    tree.raise(Double.POSITIVE_INFINITY);
                }
                return visit.children;
            });
        } catch (Halt halt) {
            reason = halt.reason();
        }
        return new Found<>(tracker.finish(reason).summary(), Optional.ofNullable(visit.best));
    }

    private final class Visit implements Search<N, S> {
        private final SolveTracker tracker;
        private List<Tree.Child<N>> children = new ArrayList<>();
        private @Nullable S best;

        Visit(SolveTracker tracker) {
            this.tracker = tracker;
        }

        @Override
        public void offer(S solution, double cost) {
            if (!Double.isFinite(cost)) {
                throw new IllegalArgumentException("the cost of " + solution + " is " + cost);
            }
            if (cost < tracker.best()) {
                best = solution;
                tracker.offer(variable -> 0, cost);
            }
        }

        @Override
        public void branch(N child, double bound) {
            if (Double.isNaN(bound)) {
                throw new IllegalArgumentException("the bound of " + child + " is NaN");
            }
            children.add(new Tree.Child<>(child, bound));
        }

        /** The gap asked for plays no part here: what the explorer drops leaves no bound behind. */
        @Override
        public boolean prunes(double bound) {
            return tracker.rounded(bound) >= tracker.best();
        }
    }
}
