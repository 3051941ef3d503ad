package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks Farkas rays, which prove a linear program infeasible. {@link DualProof} checks a bound. */
final class FarkasRays {
    /** A multiplier this small, relative to the terms that it is the sum of, is round-off. */
    private static final double NOISE = 1e-9;

    private static final double RAY_TOLERANCE = 1e-7;

    private FarkasRays() {}

    /** The ray or its negative, scaled to a largest entry of 1, if that proves the program infeasible. */
    static Optional<double[]> checked(Program program, double @Nullable [] ray) {
        if (ray == null) {
            return Optional.empty();
        }
        double largest = Arrays.stream(ray).map(Math::abs).max().orElse(0);
        if (!(largest > 0 && Double.isFinite(largest))) {
            return Optional.empty();
        }
        return Stream.of(largest, -largest)
                .map(divisor -> cleaned(program.rows(), ray, divisor))
                .filter(scaled -> proves(program, scaled))
                .findFirst();
    }

    /** Drops multipliers on sides that do not exist. What is left must prove the claim by itself. */
    private static double[] cleaned(Rows rows, double[] ray, double divisor) {
        double[] cleaned = new double[ray.length];
        for (int row = 0; row < ray.length; row++) {
            double multiplier = ray[row] / divisor;
            boolean sideExists = Double.isFinite(multiplier > 0 ? rows.lower()[row] : rows.upper()[row]);
            cleaned[row] = sideExists && Math.abs(multiplier) > 1e-14 ? multiplier : 0;
        }
        return cleaned;
    }

    private static boolean proves(Program program, double[] ray) {
        Columns columns = program.columns();
        Rows rows = program.rows();
        double[] reduced = new double[columns.size()];
        double[] scale = new double[columns.size()];
        subtractRows(rows.matrix(), ray, reduced, scale);
        double margin = 0;
        double size = 0;
        for (int row = 0; row < rows.size(); row++) {
            if (ray[row] != 0) {
                double term = ray[row] * (ray[row] > 0 ? rows.lower()[row] : rows.upper()[row]);
                margin += term;
                size += Math.abs(term);
            }
        }
        for (int column = 0; column < columns.size(); column++) {
            double side = reduced[column] > 0 ? columns.lower()[column] : columns.upper()[column];
            if (Double.isFinite(side) || Math.abs(reduced[column]) > Math.max(NOISE, RAY_TOLERANCE * scale[column])) {
                margin += reduced[column] * side;
                size += Math.abs(reduced[column] * side);
            }
        }
        return margin > Math.max(NOISE, 1e-12 * size);
    }

    /** Subtracts the rows times their multipliers, and raises {@code scale} to each column's largest term. */
    static void subtractRows(SparseMatrix matrix, double[] multipliers, double[] from, double[] scale) {
        for (int row = 0; row < matrix.lines(); row++) {
            if (multipliers[row] != 0) {
                for (int at = matrix.start(row); at < matrix.end(row); at++) {
                    int column = matrix.indices()[at];
                    double term = multipliers[row] * matrix.values()[at];
                    from[column] -= term;
                    scale[column] = Math.max(scale[column], Math.abs(term));
                }
            }
        }
    }
}
