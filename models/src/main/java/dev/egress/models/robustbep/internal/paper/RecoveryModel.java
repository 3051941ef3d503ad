package dev.egress.models.robustbep.internal.paper;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import java.util.ArrayList;
import java.util.List;

/** The paper's model RP over the scenarios added so far: the schedule whose farthest repair is nearest. */
public record RecoveryModel(
        Town town, Model model, Variable changes, ScheduleBlock schedule, List<ScheduleBlock> repairs) {
    public static RecoveryModel over(Town town, List<Conditions> scenarios) {
        Model model = new Model("recoverable robust bus evacuation");
        Variable changes = model.integer("Delta", 0, Double.POSITIVE_INFINITY);
        Conditions nominal = town.evacuation().nominal();
        ScheduleBlock schedule = new ScheduleBlock(town, model, "", nominal);
        schedule.useFirstBuses(nominal);
        model.forAll("time", town.buses(), bus -> schedule.time(bus, nominal).le(town.nominalLimit()));
        model.minimize(changes);
        RecoveryModel recovery = new RecoveryModel(town, model, changes, schedule, new ArrayList<>());
        scenarios.forEach(recovery::add);
        return recovery;
    }

    void add(Conditions scenario) {
        String tag = "_" + (repairs.size() + 1);
        ScheduleBlock repair = new ScheduleBlock(town, model, tag, scenario);
        repair.keepTo(scenario, town.worstLimit());
        model.add("distance" + tag, repair.changesFrom(schedule.made()::get).le(changes));
        repairs.add(repair);
    }

    public List<TripCounts> repairsIn(Point point) {
        return repairs.stream().map(repair -> repair.counts(point)).toList();
    }
}
