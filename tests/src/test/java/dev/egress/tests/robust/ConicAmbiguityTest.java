package dev.egress.tests.robust;

import static dev.egress.modeling.Expressions.sum;
import static dev.egress.tests.robust.ConicTrial.TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.robust.CovarianceSet;
import dev.egress.modeling.robust.MomentSet;
import dev.egress.modeling.robust.Observations;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertainRelation;
import dev.egress.modeling.robust.UncertaintySet;
import dev.egress.modeling.robust.WassersteinBall;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ambiguity sets that are cone programs, against closed forms and against linear programs over a fine discrete distribution. */
class ConicAmbiguityTest {
    private static final String TRIALS = "dev.egress.tests.robust.ConicTrial#all";
    private static final Solver HIGHS = Solvers.named("highs");

    private final UncertainParameters<Integer> p = ConicTrial.parameters(2);

    private enum Support {
        NONE,
        SQUARE,
        DISC;

        List<double[]> points() {
            List<double[]> grid = this == NONE
                    ? Stream.concat(
                                    RandomCosts.grid(2, -2, 2, 0.0625).stream(),
                                    RandomCosts.grid(2, -8, 8, 0.5).stream())
                            .toList()
                    : RandomCosts.grid(2, -1, 1, 0.0625);
            return this != DISC
                    ? grid
                    : grid.stream()
                            .map(u -> {
                                double length = Math.max(1, Math.hypot(u[0], u[1]));
                                return new double[] {u[0] / length, u[1] / length};
                            })
                            .toList();
        }

        UncertaintySet of(UncertainParameters<Integer> p, double unit) {
            return this == DISC
                    ? UncertaintySet.ellipsoid(p, key -> 0, key -> unit)
                    : UncertaintySet.box(p, key -> -unit, key -> unit);
        }
    }

    /** Each kind of ball meets both backends and all three units. */
    static Stream<Arguments> balls() {
        return Stream.of(Support.values())
                .flatMap(support -> IntStream.of(1, 2)
                        .filter(order -> order == 2 || support != Support.NONE)
                        .boxed()
                        .flatMap(order -> ConicTrial.all().map(trial -> Arguments.of(support, order, trial))));
    }

    @ParameterizedTest
    @MethodSource("balls")
    void aBallAgreesWithTransportOnAGrid(Support support, int order, ConicTrial trial) {
        WassersteinBall.Norm norm = order == 1 || trial.random.nextInt(3) > 0
                ? WassersteinBall.Norm.TWO
                : trial.random.nextBoolean() ? WassersteinBall.Norm.ONE : WassersteinBall.Norm.INFINITY;
        double radius = trial.random.nextDouble(0.3, 0.7);
        List<double[]> seen = Stream.generate(() -> trial.random
                        .ints(2, -2, 3)
                        .mapToDouble(step -> step / 4.0)
                        .toArray())
                .limit(2)
                .toList();
        List<RandomCosts> pieces =
                Stream.generate(() -> new RandomCosts(2, trial.random)).limit(3).toList();
        double[] x = trial.random.doubles(2, -1, 1).toArray();
        WassersteinBall ball = WassersteinBall.around(observations(seen, trial.unit), radius * trial.unit, norm);
        ball = support == Support.NONE ? ball : ball.within(support.of(p, trial.unit));
        ball = order == 1 ? ball : ball.ofOrderTwo();

        double worst = trial.minimum(
                ball.worstCaseExpectation(trial.model, "cost", inUnit(trial, pieces, trial.decisionsFixedAt(x))));

        Grid grid = new Grid(support.points());
        List<Expression> costs = new ArrayList<>();
        List<Expression> moves = new ArrayList<>();
        for (double[] from : seen) {
            var expected = grid.distribution();
            costs.add(expected.apply(u -> largest(pieces, u, x)));
            moves.add(expected.apply(u -> Math.pow(distance(norm, u[0] - from[0], u[1] - from[1]), order)));
        }
        grid.model.add("radius", sum(moves).le(seen.size() * Math.pow(radius, order)));
        trial.assertJustAbove(worst, grid.maximum(sum(costs)) / seen.size(), 0.03);
    }

    private static double distance(WassersteinBall.Norm norm, double across, double up) {
        return switch (norm) {
            case ONE -> Math.abs(across) + Math.abs(up);
            case TWO -> Math.hypot(across, up);
            case INFINITY -> Math.max(Math.abs(across), Math.abs(up));
        };
    }

