package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An affine function of the state variables. It lies below a cost or, if it is a fence, is at most zero wherever the later stages have
 * solutions. Two are equal only if they are the same one.
 */
final class Plane {
    private static final double NOISE = 1e-9;

    private final double constant;
    private final double[] slopes;

    private final boolean fence;

    Plane(double constant, double[] slopes, boolean fence) {
        this.constant = constant;
        this.slopes = slopes;
        this.fence = fence;
    }

    /** The fence {@code excess <= 0}, scaled so that its largest number is 1 in size. */
    static Plane fence(Expression excess, List<Variable> states) {
        double[] slopes = new double[states.size()];
        excess.terms().forEach(term -> slopes[states.indexOf(term.variable())] = term.coefficient());
        double largest = DoubleStream.of(slopes)
                .map(Math::abs)
                .filter(size -> size > 0)
                .max()
                .orElse(Math.abs(excess.constant()));
        return new Plane(
                excess.constant() / largest,
                DoubleStream.of(slopes).map(slope -> slope / largest).toArray(),
                true);
    }

    boolean isFence() {
        return fence;
    }

    static Plane through(double[] point, double value, double[] slopes) {
        return new Plane(value - new Plane(0, slopes, false).at(point), slopes, false);
    }

    static Plane mix(List<Plane> planes, double[] weights) {
        double constant = 0;
        double[] slopes = new double[planes.get(0).slopes.length];
        for (int at = 0; at < weights.length; at++) {
            Plane plane = planes.get(at);
            constant += weights[at] * plane.constant;
            for (int state = 0; state < slopes.length; state++) {
                slopes[state] += weights[at] * plane.slopes[state];
            }
        }
        return new Plane(constant, slopes, false);
    }

    double at(double[] point) {
        double value = constant;
        for (int state = 0; state < slopes.length; state++) {
            value += slopes[state] * point[state];
        }
        return value;
    }

    /** It leaves out the round-off where a slope should be zero, which would ruin a solver's scaling of the row. */
    Expression over(List<Variable> states, double scale) {
        double noise = NOISE
                * Math.min(
                        1 / scale, DoubleStream.of(slopes).map(Math::abs).max().orElse(0));
        return sum(IntStream.range(0, slopes.length)
                        .filter(state -> Math.abs(slopes[state]) > noise)
                        .mapToObj(state -> states.get(state).times(scale * slopes[state]))
                        .toList())
                .plus(scale * constant);
    }

    /** The constant, and then the slopes. */
    DoubleStream numbers() {
        return DoubleStream.concat(DoubleStream.of(constant), DoubleStream.of(slopes));
    }
}
