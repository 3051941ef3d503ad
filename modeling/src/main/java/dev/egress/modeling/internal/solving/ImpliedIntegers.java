package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.internal.IntList;
import java.util.Arrays;

/** Finds the continuous columns that equations with integers force to be whole, or whole multiples of a fraction. */
final class ImpliedIntegers {
    /** A quotient of two decimals, such as 0.3 / 0.1, is off by no more than this many units in the last place. */
    private static final int ROUND_OFF_ULPS = 6;

    /**
     * In an equation with larger numbers, a relative tolerance is a good part of a unit. Stating the integrality there was seen
     * to make SCIP slow or wrong where it had been right.
     */
    private static final double LARGEST_QUOTIENT = 1e4;

    /** HiGHS looks no further either. */
    private static final int LARGEST_DENOMINATOR = 1000;

    private final Columns columns;
    private final Rows rows;
    private final int[] denominators;

    /** For each equation, how many of its columns are still taken for continuous. */
    private final int[] continuousCount;

    private final IntList candidates = new IntList();

    private ImpliedIntegers(Program program) {
        this.columns = program.columns();
        this.rows = program.rows();
        this.denominators = new int[columns.size()];
        Arrays.setAll(denominators, column -> columns.integer()[column] ? 1 : 0);
        this.continuousCount = new int[rows.size()];
    }

    /** For each column, a factor that makes its value whole in every solution, or 0 if none is known. */
    static int[] denominators(Program program) {
        return new ImpliedIntegers(program).find();
    }

    private int[] find() {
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
        return denominators;
    }

    /** A column that is settled may leave another equation with a single continuous one. */
    private void propagate(SparseMatrix byColumn) {
        SparseMatrix matrix = rows.matrix();
        for (int next = 0; next < candidates.size(); next++) {
            int row = candidates.get(next);
            if (continuousCount[row] != 1) {
                continue;
            }
            int own = matrix.start(row);
            while (!isContinuous(matrix.indices()[own])) {
                own++;
            }
            int column = matrix.indices()[own];
            denominators[column] = denominatorIn(row, own);
            for (int at = byColumn.start(column); at < byColumn.end(column) && denominators[column] > 0; at++) {
                if (--continuousCount[byColumn.indices()[at]] == 1) {
                    candidates.add(byColumn.indices()[at]);
                }
            }
        }
    }

    /** Solves the equation for the column at this place, and finds the common denominator of what it then equals. */
    private int denominatorIn(int row, int own) {
        SparseMatrix matrix = rows.matrix();
        double divisor = matrix.values()[own];
        double side = rows.lower()[row];
        int denominator = 1;
        for (int at = matrix.start(row); at < matrix.end(row) && denominator > 0; at++) {
            int column = matrix.indices()[at];
            if (isFixed(column)) {
                side -= matrix.values()[at] * columns.lower()[column];
            } else if (at != own) {
                denominator = multipleThatClears(matrix.values()[at] / (divisor * denominators[column]), denominator);
            }
        }
        return denominator == 0 ? 0 : multipleThatClears(side / divisor, denominator);
    }

    /** The least multiple of the denominator that makes the quotient whole, or 0. */
    private static int multipleThatClears(double quotient, int denominator) {
        for (int multiple = denominator; multiple <= LARGEST_DENOMINATOR; multiple += denominator) {
            double product = multiple * quotient;
            if (Math.abs(product) <= LARGEST_QUOTIENT
                    && Math.abs(product - Math.rint(product)) <= ROUND_OFF_ULPS * Math.ulp(product)) {
                return multiple;
            }
        }
        return 0;
    }

    private boolean isContinuous(int column) {
        return denominators[column] == 0 && !isFixed(column);
    }

    private boolean isFixed(int column) {
        return columns.lower()[column] == columns.upper()[column];
    }
}
