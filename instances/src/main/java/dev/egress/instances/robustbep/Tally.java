package dev.egress.instances.robustbep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schedule as counts, for the checker. */
final class Tally {
    /** By bus, and then by pair: a source's number times the sinks, plus the sink's. */
    private final long[][] trips;

    private final long[] served;
    private final int sinks;
    private final List<String> faults = new ArrayList<>();

    Tally(RobustEvacuation evacuation, BusSchedule schedule) {
        this.sinks = evacuation.nominal().sinks();
        this.served = new long[evacuation.loads().size()];
        this.trips = new long[evacuation.mostBuses()][served.length * sinks];
        if (schedule.buses().size() > trips.length) {
            faults.add("it lists " + schedule.buses().size() + " buses, but there are at most " + trips.length);
        }
        for (int bus = 0; bus < Math.min(trips.length, schedule.buses().size()); bus++) {
            trips[bus] = count(schedule.buses().get(bus));
        }
        checkLoads(count(schedule.loaded()), evacuation.capacities());
    }

    /** What is wrong with it in any scenario. */
    List<String> faults() {
        return faults;
    }

    int fleet() {
        return trips.length;
    }

    long trips(int bus, int pair) {
        return trips[bus][pair];
    }

    long served(int source) {
        return served[source];
    }

    int driving() {
        return (int) Stream.of(trips)
                .filter(own -> LongStream.of(own).anyMatch(count -> count > 0))
                .count();
    }

    long makespan(Conditions scenario) {
        return Stream.of(trips)
                .mapToLong(own -> IntStream.range(0, own.length)
                        .mapToLong(pair -> own[pair] * scenario.time(pair / sinks, pair % sinks))
                        .sum())
                .max()
                .orElse(0);
    }

    /** The trips that one has and the other lacks. */
    long changesFrom(Tally other) {
        long changes = 0;
        for (int bus = 0; bus < trips.length; bus++) {
            for (int pair = 0; pair < trips[bus].length; pair++) {
                changes += Math.abs(trips[bus][pair] - other.trips[bus][pair]);
            }
        }
        return changes;
    }

    List<String> faultsIn(Conditions scenario, double limit) {
        List<String> found = new ArrayList<>();
        if (driving() > scenario.buses()) {
            found.add(driving() + " buses drive, but there are " + scenario.buses());
        }
        if ((double) makespan(scenario) > limit) {
            found.add("it ends at " + makespan(scenario) + ", after the limit of " + limit);
        }
        for (int source = 0; source < served.length; source++) {
            if (served[source] < scenario.loads().get(source)) {
                found.add("source " + source + " has " + scenario.loads().get(source) + " loads, but the buses fetch "
                        + served[source]);
            }
        }
        return found;
    }

    private long[] count(List<BusSchedule.Trips> entries) {
        long[] counts = new long[served.length * sinks];
        for (BusSchedule.Trips entry : entries) {
            if (entry.source() < 0 || entry.source() >= served.length || entry.sink() < 0 || entry.sink() >= sinks) {
                faults.add("there is no trip from source " + entry.source() + " to sink " + entry.sink());
            } else if (entry.count() < 0) {
                faults.add("a count of trips is negative");
            } else {
                counts[entry.source() * sinks + entry.sink()] += entry.count();
            }
        }
        return counts;
    }

    private void checkLoads(long[] loaded, @Nullable List<Integer> capacities) {
        long[] sheltered = new long[sinks];
        for (int pair = 0; pair < loaded.length; pair++) {
            long made = 0;
            for (long[] own : trips) {
                made += own[pair];
            }
            if (loaded[pair] > made) {
                faults.add(loaded[pair] + " loads go from source " + pair / sinks + " to sink " + pair % sinks + " in "
                        + made + " trips");
            }
            served[pair / sinks] += loaded[pair];
            sheltered[pair % sinks] += loaded[pair];
        }
        for (int sink = 0; capacities != null && sink < sinks; sink++) {
            if (sheltered[sink] > capacities.get(sink)) {
                faults.add("sink " + sink + " takes " + capacities.get(sink) + " loads, but gets " + sheltered[sink]);
            }
        }
    }
}
