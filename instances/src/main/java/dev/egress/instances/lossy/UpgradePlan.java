package dev.egress.instances.lossy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes to upgrade, their worst scenario, and the largest flow in it with the prices that prove it so.
 *
 * @param bad the nodes that have their low share in that scenario; or else {@code scenario} is its number in the instance's list
 * @param flows on each arc
 * @param prices of a unit that leaves each node, and last of one that leaves the source
 * @param estimated whether a still worse scenario may exist
 */
public record UpgradePlan(
        List<String> upgraded,
        List<String> bad,
        @Nullable Integer scenario,
        List<Double> flows,
        List<Double> prices,
        boolean estimated) {
    public UpgradePlan {
        upgraded = List.copyOf(upgraded);
        bad = List.copyOf(bad);
        flows = List.copyOf(flows);
        prices = List.copyOf(prices);
    }
}
