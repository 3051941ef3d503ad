package dev.egress.modeling;

import dev.egress.modeling.internal.DoubleList;
import dev.egress.modeling.internal.IntList;
import java.util.List;
import java.util.function.IntPredicate;

/** The entries of all rows in two flat arrays. A row that outgrows its place moves to the end. */
final class RowPool {
    private IntList variables = new IntList();
    private DoubleList values = new DoubleList();
    private final IntList starts = new IntList();
    private final IntList lengths = new IntList();
    private final IntList capacities = new IntList();

    /** At least the largest variable id in each row, so that a newer variable needs no search. */
    private final IntList newest = new IntList();

    private long liveEntries;
    private long edits;

    /** Makes room in one step, because for a large model growing by parts costs more than filling. */
    void reserve(int rows, int entries) {
        List.of(starts, lengths, capacities, newest).forEach(perRow -> perRow.reserve(rows));
        variables.reserve(entries);
        values.reserve(entries);
    }

    void addRow(TermBuffer terms, int newestPossible) {
        edits++;
        int length = terms.size();
        starts.add(variables.size());
        lengths.add(length);
        capacities.add(length);
        newest.add(newestPossible);
        variables.addAll(terms.ids(), length);
        values.addAll(terms.coefficients(), length);
        liveEntries += length;
    }

    void set(int row, int variable, double value) {
        edits++;
        if (variable <= newest.get(row)) {
            for (int at = start(row); at < end(row); at++) {
                if (variables.get(at) == variable) {
                    values.set(at, value);
                    return;
                }
            }
        }
        if (lengths.get(row) == capacities.get(row)) {
            moveToEnd(row, variables, values, 2 * lengths.get(row) + 2);
        }
        variables.set(end(row), variable);
        values.set(end(row), value);
        lengths.set(row, lengths.get(row) + 1);
        newest.set(row, Math.max(newest.get(row), variable));
        liveEntries++;
    }

    void clear(int row) {
        edits++;
        liveEntries -= lengths.get(row);
        lengths.set(row, 0);
    }

    /** Drops the entries of removed variables, and gives memory back once most of it is unused. */
    void purge(IntPredicate isRemoved) {
        for (int row = 0; row < starts.size(); row++) {
            int kept = start(row);
            for (int at = start(row); at < end(row); at++) {
                if (!isRemoved.test(variables.get(at))) {
                    variables.set(kept, variables.get(at));
                    values.set(kept++, values.get(at));
                }
            }
            liveEntries -= end(row) - kept;
            lengths.set(row, kept - start(row));
        }
        if (variables.size() > 4 * liveEntries) {
            IntList newVariables = new IntList();
            DoubleList newValues = new DoubleList();
            for (int row = 0; row < starts.size(); row++) {
                moveToEnd(row, newVariables, newValues, lengths.get(row));
            }
            variables = newVariables;
            values = newValues;
        }
    }

    private void moveToEnd(int row, IntList toVariables, DoubleList toValues, int capacity) {
        int from = start(row);
        starts.set(row, toVariables.size());
        capacities.set(row, capacity);
        for (int k = 0; k < capacity; k++) {
            boolean used = k < lengths.get(row);
            toVariables.add(used ? variables.get(from + k) : -1);
            toValues.add(used ? values.get(from + k) : 0);
        }
    }

    /** Makes this empty pool a copy of the other. */
    void copyFrom(RowPool other) {
        variables.addAll(other.variables);
        values.addAll(other.values);
        starts.addAll(other.starts);
        lengths.addAll(other.lengths);
        capacities.addAll(other.capacities);
        newest.addAll(other.newest);
        liveEntries = other.liveEntries;
    }

    /** Rises whenever a row is added, changed or cleared. */
    long edits() {
        return edits;
    }

    long liveEntries() {
        return liveEntries;
    }

    int start(int row) {
        return starts.get(row);
    }

    int end(int row) {
        return starts.get(row) + lengths.get(row);
    }

    int variable(int at) {
        return variables.get(at);
    }

    double value(int at) {
        return values.get(at);
    }
}
