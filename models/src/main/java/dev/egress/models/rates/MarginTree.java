package dev.egress.models.rates;

import dev.egress.decomposition.tree.TreeSearch;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import java.util.List;
import java.util.function.DoubleSupplier;

/** A tree search that bounds the margin. It drops the nodes that cannot reach a target, which may rise as it goes. */
final class MarginTree<N> {
    private final Books books;
    private final DoubleSupplier target;

    /** The largest bound of the nodes that were left neither dropped nor split. */
    private double leftOpen = Double.NEGATIVE_INFINITY;

    /** Works on a node whose margins are at most the bound. */
    interface Explorer<N> {
        Outcome<N> explore(N node, double bound);
    }

    /** The bound on a node's margins that reach the target, and its children. With none, the bound stays in force. */
    record Outcome<N>(double bound, List<N> children) {
        static <N> Outcome<N> leaf(double bound) {
            return new Outcome<>(bound, List.of());
        }

        static <N> Outcome<N> dropped() {
            return leaf(Double.NEGATIVE_INFINITY);
        }
    }

    private record Bounded<N>(N node, double bound) {}

    MarginTree(Books books, DoubleSupplier target) {
        this.books = books;
        this.target = target;
    }

    /** Proves its bound to the books, so the root must be a relaxation of their workload. */
    void search(N root, Explorer<N> explorer) {
        TreeSearch<Bounded<N>, Schedule> tree = TreeSearch.of((open, search) -> {
            if (open.bound() < target.getAsDouble() || books.board().tracker().isClosed()) {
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
        SolveOptions limits = books.board()
                .limitsOfOwnSearch()
                .onProgress(event -> event.bound().ifPresent(cost -> prove(-cost)))
                .build();
        Summary summary = tree.solve(new Bounded<>(root, books.bound()), limits).summary();
        books.board().absorb(summary);
        if (summary.status() == Status.INFEASIBLE) {
            prove(Double.NEGATIVE_INFINITY);
        } else {
            summary.bound().ifPresent(cost -> prove(-cost));
        }
    }

    private void prove(double boundOfOpenNodes) {
        books.prove(Math.max(boundOfOpenNodes, Math.max(leftOpen, target.getAsDouble())));
    }
}
