package dev.egress.models.hurricane.internal.core;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Variable;
import dev.egress.models.hurricane.HurricaneFormulation;
import dev.egress.models.hurricane.HurricanePeriod;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** States a checked plan in the variables of the extensive form. */
public final class PlanMapping {
    private PlanMapping() {}

    public static Map<Variable, Double> valuesOf(HurricaneFormulation formulation, HurricanePlan plan) {
        if (plan.sampledCosts() != null) {
            throw new InputException("the plan is no start, because it has only a sample of the chain's paths");
        }
        Map<Variable, Double> values = new LinkedHashMap<>();
        formulation.open().forEach(open -> values.put(open, 0.0));
        plan.open().forEach(shelter -> values.put(formulation.open().get(shelter), 1.0));
        var paths = formulation.storms().stream().collect(Collectors.groupingBy(HurricaneFormulation.Storm::states));
        boolean twoStage = formulation.instance().planning() == Hurricane.Planning.TWO_STAGE;
        for (HurricanePlan.Run run : plan.runs()) {
            var storm = twoStage
                    ? formulation.storms().get(requireNonNull(run.scenario()))
                    : requireNonNull(paths.get(run.states())).get(0);
            for (int t = 0; t < run.periods().size(); t++) {
                put(
                        formulation.instance(),
                        storm.periods().get(t),
                        run.periods().get(t),
                        values);
            }
        }
        return values;
    }

    private static void put(
            Hurricane hurricane, HurricanePeriod period, HurricanePlan.Period done, Map<Variable, Double> values) {
        List<Integer> shelters = Indices.upTo(hurricane.shelters().size());
        for (int j : shelters) {
            Indices.upTo(hurricane.demandPoints().size()).forEach(i -> values.put(period.evacuated(i, j), 0.0));
            shelters.stream().filter(k -> k != j).forEach(k -> values.put(period.transferred(j, k), 0.0));
            List.of(period.bought(j), period.emergency(j), period.salvaged(j)).forEach(items -> values.put(items, 0.0));
        }
        BiConsumer<Variable, Double> add = (variable, amount) -> values.merge(variable, amount, Double::sum);
        done.evacuated().forEach(move -> add.accept(period.evacuated(move.from(), move.to()), move.amount()));
        done.transferred().forEach(move -> add.accept(period.transferred(move.from(), move.to()), move.amount()));
        done.bought().forEach(items -> add.accept(period.bought(items.shelter()), items.amount()));
        done.emergency().forEach(items -> add.accept(period.emergency(items.shelter()), items.amount()));
        done.salvaged().forEach(items -> add.accept(period.salvaged(items.shelter()), items.amount()));
    }
}
