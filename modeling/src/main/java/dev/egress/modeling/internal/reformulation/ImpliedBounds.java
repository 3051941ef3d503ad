package dev.egress.modeling.internal.reformulation;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.PiecewiseLinear;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.Numbers;
import dev.egress.modeling.internal.RowBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Bounds that every solution of a program obeys. They come from propagating its rows and definitions, and where that
 * yields nothing useful, from a linear program.
 */
public final class ImpliedBounds {
    /** With a larger big-M, the integrality tolerance lets whole units leak through a closed switch. */
    static final double LARGEST_USEFUL = 1e7;

    private static final int PASSES = 20;

    private final Program program;
    private final ToDoubleFunction<Program> linearBound;
    private final double[] lower;
    private final double[] upper;
    private boolean progressed;

    /** {@code linearBound} gives a lower bound on the optimum of a linear program, or minus infinity. */
    public ImpliedBounds(Program program, ToDoubleFunction<Program> linearBound) {
        this.program = program;
        this.linearBound = linearBound;
        this.lower = program.columns().lower().clone();
        this.upper = program.columns().upper().clone();
        List<Row> sides = new ArrayList<>();
        for (int row = 0; row < program.rows().size(); row++) {
            Checkpoint.count(10);
            sides.addAll(program.rows().row(row).upperSides());
        }
        progressed = true;
        for (int pass = 0; pass < PASSES && progressed; pass++) {
            progressed = false;
            sides.forEach(this::propagate);
            program.structures()
                    .forEach(structure -> propagate(structure, column -> lower[column], column -> upper[column]));
        }
    }

    static boolean isUseful(double lower, double upper) {
        return Math.abs(lower) <= LARGEST_USEFUL && Math.abs(upper) <= LARGEST_USEFUL;
    }

    /** The bound from propagation alone. */
    public double propagatedLower(int column) {
        return lower[column];
    }

    /** The bound from propagation alone. */
    public double propagatedUpper(int column) {
        return upper[column];
    }

    public double lower(int column) {
        if (lower[column] < -LARGEST_USEFUL) {
            tighten(column, -linearMaximum(new RowBuilder().plus(-1, column).atMost(0)), Double.POSITIVE_INFINITY);
        }
        return lower[column];
    }

    public double upper(int column) {
        if (upper[column] > LARGEST_USEFUL) {
            tighten(
                    column,
                    Double.NEGATIVE_INFINITY,
                    linearMaximum(new RowBuilder().plus(1, column).atMost(0)));
        }
        return upper[column];
    }

    /** Bounds a definition's result by its operands. A linear program cannot, since it does not see the definition. */
    void boundResultOf(Structure structure) {
        int first = structure.columns().length == 0 ? -1 : structure.columns()[0];
        if (first >= 0 && !isUseful(lower[first], upper[first])) {
            propagate(structure, this::lower, this::upper);
        }
    }

    double maximum(Row row) {
        double total = 0;
        for (int k = 0; k < row.columns().length; k++) {
            total -= leastTerm(-row.values()[k], row.columns()[k]);
        }
        return total - row.upper() > LARGEST_USEFUL ? Math.min(total, linearMaximum(row)) : total;
    }

    private double linearMaximum(Row row) {
        double[] cost = new double[lower.length];
        for (int k = 0; k < row.columns().length; k++) {
            cost[row.columns()[k]] = -row.values()[k];
        }
        double maximum = -linearBound.applyAsDouble(
                program.relaxation().withBounds(lower.clone(), upper.clone()).withObjective(cost, 0));
        // The linear program is exact only within its tolerances, and too large a bound is harmless.
        return maximum + 1e-4 * Math.max(1, Math.abs(maximum));
    }

