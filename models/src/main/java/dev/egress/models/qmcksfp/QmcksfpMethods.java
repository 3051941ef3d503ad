package dev.egress.models.qmcksfp;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.plugin.Heap;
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
                        (books, options) -> Horizons.search(books)),
                Method.of(
                        "mip",
                        "the path formulation of Melchiori and Sgalambro, over all paths or a pool",
                        PoolOptions.ALL_PATHS,
                        withBooks(PathMip::search),
                        PathMip::model),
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
                        (books, options) -> new FreeFlowBound(books).search()));
    }

    private static <O extends Record> Method<Shipping, ShippingPlan> method(
            String name, String description, O defaults, BiConsumer<Makespans, O> search) {
        return Method.of(name, description, defaults, withBooks(search));
    }

    private static <O> Method.Algorithm<Shipping, ShippingPlan, O> withBooks(BiConsumer<Makespans, O> search) {
        return (shipping, options, solver, limits) -> {
            Makespans books = new Makespans(new Network(shipping), solver, limits);
            try {
                books.board().search(() -> search.accept(books, options));
            } catch (Heap.Exceeded refusal) {
                books.board().endEarly(refusal);
            }
            return books.answer();
        };
    }
}
