package dev.egress.models.qmcksfp.internal.core;

import dev.egress.instances.qmcksfp.Shipping;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A plan without a solver. The commodities take turns, and each fills what is left as early as it can. */
public final class GreedyFlows {
    private final Network network;
    private final Map<ArcStep, Double> loads = new HashMap<>();

    private GreedyFlows(Network network) {
        this.network = network;
    }

    public static void offer(SearchState state, List<List<FlowPath>> candidates) {
        of(state.network(), candidates, state::isOver).ifPresent(state::offer);
    }

    /** Each commodity picks up to k of its candidates, or in a hurry just the first. Empty if that ends after any horizon. */
    static Optional<Flows> of(Network network, List<List<FlowPath>> candidates, BooleanSupplier hurry) {
        GreedyFlows greedy = new GreedyFlows(network);
        Flows flows = new Flows(network);
        List<List<FlowPath>> slowestFirst = candidates.stream()
                .sorted(Comparator.comparingDouble(paths -> -paths.get(0).transmissionTime()))
                .toList();
        for (List<FlowPath> own : slowestFirst) {
            Map<ArcStep, Double> added = new HashMap<>();
            if (greedy.fill(greedy.choose(own, hurry), flows, added) > Shipping.LONGEST_HORIZON) {
                return Optional.empty();
            }
            added.forEach((entry, amount) -> greedy.loads.merge(entry, amount, Double::sum));
        }
        return Optional.of(flows);
    }

    private List<FlowPath> choose(List<FlowPath> candidates, BooleanSupplier hurry) {
        List<FlowPath> chosen = List.of();
        double soonest = Double.POSITIVE_INFINITY;
        for (int count = 0; count < network.k() && chosen.size() == count; count++) {
            List<FlowPath> before = chosen;
            for (FlowPath another : candidates) {
                List<FlowPath> tried =
                        Stream.concat(before.stream(), Stream.of(another)).toList();
                double end = before.contains(another) || (!chosen.isEmpty() && hurry.getAsBoolean())
                        ? soonest
                        : fill(tried, new Flows(network), new HashMap<>());
                if (end < soonest) {
                    soonest = end;
                    chosen = tried;
                }
            }
        }
        return chosen;
    }

    /** Returns the last arrival. {@code added} is given the new loads. */
    private int fill(List<FlowPath> paths, Flows flows, Map<ArcStep, Double> added) {
        double left = network.demand(paths.get(0).commodity());
        int arrival = -1;
        while (left > Flows.NOTHING && ++arrival <= Shipping.LONGEST_HORIZON) {
            for (FlowPath path : paths) {
                int step = arrival - path.length();
                double amount = step < 0 ? 0 : left;
                for (int leg = 0; leg < path.legs() && amount > Flows.NOTHING; leg++) {
                    ArcStep entry = ArcStep.of(path, leg, step);
                    amount = Math.min(
                            amount,
                            network.capacity(entry.arc())
                                    - loads.getOrDefault(entry, 0.0)
                                    - added.getOrDefault(entry, 0.0));
                }
                for (int leg = 0; leg < path.legs() && amount > Flows.NOTHING; leg++) {
                    added.merge(ArcStep.of(path, leg, step), amount, Double::sum);
                }
                flows.add(path, step, amount);
                left -= amount > Flows.NOTHING ? amount : 0;
            }
        }
        return arrival;
    }
}
