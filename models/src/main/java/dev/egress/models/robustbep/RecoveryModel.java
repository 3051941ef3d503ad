package dev.egress.models.robustbep;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;

/** The paper's model RP over the scenarios added so far: the schedule whose farthest repair is nearest. */
final class RecoveryModel {
    private final Town town;
    private final Model model = new Model("recoverable robust bus evacuation");
    private final Variable changes = model.integer("Delta", 0, Double.POSITIVE_INFINITY);
    private final ScheduleBlock schedule;
    private final List<ScheduleBlock> repairs = new ArrayList<>();

    RecoveryModel(Town town) {
        this.town = town;
        Conditions nominal = town.evacuation().nominal();
        this.schedule = new ScheduleBlock(town, model, "", nominal);
        schedule.useFirstBuses(nominal);
        model.forAll("time", town.buses(), bus -> schedule.time(bus, nominal).le(town.nominalLimit()));
        model.minimize(changes);
    }

    void add(Conditions scenario) {
        String tag = "_" + (repairs.size() + 1);
        ScheduleBlock repair = new ScheduleBlock(town, model, tag, scenario);
        repair.keepTo(scenario, town.worstLimit());
        model.add("distance" + tag, repair.changesFrom(schedule.made()::get).le(changes));
        repairs.add(repair);
    }

    Model model() {
        return model;
    }

    int scenarios() {
        return repairs.size();
    }

    Iterable<Variable> firstStage() {
        return schedule.made();
    }

    int changes(Point point) {
        return (int) Math.round(point.value(changes));
    }

    Rota rota(Point point) {
        return schedule.rota(point);
    }

    List<Rota> repairs(Point point) {
        return repairs.stream().map(repair -> repair.rota(point)).toList();
    }
}
