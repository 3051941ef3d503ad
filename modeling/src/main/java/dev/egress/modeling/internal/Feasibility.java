package dev.egress.modeling.internal;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.conic.Cones;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tests points against programs, within {@link Tolerances}. A NaN passes no test. */
public final class Feasibility {
    private static final double ROUND_OFF = 1e-10;

    private Feasibility() {}

    /** A copy of the point's part for this program, with the integer columns rounded. */
    public static double[] rounded(Program program, double[] point) {
        boolean[] integer = program.columns().integer();
        double[] rounded = new double[integer.length];
        Arrays.setAll(rounded, column -> (integer[column] ? Math.rint(point[column]) : point[column]) + 0.0);
        return rounded;
    }

    /** Whether a point whose integer columns are whole is a solution. */
    public static boolean holds(Program program, double[] point) {
        return holds(program, point, Tolerances.FEASIBILITY);
    }

    /** The same with no more than round-off in the rows and bounds, for a point that is to refute a verdict. */
    public static boolean holdsTightly(Program program, double[] point) {
        return holds(program, point, ROUND_OFF)
                && Cones.of(program).stream().allMatch(cone -> Cones.holds(cone, point, Cones.PRECISE))
                && program.structures().stream()
                        .allMatch(structure -> !(structure instanceof Structure.Indicator indicator)
                                || holds(indicator, point, ROUND_OFF));
    }

    private static boolean holds(Program program, double[] point, double tolerance) {
        Columns columns = program.columns();
        for (int column = 0; column < columns.size(); column++) {
            if (!isBetween(point[column], columns.lower()[column], columns.upper()[column], 0, tolerance)) {
                return false;
            }
        }
        Rows rows = program.rows();
        SparseMatrix matrix = rows.matrix();
        for (int row = 0; row < rows.size(); row++) {
            double activity = matrix.dot(row, point);
            if (!isBetween(activity, rows.lower()[row], rows.upper()[row], 0, tolerance)
                    && !holds(rows.row(row), point, tolerance)) {
                return false;
            }
        }
        return program.structures().stream().allMatch(structure -> holds(structure, point));
    }

    public static boolean holds(Row row, double[] point) {
        return holds(row, point, Tolerances.FEASIBILITY);
    }

    private static boolean holds(Row row, double[] point, double tolerance) {
        double largest = 0;
        for (int k = 0; k < row.columns().length; k++) {
            largest = Math.max(largest, Math.abs(row.values()[k] * point[row.columns()[k]]));
        }
        return isBetween(row.activity(point), row.lower(), row.upper(), largest, tolerance);
    }

    private static boolean holds(Structure.Indicator indicator, double[] point, double tolerance) {
        return (point[indicator.trigger()] > 0.5) != indicator.onOne() || holds(indicator.row(), point, tolerance);
    }

    public static boolean holds(Structure structure, double[] point) {
        if (structure instanceof Structure.Indicator indicator) {
            return holds(indicator, point, Tolerances.FEASIBILITY);
        } else if (structure instanceof Structure.Cone cone) {
            return Cones.holds(cone, point, Cones.TOLERANCE);
        } else if (structure instanceof Structure.Square) {
            // It only tightens a relaxation, whose points are then held to the cone that it is a part of.
            return true;
        } else if (structure instanceof Structure.Sos sos) {
            int[] support = support(sos, point);
            return support.length == 0 || support[support.length - 1] - support[0] < sos.type();
        } else if (structure instanceof Structure.SemiContinuous semi) {
            return isEqual(point[semi.column()], 0)
                    || isBetween(point[semi.column()], semi.lower(), semi.upper(), 0, Tolerances.FEASIBILITY);
        } else if (structure instanceof Structure.Extremum extremum) {
            return isEqual(point[extremum.result()], extremum.valueAt(point));
        }
        var piecewise = (Structure.Piecewise) structure;
        return isEqual(point[piecewise.result()], piecewise.function().valueAt(point[piecewise.operand()]));
    }

    /** The places in the set whose columns are not zero. */
    public static int[] support(Structure.Sos sos, double[] point) {
        return IntStream.range(0, sos.columns().length)
                .filter(k -> !isEqual(point[sos.columns()[k]], 0))
                .toArray();
    }

    private static boolean isEqual(double value, double expected) {
        return isBetween(value, expected, expected, 0, Tolerances.FEASIBILITY);
    }

    private static boolean isBetween(double value, double lower, double upper, double scale, double tolerance) {
        if (value >= lower && value <= upper) {
            return Double.isFinite(value);
        }
        double side = value < lower ? lower : upper;
        return Math.abs(value - side) <= tolerance * Math.max(1, Math.max(scale, Math.abs(side)));
    }
}
