package dev.egress.models.multicommodity.internal.core;

import dev.egress.instances.multicommodity.Commodity;
import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables3;
import dev.egress.models.internal.SnappedPoint;
import dev.egress.networks.FlowOverTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;

/**
 * Between plans and the variables of the time-expanded program.
 *
 * @param rows those that a plan must keep, each with an upper limit
 */
public record PlanMapping(
        SharedNetwork instance,
        Variables3<String, Integer, Integer> flow,
        Iterable<Variable> held,
        List<Relation> rows) {
    public SharedFlow planOf(Point solution) {
        SnappedPoint point = new SnappedPoint(solution, List.of(flow, held));
        rows.forEach(row -> point.meetIfNear(row.expression(), new BigFraction(row.upper())));
        Function<Variable, BigFraction> exact = point.solve();
        List<SharedFlow.Shipment> shipments = new ArrayList<>();
        for (Commodity commodity : instance.commodities()) {
            String name = commodity.name();
            FlowOverTime.Builder sent = FlowOverTime.builder();
            for (int arc : Indices.upTo(instance.arcs().size())) {
                flow.index()
                        .thirdsOf(name, arc)
                        .forEach(step -> sent.addInStep(arc, step, exact.apply(flow.get(name, arc, step))));
            }
            shipments.add(new SharedFlow.Shipment(name, TimedFlow.ratesOf(sent.build())));
        }
        return new SharedFlow(shipments);
    }

    /** The plan must have passed its check, and end within the horizon. */
    public Map<Variable, Double> valuesOf(SharedFlow plan) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        flow.forEach(variable -> values.put(variable, 0.0));
        for (SharedFlow.Shipment shipment : plan.commodities()) {
            FlowOverTime sent = TimedFlow.flowOf(shipment.rates()).inWholeSteps();
            sent.arcs()
                    .forEach(arc -> sent.pieces(arc)
                            .forEach(piece -> Indices.range(
                                            piece.from().intValue(), piece.to().intValue())
                                    .forEach(step -> values.merge(
                                            flow.get(shipment.name(), arc, step),
                                            piece.rate().doubleValue(),
                                            Double::sum))));
        }
        return values;
    }
}
