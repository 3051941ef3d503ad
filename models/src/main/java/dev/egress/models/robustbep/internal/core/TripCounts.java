package dev.egress.models.robustbep.internal.core;

import dev.egress.instances.robustbep.BusSchedule;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.robustbep.Trip;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A schedule as counts: each bus's trips, and the trips that are loaded. Counts of zero are left out. */
public record TripCounts(List<Map<Trip, Integer>> buses, Map<Trip, Integer> loaded) {
    public static TripCounts of(Town town, ToIntBiFunction<Integer, Trip> made, ToIntFunction<Trip> loaded) {
        return new TripCounts(
                town.buses().stream()
                        .map(bus -> counts(town, trip -> made.applyAsInt(bus, trip)))
                        .toList(),
                counts(town, loaded));
    }

    /** Buses that the lists leave out stay idle. */
    public static TripCounts of(Town town, List<List<BusSchedule.Trips>> buses, List<BusSchedule.Trips> loaded) {
        return of(
                town, (bus, trip) -> bus < buses.size() ? count(buses.get(bus), trip) : 0, trip -> count(loaded, trip));
    }

    public static TripCounts of(Town town, BusSchedule schedule) {
        return of(town, schedule.buses(), schedule.loaded());
    }

    public static TripCounts in(Point solution, Town town, Variables2<Integer, Trip> made, Variables<Trip> loaded) {
        ToIntFunction<Variable> count = variable -> (int) Math.round(solution.value(variable));
        return of(
                town, (bus, trip) -> count.applyAsInt(made.get(bus, trip)), trip -> count.applyAsInt(loaded.get(trip)));
    }

    public int made(int bus, Trip trip) {
        return buses.get(bus).getOrDefault(trip, 0);
    }

    public int served(int source) {
        return loaded.entrySet().stream()
                .filter(entry -> entry.getKey().source() == source)
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    public int driving() {
        return (int) buses.stream().filter(own -> !own.isEmpty()).count();
    }

    public long time(int bus, Conditions scenario) {
        return buses.get(bus).entrySet().stream()
                .mapToLong(entry -> (long) entry.getValue() * entry.getKey().time(scenario))
                .sum();
    }

    public long makespan(Conditions scenario) {
        return IntStream.range(0, buses.size())
                .mapToLong(bus -> time(bus, scenario))
                .max()
                .orElse(0);
    }

    public boolean worksIn(Conditions scenario, long limit) {
        return driving() <= scenario.buses()
                && makespan(scenario) <= limit
                && IntStream.range(0, scenario.sources())
                        .allMatch(source -> served(source) >= scenario.loads().get(source));
    }

    /** The recovery distance: each trip that is added or dropped counts one. */
    public int changesFrom(TripCounts other) {
        return IntStream.range(0, buses.size())
                .map(bus -> Stream.concat(buses.get(bus).keySet().stream(), other.buses.get(bus).keySet().stream())
                        .distinct()
                        .mapToInt(trip -> Math.abs(made(bus, trip) - other.made(bus, trip)))
                        .sum())
                .sum();
    }

    public int farthestOf(List<TripCounts> repairs) {
        return repairs.stream().mapToInt(this::changesFrom).max().orElse(0);
    }

    public RobustPlan toPlan(List<TripCounts> repairs) {
        return new RobustPlan(
                toSchedule(),
                repairs.stream().distinct().map(TripCounts::toSchedule).toList(),
                null);
    }

    private BusSchedule toSchedule() {
        return new BusSchedule(buses.stream().map(TripCounts::entries).toList(), entries(loaded));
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
