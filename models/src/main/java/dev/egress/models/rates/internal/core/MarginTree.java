package dev.egress.models.rates.internal.core;

import dev.egress.decomposition.tree.TreeSearch;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import java.util.List;
import java.util.function.DoubleSupplier;

/** A tree search that bounds the margin. It drops the nodes that cannot reach a target, which may rise as it goes. */
public final class MarginTree<N> {
    private final SearchState state;
    private final DoubleSupplier target;

    /** The largest bound of the nodes that were left neither dropped nor split. */
    private double leftOpen = Double.NEGATIVE_INFINITY;

    /** Works on a node whose margins are at most the bound. */
    public interface Explorer<N> {
        Outcome<N> explore(N node, double bound);
    }

    /** The bound on a node's margins that reach the target, and its children. With none, the bound stays in force. */
    public record Outcome<N>(double bound, List<N> children) {
        public static <N> Outcome<N> leaf(double bound) {
            return new Outcome<>(bound, List.of());
        }

        public static <N> Outcome<N> dropped() {
            return leaf(Double.NEGATIVE_INFINITY);
        }
    }

    private record Bounded<N>(N node, double bound) {}

    public MarginTree(SearchState state, DoubleSupplier target) {
        this.state = state;
        this.target = target;
    }

    /** Proves its bound, so the root must be a relaxation of the search's workload. */
    public void search(N root, Explorer<N> explorer) {
        TreeSearch<Bounded<N>, Schedule> tree = TreeSearch.of((open, search) -> {
            if (open.bound() < target.getAsDouble() || state.tracker().isClosed()) {
                leftOpen = Math.max(leftOpen, open.bound());
                return;
            }
            Outcome<N> outcome = explorer.explore(open.node(), open.bound());
            double bound = Math.min(open.bound(), outcome.bound());
            outcome.children().forEach(child -> search.branch(new Bounded<>(child, bound), -bound));
            if (outcome.children().isEmpty()) {
                leftOpen = Math.max(leftOpen, bound);
            }
        });
        Bounded<N> first = new Bounded<>(root, state.provenBound());
        Summary summary = state.relay(
                state.limitsOfOwnSearch(),
                cost -> prove(-cost),
                limits -> tree.solve(first, limits).summary(),
                own -> own);
        if (summary.status() == Status.INFEASIBLE) {
            prove(Double.NEGATIVE_INFINITY);
        }
    }

    private void prove(double boundOfOpenNodes) {
        state.prove(Math.max(boundOfOpenNodes, Math.max(leftOpen, target.getAsDouble())));
    }
}
