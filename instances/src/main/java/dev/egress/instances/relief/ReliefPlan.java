package dev.egress.instances.relief;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What opens when, and what moves. A facility stays open, and the stocks follow from the shipments.
 *
 * @param shelters the new ones that open
 * @param outOfSample how the facilities fared against other demands, if that was asked for
 */
public record ReliefPlan(
        List<Opening> centres,
        List<Opening> shelters,
        List<Shipment> shipments,
        List<Transfer> transfers,
        @Nullable Trials outOfSample) {
    public ReliefPlan {
        centres = List.copyOf(centres);
        shelters = List.copyOf(shelters);
        shipments = List.copyOf(shipments);
        transfers = List.copyOf(transfers);
    }

    /** A centre or a shelter, and the period in which it opens. */
    public record Opening(int facility, int period) {}

    /** An amount of one supply that goes from a centre to a shelter. */
    public record Shipment(int centre, int shelter, int supply, int period, double amount) {}

    /** People who go from an area to a shelter. */
    public record Transfer(int area, int shelter, int period, double people) {}

    /**
     * The outcome of planning all flows anew for each of some demands.
     *
     * @param costs in all, for each demand that the facilities could meet
     */
    public record Trials(int samples, List<Double> costs) {
        public Trials {
            costs = List.copyOf(costs);
            if (samples < Math.max(1, costs.size())) {
                throw new IllegalArgumentException("there are " + costs.size() + " costs for " + samples + " samples");
            }
        }

        /** The share of the demands that the facilities could not meet. */
        public double risk() {
            return 1 - (double) costs.size() / samples;
        }
    }

    public ReliefPlan with(Trials trials) {
        return new ReliefPlan(centres, shelters, shipments, transfers, trials);
    }
}
