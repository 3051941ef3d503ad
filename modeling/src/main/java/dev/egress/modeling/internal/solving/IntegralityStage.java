package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.RowBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * States the integrality that equations imply. The presolve of HiGHS and of SCIP finds it too, but then loses solutions. A
 * column that must be whole is declared integer, and one that must be a multiple of 1/k is tied to a new integer column.
 */
final class IntegralityStage implements Stage {
    private final Stage next;

    IntegralityStage(Stage next) {
        this.next = next;
    }

    @Override
    public Outcome solve(Program program, Task task) {
        Columns columns = program.columns();
        if (!task.presolve() || columns.firstInteger() < 0 || columns.firstContinuous() < 0) {
            return next.solve(program, task);
        }
        int[] denominators = ImpliedIntegers.denominators(program);
        boolean[] integer = new boolean[columns.size()];
        IntStream.range(0, integer.length).forEach(column -> integer[column] = denominators[column] == 1);
        Program declared =
                new Program(columns.withInteger(integer), program.rows(), program.structures(), program.offset());
        int[] fractional = IntStream.range(0, integer.length)
                .filter(column -> denominators[column] > 1)
                .toArray();
        return fractional.length == 0
                ? next.solve(declared, task)
                : solveWithNumerators(declared, task, fractional, denominators);
    }

    private Outcome solveWithNumerators(Program program, Task task, int[] fractional, int[] denominators) {
        Columns columns = program.columns();
        ProgramEditor editor = new ProgramEditor(program);
        double[] given = task.start();
        double[] start = given == null ? null : Arrays.copyOf(given, columns.size() + fractional.length);
        for (int column : fractional) {
            int factor = denominators[column];
            // The column's own bounds, with their tolerance, are the ones that count.
            int numerator = editor.addInteger(
                    Math.floor(factor * columns.lower()[column]), Math.ceil(factor * columns.upper()[column]));
            editor.add(new RowBuilder().plus(factor, column).plus(-1, numerator).equalTo(0));
            if (start != null) {
                start[numerator] = Math.rint(factor * start[column]);
            }
        }
        Outcome outcome = next.solve(editor.build(), task.withStart(start));
        double[] values = outcome.values();
        return values == null ? outcome : outcome.withValues(Arrays.copyOf(values, columns.size()));
    }
}
