package dev.egress.modeling.backend;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Finds violated rows. */
@FunctionalInterface
public interface RowSeparator {
    /** Returns only rows that the point violates. It may throw: see {@link Run#fail}. */
    List<Row> separate(double[] point);

    /**
     * The same, for a caller that can use solutions which the separator finds on the way. Those that reach an engine have been
     * checked, but lack the columns that a reformulation has added.
     */
    default List<Row> separate(double[] point, Consumer<double[]> solutions) {
        return separate(point);
    }

    static RowSeparator offering(BiFunction<double[], Consumer<double[]>, List<Row>> separator) {
        return new RowSeparator() {
            @Override
            public List<Row> separate(double[] point) {
                return separate(point, unwanted -> {});
            }

            @Override
            public List<Row> separate(double[] point, Consumer<double[]> solutions) {
                return separator.apply(point, solutions);
            }
        };
    }
}
