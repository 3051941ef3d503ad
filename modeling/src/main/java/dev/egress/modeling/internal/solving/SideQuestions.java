package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.RowBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The programs that settle a question about another, such as whether it is infeasible or unbounded. */
public final class SideQuestions {
    private SideQuestions() {}

    public static Program withoutObjective(Program program) {
        return program.withObjective(new double[program.columns().size()], 0);
    }

    /** Fixes the integers at the point's values, and adds the rows of the indicators that they switch on. */
    public static Program withDecisionsOf(Program program, double[] point, List<Structure> structures) {
        ProgramEditor fixed = new ProgramEditor(StartStage.withIntegersFixed(program, point));
        for (Structure structure : structures) {
            if (structure instanceof Structure.Indicator indicator
                    && (point[indicator.trigger()] > 0.5) == indicator.onOne()) {
                fixed.add(indicator.row());
            }
        }
        return fixed.build();
    }

    /** Minimises the total violation of the rows. If that is positive, its duals are a Farkas ray. */
    public static Program elastic(Program program) {
        ProgramEditor editor = new ProgramEditor(
                withoutObjective(program.relaxation()).withRows(program.rows().select(new int[0])));
        for (int position = 0; position < program.rows().size(); position++) {
            Row row = program.rows().row(position);
            RowBuilder loosened = new RowBuilder().plus(row);
            if (Double.isFinite(row.lower())) {
                loosened.plus(1, editor.addColumn(0, Double.POSITIVE_INFINITY, 1));
            }
            if (Double.isFinite(row.upper())) {
                loosened.plus(-1, editor.addColumn(0, Double.POSITIVE_INFINITY, 1));
            }
            editor.add(loosened.between(row.lower(), row.upper()));
        }
        return editor.build();
    }

    /** Finds the best direction, of size at most 1, in which one can go for ever. A negative optimum is unboundedness. */
    static Program recession(Program program) {
        Rows rows = program.rows();
        Columns columns = program.columns();
        double largestCost = Arrays.stream(columns.cost())
                .map(Math::abs)
                .filter(cost -> cost > 0)
                .max()
                .orElse(1);
        return program.relaxation()
                .withRows(new Rows(
                        rows.ids(),
                        zeroIfFinite(rows.lower(), Double.NEGATIVE_INFINITY),
                        zeroIfFinite(rows.upper(), Double.POSITIVE_INFINITY),
                        rows.matrix()))
                .withBounds(zeroIfFinite(columns.lower(), -1), zeroIfFinite(columns.upper(), 1))
                .withObjective(
                        Arrays.stream(columns.cost())
                                .map(cost -> cost / Math.min(1, largestCost))
                                .toArray(),
                        0);
    }

    /** Whether the columns' bounds alone leave room for the objective to fall for ever. */
    static boolean mayBeUnbounded(Program program) {
        Columns columns = program.columns();
        return IntStream.range(0, columns.size())
                .anyMatch(column -> columns.cost()[column] != 0
                        && Double.isInfinite(
                                columns.cost()[column] > 0 ? columns.lower()[column] : columns.upper()[column]));
    }

    private static double[] zeroIfFinite(double[] bounds, double otherwise) {
        return Arrays.stream(bounds)
                .map(bound -> Double.isFinite(bound) ? 0 : otherwise)
                .toArray();
    }
}
