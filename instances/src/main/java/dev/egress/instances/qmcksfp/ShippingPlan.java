package dev.egress.instances.qmcksfp;

import java.util.List;

/** What leaves when on which path. A plan may be wrong in any way: {@link ShippingChecker} says whether it is. */
public record ShippingPlan(List<PathFlow> paths) {
    public ShippingPlan {
        paths = List.copyOf(paths);
    }

    /** The commodity and the arcs are given by their places in the instance's lists, from 0. */
    public record PathFlow(int commodity, List<Integer> arcs, List<Departure> departures) {
        public PathFlow {
            arcs = List.copyOf(arcs);
            departures = List.copyOf(departures);
        }

        public double amount() {
            return departures.stream().mapToDouble(Departure::amount).sum();
        }
    }

    /** An amount that enters its path in this step. */
    public record Departure(int step, double amount) {}
}
