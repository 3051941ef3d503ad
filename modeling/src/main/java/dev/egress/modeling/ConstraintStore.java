package dev.egress.modeling;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.internal.DoubleList;
import dev.egress.modeling.internal.IntList;
import dev.egress.modeling.internal.Numbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's constraints: linear ones in primitive arrays, the others as objects. An id is never reused. */
final class ConstraintStore {
    private final Model model;
    private final RowPool pool = new RowPool();
    private final DoubleList lower = new DoubleList();
    private final DoubleList upper = new DoubleList();
    private final Map<Integer, Condition> nonlinear = new LinkedHashMap<>();
    private final Map<Integer, ConicForm> conicForms = new HashMap<>();
    private final BitSet removed = new BitSet();
    private final NameTable names = new NameTable();

    // How many nonlinear constraints mention, or are switched by, each variable.
    private final Map<Integer, Integer> mentions = new HashMap<>();
    private final Map<Integer, Integer> triggers = new HashMap<>();

    private final TermBuffer terms = new TermBuffer(0);
    private boolean adding;
    private int removalsSincePurge;

    static final class NotConvex extends IllegalArgumentException {
        NotConvex() {
            super(
                    "it is not convex: the matrix of its products must be positive semidefinite on the smaller side, unless it is a cone"
                            + " such as x^2 + y^2 <= t^2 or x^2 <= y z, in which bounds keep t, y and z from being negative");
        }
    }

    ConstraintStore(Model model) {
        this.model = model;
    }

    /** A copy, which is complete after {@link #adoptConditions}. */
    ConstraintStore(Model model, ConstraintStore original) {
        original.requireIdle();
        this.model = model;
        pool.copyFrom(original.pool);
        lower.addAll(original.lower);
        upper.addAll(original.upper);
        removed.or(original.removed);
        names.copyFrom(original.names);
        conicForms.putAll(original.conicForms);
        mentions.putAll(original.mentions);
        triggers.putAll(original.triggers);
    }

    /** Nonlinear conditions hold variables, so they can be copied only once the model exists. */
    void adoptConditions(ConstraintStore original) {
        original.nonlinear.forEach((id, condition) -> nonlinear.put(id, condition.replacing(model::counterpart)));
    }

    /** Adds all the constraints or, if {@code conditions} throws, none. Returns the first id. */
    int addBlock(int count, IntFunction<String> namer, IntFunction<? extends Condition> conditions) {
        requireIdle();
        int firstId = size();
        names.addBlock(firstId, namer);
        long entriesBefore = pool.liveEntries();
        adding = true;
        try {
            long work = 0;
            for (int position = 0; position < count; position++) {
                Checkpoint.count(Model.WORK_PER_ITEM + 4 * work);
                long entries = pool.liveEntries();
                add(conditions.apply(position));
                work = pool.liveEntries() - entries;
                if (position == count / 16 && position > 0) {
                    // The rest of a family is usually like its beginning.
                    reserve(count - position, 15 * (pool.liveEntries() - entriesBefore));
                }
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "constraint " + namer.apply(size() - firstId) + ": " + e.getMessage(), e);
        } finally {
            adding = false;
            if (size() < firstId + count) {
                IntStream.range(firstId, size()).forEach(this::remove);
            }
        }
        return firstId;
    }

    void requireIdle() {
        if (adding) {
            throw new IllegalStateException("cannot add a constraint, abs, min, max or piecewise while "
                    + names.name(size()) + " is being built; add it before the call to forAll");
        }
    }

    private void reserve(int rows, long entries) {
        lower.reserve(rows);
        upper.reserve(rows);
        pool.reserve(rows, (int) Math.min(1 << 25, entries));
    }

    private void add(Condition condition) {
        terms.clear();
        if (condition instanceof Relation relation) {
            model.ownership().collect(relation.expression(), terms);
            lower.add(Numbers.asBound(relation.lower() - terms.constant()));
            upper.add(Numbers.asBound(relation.upper() - terms.constant()));
        } else {
            addNonlinear(condition);
        }
        pool.addRow(terms, terms.size() == 0 ? -1 : model.variableStore().size() - 1);
    }

    private void addNonlinear(Condition condition) {
        Condition stored = condition;
        if (condition instanceof Condition.Indicator indicator) {
            model.ownership().collect(indicator.relation().expression());
            stored = new Condition.Indicator(
                    indicator.trigger(), indicator.onOne(), indicator.relation().normalized());
        } else if (condition instanceof Condition.Cone cone) {
            Condition.Cone own = Norm.of(cone.norm().members(), model.ownership()::collect)
                    .le(model.ownership().collect(cone.limit()));
            conicForms.put(size(), ConicForm.of(own));
            stored = own;
        } else if (condition instanceof Condition.QuadraticInequality inequality) {
            var own = new Condition.QuadraticInequality(model.ownership().collect(inequality.function()));
            conicForms.put(size(), ConicForm.of(own, model.variableStore()).orElseThrow(NotConvex::new));
            stored = own;
        }
        stored.variables().forEach(model.ownership()::requireOwn);
        nonlinear.put(size(), stored);
        count(stored, 1);
        lower.add(0);
        upper.add(0);
    }

