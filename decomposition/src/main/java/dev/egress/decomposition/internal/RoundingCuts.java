package dev.egress.decomposition.internal;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The mixed-integer rounding cuts of Marchand and Wolsey. Rows are added up so that continuous variables far from their
 * bounds cancel, and each sum on the way is rounded.
 */
public final class RoundingCuts {
    private static final int MOST_ROWS_IN_A_SUM = 12;

    /** A variable closer to a bound than this counts as on it. */
    private static final double ON_BOUND = 1e-6;

    private final Program program;
    private final SparseMatrix byColumn;
    private final ColumnBounds bounds;

    /** The program's rows must hold for every solution. They may include earlier cuts. */
    public RoundingCuts(Program program) {
        this.program = program;
        this.byColumn = program.rows()
                .matrix()
                .transpose(program.rows().size(), 0, program.columns().size());
        this.bounds = new ColumnBounds(program);
    }

    /** Valid rows that the point violates, the deepest first. Each has an upper side only. */
    public List<Row> separate(double[] point) {
        Set<Row> cuts = new LinkedHashSet<>();
        for (int first = 0; first < program.rows().size(); first++) {
            if (!bounds.isVariableBound(first)) {
                roundSumsFrom(first, point, cuts);
            }
        }
        return cuts.stream()
                .sorted(Comparator.comparingDouble(cut -> -Rounding.depth(cut, point)))
                .toList();
    }

    private void roundSumsFrom(int first, double[] point, Set<Row> cuts) {
        RowSum sum = new RowSum(program.rows(), point);
        sum.add(first, 1);
        do {
            for (int sign : new int[] {1, -1}) {
                Rounding.of(sum, sign, bounds, point).ifPresent(cuts::add);
            }
        } while (sum.rowCount() < MOST_ROWS_IN_A_SUM && cancelOne(sum, point));
    }

    /** Cancels the continuous variable farthest from its bounds, with the tightest row that the sum does not have. */
    private boolean cancelOne(RowSum sum, double[] point) {
        List<Integer> inside = sum.terms().keySet().stream()
                .filter(column -> !program.columns().integer()[column] && bounds.distance(column, point) > ON_BOUND)
                .sorted(Comparator.comparingDouble(column -> -bounds.distance(column, point)))
                .toList();
        for (int column : inside) {
            Optional<Integer> entry = IntStream.range(byColumn.start(column), byColumn.end(column))
                    .filter(at -> !sum.has(byColumn.indices()[at]) && !bounds.isVariableBound(byColumn.indices()[at]))
                    .boxed()
                    .min(Comparator.comparingDouble(at ->
                            Math.max(ON_BOUND, sum.slack(byColumn.indices()[at]) / Math.abs(byColumn.values()[at]))));
            if (entry.isPresent()) {
                sum.cancel(column, byColumn.indices()[entry.get()], byColumn.values()[entry.get()]);
                return true;
            }
        }
        return false;
    }
}
