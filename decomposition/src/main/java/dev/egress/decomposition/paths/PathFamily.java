package dev.egress.decomposition.paths;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The paths of one graph as columns of a master, such as the routes of one type of vehicle.
 *
 * @param cost an arc's part of a path's coefficient in the objective
 * @param entries an arc's part of a path's coefficients in the master's constraints
 * @param least the least number of paths in a solution
 * @param most the largest number
 */
public record PathFamily<A>(
        PathGraph<A> graph,
        ToDoubleFunction<A> cost,
        Function<A, Map<Constraint, Double>> entries,
        int least,
        int most) {
    public PathFamily {
        if (least < 0 || least > most) {
            throw new InputException("a family cannot have from " + least + " to " + most + " paths");
        }
    }

    public static <A> PathFamily<A> atMost(
            int most, PathGraph<A> graph, ToDoubleFunction<A> cost, Function<A, Map<Constraint, Double>> entries) {
        return new PathFamily<>(graph, cost, entries, 0, most);
    }

    public static <A> PathFamily<A> exactly(
            int count, PathGraph<A> graph, ToDoubleFunction<A> cost, Function<A, Map<Constraint, Double>> entries) {
        return new PathFamily<>(graph, cost, entries, count, count);
    }
}
