package dev.egress.instances.bep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route for each bus that drives. Depots, sources and sinks are numbered from zero. */
public record BusPlan(List<Route> routes) {
    public BusPlan {
        routes = List.copyOf(routes);
    }

    /** One bus's trips in their order. It never waits, and stays at its last sink. */
    public record Route(int depot, List<Trip> trips) {
        public Route {
            trips = List.copyOf(trips);
        }
    }

    /**
     * One load's way.
     *
     * @param people null for a full bus
     */
    public record Trip(int source, int sink, @Nullable Integer people) {
        public Trip(int source, int sink) {
            this(source, sink, null);
        }
    }
}
