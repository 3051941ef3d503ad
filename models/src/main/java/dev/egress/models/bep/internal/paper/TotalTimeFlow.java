package dev.egress.models.bep.internal.paper;

import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.mincost.FlowOutcome;
import dev.egress.networks.mincost.NetworkSimplex;
import java.util.stream.IntStream;

/** The network of section 4.2, whose cheapest flow bounds the total time that the rest of a plan takes. */
public final class TotalTimeFlow {
    private TotalTimeFlow() {}

    /** In ticks, or {@link LowerBound#NONE}. */
    public static long least(BusSchedule schedule, int[] open) {
        Region region = schedule.region();
        // A stand's node has the stand's number. Then come the sinks' entrances, and each lot's exit and entrance.
        int entrances = region.stands();
        int lots = entrances + region.sinks();
        int end = lots + 2 * region.lots();
        FlowNetwork.Builder network = FlowNetwork.builder(end + 1);
        int[] parked = new int[region.stands()];
        IntStream.of(open).forEach(bus -> parked[schedule.stand(bus)]++);
        network.setSupply(end, -open.length);
        for (int stand = 0; stand < region.stands(); stand++) {
            network.setSupply(stand, parked[stand]);
            network.addArc(stand, end, 0, FlowNetwork.UNLIMITED, 0);
        }
        for (int sink = 0; sink < region.sinks(); sink++) {
            network.addArc(entrances + sink, sink, 0, schedule.berths(sink), 0);
        }
        for (int lot = 0; lot < region.lots(); lot++) {
            int exit = lots + 2 * lot;
            network.setSupply(exit, schedule.waiting(lot));
            network.setSupply(exit + 1, -schedule.waiting(lot));
            for (int stand = 0; schedule.waiting(lot) > 0 && stand < region.stands(); stand++) {
                network.addArc(stand, exit + 1, 0, FlowNetwork.UNLIMITED, region.ticks(lot, stand));
                if (stand < region.sinks() && schedule.allows(lot, stand)) {
                    network.addArc(exit, entrances + stand, 0, FlowNetwork.UNLIMITED, region.ticks(lot, stand));
                }
            }
        }
        return NetworkSimplex.DEFAULTS.solve(network.build()) instanceof FlowOutcome.Optimal optimal
                ? optimal.cost()
                : LowerBound.NONE;
    }
}
