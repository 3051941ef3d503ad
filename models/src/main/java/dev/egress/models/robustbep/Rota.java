package dev.egress.models.robustbep;

import dev.egress.instances.robustbep.BusSchedule;
import dev.egress.instances.robustbep.Conditions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A schedule as counts: each bus's trips, and the trips that are loaded. Counts of zero are left out. */
record Rota(List<Map<Trip, Integer>> buses, Map<Trip, Integer> loaded) {
    static Rota of(Town town, ToIntBiFunction<Integer, Trip> made, ToIntFunction<Trip> loaded) {
        return new Rota(
                town.buses().stream()
                        .map(bus -> counts(town, trip -> made.applyAsInt(bus, trip)))
                        .toList(),
                counts(town, loaded));
    }

    /** Buses that the lists leave out stay idle. */
    static Rota of(Town town, List<List<BusSchedule.Trips>> buses, List<BusSchedule.Trips> loaded) {
        return of(
                town, (bus, trip) -> bus < buses.size() ? count(buses.get(bus), trip) : 0, trip -> count(loaded, trip));
    }

    static Rota of(Town town, BusSchedule schedule) {
        return of(town, schedule.buses(), schedule.loaded());
    }

    int made(int bus, Trip trip) {
        return buses.get(bus).getOrDefault(trip, 0);
    }

    int served(int source) {
        return loaded.entrySet().stream()
                .filter(entry -> entry.getKey().source() == source)
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    int driving() {
        return (int) buses.stream().filter(own -> !own.isEmpty()).count();
    }

    long time(int bus, Conditions scenario) {
        return buses.get(bus).entrySet().stream()
                .mapToLong(entry -> (long) entry.getValue() * entry.getKey().time(scenario))
                .sum();
    }

    long makespan(Conditions scenario) {
        return IntStream.range(0, buses.size())
                .mapToLong(bus -> time(bus, scenario))
                .max()
                .orElse(0);
    }

    boolean worksIn(Conditions scenario, long limit) {
        return driving() <= scenario.buses()
                && makespan(scenario) <= limit
                && IntStream.range(0, scenario.sources())
                        .allMatch(source -> served(source) >= scenario.loads().get(source));
    }

    /** The recovery distance: each trip that is added or dropped counts one. */
    int changesFrom(Rota other) {
        return IntStream.range(0, buses.size())
                .map(bus -> Stream.concat(buses.get(bus).keySet().stream(), other.buses.get(bus).keySet().stream())
                        .distinct()
                        .mapToInt(trip -> Math.abs(made(bus, trip) - other.made(bus, trip)))
                        .sum())
                .sum();
    }

    BusSchedule toSchedule() {
        return new BusSchedule(buses.stream().map(Rota::entries).toList(), entries(loaded));
    }

    private static List<BusSchedule.Trips> entries(Map<Trip, Integer> counts) {
        return counts.entrySet().stream()
                .map(entry -> new BusSchedule.Trips(
                        entry.getKey().source(), entry.getKey().sink(), entry.getValue()))
                .toList();
    }

    private static int count(List<BusSchedule.Trips> entries, Trip trip) {
        return entries.stream()
                .filter(entry -> entry.source() == trip.source() && entry.sink() == trip.sink())
                .mapToInt(BusSchedule.Trips::count)
                .sum();
    }

    private static Map<Trip, Integer> counts(Town town, ToIntFunction<Trip> count) {
        Map<Trip, Integer> counts = new LinkedHashMap<>();
        town.trips().forEach(trip -> counts.put(trip, count.applyAsInt(trip)));
        counts.values().removeIf(times -> times == 0);
        return counts;
    }
}
