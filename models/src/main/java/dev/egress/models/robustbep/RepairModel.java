package dev.egress.models.robustbep;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;

/** The paper's WC1: the fewest changes that fit a schedule to a scenario. */
final class RepairModel {
    private final Town town;
    private final Model model = new Model("repair");
    private final ScheduleBlock repair;
    private final Expression changes;

    RepairModel(Town town, Rota schedule, Conditions scenario) {
        this.town = town;
        this.repair = new ScheduleBlock(town, model, "", scenario, schedule::made);
        repair.keepTo(scenario, town.worstLimit());
        Variable count = model.integer("changes", 0, Double.POSITIVE_INFINITY);
        model.add(
                "distance",
                repair.changesFrom((bus, trip) -> Expressions.constant(schedule.made(bus, trip)))
                        .le(count));
        this.changes = count;
        model.minimize(changes);
    }

    Model model() {
        return model;
    }

    /**
     * Our addition: from now on it seeks, within so many changes, a repair for many other scenarios too. That one is least late
     * when every trip is slowest, and serves the most loads.
     */
    void widen(int allowed) {
        Conditions harshest = town.harshest();
        double trip = Math.max(1, (double) harshest.totalTime() / town.trips().size());
        Variables<Integer> late = model.nonNegatives("late", town.buses());
        model.forAll(
                "slowest",
                town.buses(),
                bus -> repair.time(bus, harshest).minus(town.worstLimit()).le(late.get(bus)));
        model.add("allowed", changes.le(allowed));
        model.minimize(late.sum().times(town.trips().size() / trip).minus(sum(town.sources(), repair::served)));
    }

    Rota rota(Point point) {
        return repair.rota(point);
    }
}
