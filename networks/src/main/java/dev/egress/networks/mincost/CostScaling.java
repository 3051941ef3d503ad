package dev.egress.networks.mincost;

import dev.egress.networks.FlowNetwork;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Goldberg and Tarjan's cost-scaling method, with Goldberg's four heuristics.
 *
 * @param factor by which ε falls from one phase to the next
 * @param lookahead acts on push steps only, since the others look ahead by their nature
 */
public record CostScaling(
        Step step, int factor, boolean priceUpdates, boolean priceRefinement, boolean arcFixing, boolean lookahead)
        implements MinCostFlow {
    /** Király and Kovács's choice, which does without arc fixing. */
    public static final CostScaling DEFAULTS = new CostScaling(Step.PARTIAL_AUGMENT, 16, true, true, false, true);

    /** How far an excess moves at once. */
    public enum Step {
        /** One arc. */
        PUSH,
        /** All the way to a deficit. */
        AUGMENT,
        /** Up to four arcs. */
        PARTIAL_AUGMENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * The operations of one solve.
     *
     * @param pushes one for each arc that flow is moved along, apart from those saturated at the start of a phase
     * @param lastPhasesSpared how many phases at the end needed only new prices
     */
    public record Work(long pushes, long relabels, int lastPhasesSpared) {}

    public CostScaling {
        if (factor < 2 || factor > 1024) {
            throw new IllegalArgumentException("factor must be from 2 to 1024, not " + factor);
        }
    }

    @Override
    public FlowOutcome solve(FlowNetwork network, BooleanSupplier stop) {
        return StandardForm.solve(network, stop, this::solve);
    }

    /** @param counted is told the work once an optimum is found */
    public FlowOutcome solve(FlowNetwork network, BooleanSupplier stop, Consumer<Work> counted) {
        return StandardForm.solve(network, stop, form -> {
            ScalingRun run = new ScalingRun(form, this);
            StandardForm.Solution solution = run.solve();
            counted.accept(run.work());
            return solution;
        });
    }

    StandardForm.Solution solve(StandardForm form) {
        return new ScalingRun(form, this).solve();
    }
}
