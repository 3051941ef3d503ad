package dev.egress.instances.robustbep;

import java.util.List;

/**
 * How often each bus makes each round trip. Sources and sinks are numbered from zero.
 *
 * @param loaded how many of all the buses' trips carry a load; the others may run empty
 */
public record BusSchedule(List<List<Trips>> buses, List<Trips> loaded) {
    public BusSchedule {
        buses = buses.stream().map(List::copyOf).toList();
        loaded = List.copyOf(loaded);
    }

    /** So many trips from one source to one sink. */
    public record Trips(int source, int sink, int count) {}
}
