package dev.egress.models.relief;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Variables3;
import dev.egress.modeling.robust.UncertainParameter;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shelters and the people of the model: (5) and (11)-(17). A way to an open shelter within reach is always allowed,
 * so there is no z.
 */
final class Evacuation {
    private final ReliefNetwork network;
    private final List<Integer> periods;
    private final Variables2<Integer, Integer> opens;
    private final Variables3<Integer, Integer, Integer> moved;
    private final Variables2<Integer, Integer> left;
    private final Variables<Integer> people;
    private final Pairs<Integer, Integer> ways;

    Evacuation(Model model, ReliefNetwork network) {
        this.network = network;
        this.periods = Indices.upTo(network.periods());
        List<Integer> shelters = Indices.upTo(network.shelters().size());
        List<Integer> areas = Indices.upTo(network.areas().size());
        this.opens = model.binaries("y", newShelters(), periods);
        this.ways = Pairs.where(
                shelters,
                areas,
                (shelter, area) -> network.distance().get(shelter).get(area) <= network.maxDistance());
        this.moved = model.variables(
                "moved",
                Triples.of(ways, (shelter, area) -> periods),
                (shelter, area, period) -> Domain.continuous(0, mostMoved(shelter, area, period)));
        // Without these, a large penalty would be the difference of two huge sums.
        this.left = model.nonNegatives("left", areas, periods);
        this.people = model.nonNegatives("people", periods);
        model.forAll(
                "shelter_stays",
                newShelters(),
                periods.subList(1, periods.size()),
                (shelter, period) -> opens.get(shelter, period).ge(opens.get(shelter, period - 1)));
        model.forAll(
                "way_open",
                Triples.of(
                        ways,
                        (shelter, area) -> network.shelters().get(shelter).existing() ? List.<Integer>of() : periods),
                (shelter, area, period) -> moved.get(shelter, area, period)
                        .le(isOpen(shelter, period).times(mostMoved(shelter, area, period))));
        model.forAll(
                "beds",
                shelters,
                periods,
                (shelter, period) -> sum(
                                periods.subList(0, period + 1), earlier -> moved.sumOverSecond(shelter, earlier))
                        .le(isOpen(shelter, period).times(beds(shelter))));
        model.forAll(
                "injured",
                areas,
                periods,
                (area, period) -> moved.sumOverFirst(area, period)
                        .plus(left.get(area, period))
                        .eq(injured(area, period)));
        areas.forEach(area -> periods.forEach(period -> requireRate(model, area, period)));
        model.forAll(
                "people",
                periods,
                period -> people.get(period).eq(sum(shelters, shelter -> moved.sumOverSecond(shelter, period))));
    }

    List<Integer> newShelters() {
        return IntStream.range(0, network.shelters().size())
                .filter(shelter -> !network.shelters().get(shelter).existing())
                .boxed()
                .toList();
    }

    Variables2<Integer, Integer> opens() {
        return opens;
    }

    Variables3<Integer, Integer, Integer> moved() {
        return moved;
    }

    Iterable<Variable> left() {
        return left;
    }

    Expression isOpen(int shelter, int period) {
        return network.shelters().get(shelter).existing() ? Expressions.constant(1) : opens.get(shelter, period);
    }

    Variable people(int period) {
        return people.get(period);
    }

    /** Rows that follow from the others, for a master that does not see the single transfers. */
    void addTotals(Model model) {
        List<Integer> areas = Indices.upTo(network.areas().size());
        model.forAll(
                "people_range",
                periods,
                period -> people.get(period)
                        .between(
                                areas.stream()
                                        .mapToDouble(area -> mostAsked(network, area, period))
                                        .sum(),
                                areas.stream()
                                        .mapToDouble(area -> injured(area, period))
                                        .sum()));
        model.forAll(
                "ways_in_all",
                areas,
                periods,
                (area, period) -> sum(
                                ways.firstsOf(area),
                                shelter -> isOpen(shelter, period).times(mostMoved(shelter, area, period)))
                        .ge(mostAsked(network, area, period)));
        model.forAll(
                "beds_in_all",
                periods,
                period -> sum(periods.subList(0, period + 1), people::get)
                        .le(sum(
                                Indices.upTo(network.shelters().size()),
                                shelter -> isOpen(shelter, period).times(beds(shelter)))));
    }

    Expression cost() {
        Expression opening = sum(
                opens.index(),
                (shelter, period) -> opens.get(shelter, period)
                        .times(network.shelters().get(shelter).openCost().get(period)));
        Expression moving = sum(
                moved.index(),
                (shelter, area, period) ->
                        moved.get(shelter, area, period).times(fare(network, shelter, area, period)));
        Expression leaving = sum(
                Indices.upTo(network.areas().size()),
                periods,
                (area, period) -> left.get(area, period)
                        .times(network.areas().get(area).penalty().get(period)));
        return opening.plus(moving).plus(leaving);
    }

    List<ReliefPlan.Transfer> transfers(Point point) {
        return periods.stream()
                .flatMap(period -> Indices.upTo(network.areas().size()).stream()
                        .flatMap(area -> ways.firstsOf(area).stream()
                                .map(shelter -> new ReliefPlan.Transfer(
                                        area, shelter, period, point.value(moved.get(shelter, area, period))))))
                .filter(transfer -> transfer.people() > ReliefModel.ROUND_OFF)
                .toList();
    }

    static double fare(ReliefNetwork network, int shelter, int area, int period) {
        return network.distance().get(shelter).get(area)
                * network.evacuationCost().get(shelter).get(area).get(period);
    }

    /** The most people whom (15) can ask to be moved. */
    static double mostAsked(ReliefNetwork network, int area, int period) {
        ReliefNetwork.Area own = network.areas().get(area);
        return own.injured().get(period) * Math.min(1, own.rate().get(period) * (1 + network.rateUncertainty()));
    }

    /** (15), over the interval (3). */
    private void requireRate(Model model, int area, int period) {
        UncertainParameter asked = new UncertainParameter("alpha n");
        double most = mostAsked(network, area, period);
        double least =
                injured(area, period) * network.areas().get(area).rate().get(period) * (1 - network.rateUncertainty());
        UncertaintySet.interval(asked, Math.min(least, most), most)
                .require(model, "rate(" + area + "," + period + ")", asked.le(moved.sumOverFirst(area, period)));
    }

    /** Cut to all who could come, since a larger number would only serve as a big M. */
    private double beds(int shelter) {
        double arrivals = ways.secondsOf(shelter).stream()
                .mapToDouble(area -> periods.stream()
                        .mapToDouble(period -> mostMoved(shelter, area, period))
                        .sum())
                .sum();
        return Math.min(arrivals, network.shelters().get(shelter).peopleCapacity());
    }

    private double injured(int area, int period) {
        return network.areas().get(area).injured().get(period);
    }

    private double mostMoved(int shelter, int area, int period) {
        return Math.min(
                injured(area, period), network.arcCapacity().get(shelter).get(area));
    }
}
