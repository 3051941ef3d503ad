package dev.egress.models.continuous;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.hipparchus.fraction.BigFraction;

/** The reference: rates on equal intervals, under the paper's cumulative constraint (1). It has no storage variables. */
final class PlainExpansion {
    private PlainExpansion() {}

    /** For data that change only at multiples of one over {@code perUnit}. It is empty if there is no flow. */
    static OptionalDouble optimum(ContinuousNetwork network, int perUnit) {
        boolean discrete = network.time() == TimeModel.DISCRETE;
        int steps = network.horizon().value().multiply(perUnit).intValue() + (discrete ? 1 : 0);
        double length = 1.0 / perUnit;
        Model model = new Model("plain");
        List<Expression> costs = new ArrayList<>();
        record Port(String node, int step) {}
        Map<Port, List<Expression>> inflows = new HashMap<>();
        for (ContinuousNetwork.Arc arc : network.arcs()) {
            for (int step = 0; step < steps; step++) {
                BigFraction start = new BigFraction(step, perUnit);
                int exit = step + arc.transit().at(start).multiply(perUnit).intValue();
                if (exit < steps) {
                    Variable rate =
                            model.continuous("rate", 0, arc.capacity().at(start).doubleValue());
                    costs.add(rate.times(length
                            * arc.cost()
                                    .at(discrete ? start : new BigFraction(2 * step + 1, 2 * perUnit))
                                    .doubleValue()));
                    inflows.computeIfAbsent(new Port(arc.from(), step), port -> new ArrayList<>())
                            .add(rate.times(-1));
                    inflows.computeIfAbsent(new Port(arc.to(), exit), port -> new ArrayList<>())
                            .add(rate);
                }
            }
        }
        for (ContinuousNetwork.Node node : network.nodes()) {
            Expression stored = Expressions.constant(node.initialOrZero().doubleValue());
            Profile room = node.storageCapacity();
            for (int step = 0; step < steps; step++) {
                BigFraction start = new BigFraction(step, perUnit);
                Expression rate = sum(inflows.getOrDefault(new Port(node.name(), step), List.of()))
                        .plus(node.supplyOrZero().at(start).doubleValue());
                Expression next = sum(List.of(stored, rate.times(length)));
                costs.add((discrete ? stored : stored.plus(next).times(0.5))
                        .times(length * node.storageCostOrZero().at(start).doubleValue()));
                model.add(
                        "stock",
                        next.ge(step == steps - 1 ? node.requiredOrZero().doubleValue() : 0));
                if (room != null) {
                    model.add(
                            "room",
                            next.le(room.at(new BigFraction(step + 1, perUnit)).doubleValue()));
                }
                stored = next;
            }
        }
        model.minimize(sum(costs));
        return Runs.HIGHS.solve(model).summary().objective();
    }
}
