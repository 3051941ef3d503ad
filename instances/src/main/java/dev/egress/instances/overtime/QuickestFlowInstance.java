package dev.egress.instances.overtime;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One source and one sink, with either an amount to send in the least time, or a horizon within which to send the most.
 *
 * @param horizon as the time model states it
 */
public record QuickestFlowInstance(
        TimeModel time,
        String source,
        String sink,
        @Nullable Long amount,
        @Nullable Long horizon,
        List<TimedArc> arcs) {
    public QuickestFlowInstance {
        arcs = List.copyOf(arcs);
        NamedNetwork network = NamedNetwork.of(arcs);
        if (network.node("source", source) == network.node("sink", sink)) {
            throw new IllegalArgumentException("sink: node '" + sink + "' is the source");
        } else if ((amount == null) == (horizon == null)) {
            throw new IllegalArgumentException("give either an amount to send or a horizon to fill");
        }
        Optional.ofNullable(amount).ifPresent(given -> NodeAmount.require("amount", given));
        Optional.ofNullable(horizon).ifPresent(given -> TimedArc.requireAmount("horizon", given));
    }
}
