package dev.egress.modeling.objectives;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Point;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * An objective as the solver gets it: minimised, without its constant, and in a unit that suits its coefficients. A solver's
 * tolerances are absolute below 1, so in the user's units it could call any solution of a tiny objective optimal.
 */
final class Cost {
    /** The largest coefficient that a change of unit may produce. */
    private static final double WIDEST_SPREAD = 1e6;

    private static final double ROUNDING_ERROR = 1e-14;
    /** Values are told apart from this many times the solver's tolerance on, since each row on the way may be off by it. */
    private static final double SAFETY = 10;

    private final Objective objective;
    private final double unit;
    private final boolean discrete;
    private final boolean whole;
    private final Expression expression;

    /** @param unitOf the size below which a variable's values count absolutely */
    Cost(Objective objective, ToDoubleFunction<Variable> unitOf) {
        List<Expression.Term> terms = objective.expression().terms();
        double[] sizes = terms.stream()
                .mapToDouble(term -> Math.abs(term.coefficient()) * unitOf.applyAsDouble(term.variable()))
                .sorted()
                .toArray();
        this.objective = objective;
        this.discrete = terms.stream().allMatch(term -> term.variable().domain().isInteger());
        OptionalDouble divisor = discrete ? commonDivisor(sizes) : OptionalDouble.empty();
        this.whole = divisor.isPresent();
        this.unit = objective.sense().sign() * divisor.orElseGet(() -> powerOfTwoFor(sizes));
        this.expression = sum(terms, term -> {
            double coefficient = term.coefficient() / unit;
            return term.variable().times(whole ? Math.rint(coefficient) : coefficient);
        });
    }

    /** The largest number of which all these ascending sizes are whole multiples, such as 0.05 for 0.1 and 0.25. */
    private static OptionalDouble commonDivisor(double[] sizes) {
        if (sizes.length == 0) {
            return OptionalDouble.of(1);
        }
        double divisor = sizes[0];
        for (double size : sizes) {
            divisor /= denominator(size / divisor);
            if (sizes[sizes.length - 1] / divisor > WIDEST_SPREAD) {
                return OptionalDouble.empty();
            }
        }
        return OptionalDouble.of(divisor);
    }

    /** By continued fractions, the least whole factor that makes the ratio whole, or a factor that is too large to use. */
    private static double denominator(double ratio) {
        double previous = 0;
        double factor = 1;
        double rest = ratio;
        while (factor <= WIDEST_SPREAD
                && Math.abs(ratio * factor - Math.rint(ratio * factor)) > ROUNDING_ERROR * ratio * factor) {
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * factor + previous;
            previous = factor;
            factor = next;
        }
        return factor;
    }

    /** It makes the smallest coefficient about 1, unless that blows up the largest. */
    private static double powerOfTwoFor(double[] sizes) {
        double wanted = Math.max(sizes[0], Math.min(1, sizes[sizes.length - 1] / WIDEST_SPREAD));
        return Math.scalb(1.0, Math.getExponent(wanted));
    }

    Objective objective() {
        return objective;
    }

    Expression expression() {
        return expression;
    }

    /** Whether all its variables are integers. */
    boolean isDiscrete() {
        return discrete;
    }

    /** Whether it takes whole values only. */
    boolean isWhole() {
        return whole;
    }

    double at(Point point) {
        return point.value(expression);
    }

    double toObjective(double cost) {
        return unit * cost + objective.expression().constant();
    }

    /** The size of one unit of cost in the objective's own units. */
    double unit() {
        return Math.abs(unit);
    }

    /** By how much a solver may miss the optimum, or break a limit on this cost, near the point. */
    double noiseAt(Point point) {
        double largestTerm = expression.terms().stream()
                .mapToDouble(term -> Math.abs(term.coefficient() * point.value(term.variable())))
                .max()
                .orElse(0);
        return Tolerances.FEASIBILITY * Math.max(1, Math.max(largestTerm, Math.abs(at(point))));
    }

    /** The least difference in cost that a solver is sure to see among values of the size that these points have. */
    double stepAmong(Point... points) {
        double noise = Arrays.stream(points).mapToDouble(this::noiseAt).max().orElseThrow();
        return whole ? Math.ceil(2 * noise) : SAFETY * noise;
    }

    /** Whether it has integer variables only, and is so large at the point that a solver may not see one of them change. */
    boolean isBlurredAt(Point point) {
        double least = whole
                ? 1
                : expression.terms().stream()
                        .mapToDouble(term -> Math.abs(term.coefficient()))
                        .min()
                        .orElse(1);
        return discrete && stepAmong(point) > least;
    }

    /** The most by which two costs that are less than this far apart can differ, in the objective's own units. */
    double differenceWithin(double distance) {
        return unit() * (whole ? distance - 1 : distance);
    }

    /** The highest cost that is within the objective's tolerances of this one. */
    double toleratedFrom(double best) {
        double allowed =
                Math.max(objective.absoluteTolerance(), objective.relativeTolerance() * Math.abs(toObjective(best)));
        double steps = allowed / unit();
        return best + (whole ? Math.floor(steps * (1 + 1e-12)) : steps);
    }

    static boolean areClose(double one, double other, double noise) {
        return Math.abs(one - other) <= SAFETY * noise;
    }
}
