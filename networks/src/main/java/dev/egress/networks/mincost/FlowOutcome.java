package dev.egress.networks.mincost;

/** The end of a {@link MinCostFlow}, with its proof. */
public sealed interface FlowOutcome {
    /**
     * An arc's reduced cost is its cost plus its tail's potential less its head's. Where that is positive the flow is at the
     * lower bound, and where it is negative at the upper.
     */
    record Optimal(long cost, long[] flows, long[] potentials) implements FlowOutcome {}

    /** The supplies of these nodes add up to more than can leave them, or to less than must. */
    record Infeasible(int[] nodes) implements FlowOutcome {}

    /** There is a flow, and a cycle of negative cost on arcs without a limit. */
    record Unbounded() implements FlowOutcome {}

    /** The caller ended the search before it had an answer. */
    record Stopped() implements FlowOutcome {}

    /** For a caller who knows that there is a flow. */
    default Optimal optimum() {
        if (this instanceof Optimal optimal) {
            return optimal;
        }
        throw new IllegalStateException("the network has no optimum, or the solve was stopped: it ended as "
                + getClass().getSimpleName());
    }
}
