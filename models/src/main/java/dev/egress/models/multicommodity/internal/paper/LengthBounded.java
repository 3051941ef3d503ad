package dev.egress.models.multicommodity.internal.paper;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.Route;
import dev.egress.models.multicommodity.internal.core.SearchState;
import dev.egress.plugin.Bisection;
import java.util.List;
import java.util.Optional;

/**
 * Algorithm LengthBounded in its binary search (Theorem 3.3). A flow that lasts T averages to a static flow on paths of at most T that
 * needs feeding for at most T, and that gives a flow which lasts 2T. Pricing is exact, so the ratio is 2.
 */
public final class LengthBounded {
    private static final PricingOptions LINEAR_ONLY = PricingOptions.DEFAULTS
            .withDiving(false)
            .withRestrictedMaster(false)
            .withStrongCandidates(1);

    private LengthBounded() {}

    public static void solve(SearchState search) {
        // Transit times are whole, so only whole limits on a path differ.
        Bisection.leastLong(
                0, (long) Math.ceil(search.upper()), longest -> feeding(search, longest) <= (double) longest);
    }

    /** The least time of feeding on paths of at most this length, or infinity. The search gets the flow and the bound. */
    private static double feeding(SearchState search, long longest) {
        Network network = search.network();
        RouteProgram master = new RouteProgram(network, List.of());
        BranchAndPrice.Builder<Route> generation = BranchAndPrice.<Route>builder(master.model())
                .continuousColumns(solution -> Optional.of(solution.point()))
                .options(LINEAR_ONLY);
        for (int commodity : network.commodities()) {
            generation.family(Family.<Route>atMost(
                    (double) network.amount(commodity), prices -> master.price(commodity, longest, prices)));
        }
        BranchAndPrice.Found<Route> solved = generation
                .build()
                .solve(
                        search.solver(),
                        search.tracker()
                                .remaining()
                                .threads(search.options().threads())
                                .build());
        double nextLength = (double) (longest + 1);
        if (!search.isSolvable(solved.result())) {
            search.proveDuration(nextLength);
            return Double.POSITIVE_INFINITY;
        }
        search.proveDuration(Math.min(nextLength, solved.result().bound() / network.widest()));
        RouteProgram chosen = new RouteProgram(
                network,
                solved.columns().stream().map(use -> use.column().content()).toList());
        search.offer(chosen.flows(search.exactOptimum(chosen.model()).orElseThrow(search::numericalTrouble)));
        return solved.result().objective() / network.widest();
    }
}
