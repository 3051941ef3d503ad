package dev.egress.models.hurricane.internal.paper;

import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.Scenario;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Storms;
import dev.egress.models.hurricane.internal.core.Holdings;
import dev.egress.models.hurricane.internal.core.Played;
import dev.egress.models.hurricane.internal.core.Player;
import dev.egress.models.hurricane.internal.core.SearchState;
import dev.egress.models.hurricane.internal.core.StaticModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Solves the two-stage model anew in each period, on fresh scenarios from there, and carries out that period alone (section 3.2.2). */
public final class RollingHorizon {
    static final String NAME = "rolling horizon";

    private final SearchState search;
    private final Storms source;
    private final int scenarios;
    private final StaticModel.Decision start;
    private final Random random;

    /** One history must get one decision, although the scenarios are random. */
    private final Map<List<Sighting>, StaticModel.Decision> decided = new HashMap<>();

    public RollingHorizon(SearchState search, Storms source, int scenarios, StaticModel.Decision start) {
        this.search = search;
        this.source = source;
        this.scenarios = scenarios;
        this.start = start;
        this.random = search.random(SearchState.Purpose.LOOKING_AHEAD);
    }

    public Player player() {
        return Player.stormByStorm(NAME, this::play);
    }

    private Played play(List<Sighting> storm) {
        List<HurricanePlan.Period> periods = new ArrayList<>(List.of(start.period()));
        Holdings held = start.after();
        for (int period = 1; period < storm.size(); period++) {
            Holdings before = held;
            boolean last = period + 1 == storm.size();
            StaticModel.Decision decision = decided.computeIfAbsent(
                    List.copyOf(storm.subList(0, period + 1)), seen -> decide(seen, last, before));
            periods.add(decision.period());
            held = decision.after();
        }
        return new Played(storm, start.open(), periods);
    }

    private StaticModel.Decision decide(List<Sighting> seen, boolean last, Holdings before) {
        List<Scenario> ahead =
                last ? List.of(new Scenario(1, Storms.demandsOf(seen))) : source.scenarios(seen, scenarios, random);
        StaticModel model = new StaticModel(search.periods(), seen.size() - 1, before, start.open(), ahead);
        return model.decisionIn(search.optimum(
                model.model(),
                last ? search.solver() : search.multiCut(ahead.size()).build()));
    }
}
