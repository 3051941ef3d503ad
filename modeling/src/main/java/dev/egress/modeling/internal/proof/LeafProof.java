package dev.egress.modeling.internal.proof;

import dev.egress.modeling.backend.SparseMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Turns the floating-point duals or Farkas ray of one relaxation into exact multipliers. It tries the cheapest way first: few
 * digits, which keep the file short; all digits; and then multipliers solved exactly for the columns that lack a bound.
 */
final class LeafProof {
    private static final int DIGITS = 14;

    /** A multiplier this far below the largest is round-off. */
    private static final double NOISE = 1e-13;

    /** A reduced cost this small, relative to its terms, stands for zero. */
    private static final double NEARLY_ZERO = 1e-10;

    /** On a wider column, the round-off in a reduced cost may cost more than the gap. */
    private static final double WIDE = 1e6;

    private static final int MOST_REPAIRS = 6;

    private final ExactProgram program;
    private final Runnable checkpoint;
    private final SparseMatrix matrix;

    /** For each row, the most that a bound loses per unit of error in its multiplier. */
    private final double[] sensitivity;

    private final boolean allBounded;

    /** Takes the bounds at the root. */
    LeafProof(ExactProgram program, Runnable checkpoint) {
        this.program = program;
        this.checkpoint = checkpoint;
        this.matrix = program.approximate().rows().matrix();
        double[] widths = IntStream.range(0, program.columnCount())
                .mapToDouble(program.bounds()::width)
                .toArray();
        this.allBounded = Arrays.stream(widths).allMatch(Double::isFinite);
        this.sensitivity = IntStream.range(0, program.rowCount())
                .mapToDouble(row -> IntStream.range(matrix.start(row), matrix.end(row))
                        .mapToDouble(at -> Math.abs(matrix.values()[at]) * widths[matrix.indices()[at]])
                        .sum())
                .toArray();
    }

    /** A sum that says that the objective is at least the target. {@code room} is how far the relaxation lies above that. */
    Optional<Multipliers> ofBound(double[] duals, BigDecimal target, double room) {
        return first(
                duals,
                true,
                room,
                sum -> sum.scaledSide().compareTo(target.multiply(new BigDecimal(sum.divisor()))) >= 0);
    }

    /** A sum that says that zero is positive. The ray may have either sign. */
    Optional<Multipliers> ofInfeasibility(double[] ray) {
        double largest = Arrays.stream(ray).map(Math::abs).max().orElse(0);
        if (!(largest > 0)) {
            return Optional.empty();
        }
        double[] forward = Arrays.stream(ray).map(value -> value / largest).toArray();
        double[] backward = Arrays.stream(forward).map(value -> -value).toArray();
        double forwardRoom = violation(forward);
        double backwardRoom = forwardRoom > 0 ? Double.NEGATIVE_INFINITY : violation(backward);
        return first(
                forwardRoom >= backwardRoom ? forward : backward,
                false,
                Math.max(forwardRoom, backwardRoom),
                sum -> sum.scaledSide().signum() > 0);
    }

    /** By how much the ray seems to prove infeasibility, with its round-off taken for zero. */
    private double violation(double[] ray) {
        double[] reduced = new double[program.columnCount()];
        double[] sizes = new double[reduced.length];
        subtractRows(ray, reduced, sizes);
        double total = 0;
        for (int row = 0; row < ray.length; row++) {
            total += charge(ray[row], 1, program.rowSides(), row);
        }
        for (int column = 0; column < reduced.length; column++) {
            total += charge(reduced[column], Math.max(1, sizes[column]), program.bounds(), column);
        }
        return total;
    }

    private static double charge(double multiplier, double scale, Sides sides, int position) {
        double side = multiplier == 0 ? 0 : sides.approximately(position, multiplier > 0 ? 1 : -1);
        return Double.isInfinite(side) && Math.abs(multiplier) <= 1e-6 * scale ? 0 : multiplier * side;
    }

