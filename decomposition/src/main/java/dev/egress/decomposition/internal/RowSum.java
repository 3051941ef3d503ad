package dev.egress.decomposition.internal;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** An equation: multiples of rows, each made an equation by the slack to its nearer side. */
final class RowSum {
    private final Rows rows;
    private final double[] point;
    private final Map<Integer, Double> terms = new TreeMap<>();
    private final Map<Integer, Double> multipliers = new LinkedHashMap<>();
    private double side;

    /** A term of the equation: {@code coefficient} times a quantity that is never negative. */
    record Slack(double coefficient, Gauge quantity) {}

    RowSum(Rows rows, double[] point) {
        this.rows = rows;
        this.point = point;
    }

    void add(int row, double multiplier) {
        multipliers.put(row, multiplier);
        side += multiplier * nearerSide(row);
        SparseMatrix matrix = rows.matrix();
        for (int at = matrix.start(row); at < matrix.end(row); at++) {
            double added = multiplier * matrix.values()[at];
            // What is left of two terms that cancel is round-off.
            terms.merge(
                    matrix.indices()[at],
                    added,
                    (old, more) -> Math.abs(old + more) <= 1e-14 * Math.abs(old) ? null : old + more);
        }
    }

    /** Adds the multiple of a row that takes out the column, whose entry in that row is given. */
    void cancel(int column, int row, double entry) {
        add(row, -requireNonNull(terms.get(column)) / entry);
    }

    boolean has(int row) {
        return multipliers.containsKey(row);
    }

    int rowCount() {
        return multipliers.size();
    }

    Map<Integer, Double> terms() {
        return terms;
    }

    /** Infinite or NaN if one of the rows is free. */
    double side() {
        return side;
    }

    double slack(int row) {
        return Math.abs(nearerSide(row) - rows.matrix().dot(row, point));
    }

    List<Slack> slacks() {
        List<Slack> slacks = new ArrayList<>();
        multipliers.forEach((number, multiplier) -> {
            if (rows.lower()[number] < rows.upper()[number]) {
                Row row = rows.row(number);
                Gauge excess = new Gauge(row.columns(), row.values(), -nearerSide(number));
                slacks.add(
                        nearerSide(number) == row.lower()
                                ? new Slack(-multiplier, excess)
                                : new Slack(multiplier, excess.negated()));
            }
        });
        return slacks;
    }

    private double nearerSide(int row) {
        double activity = rows.matrix().dot(row, point);
        return activity - rows.lower()[row] <= rows.upper()[row] - activity ? rows.lower()[row] : rows.upper()[row];
    }
}
