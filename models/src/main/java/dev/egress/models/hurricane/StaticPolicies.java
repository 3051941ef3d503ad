package dev.egress.models.hurricane;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import java.util.ArrayList;
import java.util.List;

/** Two ways to live with a two-stage plan's shelters and stocks in a storm that it has not seen (section 5.6.2). */
final class StaticPolicies {
    static final String ANTICIPATIVE = "two-stage, anticipative";
    static final String MYOPIC = "two-stage, myopic";

    private final Bench bench;
    private final StaticModel.Decision decision;

    StaticPolicies(Bench bench, StaticModel.Decision decision) {
        this.bench = bench;
        this.decision = decision;
    }

    /** The first knows the whole storm, and so cannot be carried out. The second sees one period at a time. */
    List<Player> players() {
        return List.of(
                Player.stormByStorm(ANTICIPATIVE, storm -> play(storm, storm.size())),
                Player.stormByStorm(MYOPIC, storm -> play(storm, 1)));
    }

    private Played play(List<Sighting> storm, int foresight) {
        Formulation formulation = bench.formulation();
        List<Expression> open = formulation.opened(decision.open());
        List<HurricanePlan.Period> periods = new ArrayList<>(List.of(decision.period()));
        Holdings held = decision.after();
        while (periods.size() < storm.size()) {
            Model model = new Model("reaction");
            List<Formulation.Flows> planned = new ArrayList<>();
            for (int period = periods.size(); period < Math.min(storm.size(), periods.size() + foresight); period++) {
                planned.add(formulation.addPeriod(
                        model,
                        "_" + period,
                        held,
                        decision.stocks().get(period),
                        open,
                        storm.get(period).demand()));
                held = planned.get(planned.size() - 1).after();
            }
            model.minimize(sum(planned, Formulation.Flows::cost));
            Result result = bench.optimum(model, bench.solver());
            planned.forEach(flows -> periods.add(formulation.periodIn(flows, result)));
            held = held.valuesIn(result);
        }
        return new Played(storm, decision.open(), periods);
    }
}
