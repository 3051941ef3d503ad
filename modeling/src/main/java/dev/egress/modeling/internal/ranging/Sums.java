package dev.egress.modeling.internal.ranging;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.SparseMatrix;

/**
 * A vector of sums, in which what cancels is exactly zero. A ratio test divides by these, so round-off left in one would end a
 * range where nothing does. Each sum is held against its own terms, so that the model's units do not matter.
 */
final class Sums {
    private static final double ROUND_OFF = 1e-12;

    private final double[] totals;
    private final double[] largestTerms;

    /** Starts from these values, and works in their array. */
    Sums(double[] start) {
        totals = start;
        largestTerms = new double[start.length];
        Checkpoint.count(start.length);
    }

    /** Adds a multiple of one line of the matrix. */
    void add(double factor, SparseMatrix matrix, int line) {
        if (factor == 0) {
            return;
        }
        Checkpoint.count(matrix.end(line) - matrix.start(line));
        for (int at = matrix.start(line); at < matrix.end(line); at++) {
            int index = matrix.indices()[at];
            double term = factor * matrix.values()[at];
            totals[index] += term;
            largestTerms[index] = Math.max(largestTerms[index], Math.abs(term));
        }
    }

    double get(int index) {
        return Math.abs(totals[index]) <= ROUND_OFF * largestTerms[index] ? 0 : totals[index];
    }

    double largestTerm(int index) {
        return largestTerms[index];
    }
}
