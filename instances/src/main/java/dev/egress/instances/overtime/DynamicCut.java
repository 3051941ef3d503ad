package dev.egress.instances.overtime;

import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.hipparchus.fraction.BigFraction;

/** Checks that a dynamic cut proves a flow to be maximum. */
final class DynamicCut {
    private DynamicCut() {}

    static List<String> violations(
            NamedNetwork named,
            String source,
            String sink,
            Horizon horizon,
            List<ArrivalPlan.Side> sides,
            BigFraction value) {
        for (ArrivalPlan.Side side : sides) {
            if (!named.names().contains(side.node())
                    || side.steps().stream().anyMatch(step -> step < 0 || step > horizon.lastStep())) {
                return List.of("the cut's entry for '" + side.node() + "' has a node or a step that does not exist");
            }
        }
        Map<String, Set<Integer>> steps = new HashMap<>();
        sides.forEach(side ->
                steps.computeIfAbsent(side.node(), key -> new HashSet<>()).addAll(side.steps()));
        BiPredicate<Integer, Long> isBefore = (node, step) -> {
            String name = named.names().get(node);
            return name.equals(source)
                    || (!name.equals(sink) && steps.getOrDefault(name, Set.of()).contains(step.intValue()));
        };
        DynamicNetwork network = named.network();
        long last = horizon.lastStep();
        BigInteger capacity = BigInteger.ZERO;
        for (long step = 0; step <= last; step++) {
            for (int arc = 0; arc < network.arcCount(); arc++) {
                long arrival = step + network.transit(arc, step);
                if (arrival <= last
                        && isBefore.test(network.graph().tail(arc), step)
                        && !isBefore.test(network.graph().head(arc), arrival)) {
                    capacity = capacity.add(BigInteger.valueOf(network.capacity(arc, step)));
                }
            }
            for (int node = 0; node < network.nodeCount() && step < last; node++) {
                if (isBefore.test(node, step) && !isBefore.test(node, step + 1)) {
                    capacity = capacity.add(
                            BigInteger.valueOf(network.storage(node).at(step)));
                }
            }
        }
        return value.equals(new BigFraction(capacity))
                ? List.of()
                : List.of("the cut's capacity is " + capacity + ", but the flow's value is " + Fractions.text(value));
    }
}
