package dev.egress.decomposition.pricing;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Constraint;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** The cuts and branching rows in the master's linear program. Their positions follow those of the fixed rows. */
final class ExtraRows<P> {
    private static final int GONE = -1;

    private final int firstPosition;
    private final Map<Decision.Row<P>, Slot<P>> slots = new LinkedHashMap<>();
    private List<Slot<P>> inOrder = List.of();
    private long version;

    private static final class Slot<P> {
        final Decision.Row<P> row;
        final Constraint constraint;
        final long addedAt;
        int position;

        Slot(Decision.Row<P> row, Constraint constraint, long addedAt) {
            this.row = row;
            this.constraint = constraint;
            this.addedAt = addedAt;
        }
    }

    /** A column's coefficient in one of the rows. */
    record Entry<P>(Slot<P> slot, double value) {
        int position() {
            return slot.position;
        }
    }

    ExtraRows(int firstPosition) {
        this.firstPosition = firstPosition;
    }

    /** It changes with every row that comes or goes. */
    long version() {
        return version;
    }

    int size() {
        return inOrder.size();
    }

    Decision.Row<P> rowAt(int position) {
        return inOrder.get(position - firstPosition).row;
    }

    Constraint constraintAt(int position) {
        return inOrder.get(position - firstPosition).constraint;
    }

    Constraint constraintOf(Decision.Row<P> row) {
        return requireNonNull(slots.get(row)).constraint;
    }

    /** Makes exactly these rows hold. */
    void become(Set<Decision.Row<P>> wanted, Function<Decision.Row<P>, Constraint> add, Consumer<Constraint> remove) {
        if (wanted.equals(slots.keySet())) {
            return;
        }
        version++;
        for (Slot<P> slot : inOrder) {
            if (!wanted.contains(slot.row)) {
                remove.accept(slot.constraint);
                slots.remove(slot.row);
                slot.position = GONE;
            }
        }
        wanted.forEach(row -> slots.computeIfAbsent(row, key -> new Slot<>(row, add.apply(row), version)));
        inOrder = List.copyOf(slots.values());
        for (int at = 0; at < inOrder.size(); at++) {
            inOrder.get(at).position = firstPosition + at;
        }
    }

    /** Turns a column's entries of an earlier version into those of this one. */
    void update(List<Entry<P>> entries, P content, long knownVersion) {
        entries.removeIf(entry -> entry.position() == GONE);
        for (int at = inOrder.size() - 1; at >= 0 && inOrder.get(at).addedAt > knownVersion; at--) {
            double value = inOrder.get(at).row.coefficient(content);
            if (value != 0) {
                entries.add(new Entry<>(inOrder.get(at), value));
            }
        }
    }
}
