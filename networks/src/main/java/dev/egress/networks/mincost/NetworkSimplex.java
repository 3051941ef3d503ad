package dev.egress.networks.mincost;

import dev.egress.networks.FlowNetwork;
import java.util.Locale;
import java.util.function.BooleanSupplier;

/** The primal network simplex method on strongly feasible trees, as Király and Kovács describe it. */
public record NetworkSimplex(PivotRule rule) implements MinCostFlow {
    public static final NetworkSimplex DEFAULTS = new NetworkSimplex(PivotRule.BLOCK_SEARCH);

    /** How the entering arc is found. */
    public enum PivotRule {
        BEST_ELIGIBLE,
        FIRST_ELIGIBLE,
        BLOCK_SEARCH,
        CANDIDATE_LIST,
        ALTERING_LIST;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Override
    public FlowOutcome solve(FlowNetwork network, BooleanSupplier stop) {
        return StandardForm.solve(network, stop, this::solve);
    }

    StandardForm.Solution solve(StandardForm form) {
        return new SimplexRun(form, TreeBasis.empty(form.nodeCount)).solve(rule);
    }

    public Warm warm() {
        return new Warm(rule);
    }

    /**
     * Starts each solve from the tree of the last. Supplies, bounds and costs may change, and arcs may be added; what no
     * longer fits is repaired. It is for one thread.
     */
    public static final class Warm implements MinCostFlow {
        private final PivotRule rule;
        private TreeBasis basis = TreeBasis.empty(0);
        private long pivots;

        private Warm(PivotRule rule) {
            this.rule = rule;
        }

        @Override
        public FlowOutcome solve(FlowNetwork network, BooleanSupplier stop) {
            pivots = 0;
            return StandardForm.solve(network, stop, form -> {
                SimplexRun run = new SimplexRun(form, basis.fittedTo(form));
                try {
                    return run.solve(rule);
                } finally {
                    basis = run.basis();
                    pivots = run.pivots();
                }
            });
        }

        /** Of the last solve. */
        public long pivots() {
            return pivots;
        }
    }
}
