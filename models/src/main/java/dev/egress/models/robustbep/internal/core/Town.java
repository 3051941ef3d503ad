package dev.egress.models.robustbep.internal.core;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Pairs;
import dev.egress.models.robustbep.Trip;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/**
 * An instance with the index sets of its models.
 *
 * @param harshest the worst value of each parameter. Together they need not be a scenario
 */
public record Town(
        RobustEvacuation evacuation,
        List<Integer> buses,
        List<Integer> sources,
        List<Integer> sinks,
        List<Trip> trips,
        Conditions harshest) {
    public static Town of(RobustEvacuation evacuation) {
        List<Integer> sources = Indices.upTo(evacuation.nominal().sources());
        List<Integer> sinks = Indices.upTo(evacuation.nominal().sinks());
        List<Trip> trips = Pairs.product(sources, sinks).map(Trip::new);
        Ranges ranges = evacuation.uncertainty();
        List<Conditions> extremes = ranges == null ? evacuation.listed() : List.of(ranges.lower(), ranges.upper());
        List<Integer> buses = Indices.upTo(evacuation.mostBuses());
        Town plain = new Town(evacuation, buses, sources, sinks, trips, evacuation.nominal());
        Conditions harshest = extremes.stream().reduce(plain::harsher).orElseThrow();
        return new Town(evacuation, buses, sources, sinks, trips, harshest);
    }

    private Conditions harsher(Conditions one, Conditions other) {
        return scenario(
                Math.min(one.buses(), other.buses()),
                source -> Math.max(one.loads().get(source), other.loads().get(source)),
                trip -> Math.max(trip.time(one), trip.time(other)));
    }

    /** Times are whole, so the limit is rounded down. */
    public int nominalLimit() {
        return Objects.requireNonNull(evacuation.nominalLimit()).intValue();
    }

    public int worstLimit() {
        return Objects.requireNonNull(evacuation.worstLimit()).intValue();
    }

    public Conditions scenario(int fleet, IntUnaryOperator loads, ToIntFunction<Trip> times) {
        Function<Integer, List<Integer>> from = source -> sinks.stream()
                .map(sink -> times.applyAsInt(new Trip(source, sink)))
                .toList();
        List<Integer> waiting = sources.stream().map(loads::applyAsInt).toList();
        return new Conditions(fleet, waiting, sources.stream().map(from).toList());
    }

    /** The lack of room in a scenario, if there is one. */
    public Optional<String> shortfall(Conditions scenario) {
        List<Integer> capacities = evacuation.capacities();
        long loads = Shapes.total(scenario.loads());
        return Optional.ofNullable(capacities)
                .map(Shapes::total)
                .filter(room -> room < loads)
                .map(room -> "The sinks take " + room + " of the " + loads + " loads: a shortfall of " + (loads - room)
                        + ".");
    }
}
