package dev.egress.models.hurricane.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.models.hurricane.internal.core.Holdings;
import dev.egress.models.hurricane.internal.core.Periods;
import dev.egress.models.hurricane.internal.core.Played;
import dev.egress.models.hurricane.internal.core.Player;
import dev.egress.models.hurricane.internal.core.SearchState;
import dev.egress.models.hurricane.internal.core.StaticModel;
import java.util.ArrayList;
import java.util.List;

/** Two ways to live with a two-stage plan's shelters and stocks in a storm that it has not seen (section 5.6.2). */
public final class StaticPolicies {
    public static final String ANTICIPATIVE = "two-stage, anticipative";
    public static final String MYOPIC = "two-stage, myopic";

    private final SearchState search;
    private final StaticModel.Decision decision;

    StaticPolicies(SearchState search, StaticModel.Decision decision) {
        this.search = search;
        this.decision = decision;
    }

    /** The first knows the whole storm, and so cannot be carried out. The second sees one period at a time. */
    List<Player> players() {
        return List.of(
                Player.stormByStorm(ANTICIPATIVE, storm -> play(storm, storm.size())),
                Player.stormByStorm(MYOPIC, storm -> play(storm, 1)));
    }

    private Played play(List<Sighting> storm, int foresight) {

        List<Expression> open = search.periods().opened(decision.open());
        List<HurricanePlan.Period> periods = new ArrayList<>(List.of(decision.period()));
        Holdings held = decision.after();
        while (periods.size() < storm.size()) {
            Model model = new Model("reaction");
            List<Periods.Flows> planned = new ArrayList<>();
            for (int period = periods.size(); period < Math.min(storm.size(), periods.size() + foresight); period++) {
                planned.add(search.periods()
                        .addPeriod(
                                model,
                                "_" + period,
                                held,
                                decision.stocks().get(period),
                                open,
                                storm.get(period).demand()));
                held = planned.get(planned.size() - 1).after();
            }
            model.minimize(sum(planned, Periods.Flows::cost));
            Result result = search.optimum(model, search.solver());
            planned.forEach(flows -> periods.add(search.periods().periodIn(flows, result)));
            held = held.valuesIn(result);
        }
        return new Played(storm, decision.open(), periods);
    }
}
