package dev.egress.instances.zepp;

import java.util.List;

/**
 * The orders for an evacuation. A plan may be wrong in any way: {@link PlanChecker} says whether it is.
 *
 * @param reversed the arcs that are shut so that their lanes serve the opposite direction
 */
public record Plan(List<Order> zones, List<Reversal> reversed) {
    public Plan {
        zones = List.copyOf(zones);
        reversed = List.copyOf(reversed);
    }

    /**
     * What one zone is told to do.
     *
     * @param route the nodes from the zone's own to a safe one
     */
    public record Order(String zone, List<String> route, List<Departure> departures) {
        public Order {
            route = List.copyOf(route);
            departures = List.copyOf(departures);
        }

        public long vehicles() {
            return departures.stream().mapToLong(Departure::vehicles).sum();
        }
    }

    /** So many vehicles leave in this step. */
    public record Departure(int step, int vehicles) {}

    /** An arc whose lanes are given to the opposite one. */
    public record Reversal(String from, String to) {}
}
