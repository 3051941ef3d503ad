package dev.egress.instances.bep;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Shapes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * People wait at sources, and buses take them to sinks one load at a time. Sources and sinks are numbered from zero.
 *
 * @param buses with {@code start}, the fleet of a single depot
 * @param start the time from that depot to each source
 * @param depots in place of those two
 * @param loads the bus loads at each source
 * @param people with {@code busCapacity}, in place of loads: they make full loads, and one more of the rest
 * @param capacities of each sink, in loads or in people as the sources are
 * @param distances the time between a source and a sink, in either direction
 */
public record BusEvacuation(
        @Nullable Integer buses,
        @Nullable List<Double> start,
        @Nullable List<Depot> depots,
        @Nullable List<Integer> loads,
        @Nullable List<Integer> people,
        @Nullable Integer busCapacity,
        List<Integer> capacities,
        List<List<Double>> distances,
        @Nullable List<String> sourceNames,
        @Nullable List<String> sinkNames) {
    public static final int MOST_LOADS = 20_000;
    public static final double LONGEST_TIME = 1e12;

    /** Some buses, and their time to each source. */
    public record Depot(int buses, List<Double> start) {
        public Depot {
            start = List.copyOf(start);
            Parameters.requireBetween("buses", buses, 0, Integer.MAX_VALUE);
            requireTimes("start", "source", start);
        }
    }

    /** Refuses an instance that makes no sense, with a message that names the field and the row. */
    public BusEvacuation {
        start = start == null ? null : List.copyOf(start);
        depots = depots == null ? null : List.copyOf(depots);
        loads = loads == null ? null : List.copyOf(loads);
        people = people == null ? null : List.copyOf(people);
        capacities = List.copyOf(capacities);
        distances = distances.stream().map(List::copyOf).toList();
        sourceNames = sourceNames == null ? null : List.copyOf(sourceNames);
        sinkNames = sinkNames == null ? null : List.copyOf(sinkNames);

        int sources = requireDemand(loads, people, busCapacity);
        Shapes.requireCounts("capacities", capacities, Integer.MAX_VALUE);
        Shapes.requireMatrix("distances", distances, sources, capacities.size());
        for (int source = 0; source < sources; source++) {
            requireTimes("distances[" + source + "]", "sink", distances.get(source));
        }
        List<Depot> fleet = fleet(buses, start, depots);
        for (int depot = 0; depot < fleet.size(); depot++) {
            Shapes.requireLength(
                    depots == null ? "start" : "depots[" + depot + "]: start",
                    fleet.get(depot).start(),
                    sources,
                    "sources");
        }
        if (sourceNames != null) {
            Shapes.requireLength("sourceNames", sourceNames, sources, "sources");
        }
        if (sinkNames != null) {
            Shapes.requireLength("sinkNames", sinkNames, capacities.size(), "sinks");
        }
    }

    /** An instance in loads. */
    public static BusEvacuation of(
            List<Depot> depots, List<Integer> loads, List<Integer> capacities, List<List<Double>> distances) {
        return depots.size() == 1
                ? new BusEvacuation(
                        depots.get(0).buses(),
                        depots.get(0).start(),
                        null,
                        loads,
                        null,
                        null,
                        capacities,
                        distances,
                        null,
                        null)
                : new BusEvacuation(null, null, depots, loads, null, null, capacities, distances, null, null);
    }

    /** An instance in people. */
    public static BusEvacuation ofPeople(
            List<Depot> depots,
            List<Integer> people,
            int busCapacity,
            List<Integer> capacities,
            List<List<Double>> distances) {
        return new BusEvacuation(null, null, depots, null, people, busCapacity, capacities, distances, null, null);
    }

    /** The depots, in whichever form they were given. */
    public List<Depot> fleet() {
        return fleet(buses, start, depots);
    }

    /** The people or the loads at each source. */
    public List<Integer> waiting() {
        return people != null ? people : Objects.requireNonNull(loads);
    }

    /** What a full bus holds, in the unit of {@link #waiting}. */
    public int fullLoad() {
        return busCapacity == null ? 1 : busCapacity;
    }

    public String sourceName(int source) {
        return sourceNames == null ? "source " + source : sourceNames.get(source);
    }

    public String sinkName(int sink) {
        return sinkNames == null ? "sink " + sink : sinkNames.get(sink);
    }

    private static List<Depot> fleet(
            @Nullable Integer buses, @Nullable List<Double> start, @Nullable List<Depot> depots) {
        if (depots != null && buses == null && start == null) {
            return depots;
        } else if (depots == null && buses != null && start != null) {
            return List.of(new Depot(buses, start));
        }
        throw new IllegalArgumentException("give either 'buses' and 'start', or 'depots'");
    }

    /** Returns the number of sources. */
    private static int requireDemand(
            @Nullable List<Integer> loads, @Nullable List<Integer> people, @Nullable Integer busCapacity) {
        List<Integer> waiting = people == null ? loads : people;
        if (waiting == null || (people != null && loads != null) || (people == null) != (busCapacity == null)) {
            throw new IllegalArgumentException("give either 'loads', or 'people' and 'busCapacity'");
        }
        int full = busCapacity == null ? 1 : busCapacity;
        Parameters.requireBetween("busCapacity", full, 1, MOST_LOADS);
        Shapes.requireCounts(people == null ? "loads" : "people", waiting, Integer.MAX_VALUE);
        long trips = waiting.stream()
                .mapToLong(amount -> (amount + (full - 1L)) / full)
                .sum();
        if (trips > MOST_LOADS) {
            throw new IllegalArgumentException("there are " + trips + " bus loads, and the most is " + MOST_LOADS);
        }
        return waiting.size();
    }

    private static void requireTimes(String row, String target, List<Double> times) {
        for (int at = 0; at < times.size(); at++) {
            if (!(times.get(at) >= 0 && times.get(at) <= LONGEST_TIME)) {
                throw new IllegalArgumentException(
                        row + ": the time to " + target + " " + at + " must be from 0 to 1e12, not " + times.get(at));
            }
        }
    }
}
