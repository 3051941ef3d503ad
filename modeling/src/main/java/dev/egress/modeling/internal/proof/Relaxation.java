package dev.egress.modeling.internal.proof;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.ProgramChange;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.solving.BackendFailure;
import dev.egress.modeling.internal.solving.Pipeline;
import dev.egress.modeling.internal.solving.SideQuestions;
import dev.egress.modeling.internal.solving.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The floating-point relaxation at the tree's present node. Nothing that it says is trusted, so its answers go unchecked. */
final class Relaxation implements AutoCloseable {
    private static final int[] NONE = new int[0];

    /** Its simplex method has the least cost for each call, which is most of the time on a small model. */
    private static final String PREFERRED = "scip";

    private final Task task;
    private final List<Backend> backends;
    private final double[] lower;
    private final double[] upper;
    private Program loaded;
    private @Nullable Engine engine;

    /** Takes the program's present sides. Without the objective, any solution is optimal. */
    Relaxation(ExactProgram exact, boolean withObjective, Task task) {
        this.task = task;
        this.backends = Solvers.backends().stream()
                .filter(backend ->
                        backend.capabilities().containsAll(Set.of(Capability.FARKAS_RAYS, Capability.START_BASIS))
                                && backend.givesSecondOpinions()
                                && backend.unavailable().isEmpty())
                .sorted(Comparator.comparing(backend -> !backend.name().equals(PREFERRED)))
                .toList();
        if (backends.isEmpty()) {
            throw new NoProof("it takes highs or scip, and neither is on the class path");
        }
        this.lower = approximately(exact.bounds(), exact.columnCount(), 1);
        this.upper = approximately(exact.bounds(), exact.columnCount(), -1);
        Program given = exact.approximate().relaxation();
        Rows rows = new Rows(
                given.rows().ids(),
                approximately(exact.rowSides(), exact.rowCount(), 1),
                approximately(exact.rowSides(), exact.rowCount(), -1),
                given.rows().matrix());
        this.loaded = given.withRows(rows)
                .withBounds(lower.clone(), upper.clone())
                .withObjective(withObjective ? given.columns().cost() : new double[lower.length], 0);
    }

    private static double[] approximately(Sides sides, int count, int sign) {
        return IntStream.range(0, count)
                .mapToDouble(position -> sides.approximately(position, sign))
                .toArray();
    }

    double bound(int column, int sign) {
        return sign > 0 ? lower[column] : upper[column];
    }

    void setBound(int column, int sign, double value) {
        (sign > 0 ? lower : upper)[column] = value;
    }

    double objective(double[] point) {
        return loaded.objective(point);
    }

    /** Solves warm: from the basis, or without one, from where the last solve ended. */
    Outcome solve(@Nullable SimplexBasis basis) {
        if (loaded.rows().matrix().entries() == 0) {
            return checked(backends.get(0), present());
        }
        int[] changed = IntStream.range(0, lower.length)
                .filter(column -> lower[column] != loaded.columns().lower()[column]
                        || upper[column] != loaded.columns().upper()[column])
                .toArray();
        loaded = present();
        var change = new ProgramChange(
                loaded, NONE, NONE, lower.length, loaded.rows().size(), changed, NONE, NONE);
        Engine current = engine;
        if (current == null || !current.update(change)) {
            close();
            current = backends.get(0).load(loaded);
            engine = current;
        }
        return current.solve(task.withStartBasis(basis));
    }

    private Program present() {
        return loaded.withBounds(lower.clone(), upper.clone());
    }

    /** Slower ways to solve the present node, with tight tolerances, for when a warm answer yields no proof. */
    List<Supplier<Outcome>> carefulSolves() {
        List<Supplier<Outcome>> solves = new ArrayList<>();
        backends.forEach(backend -> solves.add(() -> checked(backend, present())));
        backends.forEach(backend -> solves.add(() -> Outcome.of(Verdict.INFEASIBLE)
                .withRay(checked(backend, SideQuestions.elastic(present())).duals())));
        return solves;
    }

    private Outcome checked(Backend backend, Program program) {
        try (Pipeline pipeline = new Pipeline(backend, true)) {
            return pipeline.solve(program, task.strict());
        } catch (BackendFailure failure) {
            return Outcome.of(Verdict.NUMERICAL_TROUBLE);
        }
    }

    @Override
    public void close() {
        if (engine != null) {
            engine.close();
            engine = null;
        }
    }
}
