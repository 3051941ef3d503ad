package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bound that duals prove. A backend takes a multiplier within its tolerance for zero, though a tiny one on a large
 * amount is not. So each counts for as much as its variable or row can move, and only round-off counts for nothing.
 */
final class DualProof {
    /** The round-off in a reduced cost, relative to the largest term that it is the sum of. */
    private static final double ROUND_OFF = 1e-11;

    /** The round-off that the largest dual leaves in any other multiplier. */
    private static final double SPILL = 1e-14;

    /** Up to this size, a multiplier is weighed by the derived bounds rather than the stated ones. */
    private static final double SLIGHT = 1e-9;

    private final Program program;
    private final double[] duals;
    private final double[] point;
    private final double[] reducedCosts;
    private final double[] largestTerms;
    private final double spill;
    private @Nullable Reach reach;

    DualProof(Program program, double[] duals, double[] point) {
        this.program = program;
        this.duals = duals;
        this.point = point;
        this.reducedCosts = program.columns().cost().clone();
        this.largestTerms = new double[reducedCosts.length];
        for (int column = 0; column < largestTerms.length; column++) {
            largestTerms[column] = Math.abs(reducedCosts[column]);
        }
        this.spill = SPILL * Arrays.stream(duals).map(Math::abs).max().orElse(0);
        FarkasRays.subtractRows(program.rows().matrix(), duals, reducedCosts, largestTerms);
    }

    double[] reducedCosts() {
        return reducedCosts;
    }

    /** Minus infinity if the duals are not feasible. */
    double bound() {
        double bound = program.offset();
        for (int row = 0; row < program.rows().size(); row++) {
            if (duals[row] != 0) {
                bound += leastOfRow(row);
            }
        }
        for (int column = 0; column < reducedCosts.length; column++) {
            bound += leastOfColumn(column);
        }
        return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
    }

    private double leastOfRow(int row) {
        Rows rows = program.rows();
        double dual = duals[row];
        double side = dual > 0 ? rows.lower()[row] : rows.upper()[row];
        if (!isSlight(dual, 1, side)) {
            return dual * side;
        }
        double activity = rows.matrix().dot(row, point);
        if (Math.abs(dual) <= spill || activity == side) {
            return dual * activity;
        }
        SparseMatrix matrix = rows.matrix();
        if (Double.isInfinite(side)
                && IntStream.range(matrix.start(row), matrix.end(row))
                        .anyMatch(at -> isEndlessGain(matrix.indices()[at], dual * matrix.values()[at]))) {
            return Double.NEGATIVE_INFINITY;
        }
        return dual * activity - Math.abs(dual) * reach().ofRow(row, dual, point);
    }

    private double leastOfColumn(int column) {
        Columns columns = program.columns();
        double reduced = reducedCosts[column];
        double side = reduced > 0 ? columns.lower()[column] : columns.upper()[column];
        if (!isSlight(reduced, Math.max(1, largestTerms[column]), side)) {
            return reduced * side;
        }
        double value = point[column];
        if (Math.abs(reduced) <= Math.max(spill, ROUND_OFF * largestTerms[column]) || value == side) {
            return reduced * value;
        }
        if (isEndlessGain(column, reduced)) {
            return Double.NEGATIVE_INFINITY;
        }
        return reduced * value - Math.abs(reduced) * reach().ofColumn(column, reduced, value);
    }

    /** Whether the slope is the column's own cost rather than noise, and nothing is known to stop the column. */
    private boolean isEndlessGain(int column, double slope) {
        double cost = program.columns().cost()[column];
        return Math.abs(slope - cost) < Math.abs(cost) / 2 && reach().isOpen(column, slope);
    }

    private static boolean isSlight(double multiplier, double scale, double side) {
        return Math.abs(multiplier) <= scale * (Double.isInfinite(side) ? Tolerances.FEASIBILITY : SLIGHT);
    }

    /** Derived on demand, since the duals of a simplex method seldom call for it. */
    private Reach reach() {
        if (reach == null) {
            reach = new Reach(program, point);
        }
        return reach;
    }
}
