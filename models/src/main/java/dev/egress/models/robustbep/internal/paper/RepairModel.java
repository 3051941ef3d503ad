package dev.egress.models.robustbep.internal.paper;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;

/** The paper's WC1: the fewest changes that fit a schedule to a scenario. */
public record RepairModel(Model model, ScheduleBlock repair, Variable changes) {
    static RepairModel of(Town town, TripCounts schedule, Conditions scenario) {
        Model model = new Model("repair");
        ScheduleBlock repair = new ScheduleBlock(town, model, "", scenario, schedule::made);
        repair.keepTo(scenario, town.worstLimit());
        Variable changes = model.integer("changes", 0, Double.POSITIVE_INFINITY);
        Expression distance = repair.changesFrom((bus, trip) -> Expressions.constant(schedule.made(bus, trip)));
        model.add("distance", distance.le(changes));
        model.minimize(changes);
        return new RepairModel(model, repair, changes);
    }
}
