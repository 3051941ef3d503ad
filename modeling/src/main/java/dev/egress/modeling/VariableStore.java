package dev.egress.modeling;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.internal.DoubleList;
import dev.egress.modeling.internal.IntList;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A model's variables in primitive arrays. An id is never reused. */
final class VariableStore {
    private final DoubleList lower = new DoubleList();
    private final DoubleList upper = new DoubleList();
    private final DoubleList cost = new DoubleList();
    private final BitSet integer = new BitSet();
    private final BitSet orZero = new BitSet();
    private final BitSet removed = new BitSet();
    private final NameTable names = new NameTable();

    VariableStore copy() {
        VariableStore copy = new VariableStore();
        copy.lower.addAll(lower);
        copy.upper.addAll(upper);
        copy.cost.addAll(cost);
        copy.integer.or(integer);
        copy.orZero.or(orZero);
        copy.removed.or(removed);
        copy.names.copyFrom(names);
        return copy;
    }

    /** Adds all the variables or, if {@code domains} throws, none. Returns the first id. */
    int addBlock(int count, IntFunction<String> namer, IntFunction<Domain> domains) {
        Domain[] staged = new Domain[count];
        for (int position = 0; position < count; position++) {
            Checkpoint.count(Model.WORK_PER_ITEM);
            try {
                staged[position] = domains.apply(position);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("variable " + namer.apply(position) + ": " + e.getMessage(), e);
            }
        }
        int firstId = size();
        names.addBlock(firstId, namer);
        lower.reserve(count);
        upper.reserve(count);
        cost.reserve(count);
        for (Domain domain : staged) {
            if (domain.isInteger()) {
                integer.set(size());
            }
            if (domain.orZero()) {
                orZero.set(size());
            }
            lower.add(domain.lower());
            upper.add(domain.upper());
            cost.add(0);
        }
        return firstId;
    }

    /** The number of ids given out, removed ones included. */
    int size() {
        return lower.size();
    }

    String name(int id) {
        return names.name(id);
    }

    int idOf(String name) {
        return names.idOf("variable", name, size(), removed);
    }

    void relax(int id) {
        integer.clear(id);
    }

    Domain domain(int id) {
        return new Domain(lower.get(id), upper.get(id), integer.get(id), orZero.get(id));
    }

    void setDomain(int id, Domain domain) {
        lower.set(id, domain.lower());
        upper.set(id, domain.upper());
    }

    double cost(int id) {
        return cost.get(id);
    }

    void setCost(int id, double value) {
        cost.set(id, value);
    }

    void remove(int id) {
        removed.set(id);
    }

    boolean isRemoved(int id) {
        return removed.get(id);
    }

    int[] liveIds() {
        return IntList.rangeWithout(size(), removed);
    }

    IntStream semiContinuousIds() {
        return orZero.stream().filter(id -> !removed.get(id));
    }

    /** The live variables, with costs times {@code sign} and semi-continuous ranges widened to hold zero. */
    Columns toColumns(int sign) {
        int[] ids = liveIds();
        var columns = new Columns(ids, lower.pick(ids), upper.pick(ids), cost.pick(ids), new boolean[ids.length]);
        for (int column = 0; column < ids.length; column++) {
            columns.cost()[column] = sign * columns.cost()[column] + 0.0;
            columns.integer()[column] = integer.get(ids[column]);
            if (orZero.get(ids[column])) {
                columns.lower()[column] = Math.min(0, columns.lower()[column]);
                columns.upper()[column] = Math.max(0, columns.upper()[column]);
            }
        }
        return columns;
    }
}
