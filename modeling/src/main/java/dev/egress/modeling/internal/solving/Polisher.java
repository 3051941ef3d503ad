package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.reformulation.Disjunctions;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes out of a solution what its objective owes to the feasibility tolerance, by a linear program with its decisions fixed. */
record Polisher(Stage linearSolver, Task task) {
    /** Whether the solution, whose integer columns are whole, needs a closer look. A search with cones does its own polishing. */
    static boolean isSuspect(Program program, double[] solution) {
        return program.columns().firstContinuous() >= 0
                && program.structures().stream().noneMatch(structure -> structure.capability() == Capability.CONES)
                && ToleranceProfit.mayPay(
                        program.structures().isEmpty() ? program : Disjunctions.pieceAt(program, solution), solution);
    }

    /**
     * The same array if its objective is honest, and otherwise the best solution with the same decisions. Empty if none was
     * found, as when the decisions are feasible only thanks to the tolerance, or the time is up.
     */
    Optional<double[]> polish(Program program, double[] solution, @Nullable RowSeparator lazy) {
        if (!isSuspect(program, solution)) {
            return Optional.of(solution);
        }
        double claimed = program.objective(solution);
        Program linear = Disjunctions.pieceAt(program, solution);
        while (true) {
            Outcome outcome = linearSolver.solve(linear, task.auxiliary().strict());
            double[] values = outcome.values();
            if (values == null) {
                return Optional.empty();
            }
            double[] polished = Feasibility.rounded(program, values);
            List<Row> violated = lazy == null ? List.of() : lazy.separate(polished);
            if (violated.isEmpty()) {
                return ToleranceProfit.matters(program.objective(polished) - claimed, claimed)
                        ? Optional.of(polished).filter(point -> Feasibility.holds(program, point))
                        : Optional.of(solution);
            }
            if (violated.stream().allMatch(row -> Feasibility.holds(row, values))) {
                return Optional.empty();
            }
            linear = ProgramEditor.withRows(linear, violated);
        }
    }
}
