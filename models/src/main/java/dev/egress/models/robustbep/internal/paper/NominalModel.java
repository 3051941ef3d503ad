package dev.egress.models.robustbep.internal.paper;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.models.robustbep.internal.core.Town;

/** The paper's model P: the least evacuation time in the nominal scenario. */
public record NominalModel(Model model, ScheduleBlock schedule) {
    public static NominalModel of(Town town) {
        Model model = new Model("nominal bus evacuation");
        Conditions nominal = town.evacuation().nominal();
        ScheduleBlock schedule = new ScheduleBlock(town, model, "", nominal);
        schedule.useFirstBuses(nominal);
        Variable end = model.integer("C_max", 0, Double.POSITIVE_INFINITY);
        model.forAll("time", town.buses(), bus -> schedule.time(bus, nominal).le(end));
        // A spare trip would make the schedule robust by chance.
        model.add("no_spare_trip", schedule.made().sum().eq((double) Shapes.total(nominal.loads())));
        model.minimize(end);
        return new NominalModel(model, schedule);
    }
}
