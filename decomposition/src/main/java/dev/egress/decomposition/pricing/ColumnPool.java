package dev.egress.decomposition.pricing;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The columns that pricers have found, in the linear program or not, and which of them the restrictions admit. */
final class ColumnPool<P> {
    /** Beyond so many, the older half of the idle columns is forgotten, since every round looks at all. */
    private static final int MOST_IDLE = 8_000;

    private final Model master;
    private final Map<Constraint, Integer> rowNumbers = new HashMap<>();
    private final Map<Key<P>, PooledColumn<P>> byContent = new HashMap<>();
    private final List<PooledColumn<P>> columns = new ArrayList<>();
    private final BitSet rowsWithNegativeEntries = new BitSet();
    private List<Decision.Restriction<P>> restrictions = List.of();
    private double dearest;

    private record Key<P>(int family, P content) {}

    ColumnPool(Model master) {
        this.master = master;
        master.constraints().forEach(row -> rowNumbers.put(row, rowNumbers.size()));
    }

    int rowNumber(Constraint constraint) {
        Integer number = rowNumbers.get(constraint);
        if (number == null) {
            throw new InputException(constraint.name() + " is not a constraint of the master '" + master.name() + "'");
        }
        return number;
    }

    int familyRow(int family) {
        return rowNumbers.size() + family;
    }

    List<PooledColumn<P>> columns() {
        return columns;
    }

    List<Decision.Restriction<P>> restrictions() {
        return restrictions;
    }

    /** The largest size of any cost so far. */
    double dearest() {
        return dearest;
    }

    boolean hasNegativeEntry(int row) {
        return rowsWithNegativeEntries.get(row);
    }

    /** The column as it is in the pool, where it is put if it is new. */
    PooledColumn<P> intern(int family, Column<P> column) {
        return byContent.computeIfAbsent(new Key<>(family, column.content()), key -> {
            PooledColumn<P> pooled = convert(family, column);
            columns.add(pooled);
            dearest = Math.max(dearest, Math.abs(pooled.cost));
            for (int at = 0; at < pooled.rows().length; at++) {
                if (pooled.values()[at] < 0) {
                    rowsWithNegativeEntries.set(pooled.rows()[at]);
                }
            }
            return pooled;
        });
    }

    /** The column in the pool's form, without adding it. */
    PooledColumn<P> convert(int family, Column<P> column) {
        int[] rows = new int[column.entries().size() + 1];
        double[] values = new double[rows.length];
        double total = column.cost();
        int at = 0;
        for (Map.Entry<Constraint, Double> entry : column.entries().entrySet()) {
            rows[at] = rowNumber(entry.getKey());
            values[at++] = entry.getValue();
            total += entry.getValue();
        }
        rows[at] = familyRow(family);
        values[at] = 1;
        if (!Double.isFinite(total)) {
            throw new InputException(
                    "the column " + column.content() + " has a cost or an entry that is not a finite number");
        }
        PooledColumn<P> pooled =
                new PooledColumn<>(family, column, master.sense().sign() * column.cost(), rows, values);
        judge(pooled, 0);
        return pooled;
    }

    /** Nodes that follow each other share most restrictions, and only the others are asked. */
    void restrictTo(List<Decision.Restriction<P>> inForce) {
        int shared = 0;
        while (shared < Math.min(inForce.size(), restrictions.size())
                && inForce.get(shared).equals(restrictions.get(shared))) {
            shared++;
        }
        restrictions = List.copyOf(inForce);
        for (PooledColumn<P> column : columns) {
            if (column.forbiddenAt >= shared) {
                judge(column, shared);
            }
        }
    }

    private void judge(PooledColumn<P> column, int from) {
        int at = from;
        while (at < restrictions.size() && restrictions.get(at).admits(column.column.content())) {
            at++;
        }
        column.forbiddenAt = at < restrictions.size() ? at : PooledColumn.NEVER;
    }

    void forgetOldest(int active) {
        if (columns.size() - active > MOST_IDLE) {
            Set<PooledColumn<P>> old = columns.stream()
                    .filter(column -> !column.isActive())
                    .limit((columns.size() - active) / 2)
                    .collect(Collectors.toSet());
            columns.removeIf(old::contains);
            byContent.values().removeIf(old::contains);
        }
    }
}
