package dev.egress.modeling.internal.ranging;

import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.internal.DoubleList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The simplex tableau of a basis, in factors. Its members are the columns, followed by the rows' activities. Only the basic columns
 * in the rows that are not basic are factored, so rows with slack cost nothing.
 */
final class Tableau {
    private final SimplexBasis basis;
    private final SparseMatrix rows;
    private final SparseMatrix columns;
    private final int[] basicColumns;
    private final int[] tightRows;
    private final SparseLu factors;

    /** @throws SolverException if the statuses are no basis */
    Tableau(SparseMatrix rows, SimplexBasis basis) {
        this.basis = basis;
        this.rows = rows;
        this.columns = rows.transpose(rows.lines(), 0, basis.columns().length);
        this.basicColumns = IntStream.range(0, columns.lines())
                .filter(column -> basis.columns()[column] == BasisStatus.BASIC)
                .toArray();
        this.tightRows = IntStream.range(0, rows.lines())
                .filter(row -> basis.rows()[row] != BasisStatus.BASIC)
                .toArray();
        if (basicColumns.length != tightRows.length) {
            throw new SolverException("its basis has " + (rows.lines() - tightRows.length + basicColumns.length)
                    + " members for " + rows.lines() + " constraints");
        }
        this.factors = SparseLu.of(kernel()).orElseThrow(() -> new SolverException("its basis is singular"));
    }

    private SparseMatrix kernel() {
        var kernel = new SparseLu.Lines();
        for (int row : tightRows) {
            for (int at = rows.start(row); at < rows.end(row); at++) {
                if (basis.columns()[rows.indices()[at]] == BasisStatus.BASIC) {
                    kernel.add(rows.indices()[at], rows.values()[at]);
                }
            }
            kernel.endLine();
        }
        return kernel.toMatrix(column -> Arrays.binarySearch(basicColumns, column));
    }

    int members() {
        return columns.lines() + rows.lines();
    }

    BasisStatus status(int member) {
        return member < columns.lines() ? basis.columns()[member] : basis.rows()[member - columns.lines()];
    }

    /** Fills in the values of the basic members, which must be zero, from those of the others. */
    double[] completed(double[] values) {
        int firstRow = columns.lines();
        // Each sum is a row's activity so far, less the one that it is to have if it is not basic.
        double[] start = new double[rows.lines()];
        Arrays.setAll(start, row -> -values[firstRow + row]);
        Sums activities = new Sums(start);
        for (int column = 0; column < firstRow; column++) {
            activities.add(values[column], columns, column);
        }
        double[] sides = new double[tightRows.length];
        Arrays.setAll(sides, at -> -activities.get(tightRows[at]));
        double[] solved = factors.solve(sides);
        for (int at = 0; at < solved.length; at++) {
            values[basicColumns[at]] = solved[at];
            activities.add(solved[at], columns, basicColumns[at]);
        }
        for (int row = 0; row < rows.lines(); row++) {
            if (basis.rows()[row] == BasisStatus.BASIC) {
                values[firstRow + row] = activities.get(row);
            }
        }
        return values;
    }

    /** Every member's reduced cost under these costs of the columns. That of a row is its dual. */
    Sums reducedCosts(double[] costs) {
        double[] duals = factors.solveTransposed(DoubleList.pick(costs, basicColumns));
        double[] start = Arrays.copyOf(costs, members());
        for (int at = 0; at < duals.length; at++) {
            start[columns.lines() + tightRows[at]] = duals[at];
        }
        Sums reduced = new Sums(start);
        for (int at = 0; at < duals.length; at++) {
            reduced.add(-duals[at], rows, tightRows[at]);
        }
        return reduced;
    }
}