    /** In order 1 the worst tail gains the radius times the slope over the risk, and in order 2 over the root of the risk. */
    @ParameterizedTest
    @MethodSource(TRIALS)
    void theCvarOverABallWithIntegerDecisionsAgreesWithEnumeration(ConicTrial trial) {
        List<double[]> seen = List.of(trial.factors(8, 2));
        RandomCosts cost = new RandomCosts(2, trial.random);
        List<UncertainExpression> pieces = inUnit(trial, List.of(cost), trial.integerDecisions());
        WassersteinBall ball =
                WassersteinBall.around(observations(seen, trial.unit), 0.1 * trial.unit, WassersteinBall.Norm.TWO);
        for (int order : List.of(1, 2)) {
            double optimum = trial.minimum(
                    (order == 1 ? ball : ball.ofOrderTwo()).worstCaseCvar(trial.model, "cost", pieces, 0.25));

            trial.assertClose(
                    optimum,
                    ConicTrial.leastOverIntegerDecisions(x -> seen.stream()
                                            .mapToDouble(u -> cost.at(u, x))
                                            .sorted()
                                            .skip(6)
                                            .sum()
                                    / 2
                            + 0.1
                                    * ConicTrial.deviation(cost, new double[][] {{1, 0}, {0, 1}}, x)
                                    / Math.pow(0.25, 1.0 / order)));
        }
    }

