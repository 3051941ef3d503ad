package dev.egress.models.robustbep.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.robustbep.Trip;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The separation problem WC2: a scenario in which none of some schedules works, with the least violation as large as it can be. */
public final class SeparationModel {
    private static final long BYTES_PER_SIZE = 1000;

    private final Town town;
    private final Ranges ranges;
    private final Model model = new Model("worst case");
    private final Variables<Integer> loads;
    private final Variables<Trip> times;
    private final Variable buses;
    private final Variable violation;

    /** The loads in all and the buses, which together fix how much the times may add up to. */
    private record Size(int loads, int buses) {}

    /** How much a schedule breaks one rule by, and the range of that. */
    private record Excess(Expression amount, long least, long most) {}

    /** Only violations from 1 to {@code mostViolation} count. */
    public SeparationModel(Town town, Ranges ranges, int mostViolation) {
        this.town = town;
        this.ranges = ranges;
        Conditions lower = ranges.lower();
        Conditions upper = ranges.upper();
        this.loads = model.variables(
                "l",
                town.sources(),
                i -> Domain.integer(lower.loads().get(i), upper.loads().get(i)));
        this.times = model.variables("d", town.trips(), trip -> Domain.integer(trip.time(lower), trip.time(upper)));
        this.buses = model.integer("B", lower.buses(), upper.buses());
        this.violation = model.integer("z", 1, mostViolation);
        model.maximize(violation);
        if (ranges.expectedTime() != null) {
            keepToExpectedTime();
        }
    }

    public Model model() {
        return model;
    }

    public void requireViolationOf(TripCounts schedule) {
        Conditions lower = ranges.lower();
        Conditions upper = ranges.upper();
        List<Excess> ways = new ArrayList<>();
        for (int source : town.sources()) {
            long served = schedule.served(source);
            ways.add(new Excess(
                    loads.get(source).minus((double) served),
                    lower.loads().get(source) - served,
                    upper.loads().get(source) - served));
        }
        for (int bus : town.buses()) {
            ways.add(new Excess(
                    sum(town.trips(), trip -> times.get(trip).times(schedule.made(bus, trip)))
                            .minus(town.worstLimit()),
                    schedule.time(bus, lower) - town.worstLimit(),
                    schedule.time(bus, upper) - town.worstLimit()));
        }
        long driving = schedule.driving();
        ways.add(new Excess(buses.negate().plus((double) driving), driving - upper.buses(), driving - lower.buses()));
        ways.removeIf(way -> way.most() < 1);
        List<Integer> choices = Indices.upTo(ways.size());
        Variables<Integer> chosen = model.binaries("c", choices);
        model.add("one_way", chosen.sum().eq(1));
        model.forAll("violated", choices, way -> {
            double slack = violation.domain().upper() - (double) ways.get(way).least();
            return violation.le(
                    ways.get(way).amount().plus(chosen.get(way).negate().plus(1).times(Math.max(0, slack))));
        });
    }

    public Conditions scenario(Point point) {
        return town.scenario((int) point.value(buses), source -> (int) point.value(loads.get(source)), trip ->
                (int) point.value(times.get(trip)));
    }

    /** The paper multiplies the digits of every load and time. One binary for each size says the same in whole numbers. */
    private void keepToExpectedTime() {
        long fewest = Shapes.total(ranges.lower().loads());
        long most = Shapes.total(ranges.upper().loads());
        long pairs =
                (most - fewest + 1L) * (ranges.upper().buses() - ranges.lower().buses() + 1);
        Heap.require(
                pairs,
                BYTES_PER_SIZE,
                "the ranges hold " + pairs + " pairs of a total load and a fleet",
                "narrow the ranges of loads or buses, leave out expectedTime");
        long leastTime = ranges.lower().totalTime();
        List<Integer> fleets =
                Indices.rangeClosed(ranges.lower().buses(), ranges.upper().buses());
        List<Size> sizes = Pairs.product(Indices.rangeClosed((int) fewest, (int) most), fleets).map(Size::new).stream()
                .filter(size -> ranges.mostTotalTime(size.loads(), size.buses()) >= leastTime)
                .toList();
        Variables<Size> is = model.binaries("size", sizes);
        model.add("one_size", is.sum().eq(1));
        model.add("loads", loads.sum().eq(sum(sizes, size -> is.get(size).times(size.loads()))));
        model.add("buses", buses.eq(sum(sizes, size -> is.get(size).times(size.buses()))));
        ToDoubleFunction<Size> spare = size -> (double) (ranges.mostTotalTime(size.loads(), size.buses()) - leastTime);
        Expression allowed = sum(sizes, size -> is.get(size).times(spare.applyAsDouble(size)));
        model.add("expected", times.sum().minus((double) leastTime).le(allowed));
    }
}
