package dev.egress.modeling.internal.proof;

import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.solving.SideQuestions;
import dev.egress.modeling.internal.solving.Task;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * The best solution with given integers. A solution within the tolerance can be far better than any exact one, so a proof
 * takes only the integers from it, solves for the rest with tight tolerances, and then solves that basis exactly.
 */
final class Completion {
    /** @param exact empty if the basis is feasible only in floating point */
    record Solution(double[] values, Optional<ExactPoint> exact) {}

    private final ExactProgram program;
    private final Task task;
    private final Runnable checkpoint;

    /** The program's sides must be those of the model. */
    Completion(ExactProgram program, Task task, Runnable checkpoint) {
        this.program = program;
        this.task = task;
        this.checkpoint = checkpoint;
    }

    /** Empty if there is no solution with the point's integers. */
    Optional<Solution> of(double[] point) {
        Program approximate = program.approximate();
        double[] rounded = Feasibility.rounded(approximate, point);
        if (approximate.columns().firstContinuous() < 0) {
            ExactPoint exact = ExactPoint.of(rounded);
            return program.isSolvedBy(exact)
                    ? Optional.of(new Solution(rounded, Optional.of(exact)))
                    : Optional.empty();
        }
        Program fixed =
                SideQuestions.withDecisionsOf(approximate, rounded, List.of()).relaxation();
        Optional<Solution> best = Optional.empty();
        for (LinearBackend backend : LinearBackend.all()) {
            Outcome outcome = backend.solveCarefully(fixed, task);
            checkpoint.run();
            double[] values = outcome.values();
            SimplexBasis basis = outcome.basis();
            if (outcome.verdict() == Verdict.SOLVED && values != null && basis != null) {
                ExactPoint vertex = vertexOf(basis, rounded);
                if (program.isSolvedBy(vertex)) {
                    return Optional.of(new Solution(vertex.approximately(), Optional.of(vertex)));
                }
                double[] nearly = vertex.approximately();
                if (best.isEmpty() && isNearlyFeasible(nearly, fixed)) {
                    best = Optional.of(new Solution(nearly, Optional.empty()));
                }
            }
        }
        return best;
    }

    private boolean isNearlyFeasible(double[] vertex, Program fixed) {
        return Feasibility.holdsTightly(fixed, vertex) && Feasibility.holdsTightly(program.approximate(), vertex);
    }

    /** The basic columns follow from the rows that are at a side. */
    private ExactPoint vertexOf(SimplexBasis basis, double[] integers) {
        BigDecimal[] known = new BigDecimal[program.columnCount()];
        boolean[] unknown = new boolean[known.length];
        for (int column = 0; column < known.length; column++) {
            BasisStatus status = basis.columns()[column];
            unknown[column] = status == BasisStatus.BASIC && !program.isInteger(column);
            known[column] = program.isInteger(column)
                    ? new BigDecimal(integers[column])
                    : sideOf(status, program.bounds(), column);
        }
        SparseSystem system = new SparseSystem();
        for (int row = 0; row < program.rowCount(); row++) {
            if (basis.rows()[row] != BasisStatus.BASIC) {
                ExactProgram.Terms terms = program.row(row);
                Map<Integer, BigFraction> coefficients = new HashMap<>();
                for (int k = 0; k < terms.columns().length; k++) {
                    if (unknown[terms.columns()[k]]) {
                        coefficients.put(terms.columns()[k], Fractions.of(terms.coefficients()[k]));
                    }
                }
                BigDecimal side = sideOf(basis.rows()[row], program.rowSides(), row);
                system.add(coefficients, Fractions.of(side.subtract(terms.valueAt(known))));
            }
        }
        return new ExactPoint(known, BigInteger.ONE).plus(system.solve(checkpoint));
    }

    private static BigDecimal sideOf(BasisStatus status, Sides sides, int position) {
        Side side = status == BasisStatus.AT_LOWER || status == BasisStatus.AT_UPPER
                ? sides.facing(position, status == BasisStatus.AT_LOWER ? 1 : -1)
                : null;
        return side == null ? BigDecimal.ZERO : side.value();
    }
}
