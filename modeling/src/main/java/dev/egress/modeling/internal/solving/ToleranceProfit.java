package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;

/**
 * Screens a point for violations that its objective may profit from. With a penalty of 1e6, a bound that is missed by 1e-7
 * is worth 0.1. Only another solve can tell the worth, and this spares nearly all points that solve.
 */
final class ToleranceProfit {
    /** Relative to the largest of 1 and a row's terms, no solve could do better than this. */
    static final double ROUND_OFF = 1e-14;

    /** A relative violation of this size is looked into whatever the coefficients, since a chain of rows can magnify it. */
    private static final double PLAIN = 1e-9;

    private double total;
    private boolean isPlain;

    private ToleranceProfit() {}

    /** Considers the rows and bounds only. */
    static boolean mayPay(Program program, double[] point) {
        ToleranceProfit violations = new ToleranceProfit();
        Columns columns = program.columns();
        for (int column = 0; column < columns.size(); column++) {
            double value = point[column];
            violations.add(Math.max(columns.lower()[column] - value, value - columns.upper()[column]), value);
        }
        Rows rows = program.rows();
        for (int row = 0; row < rows.size(); row++) {
            double activity = rows.matrix().dot(row, point);
            double excess = Math.max(rows.lower()[row] - activity, activity - rows.upper()[row]);
            if (excess > ROUND_OFF) {
                violations.add(excess, largestTerm(rows.matrix(), row, point));
            }
        }
        return violations.isPlain
                || (violations.total > 0 && matters(violations.total * steepness(program), program.objective(point)));
    }

    /** Whether a rise of the objective takes more than its share of the gap tolerance. */
    static boolean matters(double rise, double objective) {
        return rise > Tolerances.GAP / 4 * Math.max(1, Math.abs(objective));
    }

    private void add(double excess, double size) {
        double scale = Math.max(1, Math.abs(size));
        if (excess > ROUND_OFF * scale) {
            total += excess;
            isPlain |= excess > PLAIN * scale;
        }
    }

    static double largestTerm(SparseMatrix matrix, int row, double[] point) {
        double largest = 0;
        for (int at = matrix.start(row); at < matrix.end(row); at++) {
            largest = Math.max(largest, Math.abs(matrix.values()[at] * point[matrix.indices()[at]]));
        }
        return largest;
    }

    /** An estimate of the largest dual: the largest cost, times the ratio of the largest coefficient to the smallest. */
    private static double steepness(Program program) {
        double cost = 0;
        for (double each : program.columns().cost()) {
            cost = Math.max(cost, Math.abs(each));
        }
        SparseMatrix matrix = program.rows().matrix();
        double smallest = 1;
        double largest = 1;
        for (int at = 0; at < matrix.entries(); at++) {
            double size = Math.abs(matrix.values()[at]);
            smallest = size > 0 ? Math.min(smallest, size) : smallest;
            largest = Math.max(largest, size);
        }
        return cost * largest / smallest;
    }
}
