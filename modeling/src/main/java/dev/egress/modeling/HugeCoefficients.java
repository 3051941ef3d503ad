package dev.egress.modeling;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/** Spots the big-M that makes a backend's bound unsafe, which no check of a solution can reveal. */
final class HugeCoefficients {
    /** At an integrality tolerance of 1e-6, such a term is uncertain by a hundred times its row's smallest coefficient. */
    private static final double HUGE = 1e8;

    private HugeCoefficients() {}

    static Optional<String> warning(Program program, IntFunction<String> columnNames) {
        if (program.isLinear()) {
            return Optional.empty();
        }
        SparseMatrix matrix = program.rows().matrix();
        for (int row = 0; row < program.rows().size(); row++) {
            for (int at = matrix.start(row); at < matrix.end(row); at++) {
                double size = Math.abs(matrix.values()[at]);
                if (size >= HUGE
                        && program.columns().integer()[matrix.indices()[at]]
                        && hasEntryUpTo(matrix, row, size / HUGE)) {
                    return Optional.of("the integer variable " + columnNames.apply(matrix.indices()[at])
                            + " has a coefficient of 1e8 or more beside small ones, so the"
                            + " backend's bound may be wrong; use a smaller constant or an" + " indicator");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean hasEntryUpTo(SparseMatrix matrix, int row, double size) {
        return Arrays.stream(matrix.values(), matrix.start(row), matrix.end(row))
                .anyMatch(value -> value != 0 && Math.abs(value) <= size);
    }
}
