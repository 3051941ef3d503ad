package dev.egress.models.relief;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Variables3;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The centres and the supplies of the model: (4) and (6)-(10). A centre receives nothing before it opens. */
final class Logistics {
    private final ReliefNetwork network;
    private final List<Integer> centres;
    private final List<Integer> shelters;
    private final List<Batch> batches;
    private final Variables2<Integer, Integer> opens;
    private final Variables3<Integer, Integer, Batch> sent;
    private final Variables2<Integer, Batch> outflow;
    private final Variables2<Integer, Batch> stock;
    private final Variables<Batch> shipped;

    Logistics(Model model, ReliefNetwork network, BiFunction<Integer, Integer, Expression> shelterIsOpen) {
        this.network = network;
        this.centres = Indices.upTo(network.centres().size());
        this.shelters = Indices.upTo(network.shelters().size());
        this.batches = Batch.all(network);
        List<Integer> periods = Indices.upTo(network.periods());
        this.opens = model.binaries("x", centres, periods);
        this.sent = model.nonNegatives("q", Triples.product(centres, shelters, batches));
        this.outflow = model.nonNegatives("outflow", centres, batches);
        this.stock = model.nonNegatives("delta", centres, batches);
        this.shipped = model.nonNegatives("shipped", batches);
        model.forAll(
                "centre_stays",
                centres,
                periods.subList(1, periods.size()),
                (centre, period) -> opens.get(centre, period).ge(opens.get(centre, period - 1)));
        model.forAll(
                "receive",
                shelters,
                batches,
                (shelter, batch) -> sent.sumOverFirst(shelter, batch)
                        .le(shelterIsOpen.apply(shelter, batch.period()).times(intake(shelter, batch))));
        model.forAll(
                "store",
                centres,
                batches,
                (centre, batch) -> stock.get(centre, batch).le(room(centre, batch)));
        model.forAll(
                "send",
                centres,
                batches,
                (centre, batch) -> outflow.get(centre, batch).le(room(centre, batch)));
        model.forAll(
                "balance",
                centres,
                batches,
                (centre, batch) -> stock.get(centre, batch)
                        .plus(outflow.get(centre, batch))
                        .eq(atHand(centre, batch)));
        model.forAll(
                "outflow",
                centres,
                batches,
                (centre, batch) -> sent.sumOverSecond(centre, batch).eq(outflow.get(centre, batch)));
        model.forAll("shipped", batches, batch -> shipped.get(batch).eq(outflow.sumOverFirst(batch)));
    }

    Iterable<Variable> sent() {
        return sent;
    }

    /** Rows that follow from the others, for a master that does not see the single shipments. */
    void addTotals(Model model, BiFunction<Integer, Integer, Expression> shelterIsOpen) {
        // The relaxation opens part of a centre, which branching on single centres only passes around. These let it
        // branch on their number.
        List<Integer> periods = Indices.upTo(network.periods());
        var moreThan = model.binaries("more_than", centres, periods);
        model.forAll("count", periods, period -> moreThan.sumOverFirst(period).eq(opens.sumOverFirst(period)));
        model.forAll(
                "count_order",
                Indices.upTo(centres.size() - 1),
                periods,
                (count, period) -> moreThan.get(count, period).ge(moreThan.get(count + 1, period)));
        model.forAll(
                "intake",
                batches,
                batch -> shipped.get(batch)
                        .le(sum(
                                shelters,
                                shelter -> shelterIsOpen
                                        .apply(shelter, batch.period())
                                        .times(intake(shelter, batch)))));
    }

    Variables2<Integer, Integer> opens() {
        return opens;
    }

    /** In the batch's {@link Batch#unit}, as are all amounts in the model. */
    Variable shipped(Batch batch) {
        return shipped.get(batch);
    }

    Expression cost() {
        Expression opening = sum(
                opens.index(),
                (centre, period) -> opens.get(centre, period)
                        .times(network.centres().get(centre).openCost().get(period)));
        // Each centre's least fare is charged on its outflow, so that a master which sees no shipment sees most of
        // their cost.
        double[][] least = centres.stream()
                .map(centre -> IntStream.range(0, network.periods())
                        .mapToDouble(period -> shelters.stream()
                                .mapToDouble(shelter -> fare(centre, shelter, period))
                                .min()
                                .orElse(0))
                        .toArray())
                .toArray(double[][]::new);
        Expression transport = sum(
                        outflow.index(),
                        (centre, batch) ->
                                outflow.get(centre, batch).times(least[centre][batch.period()] * batch.unit(network)))
                .plus(sum(
                        sent.index(),
                        (centre, shelter, batch) -> sent.get(centre, shelter, batch)
                                .times((fare(centre, shelter, batch.period()) - least[centre][batch.period()])
                                        * batch.unit(network))));
        Expression storage = sum(
                stock.index(),
                (centre, batch) -> stock.get(centre, batch)
                        .times(batch.in(network.centres().get(centre).storageCost()) * batch.unit(network)));
        return opening.plus(transport).plus(storage);
    }

    List<ReliefPlan.Shipment> shipments(Point point) {
        return batches.stream()
                .flatMap(batch -> centres.stream()
                        .flatMap(centre -> shelters.stream()
                                .map(shelter -> new ReliefPlan.Shipment(
                                        centre,
                                        shelter,
                                        batch.supply(),
                                        batch.period(),
                                        point.value(sent.get(centre, shelter, batch)) * batch.unit(network)))))
                .filter(shipment -> shipment.amount()
                        > ReliefModel.ROUND_OFF * new Batch(shipment.supply(), shipment.period()).unit(network))
                .toList();
    }

    /** Cut to all that the centre can have received, since a larger number would only serve as a big M. */
    static double capacity(ReliefNetwork network, int centre, Batch batch) {
        ReliefNetwork.Centre own = network.centres().get(centre);
        double inflow = own.inflow().get(batch.supply()).stream()
                .limit(batch.period() + 1L)
                .mapToDouble(Double::doubleValue)
                .sum();
        return Math.min(own.capacity().get(batch.supply()), own.initialStock().get(batch.supply()) + inflow);
    }

    private double fare(int centre, int shelter, int period) {
        return network.transportCost().get(centre).get(shelter).get(period);
    }

    private double intake(int shelter, Batch batch) {
        return Math.min(
                        network.shelters().get(shelter).supplyCapacity(),
                        centres.stream()
                                .mapToDouble(centre -> capacity(network, centre, batch))
                                .sum())
                / batch.unit(network);
    }

    private Expression room(int centre, Batch batch) {
        return opens.get(centre, batch.period()).times(capacity(network, centre, batch) / batch.unit(network));
    }

    private Expression atHand(int centre, Batch batch) {
        ReliefNetwork.Centre own = network.centres().get(centre);
        Expression opensNow = opens.get(centre, batch.period()).minus(opens.getOrZero(centre, batch.period() - 1));
        return stock.getOrZero(centre, new Batch(batch.supply(), batch.period() - 1))
                .plus(opensNow.times(own.initialStock().get(batch.supply()) / batch.unit(network)))
                .plus(opens.get(centre, batch.period()).times(batch.in(own.inflow()) / batch.unit(network)));
    }
}
