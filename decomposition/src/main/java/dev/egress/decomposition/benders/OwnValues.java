package dev.egress.decomposition.benders;

import dev.egress.modeling.Variable;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The values of a block's own variables. With a million of them, a map is made only for a caller that has no use for the arrays. */
record OwnValues(Split split, int[] columns, double[] values) implements Supplier<Map<Variable, Double>> {
    @Override
    public Map<Variable, Double> get() {
        return IntStream.range(0, columns.length)
                .boxed()
                .collect(Collectors.toMap(at -> split.variables.get(columns[at]), at -> values[at]));
    }

    /** Writes a subproblem's solution into the values of all columns. */
    static void write(Supplier<Map<Variable, Double>> solution, Split split, double[] all) {
        if (solution instanceof OwnValues own) {
            IntStream.range(0, own.columns.length).forEach(at -> all[own.columns[at]] = own.values[at]);
        } else {
            solution.get().forEach((variable, value) -> all[split.column(variable)] = value);
        }
    }
}
