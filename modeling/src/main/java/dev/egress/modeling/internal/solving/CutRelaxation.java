package dev.egress.modeling.internal.solving;

import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.ProgramEditor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The linear program of a {@link BranchAndCut} node. Slack cuts leave it for a pool, and return when they are violated. */
final class CutRelaxation implements ReliabilityBranching.Relaxation {
    /** Slack cuts stay until there are this many, since removing rows costs a new factorisation. */
    private static final int MOST_SLACK_CUTS = 100;

    private final Program root;
    private final Stage linearSolver;
    private final Task task;
    private final double[] lower;
    private final double[] upper;
    private final List<Row> pool = new ArrayList<>();
    private Program withCuts;
    private long solves;

    CutRelaxation(Program program, Stage linearSolver, Task task) {
        this.root = program.relaxation();
        this.withCuts = root;
        this.linearSolver = linearSolver;
        this.task = task.auxiliary();
        this.lower = root.columns().lower().clone();
        this.upper = root.columns().upper().clone();
    }

    long solves() {
        return solves;
    }

    void resetBounds() {
        System.arraycopy(root.columns().lower(), 0, lower, 0, lower.length);
        System.arraycopy(root.columns().upper(), 0, upper, 0, upper.length);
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
        return root.objective(point);
    }

    /** The answer is checked, so its bound or its infeasibility is proved. */
    @Override
    public Outcome solve(@Nullable SimplexBasis basis) {
        solves++;
        return linearSolver.solve(withCuts.withBounds(lower.clone(), upper.clone()), task.withStartBasis(basis));
    }

    void addToPool(List<Row> cuts) {
        pool.addAll(cuts);
    }

    /** Moves the cuts that the point violates from the pool into the linear program, and returns whether there were any. */
    boolean activateCutsViolatedBy(double[] point) {
        List<Row> violated = new ArrayList<>();
        pool.removeIf(cut -> !Feasibility.holds(cut, point) && violated.add(cut));
        if (!violated.isEmpty()) {
            withCuts = ProgramEditor.withRows(withCuts, violated);
        }
        return !violated.isEmpty();
    }

    /** @param basis that of the last solve */
    void retireSlackCuts(@Nullable SimplexBasis basis) {
        Rows rows = withCuts.rows();
        int[] slack = IntStream.range(root.rows().size(), rows.size())
                .filter(row -> basis != null && basis.rows()[row] == BasisStatus.BASIC)
                .toArray();
        if (slack.length <= MOST_SLACK_CUTS) {
            return;
        }
        Arrays.stream(slack).mapToObj(rows::row).forEach(pool::add);
        int[] kept = IntStream.range(0, rows.size())
                .filter(row -> Arrays.binarySearch(slack, row) < 0)
                .toArray();
        Rows selected = rows.select(kept);
        // The engine knows the rows that stay by their ids.
        int[] ids = Arrays.stream(kept).map(row -> rows.ids()[row]).toArray();
        withCuts = withCuts.withRows(new Rows(ids, selected.lower(), selected.upper(), selected.matrix()));
    }
}
