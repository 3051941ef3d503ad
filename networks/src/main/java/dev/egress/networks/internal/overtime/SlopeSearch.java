package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.Fractions;
import dev.egress.networks.mincost.MinCostFlow;
import dev.egress.networks.mincost.NetworkSimplex;
import org.hipparchus.fraction.BigFraction;

/** Section 4.3 of Burkard, Dlaska and Klinz: bisection over the value of the static flow. */
final class SlopeSearch {
    private SlopeSearch() {}

    /** @param hybrid whether a bracket on the duration is kept too, whose ends limit the slope */
    static QuickestFlow.Solution solve(Delivery delivery, boolean hybrid) {
        HorizonSearch durations = new HorizonSearch(delivery);
        durations.bracket();
        FlowNetwork.Builder network = Residual.staticArcs(delivery.network(), 0, 1, 1);
        MinCostFlow simplex = NetworkSimplex.DEFAULTS.warm();
        long least = durations.leastSlope();
        long most = durations.mostSlope();
        for (int iterations = 1; least <= most; iterations++) {
            Checkpoint.pass();
            long slope = least + (most - least) / 2;
            network.setSupply(delivery.source(), slope);
            network.setSupply(delivery.sink(), -slope);
            StaticFlow flow = delivery.flow(
                    simplex.solve(network.build(), () -> false).optimum().flows(), 1);
            BigFraction duration = flow.timeFor(delivery.amount()).duration();
            Residual residual = flow.residual();
            Distances onward = Distances.from(residual, delivery.source());
            Distances back = Distances.from(residual, delivery.sink());
            long atLeast = 0;
            if (duration.compareTo(new BigFraction(onward.of(delivery.sink()))) > 0) {
                least = slope + residual.room(onward.path(delivery.sink()));
                atLeast = onward.of(delivery.sink());
            } else if (duration.compareTo(new BigFraction(-back.of(delivery.source()))) < 0) {
                most = slope - residual.room(back.path(delivery.source()));
            } else {
                return new QuickestFlow.Solution(flow, iterations);
            }
            if (hybrid) {
                durations.narrow(atLeast, Fractions.ceiling(duration));
                least = Math.max(least, durations.leastSlope());
                most = Math.min(most, durations.mostSlope());
            }
        }
        throw new IllegalStateException("the search has passed over the best slope");
    }
}
