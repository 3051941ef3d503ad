package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The values {@code centre + Σ z(k) axis(k)} with {@code ‖z‖ ≤ 1}. The axes need not be orthogonal, nor span every direction. */
final class Ellipsoid {
    /** A direction in which it is thinner than this share of its reach counts as flat. Round-off in a covariance leaves 1e-8. */
    private static final double FLAT = 1e-7;

    /** A parameter's distance from the centre is known to this share of the centre. */
    private static final double ROUND_OFF = 1e-14;

    private final Realisation centre;
    private final List<Realisation> axes;
    private final Map<UncertainParameter, Double> reaches = new HashMap<>();

    /** @param axes each is zero in the parameters that it lacks */
    Ellipsoid(Realisation centre, List<Realisation> axes) {
        this.centre = centre;
        this.axes = axes.stream()
                .map(Realisation::withoutZeros)
                .filter(axis -> !axis.parameters().isEmpty())
                .toList();
        for (Realisation axis : this.axes) {
            for (UncertainParameter parameter : axis.parameters()) {
                if (!parameters().contains(parameter)) {
                    throw new InputException(
                            "an axis of the ellipsoid has the parameter " + parameter + ", which its centre lacks");
                }
                reaches.merge(parameter, Math.abs(axis.of(parameter)), Math::hypot);
            }
        }
    }

    Realisation centre() {
        return centre;
    }

    List<Realisation> axes() {
        return axes;
    }

    Set<UncertainParameter> parameters() {
        return centre.parameters();
    }

    /** The farthest that the parameter gets from the centre. */
    double reach(UncertainParameter parameter) {
        return reaches.getOrDefault(parameter, 0.0);
    }

    /** The farthest that the parameter gets from zero. */
    double size(UncertainParameter parameter) {
        return Math.abs(centre.of(parameter)) + reach(parameter);
    }

    Ellipsoid times(double factor) {
        return new Ellipsoid(
                centre, axes.stream().map(axis -> axis.times(factor)).toList());
    }

    /** By how much a linear function of the parameters rises along each axis. */
    List<Expression> alongAxes(Function<UncertainParameter, Expression> slope) {
        return axes.stream().map(axis -> product(axis, slope)).toList();
    }

    /** An expression that is at least the largest value of a linear function of the parameters, and can equal it. */
    Expression support(Model model, String name, Function<UncertainParameter, Expression> slope) {
        return product(centre, slope).plus(Lengths.of(model, name + "_norm", alongAxes(slope)));
    }

    private static Expression product(Realisation vector, Function<UncertainParameter, Expression> slope) {
        return sum(vector.parameters(), parameter -> slope.apply(parameter).times(vector.of(parameter)));
    }

    /**
     * For each point, the least factor on the axes with which it holds the point, or infinity. That is the length of the shortest
     * {@code z}, from Gram-Schmidt with pivoting on the equations {@code Σ z(k) axis(k) = point - centre}.
     */
    double[] gauges(List<Realisation> points) {
        double[] gauges = new double[points.size()];
        List<Equation> left = parameters().stream()
                .map(parameter -> equationOf(parameter, points))
                .collect(Collectors.toCollection(ArrayList::new));
        while (!left.isEmpty()) {
            Checkpoint.count((long) left.size() * (axes.size() + points.size()));
            left.sort(Comparator.comparingDouble(Equation::length));
            Equation pivot = left.remove(left.size() - 1);
            double length = pivot.length();
            if (length > FLAT) {
                left.forEach(equation -> equation.makeOrthogonalTo(pivot));
                Arrays.setAll(gauges, at -> Math.hypot(gauges[at], pivot.sides[at] / length));
            } else {
                Arrays.setAll(
                        gauges,
                        at -> Math.abs(pivot.sides[at]) > pivot.tolerance ? Double.POSITIVE_INFINITY : gauges[at]);
            }
        }
        return gauges;
    }

    private Equation equationOf(UncertainParameter parameter, List<Realisation> points) {
        double unit = reach(parameter) > 0 ? reach(parameter) : 1;
        return new Equation(
                axes.stream()
                        .mapToDouble(axis -> axis.parameters().contains(parameter) ? axis.of(parameter) / unit : 0)
                        .toArray(),
                points.stream()
                        .mapToDouble(point -> (point.of(parameter) - centre.of(parameter)) / unit)
                        .toArray(),
                (FLAT * reach(parameter) + ROUND_OFF * Math.abs(centre.of(parameter))) / unit);
    }

    /** One parameter's equation in units of its reach, with a side for each point. */
    private static final class Equation {
        final double[] weights;
        final double[] sides;
        final double tolerance;
        private double squaredLength;

        Equation(double[] weights, double[] sides, double tolerance) {
            this.weights = weights;
            this.sides = sides;
            this.tolerance = tolerance;
            this.squaredLength = dot(this);
        }

        double length() {
            return Math.sqrt(squaredLength);
        }

        void makeOrthogonalTo(Equation pivot) {
            double multiple = dot(pivot) / pivot.squaredLength;
            Arrays.setAll(weights, at -> weights[at] - multiple * pivot.weights[at]);
            Arrays.setAll(sides, at -> sides[at] - multiple * pivot.sides[at]);
            squaredLength = dot(this);
        }

        private double dot(Equation other) {
            return IntStream.range(0, weights.length)
                    .mapToDouble(at -> weights[at] * other.weights[at])
                    .sum();
        }
    }

    @Override
    public String toString() {
        return "the ellipsoid of "
                + parameters().stream().limit(3).map(UncertainParameter::name).collect(Collectors.joining(", "))
                + (parameters().size() > 3 ? ", ..." : "");
    }
}
