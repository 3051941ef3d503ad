package dev.egress.modeling.internal.conic;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * The perspective strengthening of Frangioni and Gentile. If x is zero unless the binary b is 1, then {@code x² / b} can stand for
 * {@code x²}, and is far larger where b is fractional. So as much of a quadratic as possible is moved into such single squares.
 */
final class Perspective {
    private static final int NO_SWITCH = -1;

    /** Each sweep costs the cube of this. */
    private static final int MOST_COLUMNS = 300;

    /** The weights of the barrier, relative to the diagonal. The last is about the share of it that is left unused. */
    private static final double[] BARRIERS = {0.3, 0.1, 0.03, 0.01, 0.003, 0.001};

    private static final int SWEEPS = 6;

    /** With a smaller pivot, the matrix has nothing to spare, and multiplying its squares out would lose digits. */
    private static final double LEAST_PIVOT = 1e-6;

    /** By column, a binary without which it is zero. */
    private final int[] switches;

    private record Pair(int column, int binary) {}

    private record Range(double lower, double upper) {
        Range within(Range other) {
            return new Range(Math.max(lower, other.lower), Math.min(upper, other.upper));
        }
    }

    Perspective(Program program) {
        Columns columns = program.columns();
        switches = new int[columns.size()];
        Arrays.setAll(switches, column -> isBinary(columns, column) ? column : NO_SWITCH);
        Map<Pair, Range> whenOff = new LinkedHashMap<>();
        for (int position = 0; position < program.rows().size(); position++) {
            if (program.rows().matrix().end(position) - program.rows().matrix().start(position) == 2) {
                Row row = program.rows().row(position);
                whenOff.merge(new Pair(row.columns()[0], row.columns()[1]), range(row, 0), Range::within);
                whenOff.merge(new Pair(row.columns()[1], row.columns()[0]), range(row, 1), Range::within);
            }
        }
        for (Structure structure : program.structures()) {
            if (structure instanceof Structure.Indicator off
                    && !off.onOne()
                    && off.row().columns().length == 1) {
                whenOff.merge(new Pair(off.row().columns()[0], off.trigger()), range(off.row(), 0), Range::within);
            }
        }
        whenOff.forEach((pair, implied) -> {
            Range range = implied.within(new Range(columns.lower()[pair.column()], columns.upper()[pair.column()]));
            if (switches[pair.column()] == NO_SWITCH
                    && isBinary(columns, pair.binary())
                    && range.lower() >= 0
                    && range.upper() <= 0) {
                switches[pair.column()] = pair.binary();
            }
        });
    }

    static boolean isBinary(Columns columns, int column) {
        return columns.integer()[column] && columns.lower()[column] >= 0 && columns.upper()[column] <= 1;
    }

    /** What the row allows one of its columns when the others are zero. */
    private static Range range(Row row, int place) {
        double one = row.lower() / row.values()[place];
        double other = row.upper() / row.values()[place];
        return new Range(Math.min(one, other), Math.max(one, other));
    }

    /** The binary without which the function is zero, or -1. */
    int switchOf(AffineFunction function) {
        return function.columns().length == 1 && function.constant() == 0 ? switches[function.columns()[0]] : NO_SWITCH;
    }

    /** Functions with the same sum of squares, as much of which as was found is in single switched columns. */
    List<AffineFunction> split(List<AffineFunction> squares) {
        int[] order = Squares.columnsOf(squares);
        int[] switched = IntStream.range(0, order.length)
                .filter(at -> order[at] != Squares.CONSTANT && switches[order[at]] != NO_SWITCH)
                .toArray();
        if (order.length > MOST_COLUMNS
                || squares.stream()
                                .filter(square -> switchOf(square) != NO_SWITCH)
                                .count()
                        >= switched.length) {
            return squares;
        }
        double[][] matrix = new double[order.length][order.length];
        squares.forEach(square -> Squares.addSquare(square, 1, order, matrix));
        double[] shares = spareShares(matrix, switched);
        List<AffineFunction> split = new ArrayList<>();
        QuadraticForm rest = new QuadraticForm();
        for (int i = 0; i < order.length; i++) {
            if (shares[i] > 0) {
                split.add(new AffineFunction(
                        new int[] {order[i]}, new double[] {Math.sqrt(shares[i] * matrix[i][i])}, 0));
            }
            rest.add(order[i], order[i], (1 - shares[i]) * matrix[i][i]);
            for (int j = 0; j < i; j++) {
                if (matrix[i][j] != 0) {
                    rest.add(order[j], order[i], 2 * matrix[i][j]);
                }
            }
        }
        return split.isEmpty()
                ? squares
                : rest.asSquares()
                        .map(others -> Stream.concat(
                                        split.stream(), others.stream().map(Squares::affine))
                                .toList())
                        .orElse(squares);
    }

    /** The shares of the diagonal that can go while the matrix stays definite, by coordinate ascent on their sum with a barrier. */
    private static double[] spareShares(double[][] matrix, int[] switched) {
        double[] shares = new double[matrix.length];
        double[][] inverse = inverseOfCorrelations(matrix).orElse(null);
        for (int sweep = 0; inverse != null && sweep < SWEEPS * BARRIERS.length; sweep++) {
            for (int i : switched) {
                double step = Math.max(-shares[i], 1 / inverse[i][i] - BARRIERS[sweep / SWEEPS]);
                shares[i] += step;
                addOuterProduct(inverse, inverse[i].clone(), step / (1 - step * inverse[i][i]));
            }
        }
        return shares;
    }

    private static void addOuterProduct(double[][] matrix, double[] vector, double weight) {
        Checkpoint.count((long) vector.length * vector.length);
        for (int i = 0; weight != 0 && i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                matrix[i][j] += weight * vector[i] * vector[j];
            }
        }
    }

    private static Optional<double[][]> inverseOfCorrelations(double[][] matrix) {
        double[][] correlations = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                correlations[i][j] = matrix[i][j] / Math.sqrt(matrix[i][i]) / Math.sqrt(matrix[j][j]);
                correlations[j][i] = correlations[i][j];
            }
        }
        try {
            return Optional.of(new CholeskyDecomposition(MatrixUtils.createRealMatrix(correlations), 0, LEAST_PIVOT)
                    .getSolver()
                    .getInverse()
                    .getData());
        } catch (MathIllegalArgumentException singular) {
            return Optional.empty();
        }
    }
}
