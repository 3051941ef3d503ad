package dev.egress.modeling.internal.reformulation;

import dev.egress.modeling.PiecewiseLinear;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.RowBuilder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits a program on one of its structures or integer columns, into programs whose solutions together are its own. */
public final class Disjunctions {
    private Disjunctions() {}

    /** Splits so that no part allows the way in which the point, if there is one, violates the structure. */
    public static List<Program> split(Program program, Structure structure, double @Nullable [] point) {
        Supplier<ProgramEditor> part = () -> {
            ProgramEditor editor = new ProgramEditor(program);
            editor.structures().remove(structure);
            return editor;
        };
        Stream<ProgramEditor> parts;
        if (structure instanceof Structure.Indicator indicator) {
            int on = indicator.onOne() ? 1 : 0;
            parts = Stream.of(
                    part.get().tighten(indicator.trigger(), 1 - on, 1 - on),
                    part.get().tighten(indicator.trigger(), on, on).add(indicator.row()));
        } else if (structure instanceof Structure.SemiContinuous semi) {
            parts = Stream.of(
                    part.get().tighten(semi.column(), 0, 0),
                    part.get().tighten(semi.column(), semi.lower(), semi.upper()));
        } else if (structure instanceof Structure.Sos sos) {

            int[] support = point == null ? new int[] {0, sos.columns().length - 1} : Feasibility.support(sos, point);
            int middle = (support[0] + support[support.length - 1]) / 2;
            parts = Stream.of(
                    keepOnly(part.get(), sos, 0, middle + 1),
                    keepOnly(part.get(), sos, middle + 2 - sos.type(), sos.columns().length));
        } else if (structure instanceof Structure.Piecewise piecewise) {
            parts = IntStream.range(0, piecewise.function().breakpoints().size() - 1)
                    .mapToObj(piece -> onPiece(part.get(), piecewise, piece));
        } else {
            List<Row> beyond = OneSidedDefinitions.rows(structure);
            parts = beyond.stream().map(attained -> {
                ProgramEditor editor = part.get();
                beyond.forEach(editor::add);
                return editor.add(new RowBuilder().plus(attained).atMost(0));
            });
        }
        return parts.map(ProgramEditor::build).toList();
    }

    /** The linear program of the points that have this solution's integers, and satisfy each structure in the same way. */
    public static Program pieceAt(Program program, double[] point) {
        ProgramEditor editor = new ProgramEditor(program);
        for (int column = 0; column < program.columns().size(); column++) {
            if (program.columns().integer()[column]) {
                editor.tighten(column, Math.rint(point[column]), Math.rint(point[column]));
            }
        }
        program.structures().forEach(structure -> keepPartOf(point, structure, editor));
        return editor.build().relaxation();
    }

    /** Splits into the column being below, at and above a whole value. */
    public static List<Program> split(Program program, int column, double value) {
        return List.of(
                new ProgramEditor(program)
                        .tighten(column, Double.NEGATIVE_INFINITY, value - 1)
                        .build(),
                new ProgramEditor(program).tighten(column, value, value).build(),
                new ProgramEditor(program)
                        .tighten(column, value + 1, Double.POSITIVE_INFINITY)
                        .build());
    }

    /** Adds the rows and bounds of the structure's linear part in which the solution lies. */
    private static void keepPartOf(double[] solution, Structure structure, ProgramEditor editor) {
        if (structure instanceof Structure.Indicator indicator) {
            if ((solution[indicator.trigger()] > 0.5) == indicator.onOne()) {
                editor.add(indicator.row());
            }
        } else if (structure instanceof Structure.SemiContinuous semi) {
            double value = solution[semi.column()];
            boolean isOff = Math.abs(value) < Math.max(semi.lower() - value, value - semi.upper());
            editor.tighten(semi.column(), isOff ? 0 : semi.lower(), isOff ? 0 : semi.upper());
        } else if (structure instanceof Structure.Sos sos) {
            int first = Arrays.stream(Feasibility.support(sos, solution)).min().orElse(0);
            keepOnly(editor, sos, first, first + sos.type());
        } else if (structure instanceof Structure.Piecewise piecewise) {
            List<PiecewiseLinear.Breakpoint> points = piecewise.function().breakpoints();
            long piece = points.subList(1, points.size() - 1).stream()
                    .filter(inner -> inner.x() < solution[piecewise.operand()])
                    .count();
            onPiece(editor, piecewise, (int) piece);
        } else if (structure instanceof Structure.Extremum) {
            List<Row> beyond = OneSidedDefinitions.rows(structure);
            beyond.forEach(editor::add);
            Row attained =
                    Collections.min(beyond, Comparator.comparingDouble(row -> row.activity(solution) - row.lower()));
            editor.add(new RowBuilder().plus(attained).atMost(0));
        }
    }

    private static ProgramEditor keepOnly(ProgramEditor editor, Structure.Sos sos, int from, int to) {
        for (int k = 0; k < sos.columns().length; k++) {
            if (k < from || k >= to) {
                editor.tighten(sos.columns()[k], 0, 0);
            }
        }
        if (to - from > sos.type()) {
            editor.structures()
                    .add(new Structure.Sos(sos.id(), sos.type(), Arrays.copyOfRange(sos.columns(), from, to)));
        }
        return editor;
    }

    private static ProgramEditor onPiece(ProgramEditor editor, Structure.Piecewise piecewise, int piece) {
        List<PiecewiseLinear.Breakpoint> points = piecewise.function().breakpoints();
        double from = piece == 0 ? Double.NEGATIVE_INFINITY : points.get(piece).x();
        double to = piece == points.size() - 2
                ? Double.POSITIVE_INFINITY
                : points.get(piece + 1).x();
        return editor.tighten(piecewise.operand(), from, to).add(line(piecewise, piece));
    }

    /** The equation of one piece, with the result's coefficient 1. */
    static Row line(Structure.Piecewise piecewise, int piece) {
        PiecewiseLinear.Breakpoint start = piecewise.function().breakpoints().get(piece);
        double slope = piecewise.function().slope(piece);
        return new RowBuilder()
                .plus(1, piecewise.result())
                .plus(-slope, piecewise.operand())
                .equalTo(start.y() - slope * start.x());
    }
}
