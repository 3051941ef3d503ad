package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.FreeFlowBound;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Method {@code vlns}, Algorithm 1 of the second paper. */
public final class Matheuristic {
    private static final double BOUND_SHARE = 0.25;

    private Matheuristic() {}

    public static void search(SearchState state, NeighbourhoodOptions options) {
        search(state, options, 1, () -> new FreeFlowBound(state, BOUND_SHARE).search());
    }

    /** Within a share of the time that is left, for a caller that has the free-flow bound already. */
    static void precede(SearchState state, boolean greedyStart, double share) {
        search(state, NeighbourhoodOptions.DEFAULTS.withGreedyStart(greedyStart), share, () -> {});
    }

    private static void search(SearchState state, NeighbourhoodOptions options, double share, Runnable bound) {
        Network network = state.network();
        state.requireDuals();
        int k = network.k();
        List<List<FlowPath>> candidates = state.timed(
                "ranking",
                () -> network.commodities().stream()
                        .map(h -> network.quickest(
                                h, network.demand(h), Math.max(k, options.candidates()), state::isOver))
                        .toList());
        List<List<FlowPath>> first = candidates.stream()
                .map(own -> own.subList(0, Math.min(k, own.size())))
                .toList();
        Descent descent = new Descent(state, Start.of(options.greedyStart()), first, options.solveSeconds(), share);
        descent.aside(bound);

        Random random = new Random(state.options().seed());
        int largest = Math.max(1, (int) ((options.candidates() - k) / (k * options.growth())));
        long failures = 0;
        while (descent.goesOn()) {
            long neighbourhood = 1 + failures / options.repeats() % largest;
            int size = (int) Math.ceil(k * ((double) neighbourhood * options.growth() + 1));
            List<FlowPath> paths = network.commodities().stream()
                    .flatMap(h -> around(
                            state.best().map(best -> best.paths(h)).orElse(List.of()), candidates.get(h), size, random))
                    .toList();
            failures = descent.improvesWith(paths) ? 0 : failures + 1;
            if (descent.wasConclusive() && candidates.stream().allMatch(own -> own.size() <= size)) {
                return;
            }
        }
    }

    private static Stream<FlowPath> around(List<FlowPath> used, List<FlowPath> candidates, int size, Random random) {
        List<FlowPath> shuffled = new ArrayList<>(candidates);
        Collections.shuffle(shuffled, random);
        return Stream.concat(used.stream(), shuffled.stream()).distinct().limit(size);
    }
}