    private void propagate(Row side) {
        Checkpoint.count(1 + side.columns().length);
        double finitePart = 0;
        double largest = 0;
        int unbounded = 0;
        double[] least = new double[side.columns().length];
        for (int k = 0; k < least.length; k++) {
            least[k] = leastTerm(side.values()[k], side.columns()[k]);
            if (Double.isFinite(least[k])) {
                finitePart += least[k];
                largest = Math.max(largest, Math.abs(least[k]));
            } else {
                unbounded++;
            }
        }
        // Taking a huge term out of the sum again loses the small ones.
        double roundOff = largest > LARGEST_USEFUL ? least.length * Math.ulp(largest) : 0;
        for (int k = 0; k < least.length && unbounded <= 1; k++) {
            if (unbounded == 0 || !Double.isFinite(least[k])) {
                double others = unbounded == 0 ? finitePart - least[k] : finitePart;
                double limit = (side.upper() - others + roundOff) / side.values()[k];
                if (side.values()[k] > 0) {
                    tighten(side.columns()[k], Double.NEGATIVE_INFINITY, limit);
                } else {
                    tighten(side.columns()[k], limit, Double.POSITIVE_INFINITY);
                }
            }
        }
    }

    private void propagate(Structure structure, IntToDoubleFunction lowerOf, IntToDoubleFunction upperOf) {
        if (structure instanceof Structure.Extremum extremum) {
            // A minimum is handled as the negated maximum of the negated operands.
            int direction = extremum.isMax() ? 1 : -1;
            double least = Double.NEGATIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            double cap = -leastTerm(-direction, extremum.result());
            for (int k = 0; k < extremum.operands().length; k++) {
                int operand = extremum.operands()[k];
                boolean plain = direction * extremum.signs()[k] > 0;
                tighten(operand, plain ? Double.NEGATIVE_INFINITY : -cap, plain ? cap : Double.POSITIVE_INFINITY);
                least = Math.max(least, plain ? lowerOf.applyAsDouble(operand) : -upperOf.applyAsDouble(operand));
                most = Math.max(most, plain ? upperOf.applyAsDouble(operand) : -lowerOf.applyAsDouble(operand));
            }
            tighten(extremum.result(), extremum.isMax() ? least : -most, extremum.isMax() ? most : -least);
        } else if (structure instanceof Structure.Piecewise piecewise) {
            double from = lowerOf.applyAsDouble(piecewise.operand());
            double to = upperOf.applyAsDouble(piecewise.operand());
            if (Double.isFinite(from) && Double.isFinite(to)) {
                DoubleStream inner =
                        piecewise.function().breakpoints().stream().mapToDouble(PiecewiseLinear.Breakpoint::x);
                var values = DoubleStream.concat(DoubleStream.of(from, to), inner.filter(x -> x > from && x < to))
                        .map(piecewise.function()::valueAt)
                        .summaryStatistics();
                tighten(piecewise.result(), values.getMin(), values.getMax());
            }
        }
    }

    private double leastTerm(double coefficient, int column) {
        return coefficient * (coefficient > 0 ? lower[column] : upper[column]);
    }

    /** Bounds never cross: if they would, the program is infeasible and any bounds are valid. */
    private void tighten(int column, double newLower, double newUpper) {
        boolean integer = program.columns().integer()[column];
        double raised = Math.min(integer ? Math.ceil(newLower - margin(newLower)) : newLower, upper[column]);
        if (Numbers.isUsable(raised) && raised > lower[column] + 1e-3 * Math.max(1e-3, Math.abs(raised))) {
            lower[column] = raised;
            progressed = true;
        }
        double lowered = Math.max(integer ? Math.floor(newUpper + margin(newUpper)) : newUpper, lower[column]);
        if (Numbers.isUsable(lowered) && lowered < upper[column] - 1e-3 * Math.max(1e-3, Math.abs(lowered))) {
            upper[column] = lowered;
            progressed = true;
        }
    }

    private static double margin(double bound) {
        return Tolerances.INTEGRALITY * Math.max(1, Math.abs(bound));
    }
}