    private void subtractRows(double[] duals, double[] reduced, double[] sizes) {
        for (int row = 0; row < duals.length; row++) {
            for (int at = matrix.start(row); at < matrix.end(row) && duals[row] != 0; at++) {
                double term = duals[row] * matrix.values()[at];
                reduced[matrix.indices()[at]] -= term;
                sizes[matrix.indices()[at]] += Math.abs(term);
            }
        }
    }

    private Optional<Multipliers> first(
            double[] given, boolean withObjective, double room, Predicate<Multipliers> proves) {
        if (!Arrays.stream(given).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        double[] duals = withoutNoise(given);
        if (allBounded && room > 0) {
            Optional<Multipliers> coarse =
                    exact(duals, withObjective, room).sum().filter(proves);
            if (coarse.isPresent()) {
                return coarse;
            }
        }
        ExactDuals fine = exact(duals, withObjective, 0);
        return fine.sum().filter(proves).or(() -> repaired(fine, nearlyZero(duals, withObjective), proves));
    }

    private double[] withoutNoise(double[] duals) {
        double least = NOISE * Arrays.stream(duals).map(Math::abs).max().orElse(0);
        double[] cleaned = new double[duals.length];
        for (int row = 0; row < duals.length; row++) {
            boolean usable =
                    Math.abs(duals[row]) > least && program.rowSides().facing(row, duals[row] > 0 ? 1 : -1) != null;
            cleaned[row] = usable ? duals[row] : 0;
        }
        return cleaned;
    }

    /** Keeps as few digits as lose no more than the room. */
    private ExactDuals exact(double[] duals, boolean withObjective, double room) {
        long count = Arrays.stream(duals).filter(dual -> dual != 0).count();
        BigDecimal[] decimals = new BigDecimal[duals.length];
        for (int row = 0; row < duals.length; row++) {
            if (duals[row] == 0) {
                decimals[row] = BigDecimal.ZERO;
                continue;
            }
            double finest = DIGITS - 1 - Math.floor(Math.log10(Math.abs(duals[row])));
            double needed = room > 0 ? Math.ceil(Math.log10(count * sensitivity[row] / room)) : finest;
            int scale = (int) Math.min(finest, Math.max(0, needed));
            decimals[row] = BigDecimal.valueOf(Math.round(duals[row] * Math.pow(10, scale)), scale)
                    .stripTrailingZeros();
        }
        return new ExactDuals(program, withObjective, decimals, BigInteger.ONE);
    }

    /** The wide columns whose reduced cost would be zero but for round-off. */
    private BitSet nearlyZero(double[] duals, boolean withObjective) {
        double[] cost = program.approximate().columns().cost();
        double[] reduced = withObjective ? cost.clone() : new double[cost.length];
        double[] sizes = Arrays.stream(reduced).map(Math::abs).toArray();
        subtractRows(duals, reduced, sizes);
        BitSet columns = new BitSet();
        for (int column = 0; column < reduced.length; column++) {
            columns.set(
                    column,
                    Math.abs(reduced[column]) <= NEARLY_ZERO * sizes[column]
                            && program.bounds().width(column) > WIDE);
        }
        return columns;
    }

    /** A repair may tip further columns or rows to the wrong sign, which then join the next one. */
    private Optional<Multipliers> repaired(ExactDuals rounded, BitSet columns, Predicate<Multipliers> proves) {
        ExactDuals start = rounded;
        columns.or(rounded.columnsWithoutBound());
        for (int repair = 0; repair < MOST_REPAIRS && !columns.isEmpty(); repair++) {
            ExactDuals duals = start.withZeroReducedCosts(columns, checkpoint);
            Optional<Multipliers> sum = duals.sum();
            if (sum.isPresent()) {
                return sum.filter(proves);
            }
            int before = columns.cardinality();
            columns.or(duals.columnsWithoutBound());
            BitSet rows = duals.rowsWithoutSide();
            if (columns.cardinality() == before && rows.isEmpty()) {
                break;
            }
            start = start.without(rows);
        }
        return Optional.empty();
    }
}
