package dev.egress.decomposition.internal.blocks;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Arrays;

/** Replaces infinite bounds by those that single rows imply, since a block must be bounded without the master's help. */
public final class FiniteBounds {
    private static final int MOST_ROUNDS = 200;
    /** A larger bound would do the arithmetic more harm than it does good. */
    private static final double LARGEST = 1e10;

    private FiniteBounds() {}

    /** Each round reads only the last one's bounds, so that identical blocks get identical bounds. */
    public static Columns of(Program program) {
        Columns known = program.columns();
        boolean[] changed = new boolean[known.size()];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Columns next = known.withBounds(known.lower().clone(), known.upper().clone());
            Rows rows = program.rows();
            Checkpoint.count(4L * rows.matrix().entries());
            for (int row = 0; row < rows.size(); row++) {
                if (round > 0 && !holdsAny(rows.matrix(), row, changed)) {
                    continue;
                }
                imply(rows.matrix(), row, 1, rows.upper()[row], known, next);
                imply(rows.matrix(), row, -1, -rows.lower()[row], known, next);
            }
            if (Arrays.equals(known.lower(), next.lower()) && Arrays.equals(known.upper(), next.upper())) {
                break;
            }
            for (int column = 0; column < changed.length; column++) {
                changed[column] =
                        known.lower()[column] != next.lower()[column] || known.upper()[column] != next.upper()[column];
            }
            known = next;
        }
        return known;
    }

    private static boolean holdsAny(SparseMatrix matrix, int row, boolean[] columns) {
        for (int at = matrix.start(row); at < matrix.end(row); at++) {
            if (columns[matrix.indices()[at]]) {
                return true;
            }
        }
        return false;
    }

    /** From the row times the sign being at most the side. */
    private static void imply(SparseMatrix matrix, int row, int sign, double side, Columns known, Columns next) {
        double least = 0;
        int unbounded = 0;
        for (int at = matrix.start(row); Double.isFinite(side) && at < matrix.end(row); at++) {
            double term = leastTerm(sign * matrix.values()[at], matrix.indices()[at], known);
            least += Double.isFinite(term) ? term : 0;
            unbounded += Double.isFinite(term) ? 0 : 1;
        }
        for (int at = matrix.start(row); Double.isFinite(side) && unbounded <= 1 && at < matrix.end(row); at++) {
            int column = matrix.indices()[at];
            double value = sign * matrix.values()[at];
            double own = leastTerm(value, column, known);
            double bound = (side - least + (Double.isFinite(own) ? own : 0)) / value;
            if (unbounded == (Double.isFinite(own) ? 0 : 1) && Math.abs(bound) < LARGEST) {
                boolean whole = known.integer()[column];
                if (value > 0 && Double.isInfinite(known.upper()[column])) {
                    next.upper()[column] = Math.min(next.upper()[column], outwards(bound, whole));
                } else if (value < 0 && Double.isInfinite(known.lower()[column])) {
                    next.lower()[column] = Math.max(next.lower()[column], -outwards(-bound, whole));
                }
            }
        }
    }

    /** A continuous variable's bound is rounded up, so that round-off neither cuts off a point nor makes blocks differ. */
    private static double outwards(double upper, boolean whole) {
        return whole
                ? Math.floor(upper + Tolerances.INTEGRALITY * Math.max(1, Math.abs(upper)))
                : Math.ceil(upper - 1e-11);
    }

    private static double leastTerm(double value, int column, Columns known) {
        return value * (value > 0 ? known.lower()[column] : known.upper()[column]);
    }
}
