package dev.egress.modeling.internal.conic;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** The cones of a program, and the tolerances for them, which have no absolute part. */
public final class Cones {
    /** A solution's cones hold to this. It is half of what the check of a plan allows, which does its sums in another order. */
    public static final double TOLERANCE = Tolerances.FEASIBILITY / 2;

    /** A search aims for this, so that an optimum does not owe its last digits to the tolerance. */
    public static final double PRECISE = 1e-9;

    /** What a point on a cone's surface needs. */
    public static final double ROUND_OFF = 1e-14;

    /** A value below this share of the coefficients or terms that it is made of is not known to any relative accuracy. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The reciprocal of a smaller unit would be too large a coefficient for a backend. */
    private static final double LEAST_UNIT = 1e-12;

    private Cones() {}

    public static boolean occurIn(Program program) {
        return !program.structures().isEmpty() && !of(program).isEmpty();
    }

    public static List<Structure.Cone> of(Program program) {
        return program.structures().stream()
                .filter(Structure.Cone.class::isInstance)
                .map(Structure.Cone.class::cast)
                .toList();
    }

    public static Program without(Program program) {
        List<Structure> others = program.structures().stream()
                .filter(structure -> !(structure instanceof Structure.Cone))
                .toList();
        return new Program(program.columns(), program.rows(), others, program.offset());
    }

    /** The rows, the bounds and the cones. */
    public static Program convexRelaxation(Program program) {
        Program linear = program.relaxation();
        return program.structures().isEmpty()
                ? linear
                : new Program(linear.columns(), linear.rows(), List.copyOf(of(program)), linear.offset());
    }

    public static boolean holds(Structure.Cone cone, double[] point, double tolerance) {
        double shortened = 0;
        for (AffineFunction square : cone.squares()) {
            double least = Math.max(0, Math.abs(square.valueAt(point)) - slack(square, point, tolerance));
            shortened += least * least;
        }
        double first = cone.first().valueAt(point) + slack(cone.first(), point, tolerance);
        double second = cone.second().valueAt(point) + slack(cone.second(), point, tolerance);
        return first >= 0
                && second >= 0
                && shortened <= first * second
                && (!isShut(cone, point) || shortened <= tolerance * NEGLIGIBLE * largestSquare(cone, point));
    }

    /** Whether one of two variable factors is zero. Its slack times a huge other factor would then let any squares pass. */
    private static boolean isShut(Structure.Cone cone, double[] point) {
        return !cone.first().isConstant()
                && !cone.second().isConstant()
                && !Epigraphs.isNorm(cone)
                && (cone.first().valueAt(point) <= 0 || cone.second().valueAt(point) <= 0);
    }

    private static double largestSquare(Structure.Cone cone, double[] point) {
        return cone.squares().stream()
                .mapToDouble(square -> Math.pow(size(square, point), 2))
                .max()
                .orElse(0);
    }

    /** The most that the function can be within the bounds of its columns. */
    static double most(AffineFunction function, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        double most = function.constant();
        for (int k = 0; k < function.columns().length; k++) {
            most += function.values()[k]
                    * (function.values()[k] > 0 ? upper : lower).applyAsDouble(function.columns()[k]);
        }
        return most;
    }

    private static double slack(AffineFunction function, double[] point, double tolerance) {
        return function.isConstant()
                ? 0
                : tolerance * (Math.abs(function.valueAt(point)) + NEGLIGIBLE * size(function, point));
    }

    /** The largest of its coefficients and terms. */
    static double size(AffineFunction function, double[] point) {
        double size = 0;
        for (int k = 0; k < function.columns().length; k++) {
            size = Math.max(size, Math.abs(function.values()[k]) * Math.max(1, Math.abs(point[function.columns()[k]])));
        }
        return size;
    }

    static double length(Structure.Cone cone, double[] point) {
        double sum = 0;
        for (AffineFunction square : cone.squares()) {
            double value = square.valueAt(point);
            sum += value * value;
        }
        return Math.sqrt(sum);
    }

    /**
     * For each column, the size below which its values need not be told apart relatively. That is 1, unless the column limits squares
     * with small coefficients, as one that stands for a variance does.
     */
    public static double[] columnUnits(Program program) {
        double[] units = new double[program.columns().size()];
        Arrays.fill(units, 1);
        for (Structure.Cone cone : of(program)) {
            double largest = cone.squares().stream()
                    .mapToDouble(Cones::largestCoefficient)
                    .max()
                    .orElse(0);
            Set<Integer> squared =
                    Arrays.stream(Squares.columnsOf(cone.squares())).boxed().collect(Collectors.toSet());
            for (List<AffineFunction> factors :
                    List.of(List.of(cone.first(), cone.second()), List.of(cone.second(), cone.first()))) {
                AffineFunction own = factors.get(0);
                AffineFunction other = factors.get(1);
                double size = Epigraphs.isNorm(cone)
                        ? largest
                        : largest * largest / Math.max(largestCoefficient(other), Math.abs(other.constant()));
                for (int k = 0; size > 0 && k < own.columns().length; k++) {
                    int column = own.columns()[k];
                    if (own.values()[k] > 0 && !program.columns().integer()[column] && !squared.contains(column)) {
                        units[column] =
                                Math.min(units[column], Math.max(LEAST_UNIT, NEGLIGIBLE * size / own.values()[k]));
                    }
                }
            }
        }
        return units;
    }

    private static double largestCoefficient(AffineFunction function) {
        return Arrays.stream(function.values()).map(Math::abs).max().orElse(0);
    }

    /**
     * The size below which an objective is held to an absolute gap. It is 1 for a program without cones, and otherwise shrinks with the
     * objective's coefficients, so that their unit does not matter.
     */
    public static double objectiveUnit(Program program) {
        if (!occurIn(program)) {
            return 1;
        }
        double largest = new Epigraphs(program).largestCoefficient();
        return largest > 0 ? Math.min(1, NEGLIGIBLE * largest) : 1;
    }
}