    private void count(Condition condition, int change) {
        condition.variables().forEach(variable -> mentions.merge(variable.id(), change, Integer::sum));
        if (condition instanceof Condition.Indicator indicator) {
            triggers.merge(indicator.trigger().id(), change, Integer::sum);
        }
    }

    /** The number of ids given out, removed ones included. */
    int size() {
        return lower.size();
    }

    String name(int id) {
        return names.name(id);
    }

    int idOf(String name) {
        return names.idOf("constraint", name, size(), removed);
    }

    boolean isLinear(int id) {
        return !nonlinear.containsKey(id);
    }

    boolean isRemoved(int id) {
        return removed.get(id);
    }

    boolean isTrigger(int variableId) {
        return triggers.getOrDefault(variableId, 0) > 0;
    }

    Condition condition(int id) {
        Condition condition = nonlinear.get(id);
        if (condition != null) {
            return condition;
        }
        int start = pool.start(id);
        Checkpoint.count(10L * (1 + pool.end(id) - start));
        Expression row = Expressions.sumOver(pool.end(id) - start, k -> {
            int variable = pool.variable(start + k);
            boolean gone = model.variableStore().isRemoved(variable);
            return gone ? Expressions.ZERO : new Variable(model, variable).times(pool.value(start + k));
        });
        return row.between(lower.get(id), upper.get(id));
    }

    void setSides(int id, double newLower, double newUpper) {
        lower.set(id, newLower);
        upper.set(id, newUpper);
    }

    void setCoefficient(int id, int variableId, double value) {
        pool.set(id, variableId, value);
    }

    void remove(int id) {
        removed.set(id);
        pool.clear(id);
        conicForms.remove(id);
        Condition condition = nonlinear.remove(id);
        if (condition != null) {
            count(condition, -1);
        }
        noteRemoval();
    }

    /** Tells that a variable or constraint is gone. Purging in batches keeps a removal cheap. */
    void noteRemoval() {
        if (++removalsSincePurge > 64 + size() / 4 + pool.liveEntries() / 16) {
            pool.purge(model.variableStore()::isRemoved);
            removalsSincePurge = 0;
        }
    }

    /** A nonlinear constraint that mentions the variable, if there is one. */
    OptionalInt nonlinearUser(Variable variable) {
        if (mentions.getOrDefault(variable.id(), 0) == 0) {
            return OptionalInt.empty();
        }
        return nonlinear.entrySet().stream()
                .filter(entry -> entry.getValue().variables().contains(variable))
                .mapToInt(Map.Entry::getKey)
                .findFirst();
    }

    int[] liveIds() {
        return IntList.rangeWithout(size(), removed);
    }

    /** Null unless the constraint is quadratic or a cone. */
    @Nullable
    ConicForm conicForm(int id) {
        return conicForms.get(id);
    }

    Map<Integer, Condition> nonlinear() {
        return nonlinear;
    }

    /** The live linear constraints. {@code columnOf} maps a variable's id to its column, or to -1 if it is removed. */
    Rows toRows(int[] columnOf) {
        BitSet skipped = (BitSet) removed.clone();
        nonlinear.keySet().forEach(skipped::set);
        int[] ids = IntList.rangeWithout(size(), skipped);
        int[] starts = new int[ids.length + 1];
        int[] columns = new int[Math.toIntExact(pool.liveEntries())];
        double[] values = new double[columns.length];
        int count = 0;
        for (int row = 0; row < ids.length; row++) {
            for (int at = pool.start(ids[row]), end = pool.end(ids[row]); at < end; at++) {
                int column = columnOf[pool.variable(at)];
                if (column >= 0 && pool.value(at) != 0) {
                    columns[count] = column;
                    values[count++] = pool.value(at);
                }
            }
            starts[row + 1] = count;
        }
        if (count < columns.length) {
            columns = Arrays.copyOf(columns, count);
            values = Arrays.copyOf(values, count);
        }
        return new Rows(ids, lower.pick(ids), upper.pick(ids), new SparseMatrix(starts, columns, values));
    }

    /** While this and the variables stay the same, so does the matrix. */
    long matrixEdits() {
        return pool.edits();
    }

    Rows withPresentSides(Rows earlier) {
        return new Rows(earlier.ids(), lower.pick(earlier.ids()), upper.pick(earlier.ids()), earlier.matrix());
    }
}
