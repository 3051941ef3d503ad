package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An affine function of the state variables. An optimality cut lies below a cost-to-go function. A feasibility cut is at most
 * zero wherever the later stages have solutions. Two are equal only if they are the same one.
 */
final class Cut {
    private static final double NOISE = 1e-9;

    private final double constant;
    private final double[] slopes;

    private final boolean feasibility;

    Cut(double constant, double[] slopes, boolean feasibility) {
        this.constant = constant;
        this.slopes = slopes;
        this.feasibility = feasibility;
    }

    /** The feasibility cut {@code excess <= 0}, scaled so that its largest number is 1 in size. */
    static Cut feasibility(Expression excess, List<Variable> states) {
        double[] slopes = new double[states.size()];
        excess.terms().forEach(term -> slopes[states.indexOf(term.variable())] = term.coefficient());
        double largest = DoubleStream.of(slopes)
                .map(Math::abs)
                .filter(size -> size > 0)
                .max()
                .orElse(Math.abs(excess.constant()));
        return new Cut(
                excess.constant() / largest,
                DoubleStream.of(slopes).map(slope -> slope / largest).toArray(),
                true);
    }

    boolean isFeasibilityCut() {
        return feasibility;
    }

    static Cut through(double[] point, double value, double[] slopes) {
        return new Cut(value - new Cut(0, slopes, false).at(point), slopes, false);
    }

    /** The risk of the outcomes' cuts under a fixed distribution, discounted. */
    static Cut mix(List<Cut> cuts, RiskMeasure.Adjustment adjustment, double discount) {
        double constant = -discount * adjustment.penalty();
        double[] slopes = new double[cuts.get(0).slopes.length];
        for (int at = 0; at < cuts.size(); at++) {
            Cut cut = cuts.get(at);
            double weight = discount * adjustment.probabilities().get(at);
            constant += weight * cut.constant;
            for (int state = 0; state < slopes.length; state++) {
                slopes[state] += weight * cut.slopes[state];
            }
        }
        return new Cut(constant, slopes, false);
    }

    double[] slopes() {
        return slopes.clone();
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
