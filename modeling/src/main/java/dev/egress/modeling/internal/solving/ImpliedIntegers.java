package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.internal.IntList;

/**
 * Declares integer each continuous column that an equation with integers forces to be whole. The solutions stay the same.
 * The presolve of HiGHS and of SCIP finds such columns too, but then loses solutions.
 */
final class ImpliedIntegers {
    /** A quotient of two decimals, such as 0.3 / 0.1, is off by no more than this many units in the last place. */
    private static final int ROUND_OFF_ULPS = 4;

    /** Beyond this, the round-off is no longer far below the integrality tolerance. */
    private static final double LARGEST_QUOTIENT = 1e8;

    private final Columns columns;
    private final Rows rows;
    private final boolean[] integer;

    /** For each equation, how many of its columns are neither integer nor fixed. */
    private final int[] continuousCount;

    private final IntList candidates = new IntList();

    private ImpliedIntegers(Program program) {
        this.columns = program.columns();
        this.rows = program.rows();
        this.integer = columns.integer().clone();
        this.continuousCount = new int[rows.size()];
    }

    static Program declare(Program program) {
        Columns columns = program.columns();
        if (columns.firstInteger() < 0 || columns.firstContinuous() < 0) {
            return program;
        }
        boolean[] integer = new ImpliedIntegers(program).find();
        return new Program(columns.withInteger(integer), program.rows(), program.structures(), program.offset());
    }

    private boolean[] find() {
        SparseMatrix matrix = rows.matrix();
        for (int row = 0; row < rows.size(); row++) {
            if (rows.lower()[row] == rows.upper()[row]) {
                for (int at = matrix.start(row); at < matrix.end(row); at++) {
                    continuousCount[row] += isContinuous(matrix.indices()[at]) ? 1 : 0;
                }
                if (continuousCount[row] == 1) {
                    candidates.add(row);
                }
            }
        }
        if (candidates.size() > 0) {
            propagate(matrix.transpose(rows.size(), 0, columns.size()));
        }
        return integer;
    }

    /** A column that becomes integer may leave another equation with a single continuous one. */
    private void propagate(SparseMatrix byColumn) {
        for (int next = 0; next < candidates.size(); next++) {
            int column = wholeColumnOf(candidates.get(next));
            if (column >= 0) {
                integer[column] = true;
                for (int at = byColumn.start(column); at < byColumn.end(column); at++) {
                    int row = byColumn.indices()[at];
                    if (--continuousCount[row] == 1) {
                        candidates.add(row);
                    }
                }
            }
        }
    }

    /** The equation's one continuous column if that must be whole, or else -1. */
    private int wholeColumnOf(int row) {
        SparseMatrix matrix = rows.matrix();
        int own = matrix.start(row);
        while (own < matrix.end(row) && !isContinuous(matrix.indices()[own])) {
            own++;
        }
        if (own == matrix.end(row)) {
            return -1;
        }
        double divisor = matrix.values()[own];
        double side = rows.lower()[row];
        for (int at = matrix.start(row); at < matrix.end(row); at++) {
            int column = matrix.indices()[at];
            if (isFixed(column)) {
                side -= matrix.values()[at] * columns.lower()[column];
            } else if (!isWhole(matrix.values()[at] / divisor)) {
                return -1;
            }
        }
        return isWhole(side / divisor) ? matrix.indices()[own] : -1;
    }

    private boolean isContinuous(int column) {
        return !integer[column] && !isFixed(column);
    }

    private boolean isFixed(int column) {
        return columns.lower()[column] == columns.upper()[column];
    }

    private static boolean isWhole(double quotient) {
        return Math.abs(quotient) <= LARGEST_QUOTIENT
                && Math.abs(quotient - Math.rint(quotient)) <= ROUND_OFF_ULPS * Math.ulp(quotient);
    }
}
