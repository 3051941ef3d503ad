package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A linear function of the master's variables, by their positions, plus a constant. */
record Affine(int[] positions, double[] slopes, double constant) {
    /** The function with these slopes that has this value at the point. */
    static Affine through(double[] point, double value, int[] positions, double[] slopes) {
        return new Affine(positions, slopes, value - new Affine(positions, slopes, 0).at(point));
    }

    static Affine constant(double value) {
        return new Affine(new int[0], new double[0], value);
    }

    static Affine total(List<Affine> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        BitSet used = new BitSet();
        parts.forEach(part -> Arrays.stream(part.positions).forEach(used::set));
        double[] byPosition = new double[used.length()];
        for (Affine part : parts) {
            for (int k = 0; k < part.positions.length; k++) {
                byPosition[part.positions[k]] += part.slopes[k];
            }
        }
        return new Affine(
                used.stream().toArray(),
                used.stream().mapToDouble(position -> byPosition[position]).toArray(),
                parts.stream().mapToDouble(Affine::constant).sum());
    }

    double at(double[] point) {
        double value = constant;
        for (int k = 0; k < positions.length; k++) {
            value += slopes[k] * point[positions[k]];
        }
        return value;
    }

    Affine times(double factor) {
        return new Affine(
                positions, Arrays.stream(slopes).map(slope -> factor * slope).toArray(), factor * constant);
    }

    Affine plus(double more) {
        return new Affine(positions, slopes, constant + more);
    }

    /** The function over a model's variables for the positions. */
    Expression over(IntFunction<Variable> variableAt) {
        return sum(
                        Indices.upTo(positions.length),
                        k -> variableAt.apply(positions[k]).times(slopes[k]))
                .plus(constant);
    }

    /** Its numbers, by which it can be compared. */
    List<Double> asList() {
        return Stream.of(Arrays.stream(positions).asDoubleStream(), Arrays.stream(slopes), DoubleStream.of(constant))
                .flatMap(DoubleStream::boxed)
                .toList();
    }
}
