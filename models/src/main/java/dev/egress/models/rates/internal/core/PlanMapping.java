package dev.egress.models.rates.internal.core;

import dev.egress.instances.rates.RatePlan;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Point;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.rates.RateFormulation;
import dev.egress.models.rates.internal.core.Workload.Task;
import dev.egress.plugin.Scoreboard;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Between a plan and the values of the formulation's variables. */
public record PlanMapping(RateFormulation formulation, Workload workload) {
    /** Shares of a window and of a rate by which a plan may differ from its solution. More is not a matter of round-off. */
    private static final List<Double> ROUND_OFFS = List.of(1e-8, 1e-7, 1e-6, 1e-5, 1e-4);

    public RatePlan planOf(Point solution) {
        List<String> names = formulation.start().keys();
        Function<Variables<String>, double[]> values =
                family -> workload.each(j -> solution.value(family.get(names.get(j))));
        double[] starts = values.apply(formulation.start());
        double[] ends = values.apply(formulation.end());
        Schedule found = new Schedule(workload, starts, values.apply(formulation.rate()));
        if (found.isFeasible()) {
            return found.toPlan(formulation.instance());
        }
        Sequencing sequencing = Sequencing.in(solution, formulation.precedes(), names, workload, starts, ends);
        Scoreboard<Schedule> board = Scoreboard.of(
                Sense.MAXIMIZE, Solvers.preferred(Capability.CONTINUOUS_VARIABLES), SolveOptions.DEFAULTS);
        for (double share : ROUND_OFFS) {
            List<Task> near = workload.all().stream()
                    .map(j -> near(found, j, ends[j], share))
                    .toList();
            try (RateProgram program = new RateProgram(new Workload(near, workload.resources()), board)) {
                Optional<Schedule> exact = program.best(sequencing, Workload.LEAST_MARGIN);
                if (exact.isPresent()) {
                    return exact.get().toPlan(formulation.instance());
                }
            }
        }
        return found.toPlan(formulation.instance());
    }

    private Task near(Schedule found, int j, double end, double share) {
        Task task = workload.task(j);
        double time = share * (task.deadline() - task.release());
        double release = Math.max(task.release(), found.start(j) - time);
        double deadline = Math.min(task.deadline(), end + time);
        double slowest = task.allowed(found.rate(j) * (1 - share));
        return new Task(task.work(), release, deadline, slowest, task.allowed(found.rate(j) * (1 + share)));
    }

    /** For a plan that has passed its check. The solver works out the order and the flows. */
    public Map<Variable, Double> valuesOf(RatePlan plan) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        for (RatePlan.Run run : plan.runs()) {
            values.put(formulation.start().get(run.activity()), run.start());
            values.put(formulation.rate().get(run.activity()), run.rate());
        }
        return values;
    }
}
