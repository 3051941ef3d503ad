package dev.egress.modeling.internal.solving;

import static java.util.Objects.requireNonNull;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import java.util.List;
import java.util.stream.IntStream;

/** A run whose bound no duals will prove, so that the backend must be able to see every cost that matters. */
final class UnprovenSolve {
    /** With amounts this many times the objective, the dual tolerance is worth far more than the gap. */
    private static final double DWARFING = 1e5;

    private UnprovenSolve() {}

    static Outcome run(EngineStage engines, Program program, Task task) {
        return Checkpoint.stoppable(() -> task.stop().isPresent(), () -> new FaintCosts(program))
                .map(faint -> run(engines, program, task, faint))
                .orElseGet(() -> Outcome.of(task.stop().orElseThrow()));
    }

    private static Outcome run(EngineStage engines, Program program, Task task, FaintCosts faint) {
        double scale = task.scaleUpTo(faint.wantedScale(), program);
        Outcome outcome = engines.solve(program, task.withObjectiveScale(scale));
        double[] values = outcome.values();
        double dwarfing = values == null ? 0 : dwarfing(program, values);
        if (outcome.verdict() == Verdict.SOLVED && dwarfing >= DWARFING * scale) {
            // Here costs that look plain may differ by a faint margin.
            double larger = task.scaleUpTo(dwarfing, program);
            if (larger > scale) {
                scale = larger;
                outcome = orWithSolutionOf(outcome, engines.solve(program, task.withObjectiveScale(scale)), program);
            }
        }
        return lessWhatWasOverlooked(outcome, faint, task.withObjectiveScale(scale));
    }

    /** How many times the objective the largest amount is. One that has a cost counts tenfold. */
    private static double dwarfing(Program program, double[] values) {
        double[] cost = program.columns().cost();
        double largest = IntStream.range(0, cost.length)
                .mapToDouble(column -> Math.abs(values[column]) * (cost[column] == 0 ? 1 : 10))
                .max()
                .orElse(0);
        return largest / Math.max(1, Math.abs(program.objective(values)));
    }

    /** The second outcome, with the first one's solution if that is the better. */
    private static Outcome orWithSolutionOf(Outcome first, Outcome second, Program program) {
        double[] known = requireNonNull(first.values());
        double[] found = second.values();
        if (found == null) {
            return Outcome.of(second.verdict().isStop() ? second.verdict() : Verdict.NUMERICAL_TROUBLE)
                    .withValues(known);
        }
        return program.objective(known) < program.objective(found) ? second.withValues(known) : second;
    }

    /** Lowers the bound by all that the invisible costs could amount to. */
    static Outcome lessWhatWasOverlooked(Outcome outcome, FaintCosts faint, Task task) {
        List<FaintCosts.Faint> invisible = faint.invisibleAt(task.objectiveScale());
        if (invisible.isEmpty() || !Double.isFinite(outcome.bound())) {
            return outcome;
        }
        double bound = outcome.bound()
                - invisible.stream().mapToDouble(FaintCosts.Faint::stake).sum();
        if (!task.isAuxiliary() && Tolerances.gap(outcome.bound(), bound) > Tolerances.GAP / 2) {
            task.control()
                    .warn("a unit of "
                            + task.control().columnName(invisible.get(0).column())
                            + " is worth too little for the backend to see, so the bound was weakened;"
                            + " measure it in larger units");
        }
        return outcome.withBound(bound);
    }
}
