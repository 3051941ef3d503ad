package dev.egress.modeling.internal.proof;

import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.ProgramChange;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.solving.ReliabilityBranching;
import dev.egress.modeling.internal.solving.SideQuestions;
import dev.egress.modeling.internal.solving.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The floating-point relaxation at the tree's present node. Nothing that it says is trusted, so its answers go unchecked. */
final class Relaxation implements ReliabilityBranching.Relaxation, AutoCloseable {
    private static final int[] NONE = new int[0];

    private final Task task;
    private final List<LinearBackend> backends;
    private final double[] lower;
    private final double[] upper;
    private Program loaded;
    private @Nullable Engine engine;

    /** Takes the program's present sides. Without the objective, any solution is optimal. */
    Relaxation(ExactProgram exact, boolean withObjective, Task task) {
        this.task = task;
        this.backends = LinearBackend.all();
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

    @Override
    public double bound(int column, int sign) {
        return sign > 0 ? lower[column] : upper[column];
    }

    @Override
    public void setBound(int column, int sign, double value) {
        (sign > 0 ? lower : upper)[column] = value;
    }

    @Override
    public double objective(double[] point) {
        return loaded.objective(point);
    }

    @Override
    public Outcome solve(@Nullable SimplexBasis basis) {
        if (loaded.rows().matrix().entries() == 0) {
            return backends.get(0).solveCarefully(present(), task);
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
            current = backends.get(0).backend().load(loaded);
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
        backends.forEach(backend -> solves.add(() -> backend.solveCarefully(present(), task)));
        backends.forEach(backend -> solves.add(() -> Outcome.of(Verdict.INFEASIBLE)
                .withRay(backend.solveCarefully(SideQuestions.elastic(present()), task)
                        .duals())));
        return solves;
    }

    @Override
    public void close() {
        if (engine != null) {
            engine.close();
            engine = null;
        }
    }
}
