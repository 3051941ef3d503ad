package dev.egress.tests.robust;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Variables;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameters;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random bi-affine function of two decisions and some parameters, both as an expression and as plain numbers. */
final class RandomCosts {
    private final int[][] weights;

    /** The last row is for no parameter, and the last column for no decision. */
    RandomCosts(int parameters, Random random) {
        this.weights = Stream.generate(() -> random.ints(3, -3, 4).toArray())
                .limit(parameters + 1L)
                .toArray(int[][]::new);
    }

    UncertainExpression of(UncertainParameters<Integer> parameters, Variables<Integer> decisions) {
        return UncertainExpression.sumOf(
                        parameters.keys(), key -> parameters.get(key).times(row(key, decisions)))
                .plus(row(weights.length - 1, decisions));
    }

    Expression at(double[] values, Variables<Integer> decisions) {
        Expression total = row(weights.length - 1, decisions);
        for (int key = 0; key < values.length; key++) {
            total = total.plus(row(key, decisions).times(values[key]));
        }
        return total;
    }

    double at(double[] values, double[] decisions) {
        return IntStream.range(0, weights.length)
                .mapToDouble(key -> (key < values.length ? values[key] : 1)
                        * (weights[key][0] * decisions[0] + weights[key][1] * decisions[1] + weights[key][2]))
                .sum();
    }

    private Expression row(int key, Variables<Integer> decisions) {
        return decisions
                .get(0)
                .times(weights[key][0])
                .plus(decisions.get(1).times(weights[key][1]))
                .plus(weights[key][2]);
    }

    /** Every point of a cube whose coordinates are multiples of the step. */
    static List<double[]> grid(int dimensions, double least, double most, double step) {
        List<double[]> points = List.of(new double[0]);
        for (int dimension = 0; dimension < dimensions; dimension++) {
            points = points.stream()
                    .flatMap(point -> DoubleStream.iterate(least, value -> value <= most, value -> value + step)
                            .mapToObj(value -> DoubleStream.concat(DoubleStream.of(point), DoubleStream.of(value))
                                    .toArray()))
                    .toList();
        }
        return points;
    }
}
