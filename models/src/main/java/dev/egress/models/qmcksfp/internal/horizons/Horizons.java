package dev.egress.models.qmcksfp.internal.horizons;

import dev.egress.modeling.StopReason;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Flows;
import dev.egress.models.qmcksfp.internal.core.FreeFlowBound;
import dev.egress.models.qmcksfp.internal.core.GreedyFlows;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import dev.egress.models.qmcksfp.internal.core.Timetable;
import dev.egress.plugin.HorizonSearch;
import java.util.List;
import java.util.stream.Stream;

/** The default method, which is ours. It bisects the makespan, and gives each horizon to a {@link PathBranching}. */
public final class Horizons implements HorizonSearch {
    private static final int FIRST_CANDIDATES = 10;
    private static final double FIRST_SECONDS = 2;

    private final SearchState state;
    private List<FlowPath> promising = List.of();

    private Horizons(SearchState state) {
        this.state = state;
    }

    public static void search(SearchState state) {
        Network network = state.network();
        state.boundByEachCommodity();
        GreedyFlows.offer(
                state,
                network.commodities().stream()
                        .map(h -> network.quickest(h, network.demand(h) / network.k(), FIRST_CANDIDATES, state::isOver))
                        .toList());
        if (!state.isOver()) {
            state.requireDuals();
            Horizons search = new Horizons(state);
            Timetable.offerBest(state, search.bestPaths());
            boolean wantsTime = search.bisect(FIRST_SECONDS);
            // Where the first pass settles the matter, as it mostly does, this weaker bound would be time lost.
            new FreeFlowBound(state).search();
            if (wantsTime) {
                search.repeat(GROWTH * FIRST_SECONDS, search::bisect);
            }
            // Unless a limit has ended it, only horizons that are too close to call can be left.
            state.stoppedFor(StopReason.NUMERICAL_TROUBLE);
        }
    }

    private List<FlowPath> bestPaths() {
        return state.best().map(Flows::paths).orElse(List.of());
    }

    @Override
    public long firstOpen() {
        return state.bound();
    }

    @Override
    public long lastOpen() {
        return state.target();
    }

    @Override
    public boolean isOver() {
        return state.isOver();
    }

    @Override
    public boolean decide(long horizon, double seconds) {
        PathBranching.Outcome outcome = PathBranching.decide(
                state,
                (int) horizon,
                Stream.concat(bestPaths().stream(), promising.stream()).toList(),
                seconds);
        promising = outcome.promising();
        if (outcome.verdict() == PathBranching.Verdict.NO_PLAN) {
            state.ruleOut((int) horizon);
        } else if (outcome.verdict() == PathBranching.Verdict.PLAN) {
            Timetable.offerBest(state, bestPaths());
        }
        return outcome.verdict() == PathBranching.Verdict.OUT_OF_TIME;
    }
}
