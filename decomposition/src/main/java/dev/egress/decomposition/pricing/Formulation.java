package dev.egress.decomposition.pricing;

import dev.egress.modeling.Model;
import java.util.List;
import java.util.function.Function;

/** Everything that defines a branch-and-price problem. */
record Formulation<P>(
        Model master,
        List<Family<P>> families,
        List<BranchingRule<P>> rules,
        List<Function<MasterSolution<P>, List<Decision.Row<P>>>> separators,
        Guide<P> guide,
        PricingOptions settings) {}
