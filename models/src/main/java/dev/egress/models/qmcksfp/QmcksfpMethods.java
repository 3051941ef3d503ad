package dev.egress.models.qmcksfp;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.models.qmcksfp.internal.core.FreeFlowBound;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import dev.egress.models.qmcksfp.internal.horizons.Horizons;
import dev.egress.models.qmcksfp.internal.paper.DepartureMaster;
import dev.egress.models.qmcksfp.internal.paper.Matheuristic;
import dev.egress.models.qmcksfp.internal.paper.NeighbourhoodOptions;
import dev.egress.models.qmcksfp.internal.paper.PathMip;
import dev.egress.models.qmcksfp.internal.paper.RandomisedRounding;
import dev.egress.models.qmcksfp.internal.paper.RoundingOptions;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;
import java.util.function.BiConsumer;

/** The methods of {@link QmcksfpProblem}. */
final class QmcksfpMethods {
    private QmcksfpMethods() {}

    static List<Method<Shipping, ShippingPlan>> all() {
        return List.of(
                method(
                        "horizons",
                        "one horizon at a time, by a branch-and-price whose master keeps the limit on paths",
                        NoOptions.NONE,
                        (state, options) -> Horizons.search(state)),
                Method.of(
                        "mip",
                        "the path formulation of Melchiori and Sgalambro, over all paths or a pool",
                        PoolOptions.ALL_PATHS,
                        withState(PathMip::search),
                        (shipping, options) ->
                                PathMip.formulation(shipping, options).model()),
                method("bp", "their branch-and-price", PricerOptions.DEFAULTS, DepartureMaster::search),
                method(
                        "vlns",
                        "their matheuristic, which solves that formulation over random quick paths",
                        NeighbourhoodOptions.DEFAULTS,
                        Matheuristic::search),
                method(
                        "rr",
                        "randomised rounding of the free flow, which they compare it with",
                        RoundingOptions.DEFAULTS,
                        RandomisedRounding::search),
                method(
                        "free-flow",
                        "the bound without a limit on paths, and no plan",
                        NoOptions.NONE,
                        (state, options) -> new FreeFlowBound(state).search()));
    }

    private static <O extends Record> Method<Shipping, ShippingPlan> method(
            String name, String description, O defaults, BiConsumer<SearchState, O> search) {
        return Method.of(name, description, defaults, withState(search));
    }

    private static <O> Method.Algorithm<Shipping, ShippingPlan, O> withState(BiConsumer<SearchState, O> search) {
        return (shipping, options, solver, limits) -> {
            SearchState state = new SearchState(new Network(shipping), solver, limits);
            state.search(() -> search.accept(state, options));
            return state.answer();
        };
    }
}
