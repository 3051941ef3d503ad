package dev.egress.modeling.internal.ranging;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.internal.DoubleList;
import dev.egress.modeling.internal.Elimination;
import dev.egress.modeling.internal.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The LU factors of a square matrix in floating point, for many solves with it and its transpose. Each solve has one step of
 * iterative refinement. Threads may share it.
 */
final class SparseLu {
    private static final int SCALING_PASSES = 4;
    private static final int WORK_PER_SUBTRACTION = 256;

    /** An entry of which refinement leaves less than this share was only round-off. */
    private static final double REFINED_AWAY = 1e-2;

    private static final class FloatingPoint implements Elimination.Arithmetic<Double> {
        private static final double CANCELLED = 1e-14;
        private static final Double ZERO = 0.0;

        @Override
        public Double zero() {
            return ZERO;
        }

        @Override
        public boolean isZero(Double value) {
            return value == 0;
        }

        @Override
        public double size(Double value) {
            return Math.abs(value);
        }

        @Override
        public Double quotient(Double dividend, Double divisor) {
            return dividend / divisor;
        }

        @Override
        public Double lessProduct(Double from, Double factor, Double value) {
            double left = from - factor * value;
            return Math.abs(left) <= CANCELLED * Math.abs(from) ? 0 : left;
        }
    }

    /** A sparse matrix, collected line by line. */
    static final class Lines {
        private final IntList starts = new IntList();
        private final IntList indices = new IntList();
        private final DoubleList values = new DoubleList();

        Lines() {
            endLine();
        }

        void add(int index, double value) {
            indices.add(index);
            values.add(value);
        }

        void endLine() {
            starts.add(indices.size());
        }

        SparseMatrix toMatrix(IntUnaryOperator renumbering) {
            return new SparseMatrix(
                    starts.toArray(),
                    Arrays.stream(indices.toArray()).map(renumbering).toArray(),
                    values.toArray());
        }
    }

    private final SparseMatrix rows;
    private final SparseMatrix columns;

    // The factors are indexed by the steps of the elimination. They leave out their diagonals: ones in L, the pivots in
    // U.
    private final int[] rowOfStep;
    private final int[] columnOfStep;
    private final double[] pivots;
    private final double[] ones;
    private final SparseMatrix columnsOfL;
    private final SparseMatrix rowsOfL;
    private final SparseMatrix rowsOfU;
    private final SparseMatrix columnsOfU;

    /** Empty if the matrix is singular. */
    static Optional<SparseLu> of(SparseMatrix rows) {
        SparseMatrix columns = transposed(rows);
        double[] scales = columnScales(rows, columns);
        Elimination<Double> elimination = new Elimination<>(new FloatingPoint());
        for (int row = 0; row < rows.lines(); row++) {
            Checkpoint.count(WORK_PER_SUBTRACTION);
            Map<Integer, Double> terms = new HashMap<>();
            for (int at = rows.start(row); at < rows.end(row); at++) {
                terms.put(rows.indices()[at], rows.values()[at] * scales[rows.indices()[at]]);
            }
            elimination.add(terms);
        }
        Steps steps = new Steps(scales);
        elimination.run(steps::add, () -> Checkpoint.count(WORK_PER_SUBTRACTION));
        return steps.pivots.size() < rows.lines() ? Optional.empty() : Optional.of(new SparseLu(rows, columns, steps));
    }

    /** Collects the steps of the elimination, in the matrix's own scale. */
    private static final class Steps {
        private final double[] scales;
        private final IntList rows = new IntList();
        private final IntList columns = new IntList();
        private final DoubleList pivots = new DoubleList();
        private final Lines lower = new Lines();
        private final Lines upper = new Lines();

        Steps(double[] scales) {
            this.scales = scales;
        }

        void add(Elimination.Pivot<Double> pivot) {
            Checkpoint.count(WORK_PER_SUBTRACTION);
            rows.add(pivot.equation());
            columns.add(pivot.unknown());
            pivots.add(pivot.coefficient() / scales[pivot.unknown()]);
            pivot.multiples().forEach(multiple -> lower.add(multiple.equation(), multiple.factor()));
            lower.endLine();
            pivot.terms().forEach((column, value) -> {
                if (column != pivot.unknown()) {
                    upper.add(column, value / scales[column]);
                }
            });
            upper.endLine();
        }
    }

