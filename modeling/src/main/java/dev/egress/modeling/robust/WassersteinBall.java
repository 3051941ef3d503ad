package dev.egress.modeling.robust;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distributions to which some observations can be moved over a mean distance of at most a radius. The reformulation is that of
 * Mohajerin Esfahani and Kuhn (Mathematical Programming 171, 2018). For order 2 it is that of Kuhn, Mohajerin Esfahani, Nguyen and
 * Shafieezadeh-Abadeh (INFORMS TutORials in Operations Research, 2019).
 */
public final class WassersteinBall extends AmbiguitySet {
    /** An observation may lie outside an ellipsoid by this share of its axes. */
    private static final double ROUND_OFF = 1e-9;

    private final Observations centre;
    private final double radius;
    private final Norm norm;
    private final boolean isOfOrderTwo;
    private final @Nullable UncertaintySet support;

    /** How the distance between two realisations is measured. */
    public enum Norm {
        /** The sum of the differences. */
        ONE,
        /** The largest difference. */
        INFINITY,
        /** The Euclidean distance. */
        TWO
    }

    private WassersteinBall(
            Observations centre, double radius, Norm norm, boolean isOfOrderTwo, @Nullable UncertaintySet support) {
        this.centre = centre;
        this.radius = radius;
        this.norm = norm;
        this.isOfOrderTwo = isOfOrderTwo;
        this.support = support;
    }

    /** The parameters may then take any values, but the radius keeps expectations finite. */
    public static WassersteinBall around(Observations centre, double radius, Norm norm) {
        if (!(radius >= 0 && radius < 1e20)) {
            throw new InputException(
                    "the ambiguity set is " + (radius > 0 ? "unbounded" : "empty") + ": its radius is " + radius);
        }
        return new WassersteinBall(centre, radius, norm, false, null);
    }

    /** The ball in which the radius limits the root of the mean squared distance. It lies inside that of order 1. */
    public WassersteinBall ofOrderTwo() {
        return new WassersteinBall(centre, radius, norm, true, support);
    }

    /** Keeps the distributions to a support, which must hold every observation. */
    public WassersteinBall within(UncertaintySet values) {
        if (support != null) {
            throw new InputException("the ball has a support already; give it one set with all the limits");
        }
        centre.parameters().forEach(parameter -> values.requireKnown("the support", parameter));
        for (int number = 0; number < centre.all().size(); number++) {
            Optional<UncertainExpression> broken =
                    values.limitBrokenBy(centre.all().get(number));
            if (broken.isPresent()) {
                throw new InputException("observation " + number + " lies outside the support, where "
                        + broken.get().le(0));
            }
        }
        for (Ellipsoid ellipsoid : values.ellipsoids()) {
            double[] gauges = ellipsoid.gauges(centre.all());
            for (int number = 0; number < gauges.length; number++) {
                if (gauges[number] > 1 + ROUND_OFF) {
                    throw new InputException(
                            "observation " + number + " lies outside the support, which has " + ellipsoid);
                }
            }
        }
        return new WassersteinBall(centre, radius, norm, isOfOrderTwo, values.holding(centre.all()));
    }

    @Override
    Collection<UncertainParameter> parameters() {
        return centre.parameters();
    }

    @Override
    double unitOf(List<UncertainExpression> pieces) {
        if (norm != Norm.TWO && !isOfOrderTwo) {
            return support == null ? 1 : support.unitOf(pieces);
        }
        return Lengths.unitOf(
                pieces,
                parameter -> radius
                        + centre.all().stream()
                                .mapToDouble(values -> Math.abs(values.of(parameter)))
                                .reduce(0, Math::max));
    }

    /** Each observation costs the most that it could be moved to, less a price for the distance. */
    @Override
    Expression dualOfExpectation(Model model, String name, List<UncertainExpression> pieces) {
        List<Realisation> observations = centre.all();
        Variable price = model.nonNegative(name + "_distance");
        Variables<Integer> costs = model.variables(
                name + "_cost", IntStream.range(0, observations.size()).boxed().toList(), number -> Domain.free());
        for (UncertainExpression piece : pieces) {
            if (support == null || radius == 0) {
                Expression moved = gainOfMoving(model, name, piece::coefficientOf, price);
                model.forAll(
                        name + "_piece",
                        costs.keys(),
                        number -> piece.at(observations.get(number)).plus(moved).le(costs.get(number)));
                continue;
            }
            for (int number : costs.keys()) {
                Realisation observed = observations.get(number);
                Variables<UncertainParameter> tolls =
                        model.variables(name + "_toll", parameters(), parameter -> Domain.free());
                Expression moved = gainOfMoving(model, name, tolls::get, price);
                UncertainExpression paid = UncertainExpression.sumOf(
                        parameters(),
                        parameter -> parameter.minus(observed.of(parameter)).times(tolls.get(parameter)));
                support.require(
                        model, name + "_piece", piece.minus(paid).plus(moved).le(costs.get(number)));
            }
        }
        return price.times(radius).plus(costs.sum().times(1.0 / observations.size()));
    }

    /**
     * The most that a linear function gains by a move, less the price of the move. In order 1 that is zero, if it is finite. In order 2
     * a distance d costs {@code price d² / radius}, so the gain is {@code radius ‖slope‖² / (4 price)} in the dual norm.
     */
    private Expression gainOfMoving(
            Model model, String name, Function<UncertainParameter, Expression> slope, Variable price) {
        if (radius == 0 || parameters().stream().map(slope).allMatch(Lengths::isZero)) {
            return Expressions.constant(0);
        } else if (!isOfOrderTwo) {
            limitSlopes(model, name, slope, price);
            return Expressions.constant(0);
        }
        Quadratic squaredNorm;
        if (norm == Norm.TWO) {
            squaredNorm = Quadratic.sum(
                    parameters(), parameter -> slope.apply(parameter).squared());
        } else {
            Variable dualNorm = model.nonNegative(name + "_slope");
            limitSlopes(model, name, slope, dualNorm);
            squaredNorm = dualNorm.squared();
        }
        Variable gain = model.nonNegative(name + "_gain");
        model.add(name + "_gain", squaredNorm.le(price.times(gain).times(4)));
        return gain.times(radius);
    }

    /** The slopes' dual norm is at most the price. */
    private void limitSlopes(Model model, String name, Function<UncertainParameter, Expression> slope, Variable price) {
        if (norm == Norm.TWO) {
            List<Expression> slopes = parameters().stream().map(slope).toList();
            model.add(name + "_norm", Lengths.of(model, name + "_slope", slopes).le(price));
            return;
        }
        Function<UncertainParameter, Variable> size = parameter -> price;
        if (norm == Norm.INFINITY) {
            Variables<UncertainParameter> sizes = model.nonNegatives(name + "_size", parameters());
            model.add(name + "_norm", sizes.sum().le(price));
            size = sizes::get;
        }
        for (UncertainParameter parameter : parameters()) {
            model.add(name + "_norm", slope.apply(parameter).le(size.apply(parameter)));
            model.add(
                    name + "_norm",
                    slope.apply(parameter).ge(size.apply(parameter).negate()));
        }
    }
}
