package dev.egress.tests.robust;

import static dev.egress.tests.robust.ConicTrial.TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.robust.TwoStageRobustModel;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.robust.DecisionRules;
import dev.egress.modeling.robust.Realisation;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameter;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EllipsoidTest {
    private static final String TRIALS = "dev.egress.tests.robust.ConicTrial#all";
    private static final Solver HIGHS = Solvers.named("highs");

    private final UncertainParameters<Integer> p = ConicTrial.parameters(2);
    private final UncertaintySet disc = UncertaintySet.ellipsoid(p, key -> 0, key -> 1);

    @ParameterizedTest
    @MethodSource(TRIALS)
    void integerDecisionsUnderASingularCovarianceAgreeWithEnumeration(ConicTrial trial) {
        UncertainParameters<Integer> four = ConicTrial.parameters(4);
        double[][] factors = trial.factors(2 + trial.random.nextInt(2), 4);
        double[] centre = trial.random.doubles(4, -2, 2).toArray();
        RandomCosts cost = new RandomCosts(4, trial.random);
        UncertaintySet set = UncertaintySet.ellipsoid(
                four,
                key -> centre[key] * trial.unit,
                (i, j) -> ConicTrial.covariance(factors, i, j) * trial.unit * trial.unit,
                1.5);

        double optimum =
                trial.minimum(set.worstCase(trial.model, "cost", trial.inUnit(cost, four, trial.integerDecisions())));

        trial.assertClose(
                optimum,
                ConicTrial.leastOverIntegerDecisions(
                        x -> cost.at(centre, x) + 1.5 * ConicTrial.deviation(cost, factors, x)));
    }

    @ParameterizedTest
    @MethodSource(TRIALS)
    void aRobustConstraintHasItsClosedForm(ConicTrial trial) {
        UncertainParameters<Integer> five = ConicTrial.parameters(5);
        double[] semiAxes = trial.random.doubles(5, 0.2, 3).toArray();
        Variables<Integer> x = trial.model.nonNegatives("x", five.keys());
        UncertaintySet.ellipsoid(five, key -> 0, key -> semiAxes[key] * trial.unit)
                .require(
                        trial.model,
                        "load",
                        UncertainExpression.sumOf(
                                        five.keys(), key -> five.get(key).times(x.get(key)))
                                .le(trial.unit));
        trial.model.maximize(x.sum());

        trial.assertClose(
                trial.solve().objective(),
                five.keys().stream().mapToDouble(key -> 1 / semiAxes[key]).reduce(0, Math::hypot));
    }

    @ParameterizedTest
    @MethodSource(TRIALS)
    void intersectionsAgreeWithPointsOfTheirBoundary(ConicTrial trial) {
        double unit = trial.unit;
        double tilt = trial.random.nextDouble(-0.9, 0.9);
        double[] centre = trial.random.doubles(2, -0.5, 0.5).toArray();
        UncertaintySet set = UncertaintySet.ellipsoid(
                        p.at(key -> 0),
                        List.of(p.at(key -> unit * (key == 0 ? 1 : tilt)), Realisation.of(p.get(1), unit)))
                .intersect(
                        UncertaintySet.ellipsoid(p, key -> unit * centre[key], key -> unit * (1.2 - 0.3 * key)),
                        trial.solver)
                .intersect(UncertaintySet.budget(p, key -> 0, key -> 0.9 * unit, 1.4), trial.solver)
                .where(List.of(p.get(0).minus(p.get(1)).le(0.8 * unit)), trial.solver);
        List<double[]> boundary = boundaryOf(u -> Math.hypot(u[0], u[1] - tilt * u[0]) <= 1
                && Math.hypot((u[0] - centre[0]) / 1.2, (u[1] - centre[1]) / 0.9) <= 1
                && Math.max(Math.abs(u[0]), Math.abs(u[1])) <= 0.9
                && Math.abs(u[0]) + Math.abs(u[1]) <= 0.9 * 1.4
                && u[0] - u[1] <= 0.8);
        RandomCosts cost = new RandomCosts(2, trial.random);

        double optimum =
                trial.minimum(set.worstCase(trial.model, "cost", trial.inUnit(cost, p, trial.integerDecisions())));

        trial.assertJustAbove(
                optimum,
                ConicTrial.leastOverIntegerDecisions(x ->
                        boundary.stream().mapToDouble(u -> cost.at(u, x)).max().orElseThrow()),
                0.01);
    }

    /** By bisection along rays from the origin. */
    private static List<double[]> boundaryOf(Predicate<double[]> holds) {
        List<double[]> points = new ArrayList<>();
        for (double angle = 0; angle < 2 * Math.PI; angle += 2e-3) {
            double[] ray = {Math.cos(angle), Math.sin(angle)};
            double inside = 0;
            for (double step = 1; step > 1e-6; step /= 2) {
                inside += holds.test(new double[] {(inside + step) * ray[0], (inside + step) * ray[1]}) ? step : 0;
            }
            points.add(new double[] {inside * ray[0], inside * ray[1]});
        }
        return points;
    }

    /** Two plants must meet the sum of the parameters exactly, so at best each takes half of its largest value. */
    @ParameterizedTest
    @MethodSource(TRIALS)
    void decisionRulesMeetAnEquation(ConicTrial trial) {
        double[] semiAxes = trial.random.doubles(2, 0.5, 2).toArray();
        UncertaintySet set = UncertaintySet.ellipsoid(p, key -> 5 * trial.unit, key -> semiAxes[key] * trial.unit);
        List<UncertainExpression> output = TWO.stream()
                .map(plant -> DecisionRules.affine(trial.model, "output", p))
                .toList();
        Variable capacity = trial.model.nonNegative("capacity");
        set.require(trial.model, "demand", output.get(0).plus(output.get(1)).eq(p.sum()));
        set.forAll(trial.model, "capacity", TWO, plant -> output.get(plant).le(capacity));

        trial.assertClose(trial.minimum(capacity), (10 + Math.hypot(semiAxes[0], semiAxes[1])) / 2);
    }

    @Test
    void certainSlopesLeaveTheModelAsItIs() {
        Model model = new Model("constant");
        Expression worst =
                disc.worstCase(model, "cost", p.get(0).times(3).minus(p.get(1).times(4)));
        assertThat(worst.constant()).isCloseTo(5, within(1e-12));
        assertThat(model.variables()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-4, 1e6})
    void emptyAndTouchingSetsAreRefusedInAnyUnit(double unit) {
        UncertaintySet ball = UncertaintySet.ellipsoid(p, key -> 0, key -> unit);
        assertThat(ball.where(List.of(p.sum().ge(1.414 * unit)), HIGHS).parameters())
                .hasSize(2);
        assertThatThrownBy(() -> ball.where(List.of(p.sum().ge(1.415 * unit)), HIGHS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is empty: the ellipsoid of p(0), p(1) and the linear limits");
        assertThatThrownBy(() -> ball.intersect(UncertaintySet.ellipsoid(p, key -> 1.5 * unit, key -> unit), HIGHS))
                .hasMessageContaining("is empty");
        assertThatThrownBy(() -> ball.intersect(UncertaintySet.interval(p.get(0), unit, 2 * unit), HIGHS))
                .hasMessageContaining("only touch");
        UncertaintySet diagonal = UncertaintySet.ellipsoid(p, key -> 0, (i, j) -> unit * unit, 1);
        assertThatThrownBy(() -> diagonal.where(List.of(p.get(0).minus(p.get(1)).ge(1e-3 * unit)), HIGHS))
                .hasMessageContaining("is empty");
    }

    @Test
    void anEllipsoidBoundsTheParametersThatFollowIt() {
        UncertainParameter total = new UncertainParameter("total");
        assertThatThrownBy(() -> disc.where(List.of(total.le(p.sum())), HIGHS))
                .hasMessageContaining("total has no lower limit");
        Model model = new Model("total");
        model.minimize(disc.where(List.of(total.eq(p.sum())), HIGHS).worstCase(model, "total", total));
        assertThat(HIGHS.solve(model).objective()).isCloseTo(Math.sqrt(2), within(1e-6));
    }

    @Test
    void aRadiusOfZeroLeavesTheCentre() {
        Model model = new Model("point");
        UncertaintySet point = UncertaintySet.ellipsoid(p, key -> 1, (i, j) -> 1, 0);
        model.minimize(point.where(List.of(p.sum().le(3)), HIGHS).worstCase(model, "sum", p.sum()));
        assertThat(HIGHS.solve(model).objective()).isCloseTo(2, within(1e-9));
        assertThatThrownBy(() -> point.where(List.of(p.sum().le(1)), HIGHS)).hasMessageContaining("is empty");
    }

    @Test
    void aTwoStageModelRefusesAnEllipsoidThatBearsOnIt() {
        UncertainParameter demand = new UncertainParameter("demand");
        UncertaintySet set = disc.where(List.of(demand.eq(p.sum()), demand.le(2), demand.ge(-2)), HIGHS);
        Model model = new Model("two stages");
        Variable bought = model.nonNegative("bought");
        model.minimize(bought);
        TwoStageRobustModel robust = TwoStageRobustModel.of(model, set);
        robust.decideLater(List.of(bought));
        robust.require("cover", demand.le(bought));

        assertThatThrownBy(() -> robust.solve(HIGHS, SolveOptions.DEFAULTS))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContainingAll("cover", "the ellipsoid of p(0), p(1)");
    }

    @Test
    void badShapesAreNamed() {
        assertThatThrownBy(() -> UncertaintySet.ellipsoid(p, key -> 0, key -> -key))
                .hasMessageContaining("semi-axis of p(1) is -1");
        assertThatThrownBy(() -> UncertaintySet.ellipsoid(p, key -> 0, (i, j) -> 1, Double.POSITIVE_INFINITY))
                .hasMessageContaining("unbounded");
        assertThatThrownBy(() -> UncertaintySet.ellipsoid(p, key -> 0, (i, j) -> i < j ? 0 : 1, 1))
                .hasMessageContaining("not symmetric: p(1) and p(0)");
        assertThatThrownBy(() -> UncertaintySet.ellipsoid(p, key -> 0, (i, j) -> Double.NaN, 1))
                .hasMessageContaining("variance of p(0)");
        assertThatThrownBy(() -> UncertaintySet.ellipsoid(p, key -> 0, (i, j) -> i + j, 1))
                .hasMessageContaining("not positive semidefinite");
        assertThatThrownBy(() -> UncertaintySet.ellipsoid(
                        ConicTrial.parameters(3), key -> 0, (i, j) -> i.equals(j) ? 1e-8 : -0.6e-8, 1))
                .hasMessageContaining("not positive semidefinite");
        assertThatThrownBy(() -> UncertaintySet.ellipsoid(Realisation.of(p.get(0), 0), List.of(p.at(key -> 1))))
                .hasMessageContaining("p(1), which its centre lacks");
        assertThatThrownBy(() -> disc.and(UncertaintySet.interval(p.get(0), 0, 1)))
                .hasMessageContaining("both sets have");
    }
}
