package dev.egress.networks.internal.overtime;

import dev.egress.networks.DynamicNetwork;
import java.util.Locale;

/** The algorithms that send an amount from one source to one sink in the least time. All but the last are Burkard, Dlaska and Klinz's. */
public enum QuickestFlow {
    /** INTPL. */
    INTERPOLATION,
    /** MTBIN. */
    BISECTION,
    /** NEWT. */
    NEWTON,
    /** ΔBIN. */
    SLOPES,
    /** ΔHYBR. */
    HYBRID,
    /** DUAL. */
    SWEEP,
    /** Their section 6. */
    MEGIDDO,
    /** Minieka's method. */
    SHORTEST_PATHS,
    /** Lin and Jaillet's. */
    COST_SCALING;

    /** @param steps iterations of a search, pivots of the sweep, paths, or phases of scaling */
    public record Solution(StaticFlow flow, long steps) {}

    /**
     * The answer has passed {@link StaticFlow#isQuickestFor}.
     *
     * @throws IllegalArgumentException if the source cannot reach the sink
     */
    public Solution solve(DynamicNetwork network, int source, int sink, long amount) {
        Transshipment.between(network, source, sink, amount).requireSolvable();
        Delivery delivery = new Delivery(network, source, sink, amount);
        Solution solution =
                switch (this) {
                    case INTERPOLATION -> new HorizonSearch(delivery).interpolate();
                    case BISECTION -> new HorizonSearch(delivery).bisect();
                    case NEWTON -> new HorizonSearch(delivery).newton();
                    case SLOPES -> SlopeSearch.solve(delivery, false);
                    case HYBRID -> SlopeSearch.solve(delivery, true);
                    case SWEEP -> new DualSweep(delivery).solve();
                    case MEGIDDO -> HorizonSearch.parametric(delivery);
                    case SHORTEST_PATHS -> shortestPaths(delivery);
                    case COST_SCALING -> new GapScaling(delivery).solve();
                };
        if (!solution.flow().isQuickestFor(amount)) {
            throw new IllegalStateException("the flow of algorithm " + this + " fails its certificate");
        }
        return solution;
    }

    private static Solution shortestPaths(Delivery delivery) {
        RatioFlow flow = new RatioFlow(delivery, 1);
        long paths = flow.settle();
        return new Solution(flow.toFlow(), paths);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
