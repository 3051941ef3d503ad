package dev.egress.models.robustbep.internal.core;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.robustbep.RobustBepFormulation;
import dev.egress.models.robustbep.RobustBepFormulation.Stage;
import dev.egress.models.robustbep.Trip;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Between a plan and the values of the formulation's variables. */
public record PlanMapping(RobustBepFormulation formulation, Town town) {
    public RobustPlan planOf(Point solution) {
        Function<Stage, TripCounts> counts = stage -> TripCounts.in(solution, town, stage.made(), stage.loaded());
        return counts.apply(formulation.schedule())
                .toPlan(formulation.repairs().stream()
                        .map(repair -> counts.apply(repair.stage()))
                        .toList());
    }

    /** For a plan that has passed its check. Each scenario gets the farthest repair that works in it, since that sets the plan's worth. */
    public Map<Variable, Double> valuesOf(RobustPlan plan) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        values.put(
                formulation.objective(),
                formulation.problem().check(town.evacuation(), plan).objective());
        TripCounts schedule = TripCounts.of(town, plan.schedule());
        put(formulation.schedule(), schedule, values);
        List<TripCounts> repairs = Stream.concat(Stream.of(plan.schedule()), plan.repairs().stream())
                .map(repair -> TripCounts.of(town, repair))
                .toList();
        for (RobustBepFormulation.Repair repair : formulation.repairs()) {
            Conditions scenario = repair.stage().scenario();
            TripCounts farthest = repairs.stream()
                    .filter(counts -> counts.worksIn(scenario, town.worstLimit()))
                    .max(Comparator.comparingInt(schedule::changesFrom))
                    .orElseThrow(() -> new InputException("the plan has no repair that works with " + scenario));
            put(repair.stage(), farthest, values);
        }
        return values;
    }

    private void put(Stage stage, TripCounts counts, Map<Variable, Double> values) {
        for (Trip trip : town.trips()) {
            values.put(stage.loaded().get(trip), (double) counts.loaded().getOrDefault(trip, 0));
            for (int bus : town.buses()) {
                Variable made = stage.made().get(bus, trip);
                if (counts.made(bus, trip) > made.domain().upper()) {
                    throw new InputException(
                            "the plan needs " + made + " = " + counts.made(bus, trip) + ", beyond the model's rounds");
                }
                values.put(made, (double) counts.made(bus, trip));
            }
        }
    }
}
