package dev.egress.networks.mincost;

import dev.egress.networks.FlowNetwork;
import java.util.function.BooleanSupplier;

/** Picks an algorithm by the size of the network and of its supplies. */
final class Automatic implements MinCostFlow {
    /** Around here cost scaling overtakes the simplex method on all four families of the benchmark. */
    private static final int MANY_NODES = 30_000;

    @Override
    public FlowOutcome solve(FlowNetwork network, BooleanSupplier stop) {
        return StandardForm.solve(network, stop, Automatic::solve);
    }

    private static StandardForm.Solution solve(StandardForm form) {
        if ((double) form.totalSupply <= Math.sqrt(form.nodeCount)) {
            return AugmentingPaths.successive(form);
        } else if (form.nodeCount < MANY_NODES) {
            return NetworkSimplex.DEFAULTS.solve(form);
        }
        try {
            return CostScaling.DEFAULTS.solve(form);
        } catch (ArithmeticException overflow) {
            // The simplex method's numbers stay smaller.
            return NetworkSimplex.DEFAULTS.solve(form);
        }
    }
}
