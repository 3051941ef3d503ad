package dev.egress.models.robustbep;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToIntBiFunction;

/**
 * The variables and rules of one schedule that works in one scenario. The order of a bus's trips plays no part, so it counts them
 * where the paper has a binary for each round.
 */
final class ScheduleBlock {
    private final Town town;
    private final Model model;
    private final String tag;
    private final Variables2<Integer, Trip> made;
    private final Variables<Trip> loaded;

    /** A bus never needs a trip more often than its source can have loads, but may keep the {@code given} number. */
    ScheduleBlock(Town town, Model model, String tag, Conditions scenario, ToIntBiFunction<Integer, Trip> given) {
        this.town = town;
        this.model = model;
        this.tag = tag;
        this.made = model.variables(
                "x" + tag,
                Pairs.product(town.buses(), town.trips()),
                (bus, trip) -> Domain.integer(0, Math.max(mostLoads(trip.source()), given.applyAsInt(bus, trip))));
        this.loaded = model.variables("z" + tag, town.trips(), trip -> Domain.integer(0, mostLoads(trip.source())));
        model.forAll("loaded" + tag, town.trips(), trip -> loaded.get(trip).le(made.sumOverFirst(trip)));
        model.forAll(
                "fetch" + tag,
                town.sources(),
                source -> served(source).between(scenario.loads().get(source), mostLoads(source)));
        List<Integer> capacities = town.evacuation().capacities();
        if (capacities != null) {
            model.forAll(
                    "room" + tag,
                    town.sinks(),
                    sink -> sum(town.sources(), source -> loaded.get(new Trip(source, sink)))
                            .le(capacities.get(sink)));
        }
    }

    ScheduleBlock(Town town, Model model, String tag, Conditions scenario) {
        this(town, model, tag, scenario, (bus, trip) -> 0);
    }

    Variables2<Integer, Trip> made() {
        return made;
    }

    Expression served(int source) {
        return sum(town.sinks(), sink -> loaded.get(new Trip(source, sink)));
    }

    Expression time(int bus, Conditions scenario) {
        return sum(town.trips(), trip -> made.get(bus, trip).times(trip.time(scenario)));
    }

    /** For a first-stage schedule, in which all buses are alike: the first ones drive, and the busiest comes first. */
    void useFirstBuses(Conditions scenario) {
        town.buses().stream()
                .skip(scenario.buses())
                .forEach(bus -> town.trips().forEach(trip -> made.get(bus, trip).fix(0)));
        model.forAll(
                "order" + tag,
                Indices.upTo(scenario.buses() - 1),
                bus -> time(bus, scenario).ge(time(bus + 1, scenario)));
    }

    /** For a repair: it ends by the limit, on whichever buses it likes, as many as the scenario has. */
    void keepTo(Conditions scenario, int limit) {
        if (scenario.buses() == town.buses().size()) {
            model.forAll("time" + tag, town.buses(), bus -> time(bus, scenario).le(limit));
            return;
        }
        Variables<Integer> drives = model.binaries("delta" + tag, town.buses());
        model.add("fleet" + tag, drives.sum().le(scenario.buses()));
        model.forAll(
                "drives" + tag,
                made.index(),
                (bus, trip) -> made.get(bus, trip)
                        .le(drives.get(bus).times(made.get(bus, trip).domain().upper())));
        model.forAll("time" + tag, town.buses(), bus -> {
            double longest = town.trips().stream()
                    .mapToDouble(trip -> made.get(bus, trip).domain().upper() * trip.time(scenario))
                    .sum();
            return time(bus, scenario).le(drives.get(bus).times(Math.min(limit, longest)));
        });
    }

    /** An expression that is at least the recovery distance from the other schedule, and can equal it. */
    Expression changesFrom(BiFunction<Integer, Trip, Expression> other) {
        var added = model.nonNegatives("added" + tag, made.index());
        var dropped = model.nonNegatives("dropped" + tag, made.index());
        model.forAll(
                "change" + tag,
                made.index(),
                (bus, trip) -> made.get(bus, trip)
                        .eq(other.apply(bus, trip).plus(added.get(bus, trip)).minus(dropped.get(bus, trip))));
        return added.sum().plus(dropped.sum());
    }

    Rota rota(Point point) {
        return Rota.of(town, (bus, trip) -> (int) Math.round(point.value(made.get(bus, trip))), trip ->
                (int) Math.round(point.value(loaded.get(trip))));
    }

    private int mostLoads(int source) {
        return town.harshest().loads().get(source);
    }
}
