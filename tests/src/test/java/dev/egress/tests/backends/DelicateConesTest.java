package dev.egress.tests.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Violations;
import dev.egress.modeling.objectives.BestSolutions;
import dev.egress.modeling.objectives.Lexicographic;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quadratics and cones where a tolerance, a unit or another feature could give a wrong answer. */
class DelicateConesTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private final Model model = new Model("m");
    private final Variable x = model.variable("x", Domain.free());
    private final Variable y = model.nonNegative("y");

    @ParameterizedTest
    @CsvSource({"highs,1e9,false", "highs,Infinity,true", "scip,Infinity,false", "scip,1e6,true"})
    void aBinaryFactorSwitchesTheSquareOff(String backend, double most, boolean complemented) {
        Variable binary = model.binary("b");
        Expression on = complemented ? binary.negate().plus(1) : binary;
        x.setBounds(0, 10);
        y.setBounds(0, most);
        model.add("perspective", x.squared().le(y.times(on)));
        model.maximize(x.minus(on.times(1000)));
        Result result = Solvers.named(backend).solve(model);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value(x)).isCloseTo(0, within(1e-9));

        x.setBounds(0.01, 10);
        model.add("off", on.le(0.5));
        assertThat(Solvers.named(backend).solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @CsvSource({"highs,Infinity", "highs,0.001", "scip,0.001", "glop,Infinity"})
    void aRotatedConeThatCostsNothingStillHolds(String backend, double most) {
        Variable z = model.continuous("z", 0, most);
        x.setBounds(0, 10);
        model.add("idle", x.squared().le(y.times(z)));
        model.maximize(x);
        Result result = Solvers.named(backend).solve(model);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value(y) * result.value(z)).isGreaterThan(100 - 1e-4);
    }

    @Test
    void theCheckLetsNoHugeFactorMakeUpForAZero() {
        Variable on = model.binary("on");
        model.add("perspective", x.squared().le(y.times(on)));

        assertThat(Violations.of(model, Map.of(x, 10.0, y, 1e12, on, 0.0))).hasSize(1);
        assertThat(Violations.of(model, Map.of(x, 1e-7, y, 1.0, on, 0.0))).isEmpty();
    }

    @Test
    void writtenSquaresKeepTheirDigitsBesideOtherProducts() {
        Variable z = model.variable("z", Domain.free());
        Variable w = model.variable("w", Domain.free());
        Quadratic flat = x.minus(y).squared().plus(y.squared().times(1e-16));
        Quadratic whole = flat.plus(z.squared()).plus(z.times(w)).plus(w.squared());

        model.minimize(whole.minus(y.times(1e-8)));
        assertThat(HIGHS.solve(model).objective()).isCloseTo(-0.25, within(1e-6));

        model.add("limit", whole.le(1));
        model.maximize(y);
        assertThat(HIGHS.solve(model).objective()).isCloseTo(1e8, withinPercentage(1e-4));
    }

    @Test
    void aSquareMayMakeUpForAConcaveRest() {
        model.minimize(x.minus(3).squared().minus(x.squared().times(0.5)));

        assertThat(HIGHS.solve(model).objective()).isCloseTo(-9, within(1e-6));
    }

    @Test
    void aMatrixMayBeLimitedByAProductOfSums() {
        Variable z = model.nonNegative("z");
        model.add("split", x.plus(y).eq(2));
        model.add(
                "cone",
                x.squared().plus(x.times(y)).plus(y.squared()).le(z.plus(1).times(z.plus(3))));
        model.minimize(z.minus(x));

        // The least of the form is 3, at x = 1. It is 3 + (x - 1)², so x - 1 = √(z² + 4 z), which is 1 at y = 0.
        assertThat(HIGHS.solve(model).objective()).isCloseTo(Math.sqrt(5) - 4, within(1e-6));
    }

    @Test
    void aNativeCutoffAndRangesAreRefusedByName() {
        model.minimize(x.minus(3).squared());
        assertThatThrownBy(HIGHS.solve(model)::sensitivity).hasMessageContaining("quadratic terms or cones");

        model.add("switch", x.le(model.binary("b")));
        SolveOptions cutoff =
                SolveOptions.builder().nativeOption("objective_bound", "20").build();
        assertThatThrownBy(() -> HIGHS.solve(model, cutoff))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContaining("objective_bound");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-8})
    void aFrontOfANormHasTheSameResolutionInAnyUnit(double unit) {
        Variable length = model.nonNegative("length");
        model.add("split", x.plus(y).eq(1));
        model.add("length", Norm.of(x.times(3 * unit), y.times(4 * unit)).le(length));
        x.setBounds(0, 1);
        Objective shortest = Objective.minimize("length", length);
        ParetoFront front =
                ParetoFront.sample(model, shortest, Objective.maximize("y", y), 0.2, HIGHS, SolveOptions.DEFAULTS);

        assertThat(front.resolution(shortest)).isLessThan(1e-4 * unit);
        assertThat(front.solutions().get(0).value(length)).isCloseTo(2.4 * unit, withinPercentage(2e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-4, 1e-8})
    void anOrderGoesOnFromALimitThatOnlyTouchesACone(double unit) {
        Variables<Integer> weight = model.nonNegatives("weight", Indices.rangeClosed(1, 4));
        model.add("all", weight.sum().eq(1));
        Quadratic variance = Quadratic.sum(
                Indices.rangeClosed(1, 4), k -> weight.get(k).squared().times(k * unit));
        model.add("risk", variance.le(y.times(weight.sum())));
        List<Objective> order = List.of(Objective.minimize("risk", y), Objective.maximize("last", weight.get(4)));
        Lexicographic found = Lexicographic.solve(model, order, HIGHS);

        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(variance.valueAt(found.solution())).isCloseTo(0.48 * unit, withinPercentage(3e-4));
    }

    @Test
    void theBestSolutionsOfATinyQuadraticComeInOrder() {
        Variables<Integer> bit = model.binaries("bit", List.of(1, 2, 4));
        Quadratic miss = bit.get(1)
                .plus(bit.get(2).times(2))
                .plus(bit.get(4).times(4))
                .minus(2.8)
                .squared();
        model.minimize(miss.times(1e-8));

        assertThat(BestSolutions.solve(model, bit, 3, HIGHS).solutions())
                .extracting(solution -> Math.round(100 * miss.valueAt(solution)))
                .containsExactly(4L, 64L, 144L);
    }

    /** The matrix passes for semidefinite, but at these amounts its true value is -90, not 0. */
    @Test
    void curvatureThatTheFactorsLostIsNoticed() {
        x.setBounds(0, 1e6);
        y.fix(1e6);
        model.minimize(x.squared().minus(x.times(y).times(2)).plus(y.squared().times(1 - 9e-11)));
        Result result = HIGHS.solve(model);

        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
        assertThat(result.summary().warnings())
                .anyMatch(warning -> warning.contains("objective.quadratic is too nearly singular"));
    }
}
