package dev.egress.models.qmcksfp.internal.study;

import dev.egress.instances.qmcksfp.NetworkRecipe;
import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.modeling.Capability;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.models.qmcksfp.internal.core.FreeFlowBound;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import dev.egress.plugin.Heap;
import java.math.BigDecimal;
import java.math.MathContext;

/** Scales demands to a free-flow optimum, which takes a solver and so cannot be part of the recipe. */
public final class Calibration {
    private Calibration() {}

    public static Shipping generate(NetworkRecipe recipe, long seed) {
        Heap.requireRoomToWriteArcs(recipe.arcCount(), "lower nodes or arcs");
        Shipping drawn = recipe.draw(seed);
        return recipe.family() == NetworkRecipe.Family.GRID ? toFreeFlowOptimum(drawn, recipe.freeFlow()) : drawn;
    }

    /** The factor is midway between the largest that fits a step earlier and the largest that fits, rounded so that machines agree. */
    private static Shipping toFreeFlowOptimum(Shipping shipping, int makespan) {
        FreeFlowBound flow = new FreeFlowBound(
                new SearchState(new Network(shipping), Solvers.preferred(Capability.DUALS), SolveOptions.DEFAULTS));
        double factor = (flow.largestShare(makespan - 1) + flow.largestShare(makespan)) / 2;
        return shipping.withDemandsTimes(
                new BigDecimal(factor).round(new MathContext(5)).doubleValue());
    }
}
