package dev.egress.modeling;

import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.conic.Cones;
import dev.egress.modeling.internal.guard.Docket;
import dev.egress.modeling.internal.guard.Guard;
import dev.egress.modeling.internal.solving.Conclusion;
import dev.egress.modeling.internal.solving.Control;
import dev.egress.modeling.internal.solving.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Translates between a model and the pipeline that solves its programs. */
final class BackendSession implements Session {
    private final String solverName;
    private final Model model;
    private final boolean expectsResolves;
    private final Guard guard;
    private final AtomicBoolean busy = new AtomicBoolean();
    private @Nullable Snapshot latest;
    private boolean closed;

    BackendSession(String solverName, Guard guard, Model model, boolean expectsResolves) {
        this.expectsResolves = expectsResolves;
        this.solverName = solverName;
        this.model = model;
        this.guard = guard;
    }

    @Override
    public Result solve(SolveOptions options) {
        acquire();
        try {
            if (closed) {
                throw new IllegalStateException("this session is closed; open another");
            }
            latest = new Snapshot(model, latest);
            return solveSnapshot(latest, options);
        } finally {
            busy.set(false);
        }
    }

    private Result solveSnapshot(Snapshot snapshot, SolveOptions options) {
        Control control = new Control(options, snapshot::columnName, model.sense(), expectsResolves);
        model.warnings().forEach(control::warn);
        Program program = options.relaxed() ? Cones.convexRelaxation(snapshot.program()) : snapshot.program();
        HugeCoefficients.warning(program, snapshot::columnName).ifPresent(control::warn);
        Task task = Task.of(control)
                .withStart(start(snapshot, options.start()))
                .withStartBasis(options.startBasis()
                        .map(basis -> basis.alignedWith(snapshot))
                        .orElse(null));
        if (!options.relaxed()) {
            task = task.withSeparators(
                    separator(snapshot, model.annotations().lazyConstraints),
                    separator(snapshot, model.annotations().userCuts));
        }
        Docket docket = options.docket();
        Outcome outcome = guard.solve(program, task, options.secondOpinions(), docket);
        outcome = Cones.occurIn(program) ? LostCurvature.discount(snapshot, outcome, control) : outcome;
        Summary summary = Conclusion.summarize(solverName, program, outcome, control);
        if (docket != null) {
            docket.absorb(summary.assurance());
        }
        control.finish(summary);
        return new Result(snapshot, summary, outcome, program.isLinear() && task.lazyConstraints() == null);
    }

    private static double @Nullable [] start(Snapshot snapshot, Map<Variable, Double> values) {
        if (values.isEmpty()) {
            return null;
        }
        double[] start = new double[snapshot.program().columns().size()];
        Arrays.fill(start, Double.NaN);
        values.forEach((variable, value) -> start[snapshot.column(variable)] = value);
        return start;
    }

    private static @Nullable RowSeparator separator(Snapshot snapshot, List<Separator> separators) {
        if (separators.isEmpty()) {
            return null;
        }
        return RowSeparator.offering((values, solutions) -> {
            Consumer<Map<Variable, Double>> offers = changes -> {
                double[] offered = values.clone();
                changes.forEach((variable, value) -> offered[snapshot.column(variable)] = value);
                solutions.accept(offered);
            };
            Point point = expression -> snapshot.value(expression, values);
            return separators.stream()
                    .flatMap(separator -> separator.separate(point, offers).stream())
                    .map(snapshot::row)
                    .filter(row -> !Feasibility.holds(row, values))
                    .distinct()
                    .toList();
        });
    }

    @Override
    public void close() {
        acquire();
        try {
            closed = true;
            latest = null;
            guard.close();
        } finally {
            busy.set(false);
        }
    }

    // Freeing or editing a native solver while it runs would crash the JVM.
    private void acquire() {
        if (!busy.compareAndSet(false, true)) {
            throw new IllegalStateException("this session is solving; open another for a callback or another thread");
        }
    }
}
