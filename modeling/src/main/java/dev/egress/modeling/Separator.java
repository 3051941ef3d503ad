package dev.egress.modeling;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Finds constraints that a point violates. An exception stops the solve and reaches its caller. */
@FunctionalInterface
public interface Separator {
    /** Returns valid constraints. Those that the point does not violate are dropped. */
    List<Relation> separate(Point point);

    /** The same, for a caller that takes offers of solutions. See {@link #offering}. */
    default List<Relation> separate(Point point, Consumer<Map<Variable, Double>> offers) {
        return separate(point);
    }

    /**
     * A separator that may also offer solutions, such as a repair of the point, to the consumer that it is given. A variable
     * that an offer leaves out keeps its value at the point, and integer variables are rounded. An offer counts only if it
     * satisfies the model and its lazy constraints, which are asked about it after this call has returned.
     */
    static Separator offering(BiFunction<Point, Consumer<Map<Variable, Double>>, List<Relation>> separator) {
        return new Separator() {
            @Override
            public List<Relation> separate(Point point) {
                return separate(point, unwanted -> {});
            }

            @Override
            public List<Relation> separate(Point point, Consumer<Map<Variable, Double>> offers) {
                return separator.apply(point, offers);
            }
        };
    }
}
