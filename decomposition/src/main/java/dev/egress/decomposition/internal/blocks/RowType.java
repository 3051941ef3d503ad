package dev.egress.decomposition.internal.blocks;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Locale;

/** The usual types of linear constraint, by which a model's master rows can often be told from the rest. */
enum RowType {
    SET_PARTITIONING,
    SET_COVERING,
    SET_PACKING,
    CARDINALITY,
    VARIABLE_BOUND,
    FLOW,
    KNAPSACK,
    EQUALITY,
    MIXED;

    static RowType of(Program program, int row) {
        SparseMatrix matrix = program.rows().matrix();
        int start = matrix.start(row);
        double first = start < matrix.end(row) ? matrix.values()[start] : 1;
        boolean equal = true;
        boolean equalInSize = true;
        boolean integer = true;
        for (int at = start; at < matrix.end(row); at++) {
            equal &= matrix.values()[at] == first;
            equalInSize &= Math.abs(matrix.values()[at]) == Math.abs(first);
            integer &= program.columns().integer()[matrix.indices()[at]];
        }
        double lower = (first > 0 ? program.rows().lower()[row] : program.rows().upper()[row]) / first;
        double upper = (first > 0 ? program.rows().upper()[row] : program.rows().lower()[row]) / first;
        if (equal) {
            return ofCount(lower, upper);
        } else if (lower == upper) {
            return equalInSize ? FLOW : EQUALITY;
        } else if (matrix.end(row) - start == 2) {
            return VARIABLE_BOUND;
        }
        return integer ? KNAPSACK : MIXED;
    }

    private static RowType ofCount(double lower, double upper) {
        if (lower == 1) {
            return upper == 1 ? SET_PARTITIONING : SET_COVERING;
        }
        return upper == 1 ? SET_PACKING : CARDINALITY;
    }

    /** Whether the row counts columns, as the rows of the masters on which branch-and-price does best. */
    boolean counts() {
        return this == SET_PARTITIONING || this == SET_COVERING || this == SET_PACKING || this == CARDINALITY;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
