package dev.egress.models.continuous.internal.core;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.models.internal.SnappedPoint;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.overtime.TimeExpandedNetwork.ArcCopy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;

/**
 * Between plans and the variables of the program in discrete time.
 *
 * @param balances the left sides of the conservation constraints, by node and then by step
 */
public record PlanMapping(
        ContinuousNetwork network,
        Variables2<Integer, Integer> flow,
        Variables2<Integer, Integer> stored,
        List<Expression> balances) {
    public static BigFraction supply(ContinuousNetwork.Node node, int step) {
        return node.supplyOrZero().at(new BigFraction(step)).add(step == 0 ? node.initialOrZero() : BigFraction.ZERO);
    }

    public ContinuousPlan planOf(Point solution) {
        SnappedPoint point = new SnappedPoint(solution, List.of(flow, stored));
        List<Partition.Stay> stays = stored.index().map(Partition.Stay::new);
        for (int at = 0; at < stays.size(); at++) {
            ContinuousNetwork.Node node = network.nodes().get(stays.get(at).node());
            int step = stays.get(at).interval();
            Variable held = stored.get(stays.get(at).node(), step);
            point.meetIfNear(balances.get(at), supply(node, step));
            Optional.ofNullable(node.storageCapacity())
                    .ifPresent(room -> point.meetIfNear(held, room.at(new BigFraction(step + 1))));
            point.meetIfNear(held, step == network.span().lastStep() ? node.requiredOrZero() : BigFraction.ZERO);
        }
        List<ArcCopy> copies = flow.index().map(ArcCopy::new);
        copies.forEach(copy -> point.meetIfNear(
                sent(copy), network.arcs().get(copy.arc()).capacity().at(new BigFraction(copy.step()))));
        Function<Variable, BigFraction> exact = point.solve();
        FlowOverTime.Builder plan = FlowOverTime.builder();
        copies.forEach(copy -> plan.addInStep(copy.arc(), copy.step(), exact.apply(sent(copy))));
        return ContinuousPlan.of(network.time(), plan.build());
    }

    public Map<Variable, Double> valuesOf(FlowOverTime plan) {
        FlowProfiles profiles = new FlowProfiles(network, plan);
        return flow.index().map(ArcCopy::new).stream()
                .collect(Collectors.toMap(
                        this::sent,
                        copy -> profiles.rate(copy.arc())
                                .at(new BigFraction(copy.step()))
                                .doubleValue()));
    }

    private Variable sent(ArcCopy copy) {
        return flow.get(copy.arc(), copy.step());
    }
}
