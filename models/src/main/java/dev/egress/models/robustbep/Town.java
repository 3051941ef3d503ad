package dev.egress.models.robustbep;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.modeling.Indices;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/** An instance with the index sets of its models. */
final class Town {
    private final RobustEvacuation evacuation;
    private final List<Integer> buses;
    private final List<Integer> sources;
    private final List<Integer> sinks;
    private final List<Trip> trips;
    private final Conditions harshest;

    Town(RobustEvacuation evacuation) {
        this.evacuation = evacuation;
        this.buses = Indices.upTo(evacuation.mostBuses());
        this.sources = Indices.upTo(evacuation.nominal().sources());
        this.sinks = Indices.upTo(evacuation.nominal().sinks());
        this.trips = sources.stream()
                .flatMap(source -> sinks.stream().map(sink -> new Trip(source, sink)))
                .toList();
        Ranges ranges = evacuation.uncertainty();
        List<Conditions> extremes = ranges == null ? evacuation.listed() : List.of(ranges.lower(), ranges.upper());
        this.harshest = scenario(
                extremes.stream().mapToInt(Conditions::buses).min().orElseThrow(),
                source -> extremes.stream()
                        .mapToInt(each -> each.loads().get(source))
                        .max()
                        .orElseThrow(),
                trip -> extremes.stream().mapToInt(trip::time).max().orElseThrow());
    }

    RobustEvacuation evacuation() {
        return evacuation;
    }

    List<Integer> buses() {
        return buses;
    }

    List<Integer> sources() {
        return sources;
    }

    List<Integer> sinks() {
        return sinks;
    }

    List<Trip> trips() {
        return trips;
    }

    /** The worst value of each parameter. Together they need not be a scenario. */
    Conditions harshest() {
        return harshest;
    }

    /** Times are whole, so the limit is rounded down. */
    int nominalLimit() {
        return Objects.requireNonNull(evacuation.nominalLimit()).intValue();
    }

    int worstLimit() {
        return Objects.requireNonNull(evacuation.worstLimit()).intValue();
    }

    Conditions scenario(int fleet, IntUnaryOperator loads, ToIntFunction<Trip> times) {
        return new Conditions(
                fleet,
                sources.stream().map(loads::applyAsInt).toList(),
                sources.stream()
                        .map(source -> sinks.stream()
                                .map(sink -> times.applyAsInt(new Trip(source, sink)))
                                .toList())
                        .toList());
    }

    /** The lack of room in a scenario, if there is one. */
    Optional<String> shortfall(Conditions scenario) {
        List<Integer> capacities = evacuation.capacities();
        long loads = Shapes.total(scenario.loads());
        return Optional.ofNullable(capacities)
                .map(Shapes::total)
                .filter(room -> room < loads)
                .map(room -> "The sinks take " + room + " of the " + loads + " loads: a shortfall of " + (loads - room)
                        + ".");
    }
}
