package dev.egress.modeling.internal;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.backend.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** Builds a program from another by adding columns and rows at the end, and tightening bounds. */
public final class ProgramEditor {
    private final Program base;
    private final DoubleList lower = new DoubleList();
    private final DoubleList upper = new DoubleList();
    private final DoubleList cost = new DoubleList();
    private final BitSet addedIntegers = new BitSet();
    private final List<Row> addedRows = new ArrayList<>();
    private final List<Structure> structures;

    public ProgramEditor(Program base) {
        this.base = base;
        this.structures = new ArrayList<>(base.structures());
        for (int column = 0; column < base.columns().size(); column++) {
            addColumn(
                    base.columns().lower()[column],
                    base.columns().upper()[column],
                    base.columns().cost()[column]);
        }
    }

    public static Program withRows(Program program, Collection<Row> rows) {
        ProgramEditor editor = new ProgramEditor(program);
        rows.forEach(editor::add);
        return editor.build();
    }

    public int addColumn(double columnLower, double columnUpper, double columnCost) {
        lower.add(columnLower);
        upper.add(columnUpper);
        cost.add(columnCost);
        return lower.size() - 1;
    }

    public int addBinary() {
        return addInteger(0, 1);
    }

    public int addInteger(double columnLower, double columnUpper) {
        addedIntegers.set(lower.size());
        return addColumn(columnLower, columnUpper, 0);
    }

    public double lower(int column) {
        return lower.get(column);
    }

    public double upper(int column) {
        return upper.get(column);
    }

    public ProgramEditor tighten(int column, double newLower, double newUpper) {
        lower.set(column, Math.max(lower.get(column), newLower));
        upper.set(column, Math.min(upper.get(column), newUpper));
        return this;
    }

    public ProgramEditor add(Row row) {
        addedRows.add(row);
        return this;
    }

    /** The structures of the new program, to be edited in place. */
    public List<Structure> structures() {
        return structures;
    }

    public Program build() {
        boolean[] integer = Arrays.copyOf(base.columns().integer(), lower.size());
        addedIntegers.stream().forEach(column -> integer[column] = true);
        var columns = new Columns(
                extendIds(base.columns().ids(), lower.size()),
                lower.toArray(),
                upper.toArray(),
                cost.toArray(),
                integer);
        return new Program(columns, addedRows.isEmpty() ? base.rows() : extendedRows(), structures, base.offset());
    }

    private Rows extendedRows() {
        Rows old = base.rows();
        int count = old.size() + addedRows.size();
        int entries = old.matrix().entries()
                + addedRows.stream().mapToInt(row -> row.columns().length).sum();
        var matrix = new SparseMatrix(
                Arrays.copyOf(old.matrix().starts(), count + 1),
                Arrays.copyOf(old.matrix().indices(), entries),
                Arrays.copyOf(old.matrix().values(), entries));
        var rows = new Rows(
                extendIds(old.ids(), count),
                Arrays.copyOf(old.lower(), count),
                Arrays.copyOf(old.upper(), count),
                matrix);
        int position = old.size();
        for (Row row : addedRows) {
            int start = matrix.start(position);
            System.arraycopy(row.columns(), 0, matrix.indices(), start, row.columns().length);
            System.arraycopy(row.values(), 0, matrix.values(), start, row.values().length);
            rows.lower()[position] = row.lower();
            rows.upper()[position] = row.upper();
            matrix.starts()[++position] = start + row.columns().length;
        }
        return rows;
    }

    private static int[] extendIds(int[] ids, int count) {
        int[] extended = Arrays.copyOf(ids, count);
        for (int position = ids.length; position < count; position++) {
            extended[position] = position == 0 ? 0 : extended[position - 1] + 1;
        }
        return extended;
    }
}
