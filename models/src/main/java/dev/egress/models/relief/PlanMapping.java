package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Between a plan and the values of the formulation's variables. */
record PlanMapping(ReliefFormulation relief) {
    private static final double ROUND_OFF = 1e-11;

    ReliefPlan planOf(Point point) {
        ReliefNetwork network = relief.instance();
        List<ReliefPlan.Shipment> shipments = relief
                .sent()
                .index()
                .map((centre, shelter, batch) -> new ReliefPlan.Shipment(
                        centre,
                        shelter,
                        batch.supply(),
                        batch.period(),
                        point.value(relief.sent().get(centre, shelter, batch)) * relief.unit(batch)))
                .stream()
                .filter(sent -> sent.amount() > ROUND_OFF * new Batch(sent.supply(), sent.period()).unit(network))
                .sorted(Comparator.comparingInt(ReliefPlan.Shipment::period)
                        .thenComparingInt(ReliefPlan.Shipment::supply))
                .toList();
        List<ReliefPlan.Transfer> transfers = relief
                .moved()
                .index()
                .map((shelter, area, period) -> new ReliefPlan.Transfer(
                        area, shelter, period, point.value(relief.moved().get(shelter, area, period))))
                .stream()
                .filter(transfer -> transfer.people() > ROUND_OFF)
                .sorted(Comparator.comparingInt(ReliefPlan.Transfer::period)
                        .thenComparingInt(ReliefPlan.Transfer::area))
                .toList();
        return new ReliefPlan(
                openings(relief.centreOpen(), point),
                openings(relief.shelterOpen(), point),
                shipments,
                transfers,
                null);
    }

    /** The stocks and totals follow from these, and are left to the solver. */
    Map<Variable, Double> valuesOf(ReliefPlan plan) {
        Map<Variable, Double> values = valuesOf(plan.centres(), plan.shelters());
        Stream.of(relief.sent(), relief.moved())
                .forEach(family -> family.forEach(variable -> values.put(variable, 0.0)));
        for (ReliefPlan.Shipment shipment : plan.shipments()) {
            Batch batch = new Batch(shipment.supply(), shipment.period());
            values.merge(
                    relief.sent().get(shipment.centre(), shipment.shelter(), batch),
                    shipment.amount() / relief.unit(batch),
                    Double::sum);
        }
        plan.transfers().stream()
                .filter(way -> relief.moved().index().contains(way.shelter(), way.area(), way.period()))
                .forEach(way -> values.merge(
                        relief.moved().get(way.shelter(), way.area(), way.period()), way.people(), Double::sum));
        return values;
    }

    /** The values of all binaries when just these facilities open. */
    Map<Variable, Double> valuesOf(List<ReliefPlan.Opening> centres, List<ReliefPlan.Opening> shelters) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        open(relief.centreOpen(), centres, values);
        open(relief.shelterOpen(), shelters, values);
        return values;
    }

    private void open(
            Variables2<Integer, Integer> binaries, List<ReliefPlan.Opening> openings, Map<Variable, Double> values) {
        binaries.forEach(binary -> values.put(binary, 0.0));
        openings.forEach(opening -> IntStream.range(
                        opening.period(), relief.instance().periods())
                .filter(period -> binaries.index().contains(opening.facility(), period))
                .forEach(period -> values.put(binaries.get(opening.facility(), period), 1.0)));
    }

    private static List<ReliefPlan.Opening> openings(Variables2<Integer, Integer> binaries, Point point) {
        return binaries.index().map(ReliefPlan.Opening::new).stream()
                .filter(when -> point.value(binaries.get(when.facility(), when.period())
                                .minus(binaries.getOrZero(when.facility(), when.period() - 1)))
                        > 0.5)
                .toList();
    }
}
