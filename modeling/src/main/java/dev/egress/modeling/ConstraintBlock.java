package dev.egress.modeling;

import java.util.Iterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The consecutive constraints of one family. */
record ConstraintBlock(Model model, String name, int firstId, int size) {
    static ConstraintBlock add(
            Model model, String family, int count, IntFunction<String> label, IntFunction<Condition> condition) {
        return new ConstraintBlock(
                model,
                family,
                model.constraintStore().addBlock(count, NameTable.namer(family, label), condition),
                count);
    }

    Constraint at(int position) {
        return new Constraint(model, firstId + position);
    }

    Iterator<Constraint> iterator() {
        return IntStream.range(0, size).mapToObj(this::at).iterator();
    }

    @Override
    public String toString() {
        return ModelPrinter.family(
                name, size, "constraint", position -> at(position).name());
    }
}
