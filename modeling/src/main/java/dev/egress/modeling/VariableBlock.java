package dev.egress.modeling;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The consecutive variables of one family. */
record VariableBlock(Model model, String name, int firstId, int size) {
    static VariableBlock add(
            Model model, String family, int count, IntFunction<String> label, IntFunction<Domain> domain) {
        return new VariableBlock(
                model, family, model.variableStore().addBlock(count, NameTable.namer(family, label), domain), count);
    }

    Variable at(int position) {
        return new Variable(model, firstId + position);
    }

    Expression sum(int[] positions) {
        int[] ids = new int[positions.length];
        Arrays.setAll(ids, k -> firstId + positions[k]);
        double[] ones = new double[positions.length];
        Arrays.fill(ones, 1);
        return new Expression.Flat(model, ids, ones, 0);
    }

    Expression sum() {
        return sum(IntStream.range(0, size).toArray());
    }

    Iterator<Variable> iterator() {
        return IntStream.range(0, size).mapToObj(this::at).iterator();
    }

    @Override
    public String toString() {
        return ModelPrinter.family(
                name, size, "variable", position -> at(position).name());
    }
}
