package dev.egress.modeling.internal.conic;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.internal.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/** Sums of squares of affine functions, as dense matrices in which the constant is one more column. */
final class Squares {
    /** Stands for the constant among the columns. */
    static final int CONSTANT = -1;

    private Squares() {}

    /** The sorted columns that they hold, with {@link #CONSTANT} first if any has one. */
    static int[] columnsOf(List<AffineFunction> squares) {
        return squares.stream()
                .flatMapToInt(square -> Arrays.stream(homogeneous(square).columns()))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Adds a multiple of the function's square to the matrix, which is over the sorted columns of {@code order}. */
    static void addSquare(AffineFunction function, double weight, int[] order, double[][] matrix) {
        AffineFunction row = homogeneous(function);
        int[] places = Arrays.stream(row.columns())
                .map(column -> Arrays.binarySearch(order, column))
                .toArray();
        Checkpoint.count((long) places.length * places.length);
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                matrix[places[i]][places[j]] += weight * row.values()[i] * row.values()[j];
            }
        }
    }

    /** The same sum in a square for each column, if it has far more than that, as a regression does. */
    static List<AffineFunction> compressed(List<AffineFunction> squares) {
        int[] order = columnsOf(squares);
        long entries =
                squares.stream().mapToLong(square -> square.columns().length).sum();
        if (order.length == 0
                || squares.size() <= 2 * order.length
                || entries < (long) order.length * order.length / 2) {
            return squares;
        }
        List<AffineFunction> compressed = new ArrayList<>();
        // A few at a time, so that the matrix stays small. The constant comes last, and so gets a square of its own.
        for (int from = 0; from < squares.size(); from += 2 * order.length) {
            compressed.addAll(squares.subList(from, Math.min(squares.size(), from + 2 * order.length)));
            compressed = triangular(compressed, order);
        }
        return compressed;
    }

    private static List<AffineFunction> triangular(List<AffineFunction> squares, int[] order) {
        Checkpoint.count((long) squares.size() * order.length * order.length);
        int last = order.length - 1;
        double[][] matrix = new double[Math.max(squares.size(), order.length)][order.length];
        for (int line = 0; line < squares.size(); line++) {
            AffineFunction row = homogeneous(squares.get(line));
            for (int k = 0; k < row.columns().length; k++) {
                matrix[line][last - Arrays.binarySearch(order, row.columns()[k])] = row.values()[k];
            }
        }
        double[][] upper =
                new QRDecomposition(MatrixUtils.createRealMatrix(matrix)).getR().getData();
        int[] columns =
                IntStream.rangeClosed(0, last).map(at -> order[last - at]).toArray();
        return IntStream.rangeClosed(0, last)
                .mapToObj(line -> affine(new AffineFunction(columns, upper[line], 0)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static AffineFunction homogeneous(AffineFunction function) {
        return function.constant() == 0
                ? function
                : new AffineFunction(
                        IntStream.concat(Arrays.stream(function.columns()), IntStream.of(CONSTANT))
                                .toArray(),
                        DoubleStream.concat(Arrays.stream(function.values()), DoubleStream.of(function.constant()))
                                .toArray(),
                        0);
    }

    /** The function with its constant taken out of its columns, and without zeros. */
    static AffineFunction affine(AffineFunction homogeneous) {
        int[] columns = homogeneous.columns();
        double[] values = homogeneous.values();
        int[] kept = IntStream.range(0, columns.length)
                .filter(k -> columns[k] != CONSTANT && values[k] != 0)
                .toArray();
        return new AffineFunction(
                Arrays.stream(kept).map(k -> columns[k]).toArray(),
                DoubleList.pick(values, kept),
                IntStream.range(0, columns.length)
                        .filter(k -> columns[k] == CONSTANT)
                        .mapToDouble(k -> values[k])
                        .sum());
    }
}
