package dev.egress.instances.overtime;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Supplies that are to meet demands in the least time. Any supply may serve any demand. */
public record TransshipmentInstance(
        TimeModel time, List<NodeAmount> supplies, List<NodeAmount> demands, List<TimedArc> arcs) {
    public TransshipmentInstance {
        supplies = List.copyOf(supplies);
        demands = List.copyOf(demands);
        arcs = List.copyOf(arcs);
        NamedNetwork network = NamedNetwork.of(arcs);
        Set<String> taken = new HashSet<>();
        long supplied = NodeAmount.requireNodes("supplies", supplies, network, taken);
        long demanded = NodeAmount.requireNodes("demands", demands, network, taken);
        if (supplied != demanded) {
            throw new IllegalArgumentException(
                    "demands: they add up to " + demanded + ", but the supplies to " + supplied);
        }
    }
}
