package dev.egress.decomposition.pricing;

import dev.egress.modeling.Model;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Everything that defines a branch-and-price problem.
 *
 * @param checked for the families whose exact pricers are checked, the known columns
 * @param partialPricing whether a round of heuristic pricing may leave out families
 */
record Formulation<P>(
        Model master,
        List<Family<P>> families,
        List<BranchingRule<P>> rules,
        List<Function<MasterSolution<P>, List<Decision.Row<P>>>> separators,
        List<Fixing<P>> fixings,
        Map<Integer, List<Column<P>>> checked,
        Guide<P> guide,
        PricingOptions settings,
        boolean partialPricing) {}
