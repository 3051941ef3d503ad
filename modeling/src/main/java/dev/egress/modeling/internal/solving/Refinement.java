package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import java.util.Arrays;

/**
 * One primal step of the iterative refinement of Gleixner, Steffy and Wolter. The linear program is shifted to a point and
 * magnified, so that the backend sees the violations that were within its tolerance. Bases and duals stay the same.
 */
record Refinement(Program program, double[] point) {
    private static final double MAGNIFICATION = 0x1p20;

    /** The program of the correction to the point. */
    Program magnified() {
        Columns columns = program.columns();
        double[] lower = new double[columns.size()];
        double[] upper = new double[columns.size()];
        Arrays.setAll(lower, column -> distance(columns.lower()[column], point[column], 0));
        Arrays.setAll(upper, column -> distance(columns.upper()[column], point[column], 0));
        Rows rows = program.rows();
        Rows shifted = new Rows(rows.ids(), new double[rows.size()], new double[rows.size()], rows.matrix());
        for (int row = 0; row < rows.size(); row++) {
            double activity = rows.matrix().dot(row, point);
            double roundOff = ToleranceProfit.ROUND_OFF * ToleranceProfit.largestTerm(rows.matrix(), row, point);
            shifted.lower()[row] = distance(rows.lower()[row], activity, roundOff);
            shifted.upper()[row] = distance(rows.upper()[row], activity, roundOff);
        }
        return program.withBounds(lower, upper).withRows(shifted).withObjective(columns.cost(), 0);
    }

    /** Magnified round-off would make dependent equations contradict each other. */
    private static double distance(double side, double value, double roundOff) {
        return Math.abs(side - value) <= roundOff ? 0 : MAGNIFICATION * (side - value);
    }

    /** The magnified program's outcome as one of the program itself, yet to be checked. */
    Outcome corrected(Outcome correction) {
        double[] step = correction.values();
        if (step == null) {
            return correction;
        }
        double[] values = new double[point.length];
        Arrays.setAll(values, column -> point[column] + step[column] / MAGNIFICATION);
        return correction.withValues(values).withBound(Double.NEGATIVE_INFINITY);
    }
}
