package dev.egress.modeling.robust;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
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
 * Mohajerin Esfahani and Kuhn.
 */
public final class WassersteinBall extends AmbiguitySet {
    private final Observations centre;
    private final double radius;
    private final Norm norm;
    private final @Nullable UncertaintySet support;

    /** How the distance between two realisations is measured. */
    public enum Norm {
        /** The sum of the differences. */
        ONE,
        /** The largest difference. */
        INFINITY
    }

    private WassersteinBall(Observations centre, double radius, Norm norm, @Nullable UncertaintySet support) {
        this.centre = centre;
        this.radius = radius;
        this.norm = norm;
        this.support = support;
    }

    /** The parameters may then take any values, but the radius keeps expectations finite. */
    public static WassersteinBall around(Observations centre, double radius, Norm norm) {
        if (!(radius >= 0 && radius < 1e20)) {
            throw new InputException(
                    "the ambiguity set is " + (radius > 0 ? "unbounded" : "empty") + ": its radius is " + radius);
        }
        return new WassersteinBall(centre, radius, norm, null);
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
        return new WassersteinBall(centre, radius, norm, values.holding(centre.all()));
    }

    @Override
    Collection<UncertainParameter> parameters() {
        return centre.parameters();
    }

    /** Each observation costs the most that it could be moved to, less a price for the distance. */
    @Override
    Expression dualOfExpectation(Model model, String name, List<UncertainExpression> pieces) {
        List<Realisation> observations = centre.all();
        Variable price = model.nonNegative(name + "_distance");
        Variables<Integer> costs = model.variables(
                name + "_cost", IntStream.range(0, observations.size()).boxed().toList(), number -> Domain.free());
        for (UncertainExpression piece : pieces) {
            if (support == null) {
                limitSlopes(model, name, piece::coefficientOf, price);
                model.forAll(
                        name + "_piece",
                        costs.keys(),
                        number -> piece.at(observations.get(number)).le(costs.get(number)));
                continue;
            }
            for (int number : costs.keys()) {
                Realisation observed = observations.get(number);
                Variables<UncertainParameter> tolls =
                        model.variables(name + "_toll", parameters(), parameter -> Domain.free());
                limitSlopes(model, name, tolls::get, price);
                UncertainExpression paid = UncertainExpression.sumOf(
                        parameters(),
                        parameter -> parameter.minus(observed.of(parameter)).times(tolls.get(parameter)));
                support.require(model, name + "_piece", piece.minus(paid).le(costs.get(number)));
            }
        }
        return price.times(radius).plus(costs.sum().times(1.0 / observations.size()));
    }

    /** The slopes' dual norm is at most the price. */
    private void limitSlopes(Model model, String name, Function<UncertainParameter, Expression> slope, Variable price) {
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
