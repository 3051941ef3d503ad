package dev.egress.tests.backends;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.pricing.DantzigWolfe;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Condition;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Violations;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.objectives.Lexicographic;
import dev.egress.modeling.objectives.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a model does with quadratics and cones beside solving them. */
class QuadraticModelsTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private final Model model = new Model("m");
    private final Variable x = model.continuous("x", -10, 10);
    private final Variable y = model.continuous("y", -10, 10);

    @Test
    void whatIsNotConvexIsRefusedByNameAndAddsNothing() {
        Variable t = model.variable("t", Domain.free());
        for (Condition condition : List.of(
                x.times(y).le(1),
                x.squared().ge(1),
                x.squared().plus(y.squared()).minus(x.times(y).times(2.000001)).le(1),
                x.squared().le(t.squared()),
                x.squared().minus(1).le(t.times(y)))) {
            assertThatThrownBy(() -> model.add("bent", condition)).hasMessageContainingAll("bent", "not convex");
        }
        model.minimize(x);
        assertThatThrownBy(() -> model.maximize(x.squared())).hasMessageContainingAll("objective", "not convex");
        assertThatThrownBy(() -> model.minimize(x.times(y))).hasMessageContainingAll("objective", "not convex");

        assertThat(model.constraints()).isEmpty();
        assertThat(model.variables()).containsExactly(x, y, t);
        assertThat(model.objective()).hasToString("x");
    }

    @Test
    void aConeThatLosesItsBoundIsRefused() {
        Variable t = model.nonNegative("t");
        model.add("cone", x.squared().le(t.squared()));
        t.setBounds(-1, 1);

        assertThatThrownBy(() -> HIGHS.solve(model))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cone", "not convex");
    }

    @Test
    void aLowerLimitOnAConvexObjectiveIsRefused() {
        model.minimize(x.squared());
        model.add("floor", model.objective().ge(1));

        assertThatThrownBy(() -> HIGHS.solve(model))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("floor", "not convex");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void theSquaresOfASingularSparseFormAddUpToIt(int seed) {
        Random random = new Random(seed);
        Variables<Integer> v = model.variables("v", Indices.upTo(30), at -> Domain.free());
        double[] units = random.doubles(30, -4, 4)
                .map(exponent -> Math.pow(10, exponent))
                .toArray();
        Quadratic form = Quadratic.sum(
                Indices.upTo(5 * seed),
                k -> sum(
                                random.ints(4, 0, 30).boxed().toList(),
                                at -> v.get(at).times(units[at] * random.nextGaussian()))
                        .squared());
        model.add("form", form.expanded().le(1));
        double[] point = new double[32];
        Arrays.setAll(point, column -> column < 2 ? 0 : random.nextGaussian() / units[column - 2]);
        Map<Variable, Double> values = v.keys().stream().collect(Collectors.toMap(v::get, at -> point[at + 2]));

        var cone = (Structure.Cone) model.program().structures().get(0);

        assertThat(cone.squares().stream()
                        .mapToDouble(square -> Math.pow(square.valueAt(point), 2))
                        .sum())
                .isCloseTo(form.valueAt(expression -> Violations.evaluate(expression, values)), within(1e-8));
    }

    @Test
    void aReplacedObjectiveLeavesNothingBehindUnlessARowUsesIt() {
        model.minimize(x.minus(1).squared());
        model.minimize(x.minus(2).squared().plus(y));
        assertThat(model.variables()).hasSize(3);
        assertThat(model.quadraticObjective()).hasToString("(x - 2)^2 + y");

        Constraint near = model.add("near", model.objective().le(-6));
        model.maximize(x);
        assertThat(HIGHS.solve(model.copy()).objective()).isCloseTo(4, within(1e-6));

        model.remove(near);
        model.maximize(x);
        assertThat(model.program().isLinear()).isTrue();
    }

    @Test
    void theCheckOfAPlanIsRelative() {
        model.add("variance", x.squared().times(1e-8).le(1e-8));
        model.add("reach", Norm.of(x.times(1e-6), y.times(1e-6)).le(2e-6));
        model.minimize(y.squared());

        assertThat(Violations.of(model, Map.of(x, 1.0, y, 1.7))).isEmpty();
        assertThat(Violations.of(model, Map.of(x, 1.0001, y, 1.7)))
                .singleElement()
                .asString()
                .startsWith("variance");
        assertThat(Violations.of(model, Map.of(x, 1.0, y, 1.7322)))
                .singleElement()
                .asString()
                .startsWith("reach");
        assertThat(Violations.evaluate(model.objective(), Map.of(y, 3.0))).isEqualTo(9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void sessionsLazyConstraintsAndStartsWork(String name) {
        Variable whole = model.integer("whole", 0, 9);
        model.minimize(x.minus(whole).squared().plus(x.minus(2.6).squared()).plus(y.squared()));
        try (Session session = Solvers.named(name).open(model)) {
            assertThat(session.solve().objective()).isCloseTo(0.08, within(1e-7));
            assertThat(session.solve(SolveOptions.builder().relaxed(true).build())
                            .objective())
                    .isCloseTo(0, within(1e-7));

            model.lazyConstraints(point -> List.of(whole.le(1)));
            Result result = session.solve(
                    SolveOptions.builder().start(Map.of(whole, 0.0)).build());

            assertThat(result.objective()).isCloseTo(1.28, within(1e-6));
            assertThat(result.summary().warnings()).isEmpty();
        }
    }

    @Test
    void aStopLeavesTheStart() {
        model.minimize(x.minus(1).squared());
        Cancellation cancellation = new Cancellation();
        cancellation.cancel();

        Result result = HIGHS.solve(
                model,
                SolveOptions.builder()
                        .start(Map.of(x, 3.0, y, 0.0))
                        .cancellation(cancellation)
                        .build());

        assertThat(result.stopReason()).isEqualTo(StopReason.INTERRUPTED);
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.objective()).isEqualTo(4);
    }

    @Test
    void aQuadraticObjectiveOutlastsALexicographicOrder() {
        model.add("sum", x.plus(y).ge(2));
        model.minimize(x.squared().plus(y.squared()));
        List<Objective> order = List.of(
                Objective.minimize("length", model.objective()).withRelativeTolerance(1), Objective.maximize("x", x));

        assertThat(Lexicographic.solve(model, order, HIGHS).solution().value(x)).isCloseTo(2, within(1e-4));
        assertThat(model.constraints()).hasSize(2);
        assertThat(HIGHS.solve(model).objective()).isCloseTo(2, within(1e-7));
    }

    @Test
    void decompositionsRefuseByName() {
        model.add("disc", Norm.of(x, y).le(model.binary("on")));

        assertThatThrownBy(() -> Benders.on(HIGHS).solve(model))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContainingAll("Benders", "disc");
        assertThatThrownBy(() -> DantzigWolfe.on(HIGHS).solve(model))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContainingAll("Dantzig-Wolfe", "disc");
    }
}