    @Test
    void aBallOfRadiusZeroIsTheSampleAverage() {
        Model model = new Model("average");
        model.minimize(WassersteinBall.around(
                        observations(List.of(new double[] {1, 0}, new double[] {0, -0.5}), 1),
                        0,
                        WassersteinBall.Norm.TWO)
                .ofOrderTwo()
                .within(Support.DISC.of(p, 1))
                .worstCaseExpectation(model, "size", List.of(p.sum(), p.sum().negate())));
        assertThat(HIGHS.solve(model).objective()).isCloseTo(0.75, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource(TRIALS)
    void aMeanOnADiscAgreesWithAGrid(ConicTrial trial) {
        double[] mean = trial.random.doubles(2, -0.5, 0.5).toArray();
        List<RandomCosts> pieces =
                Stream.generate(() -> new RandomCosts(2, trial.random)).limit(3).toList();
        double[] x = trial.random.doubles(2, -1, 1).toArray();

        double worst = trial.minimum(MomentSet.of(Support.DISC.of(p, trial.unit), p.at(key -> mean[key] * trial.unit))
                .worstCaseExpectation(trial.model, "cost", inUnit(trial, pieces, trial.decisionsFixedAt(x))));

        Grid grid = new Grid(Support.DISC.points());
        var expected = grid.distribution();
        grid.model.forAll("mean", TWO, key -> expected.apply(u -> u[key]).eq(mean[key]));
        trial.assertJustAbove(worst, grid.maximum(expected.apply(u -> largest(pieces, u, x))), 0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-4})
    void pointsOutsideACurvedSupportAreRefused(double unit) {
        UncertaintySet disc = Support.DISC.of(p, unit);
        assertThatThrownBy(() -> MomentSet.of(disc, p.at(key -> 0.71 * unit)))
                .hasMessageContaining("mean lies outside the ellipsoid");
        assertThatThrownBy(() -> MomentSet.of(disc, p.at(key -> key * unit))).hasMessageContaining("on the surface");
        // Two parallel axes make a segment that reaches 0.5 in each parameter.
        UncertaintySet segment =
                UncertaintySet.ellipsoid(p.at(key -> 0), List.of(p.at(key -> 0.3 * unit), p.at(key -> 0.4 * unit)));
        for (double[] outside : List.of(new double[] {0.501, 0.501}, new double[] {0.1, 0.101})) {
            assertThatThrownBy(() -> WassersteinBall.around(
                                    observations(List.of(new double[] {0.5, 0.5}, outside), unit),
                                    unit,
                                    WassersteinBall.Norm.TWO)
                            .within(segment))
                    .hasMessageContaining("observation 1 lies outside");
        }
    }

    @ParameterizedTest
    @MethodSource(TRIALS)
    void theNewsvendorOrdersWhatScarfFound(ConicTrial trial) {
        UncertainParameters<Integer> demand = ConicTrial.parameters(1);
        double deviation = trial.random.nextDouble(0.5, 2);
        double price = trial.random.nextDouble(1.5, 6);
        Variable order = trial.model.nonNegative("order");
        Expression sales = CovarianceSet.of(
                        demand, key -> 10 * trial.unit, (i, j) -> Math.pow(deviation * trial.unit, 2))
                .worstCaseExpectation(
                        trial.model, "sales", List.of(demand.sum().negate(), UncertainExpression.of(order.negate())))
                .negate();

        trial.assertClose(
                trial.minimum(order.minus(sales.times(price))), -10 * (price - 1) + deviation * Math.sqrt(price - 1));
        assertThat(trial.solve().value(order) / trial.unit)
                .isCloseTo(10 + deviation / 2 * (Math.sqrt(price - 1) - 1 / Math.sqrt(price - 1)), within(0.02));
    }

    /** By Cantelli's inequality, which is tight, the largest probability of failure is variance / (variance + margin²). */
    @ParameterizedTest
    @MethodSource(TRIALS)
    void aChanceConstraintIsExactUnderASingularCovariance(ConicTrial trial) {
        UncertainParameters<Integer> three = ConicTrial.parameters(3);
        double[][] factors = trial.factors(2, 3);
        double[] mean = trial.random.doubles(3, -3, 3).toArray();
        RandomCosts cost = new RandomCosts(3, trial.random);
        Variable limit = trial.model.variable("limit", Domain.free());
        CovarianceSet.of(
                        three,
                        key -> mean[key] * trial.unit,
                        (i, j) -> ConicTrial.covariance(factors, i, j) * trial.unit * trial.unit)
                .requireChance(
                        trial.model,
                        "limit",
                        trial.inUnit(cost, three, trial.integerDecisions()).le(limit),
                        0.1);

        trial.assertClose(
                trial.minimum(limit),
                ConicTrial.leastOverIntegerDecisions(
                        x -> cost.at(mean, x) + 3 * ConicTrial.deviation(cost, factors, x)));
    }

    @ParameterizedTest
    @MethodSource(TRIALS)
    void piecesUnderACovarianceAgreeWithAGrid(ConicTrial trial) {
        double correlation = trial.random.nextDouble(-0.8, 0.8);
        ToDoubleBiFunction<Integer, Integer> covariance = (i, j) -> i.equals(j) ? 1 : correlation;
        CovarianceSet set =
                CovarianceSet.of(p, key -> 0, (i, j) -> covariance.applyAsDouble(i, j) * trial.unit * trial.unit);
        Grid grid = new Grid(RandomCosts.grid(2, -6, 6, 0.25));
        var expected = grid.distribution();
        grid.model.forAll("mean", TWO, key -> expected.apply(u -> u[key]).eq(0));
        TWO.forEach(i -> grid.model.forAll(
                "covariance",
                Indices.upTo(i + 1),
                j -> expected.apply(u -> u[i] * u[j]).eq(covariance.applyAsDouble(i, j))));
        double[] x = trial.random.doubles(2, 0.5, 1).toArray();
        Variables<Integer> decisions = trial.decisionsFixedAt(x);
        UncertainExpression total =
                UncertainExpression.sumOf(TWO, key -> p.get(key).times(decisions.get(key)));
        double step = 0.5 * trial.unit;

        trial.assertJustAbove(
                trial.minimum(set.worstCaseExpectation(
                        trial.model, "two", List.of(total, p.get(0).negate().plus(step)))),
                grid.maximum(expected.apply(u -> Math.max(x[0] * u[0] + x[1] * u[1], 0.5 - u[0]))),
                0.01);
        trial.assertJustAbove(
                trial.minimum(set.worstCaseExpectation(
                        trial.model,
                        "three",
                        List.of(
                                total.times(0.3),
                                total.times(2).minus(step),
                                total.negate().minus(step)))),
                grid.maximum(expected.apply(u -> {
                    double sum = x[0] * u[0] + x[1] * u[1];
                    return Math.max(0.3 * sum, Math.max(2 * sum - 0.5, -sum - 0.5));
                })),
                0.01);
        UncertainExpression last = p.get(1);
        trial.assertJustAbove(
                trial.minimum(set.worstCaseExpectation(
                        trial.model,
                        "one parameter",
                        List.of(
                                last.times(decisions.get(0)),
                                last.times(decisions.get(1).negate()),
                                last.times(2).minus(step)))),
                grid.maximum(expected.apply(u -> Math.max(x[0] * u[1], Math.max(-x[1] * u[1], 2 * u[1] - 0.5)))),
                0.01);
    }

    /** Under a covariance of rank 1 the parameters are z and 2 z, and the largest mean size of z is its deviation. */
    @Test
    void aCovarianceOfRankOneTakesAnyPieces() {
        Model model = new Model("rank one");
        Variable x = model.continuous("x", 1, 2);
        model.minimize(CovarianceSet.of(p, key -> 0, (i, j) -> (i + 1) * (j + 1))
                .worstCaseExpectation(
                        model,
                        "size",
                        List.of(p.get(0), p.get(1).times(x), p.get(0).times(-2))));
        assertThat(HIGHS.solve(model).objective()).isCloseTo(2, within(1e-6));
    }

    /** Chebyshev's inequality is tight: a band about the mean that fails once in 25 times is 5 deviations wide on each side. */
    @ParameterizedTest
    @MethodSource(TRIALS)
    void twoSidesOfOneParameterHaveChebyshevsBound(ConicTrial trial) {
        double variance = trial.random.nextDouble(0.5, 2);
        Variable width = trial.model.nonNegative("width");
        CovarianceSet.of(p, key -> 0, (i, j) -> i.equals(j) ? variance * trial.unit * trial.unit : 0)
                .requireChance(
                        trial.model,
                        "band",
                        List.of(p.get(0).le(width), p.get(0).ge(width.negate())),
                        0.04);

        trial.assertClose(trial.minimum(width), 5 * Math.sqrt(variance));
    }

    /** Three of each item would exceed the capacity by 2e-5 of it, which in a small unit is below the tolerance of a row. */
    @ParameterizedTest
    @MethodSource("kindsOfConstraint")
    void integersCannotHideInTheToleranceOfASmallUnit(String kind, ConicTrial trial) {
        double unit = trial.unit;
        Variables<Integer> x = trial.model.variables("x", TWO, key -> Domain.integer(0, 3));
        UncertainRelation fits = UncertainExpression.sumOf(
                        TWO, key -> p.get(key).times(x.get(key)))
                .le(15 * 0.99998 * unit / Math.sqrt(2));
        double reach = 2.5 * unit;
        WassersteinBall ball =
                WassersteinBall.around(observations(List.of(new double[2]), unit), reach / 4, WassersteinBall.Norm.TWO);
        switch (kind) {
            case "ellipsoid" ->
                UncertaintySet.ellipsoid(p, key -> 0, key -> reach).require(trial.model, "fits", fits);
            case "covariance" ->
                CovarianceSet.of(p, key -> 0, (i, j) -> i.equals(j) ? reach * reach : 0)
                        .requireChance(trial.model, "fits", fits, 0.5);
            case "order 1" -> ball.requireChance(trial.model, "fits", fits, 1.0 / 4);
            default -> ball.ofOrderTwo().requireChance(trial.model, "fits", fits, 1.0 / 16);
        }
        trial.model.maximize(x.sum());

        trial.assertClose(trial.solve().objective(), 5);
    }

    static Stream<Arguments> kindsOfConstraint() {
        return Stream.of("ellipsoid", "covariance", "order 1", "order 2")
                .flatMap(kind -> ConicTrial.all().map(trial -> Arguments.of(kind, trial)));
    }

    @Test
    void whatNeedsASemidefiniteProgramIsRefused() {
        Model model = new Model("joint");
        CovarianceSet set = CovarianceSet.of(p, key -> 0, (i, j) -> i.equals(j) ? 1 : 0);
        assertThatThrownBy(() -> set.requireChance(
                        model, "both", List.of(p.get(0).le(9), p.get(1).le(9)), 0.1))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContainingAll("both", "semidefinite program");
        assertThat(model.constraints()).isEmpty();
    }

    private Observations observations(List<double[]> seen, double unit) {
        return Observations.of(
                seen.stream().map(u -> p.at(key -> u[key] * unit)).toList());
    }

    private List<UncertainExpression> inUnit(ConicTrial trial, List<RandomCosts> pieces, Variables<Integer> decisions) {
        return pieces.stream().map(piece -> trial.inUnit(piece, p, decisions)).toList();
    }

    private static double largest(List<RandomCosts> pieces, double[] values, double[] decisions) {
        return pieces.stream()
                .mapToDouble(piece -> piece.at(values, decisions))
                .max()
                .orElseThrow();
    }

    /** A linear program over the probabilities of some points. */
    private static final class Grid {
        final Model model = new Model("grid");
        private final List<double[]> points;

        Grid(List<double[]> points) {
            this.points = points;
        }

        /** Adds a distribution, and returns the expectation under it. */
        Function<ToDoubleFunction<double[]>, Expression> distribution() {
            Variables<Integer> mass = model.nonNegatives("mass", Indices.upTo(points.size()));
            model.add("total", mass.sum().eq(1));
            return value -> sum(mass.keys(), at -> mass.get(at).times(value.applyAsDouble(points.get(at))));
        }

        double maximum(Expression objective) {
            model.maximize(objective);
            return HIGHS.solve(model).objective();
        }
    }
}
