package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.conic.Cones;
import java.util.List;

/** Enforces lazy constraints and adds user cuts: inside the backend's tree if it can, and otherwise around the backend. */
final class SeparationStage implements Stage {
    private static final int CUT_ROUNDS = 50;

    private final Backend backend;
    private final Stage next;

    SeparationStage(Backend backend, Stage next) {
        this.backend = backend;
        this.next = next;
    }

    @Override
    public Outcome solve(Program program, Task task) {
        RowSeparator lazy = task.lazyConstraints();
        RowSeparator cuts = program.isLinear() ? null : task.userCuts();
        boolean inTree = backend.capabilities().contains(Capability.CUT_CALLBACKS)
                && !program.isLinear()
                && !Cones.occurIn(program);
        if (lazy == null && cuts == null) {
            return next.solve(program, task.withSeparators(null, null));
        }
        Separation separation = new Separation(program, this::solveAside, task);
        RowSeparator checkedCuts = cuts == null ? null : separation.checkingOffers(cuts);
        Program tightened = checkedCuts == null || inTree ? program : withRootCuts(program, checkedCuts, task);
        if (lazy == null) {
            return orIncumbent(
                    next.solve(tightened, task.withSeparators(null, inTree ? checkedCuts : null)),
                    program,
                    separation,
                    task);
        }
        task.control().expectLazyRows();
        Task round = inTree
                ? task.withSeparators(separation.lazyInTree(), checkedCuts)
                : task.withSeparators(null, null).as(Task.Role.RELAXATION);
        if (!inTree) {
            task.control().emulated("lazy constraints by re-solving");
        }
        Outcome outcome = new LazySearch(backend, next, tightened, separation, task).run(round);
        return orIncumbent(outcome, program, separation, task);
    }

    /** On an engine of its own, since the others may be waiting for a separator to return. */
    private Outcome solveAside(Program linear, Task task) {
        try (Pipeline pipeline = new Pipeline(backend, true)) {
            return pipeline.solve(linear, task);
        }
    }

    /** Sees that the answer is no worse than a solution that the backend may not have heard of. */
    private static Outcome orIncumbent(Outcome outcome, Program program, Separation separation, Task task) {
        double[] found = outcome.values();
        boolean isBetter = separation.objective() < (found == null ? task.cutoff() : program.objective(found));
        if (!isBetter || outcome.duals() != null || outcome.verdict() == Verdict.UNBOUNDED) {
            return outcome;
        }
        return outcome.verdict() == Verdict.INFEASIBLE
                ? Outcome.of(Verdict.NUMERICAL_TROUBLE).withValues(separation.incumbent())
                : outcome.withValues(separation.incumbent());
    }

    private Program withRootCuts(Program given, RowSeparator cuts, Task task) {
        if (!backend.capabilities().contains(Capability.CONTINUOUS_VARIABLES)) {
            task.control().warn("user cuts were not separated: " + backend.name() + " gives no fractional points");
            return given;
        }
        task.control().emulated("user cuts at the root only, by re-solving the relaxation");
        Program program = given;
        for (int round = 0; round < CUT_ROUNDS; round++) {
            double[] point = next.solve(program.relaxation(), task.auxiliary()).values();
            List<Row> violated = point == null ? List.of() : cuts.separate(point);
            if (violated.isEmpty()) {
                break;
            }
            program = ProgramEditor.withRows(program, violated);
        }
        return program;
    }
}
