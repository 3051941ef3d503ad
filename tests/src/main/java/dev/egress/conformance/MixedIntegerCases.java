package dev.egress.conformance;

import static dev.egress.modeling.Capability.CONTINUOUS_VARIABLES;
import static dev.egress.modeling.Capability.INTEGER_VARIABLES;
import static dev.egress.modeling.Capability.UNBOUNDED_VARIABLES;
import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Statuses, bounds and starts of mixed-integer programs. */
final class MixedIntegerCases {
    private MixedIntegerCases() {}

    static void addTo(Suite suite) {
        suite.addSeeded(
                "small models match enumeration",
                150,
                (solver, random) -> Enumerable.linear(random).assertSolvedBy(solver),
                INTEGER_VARIABLES);
        suite.addSeeded("knapsacks match dynamic programming", 5, MixedIntegerCases::knapsack, INTEGER_VARIABLES);
        suite.add(
                "unbounded differs from infeasible",
                MixedIntegerCases::unbounded,
                INTEGER_VARIABLES,
                UNBOUNDED_VARIABLES);
        suite.add("nothing leaks through a big-M", MixedIntegerCases::bigM, INTEGER_VARIABLES, CONTINUOUS_VARIABLES);
        suite.add("the relaxation drops integrality", MixedIntegerCases::relaxation, CONTINUOUS_VARIABLES);
        suite.add(
                "a start is the answer when there is no time", MixedIntegerCases::startWithoutTime, INTEGER_VARIABLES);
        suite.add("partial and infeasible starts do no harm", MixedIntegerCases::imperfectStarts, INTEGER_VARIABLES);
        if (!suite.has(INTEGER_VARIABLES)) {
            suite.add("an integer variable is refused, not relaxed", MixedIntegerCases::refusesIntegers);
        }
        if (!suite.has(UNBOUNDED_VARIABLES)) {
            suite.add("no bound is guessed", MixedIntegerCases::refusesUnbounded, INTEGER_VARIABLES);
        }
    }

    private static void knapsack(Solver solver, Random random) {
        var knapsack = Samples.Knapsack.of(random, 25);
        Result result = solver.solve(
                knapsack.model(),
                SolveOptions.builder()
                        .seed(random.nextInt(3))
                        .threads(1 + random.nextInt(2))
                        .build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isEqualTo(knapsack.optimum());
        assertThat(result.bound()).isEqualTo(knapsack.optimum());
        assertThat(result.values().values()).allMatch(value -> value == 0 || value == 1);
        assertThatThrownBy(() -> result.dual(knapsack.model().constraints().get(0)))
                .isInstanceOf(IllegalStateException.class);
    }

    private static void unbounded(Solver solver) {
        Model model = new Model("ray");
        Variable x = model.integer("x", 0, Double.POSITIVE_INFINITY);
        Variable y = model.integer("y", 0, Double.POSITIVE_INFINITY);
        model.add("near", x.minus(y).le(2));
        model.maximize(x.plus(y));
        assertThat(solver.solve(model).status()).isEqualTo(Status.UNBOUNDED);

        model.add(
                "odd",
                model.integer("a", 0, 9)
                        .times(2)
                        .plus(model.integer("b", 0, 9).times(4))
                        .eq(7));
        assertThat(solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    private static void bigM(Solver solver) {
        Model model = new Model("trickle");
        List<Integer> plants = Samples.range(3);
        Variables<Integer> open = model.binaries("open", plants);
        Variables<Integer> made = model.nonNegatives("made", plants);
        model.forAll("link", plants, p -> made.get(p).le(open.get(p).times(1e7)));
        model.add("demand", made.sum().ge(1));
        model.minimize(sum(
                plants, p -> open.get(p).times(100 + p).plus(made.get(p).times(5 - 2 * p))));
        Suite.assertOptimum(solver.solve(model), 103);
    }

    private static void relaxation(Solver solver) {
        Model model = new Model("relaxed");
        Variable x = model.integer("x", 0, 10);
        Constraint cap = model.add("cap", x.times(2).le(7));
        model.maximize(x);
        Result result = solver.solve(model, SolveOptions.builder().relaxed(true).build());
        Suite.assertOptimum(result, 3.5);
        if (solver.capabilities().contains(Capability.DUALS)) {
            Suite.assertClose(result.dual(cap), 0.5);
        }
    }

    private static void startWithoutTime(Solver solver) {
        var knapsack = Samples.Knapsack.of(new Random(1), 25);
        Map<Variable, Double> start = solver.solve(knapsack.model()).values();
        Result result = solver.solve(
                knapsack.model(),
                SolveOptions.builder().start(start).timeLimit(0).build());
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(result.objective()).isEqualTo(knapsack.optimum());
    }

    private static void imperfectStarts(Solver solver) {
        var knapsack = Samples.Knapsack.of(new Random(2), 20);
        Result partial = solver.solve(
                knapsack.model(),
                SolveOptions.builder()
                        .start(Map.of(knapsack.take().get(0), 1.0))
                        .build());
        Suite.assertOptimum(partial, knapsack.optimum());
        assertThat(partial.summary().warnings()).isEmpty();

        Map<Variable, Double> everything =
                knapsack.model().variables().stream().collect(Collectors.toMap(take -> take, take -> 1.0));
        Result infeasible = solver.solve(
                knapsack.model(), SolveOptions.builder().start(everything).build());
        Suite.assertOptimum(infeasible, knapsack.optimum());
        assertThat(infeasible.summary().warnings()).singleElement().asString().contains("start");
    }

    private static void refusesIntegers(Solver solver) {
        Model model = new Model("whole");
        model.maximize(model.integer("buses", 0, 2.5));
        assertThatThrownBy(() -> solver.solve(model))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContainingAll(solver.name().replace(":raw", ""), "buses");
    }

    private static void refusesUnbounded(Solver solver) {
        Model model = new Model("open-ended");
        model.maximize(model.integer("count", 0, Double.POSITIVE_INFINITY));
        assertThatThrownBy(() -> solver.solve(model))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContaining("count");
    }
}
