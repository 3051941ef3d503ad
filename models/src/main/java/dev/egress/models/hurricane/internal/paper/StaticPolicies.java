package dev.egress.models.hurricane.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.models.hurricane.HurricanePeriod;
import dev.egress.models.hurricane.internal.core.Holdings;
import dev.egress.models.hurricane.internal.core.Periods;
import dev.egress.models.hurricane.internal.core.Played;
import dev.egress.models.hurricane.internal.core.Player;
import dev.egress.models.hurricane.internal.core.SearchState;
import dev.egress.models.hurricane.internal.core.StaticModel;
import java.util.ArrayList;
import java.util.List;

/** Two ways to live with a two-stage plan's shelters and stocks in a storm that it has not seen (section 5.6.2). */
public record StaticPolicies(SearchState search, StaticModel.Decision decision) {
    public static final String ANTICIPATIVE = "two-stage, anticipative";
    public static final String MYOPIC = "two-stage, myopic";

    /** The first knows the whole storm, and so cannot be carried out. The second sees one period at a time. */
    List<Player> players() {
        return List.of(
                Player.stormByStorm(ANTICIPATIVE, storm -> play(storm, storm.size())),
                Player.stormByStorm(MYOPIC, storm -> play(storm, 1)));
    }

    private Played play(List<Sighting> storm, int foresight) {

        Periods periods = search.periods();
        List<Expression> open = periods.opened(decision.open());
        List<HurricanePlan.Period> done = new ArrayList<>(List.of(decision.period()));
        Holdings held = decision.after();
        while (done.size() < storm.size()) {
            Model model = new Model("reaction");
            List<HurricanePeriod> planned = new ArrayList<>();
            for (int period = done.size(); period < Math.min(storm.size(), done.size() + foresight); period++) {
                planned.add(periods.addPeriod(
                        model,
                        "_" + period,
                        held,
                        decision.stocks().get(period),
                        open,
                        storm.get(period).demand()));
                held = periods.after(planned.get(planned.size() - 1));
            }
            model.minimize(sum(planned, HurricanePeriod::cost));
            Result result = search.optimum(model, search.solver());
            planned.forEach(added -> done.add(periods.periodIn(added, result)));
            held = held.valuesIn(result);
        }
        return new Played(storm, decision.open(), done);
    }
}
