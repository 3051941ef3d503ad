package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Flows;
import dev.egress.models.qmcksfp.internal.core.FreeFlowBound;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;

/** Method {@code rr}: again and again, k paths of the free flow for each commodity, drawn in proportion to what they carry. */
public final class RandomisedRounding {
    private RandomisedRounding() {}

    public static void search(SearchState state, RoundingOptions options) {
        Network network = state.network();
        Optional<Flows> free = new FreeFlowBound(state).search();
        if (free.isEmpty()) {
            state.note("No free flow was found within the limits, so there was nothing to round.");
            return;
        }
        List<Map<FlowPath, Double>> amounts = network.commodities().stream()
                .<Map<FlowPath, Double>>map(h -> free.get().paths(h).stream()
                        .collect(Collectors.toMap(
                                way -> way.withoutCycles(network),
                                free.get()::amount,
                                Double::sum,
                                LinkedHashMap::new)))
                .toList();
        Random random = new Random(state.options().seed());
        Descent descent = new Descent(
                state,
                Start.of(options.greedyStart()),
                amounts.stream().map(own -> draw(own, network.k(), random)).toList(),
                options.solveSeconds(),
                1);
        boolean drawsDiffer = amounts.stream().anyMatch(own -> own.size() > network.k());
        while (drawsDiffer && descent.goesOn()) {
            descent.improvesWith(amounts.stream()
                    .flatMap(own -> draw(own, network.k(), random).stream())
                    .toList());
        }
    }

    /** Without replacement: each path waits an exponential time at its own rate, and the first ones are taken. */
    public static List<FlowPath> draw(Map<FlowPath, Double> amounts, int count, Random random) {
        Map<FlowPath, Double> waits = new LinkedHashMap<>();
        amounts.forEach((path, amount) -> waits.put(path, -Math.log(1 - random.nextDouble()) / amount));
        return waits.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }
}
