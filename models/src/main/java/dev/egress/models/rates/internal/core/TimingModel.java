package dev.egress.models.rates.internal.core;

import dev.egress.decomposition.cuts.ConvexFunction;
import dev.egress.decomposition.cuts.TangentCuts;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.plugin.PowersOfTwo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * What every continuous formulation shares: the paper's (7), (8) and (10) to (12), with (8) as tangents.
 *
 * @param rate in multiples of the unit
 * @param rateUnit a power of two that puts the highest rate near 100, since tangents at tiny rates are too steep for a backend
 */
public record TimingModel(
        Model model,
        Variables<Integer> start,
        Variables<Integer> end,
        Variables<Integer> rate,
        Variable margin,
        TangentCuts tangents,
        List<TangentCuts.Curve> durations,
        double rateUnit) {

    /** Each duration starts with the tangents at the ends of so many equal pieces of its rates. */
    public static TimingModel of(Workload workload, int pieces) {
        Model model = new Model("rate-scheduling");
        List<Integer> tasks = workload.all();
        Function<Integer, Domain> window = j ->
                Domain.continuous(workload.task(j).release(), workload.task(j).deadline() - Workload.LEAST_MARGIN);
        var start = model.variables("start", tasks, window);
        var end = model.variables("end", tasks, window);
        double highest = workload.tasks().stream()
                .mapToDouble(Workload.Task::fastest)
                .max()
                .orElseThrow();
        double unit = PowersOfTwo.unitOf(highest, 6);
        Function<Workload.Task, Domain> rates = task -> Domain.continuous(task.slowest() / unit, task.fastest() / unit);
        var rate = model.variables("rate", tasks, rates.compose(workload::task));
        Variable margin = model.continuous("margin", Workload.LEAST_MARGIN, Double.POSITIVE_INFINITY);
        model.forAll(
                "deadline",
                tasks,
                j -> end.get(j).plus(margin).le(workload.task(j).deadline()));
        TangentCuts tangents = new TangentCuts(model);
        List<TangentCuts.Curve> durations = new ArrayList<>();
        for (int j : tasks) {
            ConvexFunction needed = ConvexFunction.reciprocal(workload.task(j).work() / unit);
            durations.add(
                    tangents.add("duration(" + j + ")", end.get(j).minus(start.get(j)), needed, rate.get(j), pieces));
        }
        model.maximize(margin);
        return new TimingModel(model, start, end, rate, margin, tangents, durations, unit);
    }

    public double rateIn(Point solution, int j) {
        return solution.value(rate.get(j)) * rateUnit;
    }
}
