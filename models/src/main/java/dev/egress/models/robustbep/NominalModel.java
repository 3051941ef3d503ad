package dev.egress.models.robustbep;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;

/** The paper's model P: the least evacuation time in the nominal scenario. */
final class NominalModel {
    private final Model model = new Model("nominal bus evacuation");
    private final ScheduleBlock schedule;

    NominalModel(Town town) {
        Conditions nominal = town.evacuation().nominal();
        this.schedule = new ScheduleBlock(town, model, "", nominal);
        schedule.useFirstBuses(nominal);
        Variable end = model.integer("C_max", 0, Double.POSITIVE_INFINITY);
        model.forAll("time", town.buses(), bus -> schedule.time(bus, nominal).le(end));
        // A spare trip would make the schedule robust by chance.
        model.add("no_spare_trip", schedule.made().sum().eq((double) Shapes.total(nominal.loads())));
        model.minimize(end);
    }

    Model model() {
        return model;
    }

    Rota rota(Point point) {
        return schedule.rota(point);
    }
}
