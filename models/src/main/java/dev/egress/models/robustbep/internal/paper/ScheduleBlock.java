package dev.egress.models.robustbep.internal.paper;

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
import dev.egress.models.robustbep.Trip;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToIntBiFunction;

/**
 * One schedule that works in one scenario, as the methods model it. It is tighter than the public formulation's, by bounds and an
 * order of the buses that keep an optimum of the problem's own objective.
 */
public final class ScheduleBlock {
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
                i -> served(i).between(scenario.loads().get(i), mostLoads(i)));
        List<Integer> room = Objects.requireNonNullElse(town.evacuation().capacities(), List.of());
        var into = loaded.groupedBy(Trip::sink);
        model.forAll(
                "room" + tag, Indices.upTo(room.size()), sink -> into.sum(sink).le(room.get(sink)));
    }

    ScheduleBlock(Town town, Model model, String tag, Conditions scenario) {
        this(town, model, tag, scenario, (bus, trip) -> 0);
    }

    Variables2<Integer, Trip> made() {
        return made;
    }

    public Expression served(int source) {
        return sum(town.sinks(), sink -> loaded.get(new Trip(source, sink)));
    }

    public Expression time(int bus, Conditions scenario) {
        return sum(town.trips(), trip -> made.get(bus, trip).times(trip.time(scenario)));
    }

    /** For a first-stage schedule, in which all buses are alike: the first ones drive, and the busiest comes first. */
    void useFirstBuses(Conditions scenario) {
        town.buses().stream()
                .skip(scenario.buses())
                .forEach(bus -> town.trips().forEach(trip -> made.get(bus, trip).fix(0)));
        List<Integer> followed = Indices.upTo(scenario.buses() - 1);
        model.forAll("order" + tag, followed, bus -> time(bus, scenario).ge(time(bus + 1, scenario)));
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

    public TripCounts counts(Point point) {
        return TripCounts.in(point, town, made, loaded);
    }

    private int mostLoads(int source) {
        return town.harshest().loads().get(source);
    }
}
