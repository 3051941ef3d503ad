package dev.egress.models.qmcksfp.internal.core;

import dev.egress.plugin.Heap;
import java.util.Arrays;
import java.util.stream.IntStream;

/** From each node and step, the cheapest way to a commodity's destination by the horizon. It may repeat nodes. */
final class CheapestWalks {
    /** Breaks ties in favour of quick ways, and keeps those without time from going in circles. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Network network;
    private final int commodity;
    private final double[][] costs;
    private final int[][] nextArcs;

    CheapestWalks(Network network, int commodity, ArcPrices prices) {
        this.network = network;
        this.commodity = commodity;
        int nodes = network.graph().nodeCount();
        long states = (long) nodes * (prices.horizon() + 1);
        Heap.require(states, 50, "the time-expanded network would have " + states + " nodes", "use longer steps");
        this.costs = new double[prices.horizon() + 1][nodes];
        this.nextArcs = new int[prices.horizon() + 1][nodes];

        // The first of equally cheap arcs wins, so the quick ones go first.
        int[] arcs = network.usableArcs(commodity, prices.horizon());
        int[] instant = IntStream.of(arcs).filter(arc -> network.time(arc) == 0).toArray();
        for (int step = prices.horizon(); step >= 0; step--) {
            Arrays.fill(costs[step], Double.POSITIVE_INFINITY);
            costs[step][network.destination(commodity)] = 0;
            boolean changed = relax(arcs, step, prices);
            while (changed) {
                changed = relax(instant, step, prices);
            }
        }
    }

    private boolean relax(int[] arcs, int step, ArcPrices prices) {
        boolean changed = false;
        for (int arc : arcs) {
            int tail = network.graph().tail(arc);
            double cost = prices.at(arc, step) + cost(network.graph().head(arc), step + network.time(arc));
            if (cost < costs[step][tail] - NEGLIGIBLE) {
                costs[step][tail] = cost;
                nextArcs[step][tail] = arc;
                changed = true;
            }
        }
        return changed;
    }

    /** Infinite if it is too late. */
    double cost(int node, int step) {
        return step < costs.length ? costs[step][node] : Double.POSITIVE_INFINITY;
    }

    FlowPath leavingAt(int departure) {
        IntStream.Builder arcs = IntStream.builder();
        int step = departure;
        for (int node = network.origin(commodity); node != network.destination(commodity); ) {
            int arc = nextArcs[step][node];
            arcs.add(arc);
            node = network.graph().head(arc);
            step += network.time(arc);
        }
        return new FlowPath(network, commodity, arcs.build().toArray());
    }
}