    private SparseLu(SparseMatrix rows, SparseMatrix columns, Steps steps) {
        this.rows = rows;
        this.columns = columns;
        rowOfStep = steps.rows.toArray();
        columnOfStep = steps.columns.toArray();
        pivots = steps.pivots.toArray();
        ones = new double[pivots.length];
        Arrays.fill(ones, 1);
        columnsOfL = steps.lower.toMatrix(inverse(rowOfStep));
        rowsOfL = transposed(columnsOfL);
        rowsOfU = steps.upper.toMatrix(inverse(columnOfStep));
        columnsOfU = transposed(rowsOfU);
    }

    private static IntUnaryOperator inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int at = 0; at < permutation.length; at++) {
            inverse[permutation[at]] = at;
        }
        return index -> inverse[index];
    }

    private static SparseMatrix transposed(SparseMatrix square) {
        return square.transpose(square.lines(), 0, square.lines());
    }

    /** Geometric scaling by powers of two. A pivot is chosen by its size within its row, which the columns' units would distort. */
    private static double[] columnScales(SparseMatrix rows, SparseMatrix columns) {
        double[] exponents = new double[rows.lines()];
        for (int pass = 0; pass < SCALING_PASSES; pass++) {
            exponents = centringExponents(columns, centringExponents(rows, exponents));
        }
        return Arrays.stream(exponents)
                .map(exponent -> Math.scalb(1.0, (int) Math.rint(exponent)))
                .toArray();
    }

    private static double[] centringExponents(SparseMatrix matrix, double[] across) {
        Checkpoint.count(matrix.entries());
        double[] exponents = new double[matrix.lines()];
        for (int line = 0; line < exponents.length; line++) {
            for (int at = matrix.start(line); at < matrix.end(line); at++) {
                double exponent = Math.getExponent(matrix.values()[at]) + across[matrix.indices()[at]];
                exponents[line] -= exponent / (matrix.end(line) - matrix.start(line));
            }
        }
        return exponents;
    }

    /** The x with {@code matrix * x = side}. */
    double[] solve(double[] side) {
        return refined(side, columns, given -> {
            double[] halfway = substitute(DoubleList.pick(given, rowOfStep), columnsOfL, ones, true);
            return scatter(substitute(halfway, columnsOfU, pivots, false), columnOfStep);
        });
    }

    /** The y with {@code y * matrix = side}. */
    double[] solveTransposed(double[] side) {
        return refined(side, rows, given -> {
            double[] halfway = substitute(DoubleList.pick(given, columnOfStep), rowsOfU, pivots, true);
            return scatter(substitute(halfway, rowsOfL, ones, false), rowOfStep);
        });
    }

    /** Solves a triangular system in place. Each line has what its unknown contributes to the equations still to come. */
    private static double[] substitute(double[] vector, SparseMatrix lines, double[] diagonal, boolean forward) {
        Sums rest = new Sums(vector);
        for (int count = 0; count < vector.length; count++) {
            int step = forward ? count : vector.length - 1 - count;
            if (vector[step] != 0) {
                vector[step] = rest.get(step) / diagonal[step];
                rest.add(-vector[step], lines, step);
            }
        }
        return vector;
    }

    private static double[] scatter(double[] values, int[] positions) {
        double[] scattered = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            scattered[positions[at]] = values[at];
        }
        return scattered;
    }

    private static double[] refined(double[] side, SparseMatrix lines, UnaryOperator<double[]> solver) {
        double[] solution = solver.apply(side);
        double[] correction = solver.apply(residual(side, lines, solution));
        for (int at = 0; at < solution.length; at++) {
            double better = solution[at] + correction[at];
            boolean isZero = solution[at] == 0 || Math.abs(better) < REFINED_AWAY * Math.abs(solution[at]);
            solution[at] = isZero ? 0 : better;
        }
        return solution;
    }

    /** The side less each line times its unknown, as if in twice the precision: every rounding error is summed on its own. */
    private static double[] residual(double[] side, SparseMatrix lines, double[] solution) {
        double[] sums = side.clone();
        double[] errors = new double[side.length];
        for (int line = 0; line < solution.length; line++) {
            for (int at = lines.start(line); solution[line] != 0 && at < lines.end(line); at++) {
                int index = lines.indices()[at];
                double term = -solution[line] * lines.values()[at];
                double sum = sums[index] + term;
                double absorbed = sum - sums[index];
                errors[index] += Math.fma(-solution[line], lines.values()[at], -term)
                        + ((sums[index] - (sum - absorbed)) + (term - absorbed));
                sums[index] = sum;
            }
        }
        Arrays.setAll(sums, index -> sums[index] + errors[index]);
        return sums;
    }
}
