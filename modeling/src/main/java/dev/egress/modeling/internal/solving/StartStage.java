package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.ProgramEditor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Completes and checks a start, hands it to the backend, and sees that the answer is no worse. */
final class StartStage implements Stage {
    static final String UNUSED = "the start was not used: it is infeasible, or could not be completed";

    private final Backend backend;
    private final Stage next;

    StartStage(Backend backend, Stage next) {
        this.backend = backend;
        this.next = next;
    }

    @Override
    public Outcome solve(Program program, Task task) {
        double[] given = task.start();
        if (given == null) {
            return next.solve(program, task);
        }
        double[] start = complete(program, given, task);
        if (start == null) {
            task.control().warn(UNUSED);
            return next.solve(program, task.withStart(null));
        }
        boolean taken = backend.capabilities().contains(Capability.MIP_STARTS) && !program.isLinear();
        if (!taken) {
            task.control().emulated("the start by keeping it aside as a first solution");
        }
        task.report(program.objective(start), Double.NEGATIVE_INFINITY, 0);
        Outcome outcome = next.solve(program, task.withStart(taken ? start : null));
        double[] found = outcome.values();
        if (outcome.verdict() == Verdict.INFEASIBLE) {
            return Outcome.of(Verdict.NUMERICAL_TROUBLE).withValues(start);
        }
        if (outcome.verdict() == Verdict.UNBOUNDED
                || (found != null && isAsGood(program.objective(found), program.objective(start)))) {
            return outcome;
        }
        return Outcome.of(outcome.verdict()).withValues(start).withBound(outcome.bound());
    }

    private static boolean isAsGood(double objective, double other) {
        return objective <= other || Tolerances.gap(objective, other) <= 1e-9;
    }

    private double @Nullable [] complete(Program program, double[] given, Task task) {
        double[] padded = Arrays.copyOf(given, program.columns().size());
        Arrays.fill(padded, given.length, padded.length, Double.NaN);
        double[] start = Feasibility.rounded(program, padded);
        if (isSolution(program, start, task)) {
            return start;
        }
        if (program.isLinear()) {
            return null;
        }
        Outcome completed = next.solve(withIntegersFixed(program, start), task.completion());
        double[] values = completed.values();
        if (values == null) {
            return null;
        }
        double[] rounded = Feasibility.rounded(program, values);
        return isSolution(program, rounded, task) ? rounded : null;
    }

    private static boolean isSolution(Program program, double[] point, Task task) {
        RowSeparator lazy = task.lazyConstraints();
        return Feasibility.holds(program, point)
                && (lazy == null || lazy.separate(point).isEmpty());
    }

    /** Fixes the integer columns that have a value. */
    static Program withIntegersFixed(Program program, double[] point) {
        ProgramEditor editor = new ProgramEditor(program);
        for (int column = 0; column < program.columns().size(); column++) {
            if (program.columns().integer()[column] && !Double.isNaN(point[column])) {
                editor.tighten(column, Math.rint(point[column]), Math.rint(point[column]));
            }
        }
        return editor.build();
    }
}
