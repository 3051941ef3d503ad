package dev.egress.modeling.robust;

import static dev.egress.modeling.robust.Lengths.largestNumberIn;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The distributions with a given mean and covariance matrix, on no particular support. A weighted sum of the parameters can then have
 * any distribution with the mean and variance that follow (Popescu, Operations Research 55, 2007). So a cost is a cone program if its
 * pieces differ only in one weighted sum, as any two do. Other costs need a semidefinite program, and are refused.
 */
public final class CovarianceSet extends AmbiguitySet {
    /** Vectors are multiples of each other if what is left is below this share of them. */
    private static final double ROUND_OFF = 1e-12;

    /** Its centre is the mean, and its axes are uncorrelated factors with variance 1. */
    private final Ellipsoid factors;

    private CovarianceSet(Ellipsoid factors) {
        this.factors = factors;
    }

    /** @param covariance must be symmetric and positive semidefinite, and may be singular */
    public static <K> CovarianceSet of(
            UncertainParameters<K> parameters,
            ToDoubleFunction<? super K> mean,
            ToDoubleBiFunction<? super K, ? super K> covariance) {
        return new CovarianceSet(new Ellipsoid(parameters.at(mean), Covariance.factors(parameters, covariance)));
    }

    @Override
    Collection<UncertainParameter> parameters() {
        return factors.parameters();
    }

    @Override
    double unitOf(List<UncertainExpression> pieces) {
        return Lengths.unitOf(pieces, factors::size);
    }

    /** For one piece it is also the worst value at risk, so a chance constraint is the exact one of Calafiore and El Ghaoui. */
    @Override
    Expression dualOfCvar(Model model, String name, List<UncertainExpression> pieces, double risk) {
        if (risk == 1) {
            return dualOfExpectation(model, name, pieces);
        } else if (pieces.size() > 1) {
            return super.dualOfCvar(model, name, pieces, risk);
        }
        Expression deviation = Lengths.of(model, name + "_deviation", loadingsOf(pieces.get(0)));
        return meanOf(pieces.get(0)).plus(deviation.times(Math.sqrt((1 - risk) / risk)));
    }

    @Override
    Expression dualOfExpectation(Model model, String name, List<UncertainExpression> pieces) {
        UncertainExpression first = pieces.get(0);
        List<UncertainExpression> excesses =
                pieces.stream().map(piece -> piece.minus(first)).toList();
        return switch (pieces.size()) {
            case 1 -> meanOf(first);
            case 2 -> meanOf(first).plus(positivePart(model, name, excesses.get(1)));
            default -> meanOf(first).plus(underParabola(model, name, excesses));
        };
    }

    /** Scarf's bound: {@code (mean + √(mean² + variance)) / 2}. */
    private Expression positivePart(Model model, String name, UncertainExpression excess) {
        List<Expression> moments = new ArrayList<>(loadingsOf(excess));
        moments.add(meanOf(excess));
        return meanOf(excess).plus(Lengths.of(model, name + "_size", moments)).times(0.5);
    }

    /**
     * The pieces are lines in one factor z with mean 0 and variance 1. This is the least expectation of a parabola
     * {@code level + tilt z + curvature z²} above them all.
     */
    private Expression underParabola(Model model, String name, List<UncertainExpression> pieces) {
        List<Expression> slopes = slopesInOneFactor(model, name, pieces);
        double largest = largestNumberIn(slopes);
        double unit = largest > 0 ? largest : 1;
        Variable level = model.variable(name + "_level", Domain.free());
        Variable tilt = model.variable(name + "_tilt", Domain.free());
        Variable curvature = model.nonNegative(name + "_curvature");
        for (int at = 0; at < pieces.size(); at++) {
            Variable clearance = model.nonNegative(name + "_clearance");
            model.add(
                    name + "_piece",
                    meanOf(pieces.get(at)).times(1 / unit).plus(clearance).le(level));
            model.add(
                    name + "_piece",
                    slopes.get(at)
                            .times(1 / unit)
                            .minus(tilt)
                            .squared()
                            .le(curvature.times(clearance).times(4)));
        }
        return level.plus(curvature).times(unit);
    }

    private List<Expression> slopesInOneFactor(Model model, String name, List<UncertainExpression> pieces) {
        List<UncertainParameter> varying = parameters().stream()
                .filter(parameter -> pieces.stream().anyMatch(piece -> !Lengths.isZero(piece.coefficientOf(parameter))))
                .toList();
        if (varying.size() == 1) {
            UncertainParameter only = varying.get(0);
            return pieces.stream()
                    .map(piece -> piece.coefficientOf(only).times(factors.reach(only)))
                    .toList();
        }
        List<List<Expression>> loadings = pieces.stream().map(this::loadingsOf).toList();
        int[] used = IntStream.range(0, loadings.get(0).size())
                .filter(factor -> loadings.stream().anyMatch(own -> !Lengths.isZero(own.get(factor))))
                .toArray();
        if (used.length == 1) {
            return loadings.stream().map(own -> own.get(used[0])).toList();
        }
        List<Expression> direction = loadings.stream()
                .max(Comparator.comparingDouble(Lengths::largestNumberIn))
                .orElseThrow();
        List<Double> multiples = loadings.stream()
                .map(own -> multipleOf(direction, own)
                        .orElseThrow(() -> new UnsupportedFeatureException(name
                                + ": under a mean and a covariance this needs a semidefinite program, because the pieces or relations"
                                + " vary with more than one weighted sum of the parameters; treat each on its own, or use a"
                                + " WassersteinBall or a MomentSet")))
                .toList();
        // The worst case grows with the deviation, so an upper bound on that serves.
        Expression deviation = Lengths.of(model, name + "_deviation", direction);
        return multiples.stream().map(deviation::times).toList();
    }

    /** The number that turns the direction into the vector, if there is one. Its size follows from their largest numbers. */
    private static Optional<Double> multipleOf(List<Expression> direction, List<Expression> vector) {
        double largest = largestNumberIn(direction);
        double size = largest > 0 ? largestNumberIn(vector) / largest : 0;
        return DoubleStream.of(size, -size)
                .filter(multiple -> largestNumberIn(IntStream.range(0, vector.size())
                                .mapToObj(at ->
                                        vector.get(at).minus(direction.get(at).times(multiple)))
                                .toList())
                        <= ROUND_OFF * largest)
                .boxed()
                .findFirst();
    }

    private Expression meanOf(UncertainExpression piece) {
        return piece.at(factors.centre());
    }

    private List<Expression> loadingsOf(UncertainExpression piece) {
        return factors.alongAxes(piece::coefficientOf);
    }
}
