package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.internal.reformulation.ImpliedBounds;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How far the variables and rows of a program can move, which is what a small error in a cost is multiplied by. */
final class Reach {
    private final Program program;
    private final ImpliedBounds bounds;

    /** The largest amount that the program speaks of. It stands in where no bound can be derived. */
    private final double largestAmount;

    Reach(Program program, double[] knownAmounts) {
        this.program = program;
        this.bounds = new ImpliedBounds(program, linear -> Double.NEGATIVE_INFINITY);
        int columns = program.columns().size();
        this.largestAmount = Stream.of(
                        Arrays.stream(knownAmounts),
                        Arrays.stream(program.rows().lower()),
                        Arrays.stream(program.rows().upper()),
                        IntStream.range(0, columns).mapToDouble(bounds::propagatedLower),
                        IntStream.range(0, columns).mapToDouble(bounds::propagatedUpper))
                .flatMapToDouble(amounts -> amounts)
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(1, Math::max);
    }

    /** Whether nothing is known to stop the column in the direction that this cost favours. */
    boolean isOpen(int column, double cost) {
        return Double.isInfinite(favouredSide(column, cost));
    }

    /** How far the column can go from the value, in the direction that this cost favours. */
    double ofColumn(int column, double cost, double value) {
        return isOpen(column, cost) ? largestAmount : Math.abs(favouredSide(column, cost) - value);
    }

    /** How far the row's activity can go from the point, in the direction that this multiplier favours. */
    double ofRow(int row, double multiplier, double[] point) {
        SparseMatrix matrix = program.rows().matrix();
        double distance = 0;
        for (int at = matrix.start(row); at < matrix.end(row); at++) {
            int column = matrix.indices()[at];
            double entry = matrix.values()[at];
            distance += Math.abs(entry) * ofColumn(column, multiplier * entry, point[column]);
        }
        double side =
                multiplier > 0 ? program.rows().lower()[row] : program.rows().upper()[row];
        return Math.min(distance, Math.abs(side - matrix.dot(row, point)));
    }

    /** The distance between the column's bounds. */
    double width(int column) {
        double width = bounds.propagatedUpper(column) - bounds.propagatedLower(column);
        return Double.isFinite(width) ? width : largestAmount;
    }

    private double favouredSide(int column, double cost) {
        return cost > 0 ? bounds.propagatedLower(column) : bounds.propagatedUpper(column);
    }
}
