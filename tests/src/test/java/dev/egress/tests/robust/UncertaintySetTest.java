package dev.egress.tests.robust;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Domain;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.robust.DecisionRules;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameter;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class UncertaintySetTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final List<Integer> THREE = List.of(0, 1, 2);
    private static final List<Integer> TWO = List.of(0, 1);

    private final UncertainParameters<Integer> parameters = new UncertainParameters<>("p", THREE);

    /** All vertices of each set lie on a grid of halves, which the test enumerates. */
    private record Described(UncertaintySet set, Predicate<double[]> contains) {}

    private Described draw(Random random) {
        UncertaintySet cube = UncertaintySet.box(parameters, key -> -1, key -> 1);
        double budget = random.nextInt(8) / 2.0;
        int limit = random.nextInt(3) - 1;
        return switch (random.nextInt(5)) {
            case 4 ->
                new Described(
                        UncertaintySet.oneWayBudget(parameters, key -> 0, key -> key - 1, budget),
                        point -> point[0] <= 0 && point[1] == 0 && point[2] >= 0 && point[2] - point[0] <= budget);
            case 0 ->
                new Described(
                        UncertaintySet.box(parameters, key -> key == 2 ? 1 : -1, key -> key == 0 ? 0.5 : 1),
                        point -> point[0] <= 0.5 && point[2] == 1);
            case 1 ->
                new Described(
                        UncertaintySet.budget(parameters, key -> 0, key -> 1, budget),
                        point -> DoubleStream.of(point).map(Math::abs).sum() <= budget);
            case 2 ->
                new Described(
                        cube.where(List.of(parameters.sum().eq(limit)), HIGHS),
                        point -> DoubleStream.of(point).sum() == limit);
            default ->
                new Described(
                        UncertaintySet.polyhedron(
                                        List.of(
                                                parameters.get(0).ge(-1),
                                                parameters.get(0).plus(1).le(parameters.get(1)),
                                                parameters.get(1).le(1)),
                                        HIGHS)
                                .and(UncertaintySet.interval(parameters.get(2), 0, 1)),
                        point -> point[0] + 1 <= point[1] && point[2] >= 0);
        };
    }

    @Property(tries = 150, seed = "1")
    void aRobustModelEqualsTheOneWithEveryVertex(@ForAll long seed) {
        Random random = new Random(seed);
        Described described = draw(random);
        RandomCosts cost = new RandomCosts(3, random);
        RandomCosts load = new RandomCosts(3, random);
        Solver solver = List.of(HIGHS, Solvers.named("scip"), Solvers.named("cbc"), Benders.on(HIGHS))
                .get(random.nextInt(4));

        Model robust = new Model("robust");
        Variables<Integer> decisions = decisions(robust);
        described.set().require(robust, "load", load.of(parameters, decisions).le(4));
        robust.minimize(described.set().worstCase(robust, "cost", cost.of(parameters, decisions)));

        Model listed = new Model("listed");
        Variables<Integer> same = decisions(listed);
        Variable worst = listed.variable("worst", Domain.free());
        RandomCosts.grid(3, -1, 1, 0.5).stream().filter(described.contains()).forEach(point -> {
            listed.add("load", load.at(point, same).le(4));
            listed.add("cost", cost.at(point, same).le(worst));
        });
        listed.minimize(worst);

        Result expected = HIGHS.solve(listed);
        Result found = solver.solve(robust);
        assertThat(found.status()).isEqualTo(expected.status());
        assertThat(found.bound()).isCloseTo(expected.bound(), within(1e-4));
    }

    private static Variables<Integer> decisions(Model model) {
        return model.variables("x", TWO, key -> key == 0 ? Domain.integer(-2, 2) : Domain.continuous(-2, 2));
    }

    /** On a simplex an affine rule can take any decision at each vertex, so it is as good as waiting. */
    @Property(tries = 30, seed = "2")
    void anAffineRuleOnASimplexEqualsADecisionForEachVertex(@ForAll long seed) {
        Random random = new Random(seed);
        int[] surge = random.ints(3, 1, 9).toArray();
        int[] price = random.ints(3, 1, 5).toArray();
        UncertaintySet simplex = UncertaintySet.box(parameters, key -> 0, key -> 1)
                .where(List.of(parameters.sum().le(1)), HIGHS);

        Model ruled = new Model("rule");
        Variables<Integer> stock = ruled.nonNegatives("stock", THREE);
        List<UncertainExpression> bought = THREE.stream()
                .map(key -> DecisionRules.affine(ruled, "bought", parameters))
                .toList();
        simplex.forAll(ruled, "sign", THREE, key -> bought.get(key).ge(0));
        simplex.forAll(
                ruled,
                "need",
                THREE,
                key -> bought.get(key)
                        .plus(stock.get(key))
                        .ge(parameters.get(key).times(surge[key]).plus(1)));
        ruled.minimize(stock.sum()
                .times(1.5)
                .plus(simplex.worstCase(
                        ruled,
                        "cost",
                        UncertainExpression.sumOf(THREE, key -> bought.get(key).times(price[key])))));

        Model waited = new Model("vertices");
        Variables<Integer> held = waited.nonNegatives("stock", THREE);
        Variable worst = waited.nonNegative("worst");
        for (int struck = -1; struck < 3; struck++) {
            int vertex = struck;
            Variables<Integer> late = waited.nonNegatives("bought", THREE);
            waited.forAll(
                    "need", THREE, key -> late.get(key).plus(held.get(key)).ge(key == vertex ? 1 + surge[key] : 1));
            waited.add(
                    "cost", sum(THREE, key -> late.get(key).times(price[key])).le(worst));
        }
        waited.minimize(held.sum().times(1.5).plus(worst));

        Result result = HIGHS.solve(ruled);
        assertThat(result.objective()).isCloseTo(HIGHS.solve(waited).objective(), within(1e-6));
        assertThat(result.value(bought.get(0)
                        .at(parameters.at(key -> key == 0 ? 0.5 : 0))
                        .plus(stock.get(0))))
                .isGreaterThan(1 + surge[0] / 2.0 - 1e-6);
    }

    @Test
    void anEquationHoldsOnlyByFollowingItsParameter() {
        UncertaintySet cube = UncertaintySet.box(parameters, key -> 0, key -> 1);
        Model fixed = new Model("fixed");
        cube.require(fixed, "meet", parameters.get(0).eq(fixed.nonNegative("x")));
        assertThat(HIGHS.solve(fixed).status()).isEqualTo(Status.INFEASIBLE);
        Model ruled = new Model("ruled");
        UncertainExpression rule = DecisionRules.affine(ruled, "x", parameters);
        cube.require(ruled, "meet", rule.eq(parameters.get(0).times(2)));
        assertThat(HIGHS.solve(ruled).value(rule.at(parameters.at(key -> 0.25))))
                .isCloseTo(0.5, within(1e-9));
    }

    @Test
    void anEmptyOrUnboundedSetIsRefused() {
        UncertainParameter first = parameters.get(0);
        assertThatThrownBy(() -> UncertaintySet.interval(first, 2, 1))
                .hasMessage("the uncertainty set is empty: p(0) runs from 2.0 to 1.0");
        assertThatThrownBy(() -> UncertaintySet.interval(first, 0, Double.POSITIVE_INFINITY))
                .hasMessageContaining("unbounded: p(0)");
        assertThatThrownBy(() -> UncertaintySet.budget(parameters, key -> 0, key -> 1, -1))
                .hasMessageContaining("empty");
        assertThatThrownBy(() -> UncertaintySet.budget(parameters, key -> 0, key -> -1, 1))
                .hasMessageContaining("empty");
        assertThatThrownBy(() -> UncertaintySet.polyhedron(List.of(first.ge(0), first.le(parameters.get(1))), HIGHS))
                .hasMessage("the uncertainty set is unbounded: p(0) has no upper limit");
        assertThatThrownBy(() -> UncertaintySet.budget(parameters, key -> 0, key -> 1, 1)
                        .where(List.of(parameters.sum().ge(2)), HIGHS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("empty", "p(2)");
        Model model = new Model("m");
        Variable x = model.nonNegative("x");
        assertThatThrownBy(() -> UncertaintySet.interval(first, 0, 1)
                        .require(model, "c", parameters.sum().le(x)))
                .hasMessageContaining("c: the parameter p(1) is not in the uncertainty set");
        assertThatThrownBy(() -> first.times(x).times(x)).hasMessageContaining("no variables");
        assertThatThrownBy(() -> UncertaintySet.polyhedron(List.of(first.le(x)), HIGHS))
                .hasMessageContaining("no variables");
        assertThat(model.variables()).hasSize(1);
    }
}
