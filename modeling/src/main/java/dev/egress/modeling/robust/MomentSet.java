package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distributions on a support with a given mean, and with limits on the mean absolute deviations of parameters and sums. */
public final class MomentSet extends AmbiguitySet {
    private final UncertaintySet support;
    private final Realisation mean;
    private final List<Deviation> deviations;

    /** The expected size of {@code centred} is at most {@code most}. */
    private record Deviation(UncertainExpression centred, double most) {}

    private MomentSet(UncertaintySet support, Realisation mean, List<Deviation> deviations) {
        this.support = support;
        this.mean = mean;
        this.deviations = deviations;
    }

    /** @throws InputException if the mean lacks a parameter of the support or lies outside it, so that the set is empty */
    public static MomentSet of(UncertaintySet support, Realisation mean) {
        mean.parameters().forEach(parameter -> support.requireKnown("the mean", parameter));
        support.limitBrokenBy(mean).ifPresent(limit -> {
            throw new InputException(
                    "the ambiguity set is empty: the mean lies outside the support, where " + limit.le(0));
        });
        for (Ellipsoid ellipsoid : support.ellipsoids()) {
            double gauge = ellipsoid.gauges(List.of(mean))[0];
            if (gauge > 1 + IntersectionCheck.TOUCHING) {
                throw new InputException("the ambiguity set is empty: the mean lies outside " + ellipsoid);
            } else if (gauge > 1 - IntersectionCheck.TOUCHING) {
                throw new InputException(
                        "the mean lies on the surface of " + ellipsoid
                                + ", so that its parameters cannot vary and duality cannot give a worst case; widen the ellipsoid");
            }
        }
        return new MomentSet(support.holding(List.of(mean)), mean, List.of());
    }

    /** Limits each parameter's mean absolute deviation. */
    public <K> MomentSet withDeviations(UncertainParameters<K> parameters, ToDoubleFunction<? super K> most) {
        return with(parameters.keys().stream().map(key -> deviation(parameters.get(key), most.applyAsDouble(key))));
    }

    /** Limits the mean absolute deviation of one parameter or of a weighted sum, and so how far its terms move together. */
    public MomentSet withDeviation(UncertainExpression sum, double most) {
        return with(Stream.of(deviation(sum, most)));
    }

    private MomentSet with(Stream<Deviation> more) {
        return new MomentSet(
                support,
                mean,
                Stream.concat(deviations.stream(), more.filter(limit -> Double.isFinite(limit.most())))
                        .toList());
    }

    private Deviation deviation(UncertainExpression sum, double most) {
        sum.requireNoVariables("cannot limit the deviation of " + sum);
        support.requireKnown("the deviation", sum);
        if (!(most >= 0)) {
            throw new InputException(
                    "the ambiguity set is empty: the deviation of " + sum + " is to be at most " + most);
        }
        return new Deviation(sum.minus(sum.at(mean)), most);
    }

    @Override
    Collection<UncertainParameter> parameters() {
        return support.parameters();
    }

    @Override
    double unitOf(List<UncertainExpression> pieces) {
        return support.unitOf(pieces);
    }

    /**
     * The cost must lie below a level, plus a linear function with mean zero, plus a price on the size of each deviation. For each
     * piece, that size is the best of its multiples between minus one and one.
     */
    @Override
    Expression dualOfExpectation(Model model, String name, List<UncertainExpression> pieces) {
        Variable level = model.variable(name + "_level", Domain.free());
        Variables<UncertainParameter> slopes =
                model.variables(name + "_mean", support.parameters(), parameter -> Domain.free());
        UncertainExpression roof = UncertainExpression.sumOf(
                        slopes.keys(),
                        parameter -> parameter.minus(mean.of(parameter)).times(slopes.get(parameter)))
                .plus(level);
        List<Integer> limits = IntStream.range(0, deviations.size()).boxed().toList();
        Variables<Integer> prices = model.nonNegatives(name + "_deviation", limits);
        for (UncertainExpression piece : pieces) {
            Variables<Integer> leaning = model.variables(name + "_lean", limits, limit -> Domain.free());
            model.forAll(name + "_lean_up", limits, limit -> leaning.get(limit).le(prices.get(limit)));
            model.forAll(
                    name + "_lean_down",
                    limits,
                    limit -> leaning.get(limit).ge(prices.get(limit).negate()));
            UncertainExpression bent = roof.plus(UncertainExpression.sumOf(
                    limits, limit -> deviations.get(limit).centred().times(leaning.get(limit))));
            support.require(model, name + "_piece", piece.le(bent));
        }
        return level.plus(sum(
                limits, limit -> prices.get(limit).times(deviations.get(limit).most())));
    }
}
