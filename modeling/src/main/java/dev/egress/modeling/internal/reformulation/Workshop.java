package dev.egress.modeling.internal.reformulation;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.RowBuilder;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The program being rewritten, and what each rewriting needs. */
final class Workshop {
    private final ProgramEditor editor;
    private final int originalColumns;
    private final Predicate<Structure> isNative;
    private final ImpliedBounds bounds;
    private final Consumer<String> notes;

    Workshop(Program original, Predicate<Structure> isNative, ImpliedBounds bounds, Consumer<String> notes) {
        this.editor = new ProgramEditor(original);
        this.originalColumns = original.columns().size();
        this.isNative = isNative;
        this.bounds = bounds;
        this.notes = notes;
        editor.structures().clear();
    }

    /** Adds the structure, natively or rewritten. False if only a relaxation of it could be added. */
    boolean require(Structure structure) {
        if (isNative.test(structure)) {
            editor.structures().add(structure);
            return true;
        }

        if (structure instanceof Structure.Square) {
            // It only tightens a relaxation, so it can be left out.
            return true;
        } else if (structure instanceof Structure.Indicator indicator) {
            return IndicatorAsBigM.add(indicator, this);
        } else if (structure instanceof Structure.Sos sos) {
            return SosAsBinaries.add(sos, this);
        } else if (structure instanceof Structure.SemiContinuous semi) {
            return SemiContinuousAsBinary.add(semi, this);
        } else if (structure instanceof Structure.Extremum extremum) {
            return ExtremumAsIndicators.add(extremum, this);
        }
        return PiecewiseAsSos.add((Structure.Piecewise) structure, this);
    }

    ProgramEditor editor() {
        return editor;
    }

    void note(String rewriting) {
        notes.accept(rewriting);
    }

    /** The most that the row's terms can add up to. They are all the original's columns. */
    double maximum(Row row) {
        return bounds.maximum(row);
    }

    double lower(int column) {
        return column < originalColumns ? bounds.lower(column) : editor.lower(column);
    }

    double upper(int column) {
        return column < originalColumns ? bounds.upper(column) : editor.upper(column);
    }

    /** Adds {@code lower * on <= column <= upper * on}, where {@code on} is the sum of the switches. */
    void switchRange(int column, double lower, double upper, int... switches) {
        RowBuilder atMost = new RowBuilder().plus(1, column);
        RowBuilder atLeast = new RowBuilder().plus(1, column);
        for (int on : switches) {
            atMost.plus(-upper, on);
            atLeast.plus(-lower, on);
        }
        editor.add(atMost.atMost(0)).add(atLeast.atLeast(0));
    }
}
