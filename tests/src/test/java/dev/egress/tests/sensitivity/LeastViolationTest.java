package dev.egress.tests.sensitivity;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Condition;
import dev.egress.modeling.Conflict;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.LeastViolation;
import dev.egress.modeling.Model;
import dev.egress.modeling.Penalties;
import dev.egress.modeling.Penalties.Measure;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Violations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeastViolationTest {
    private final Solver highs = Solvers.named("highs");
    private final Model model = new Model("tight");

    private LeastViolation solve(Solver solver, Penalties.Builder penalties) {
        return solver.leastViolation(model, penalties.build(), SolveOptions.DEFAULTS);
    }

    /** A small integer model whose constraints, some of them indicators, give at random weights or not at all. */
    private record Sample(Model model, Map<Constraint, Double> weights) {
        static Sample of(Random random) {
            Model model = new Model("sample");
            Variables<Integer> x = model.variables("x", List.of(0, 1, 2), key -> Domain.integer(-1, 2));
            Variable on = model.binary("on");
            Map<Constraint, Double> weights = new LinkedHashMap<>();
            for (int row = 0; row < 6; row++) {
                Expression terms = sum(x, variable -> variable.times(random.nextInt(7) - 3));
                int side = random.nextInt(15) - 7;
                Relation relation = List.of(
                                terms.le(side), terms.ge(side), terms.eq(side), terms.between(side, side + 2))
                        .get(random.nextInt(4));
                Condition condition = row == 0 ? relation.when(on) : row == 1 ? relation.unless(on) : relation;
                weights.put(
                        model.add("row" + row, condition),
                        random.nextInt(6) == 0 ? Penalties.HARD : 0.5 * (1 + random.nextInt(4)));
            }
            model.setObjective(
                    random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE,
                    sum(model.variables(), variable -> variable.times(random.nextInt(9) - 4)));
            return new Sample(model, weights);
        }

        List<Map<Variable, Double>> points() {
            List<Map<Variable, Double>> points = new ArrayList<>();
            for (int code = 0; code < 128; code++) {
                Map<Variable, Double> point = new HashMap<>();
                for (int at = 0; at < 4; at++) {
                    Variable variable = model.variables().get(at);
                    point.put(variable, variable.domain().lower() + ((code >> (2 * at)) & 3));
                }
                points.add(point);
            }
            return points;
        }

        Map<Constraint, Double> shifts(Map<Variable, Double> point) {
            Map<Constraint, Double> shifts = new HashMap<>();
            for (Constraint constraint : weights.keySet()) {
                Condition condition = constraint.condition();
                if (condition instanceof Condition.Indicator indicator
                        && (Violations.evaluate(indicator.trigger(), point) == 1) == indicator.onOne()) {
                    condition = indicator.relation();
                }
                if (condition instanceof Relation row) {
                    double value = Violations.evaluate(row.expression(), point);
                    if (value < row.lower() || value > row.upper()) {
                        shifts.put(constraint, value - (value < row.lower() ? row.lower() : row.upper()));
                    }
                }
            }
            return shifts;
        }

        double penalty(Map<Variable, Double> point, Measure measure) {
            return shifts(point).entrySet().stream()
                    .mapToDouble(shift -> weights.getOrDefault(shift.getKey(), 0.0)
                            * (measure == Measure.COUNT ? 1 : Math.abs(shift.getValue())))
                    .sum();
        }

        double cost(Map<Variable, Double> point) {
            return model.sense().sign() * Violations.evaluate(model.objective(), point);
        }
    }

    @ParameterizedTest
    @CsvSource({"highs, TOTAL", "highs, COUNT", "scip, TOTAL", "scip, COUNT", "cp-sat, TOTAL", "cp-sat, COUNT"})
    void agreesWithEnumeration(String solver, Measure measure) {
        for (int seed = 1; seed <= 10; seed++) {
            Sample sample = Sample.of(new Random(seed * 0x9E3779B97F4A7C15L));
            boolean thenOptimize = seed % 2 == 0;
            Penalties.Builder penalties = Penalties.builder().measure(measure).thenOptimize(thenOptimize);
            sample.weights().forEach(penalties::constraint);
            Map<Variable, Double> best = sample.points().stream()
                    .min(Comparator.<Map<Variable, Double>>comparingDouble(point -> sample.penalty(point, measure))
                            .thenComparingDouble(sample::cost))
                    .orElseThrow();

            LeastViolation found =
                    Solvers.named(solver).leastViolation(sample.model(), penalties.build(), SolveOptions.DEFAULTS);

            if (sample.penalty(best, measure) == Penalties.HARD) {
                assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
                continue;
            }
            assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(found.penalty()).as("seed %d", seed).isEqualTo(sample.penalty(best, measure));
            assertThat(found.constraints()).isEqualTo(sample.shifts(found.values()));
            if (thenOptimize) {
                assertThat(sample.cost(found.values())).isCloseTo(sample.cost(best), within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip", "glop", "clp"})
    void theCheapestSideOrBoundGives(String solver) {
        Variable x = model.continuous("x", 1, 2);
        Variable y = model.continuous("y", 5, 4);
        Constraint need = model.add("need", x.times(2).ge(10));
        String before = model.toFullString();

        LeastViolation found = solve(
                Solvers.named(solver),
                Penalties.builder().allConstraints(1).allBounds(1.5).upperBounds(List.of(y), Penalties.HARD));

        assertThat(found.toString().lines()).containsExactly("x <= 2 is exceeded by 3", "y >= 5 falls short by 1");
        assertThat(found.bounds().get(new Conflict.Bound(y, Conflict.Kind.LOWER)))
                .isCloseTo(-1, within(1e-9));
        assertThat(found.penalty()).isCloseTo(6, within(1e-9));
        assertThat(solve(
                                Solvers.named(solver),
                                Penalties.builder().allConstraints(1).allBounds(2.5))
                        .constraints())
                .containsExactly(entry(need, -6.0));
        assertThat(model.toFullString()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void countingNeedsNoBoundOnTheAmounts(String solver) {
        Variable x = model.variable("x", Domain.free());
        Constraint low = model.add("low", x.le(0));
        model.add("high", x.ge(1e8));
        model.add("higher", x.ge(2e8));
        model.maximize(x);
        Penalties.Builder penalties = Penalties.builder().allConstraints(1).measure(Measure.COUNT);

        assertThat(solve(Solvers.named(solver), penalties).constraints()).containsExactly(entry(low, 2e8));

        LeastViolation endless = solve(Solvers.named(solver), penalties.thenOptimize(true));
        assertThat(endless.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(endless.constraints()).containsExactly(entry(low, 2e8));
    }

    @Test
    void integralityDefinitionsAndLazyConstraintsHoldWhileCutsDoNot() {
        Variable x = model.integer("x", 0, 9);
        Variable y = model.continuous("y", 0, 9);
        Constraint half = model.add("half", x.times(2).eq(5));
        Constraint far =
                model.add("far", model.abs("distance", y.minus(1)).times(10).ge(70));
        model.lazyConstraints(point -> List.of(y.le(6), x.le(2)));
        model.userCuts(point -> List.of(x.le(-1)));

        LeastViolation found = solve(highs, Penalties.builder().allConstraints(1));

        assertThat(found.constraints()).containsOnlyKeys(half, far);
        assertThat(found.penalty()).isCloseTo(1 + 20, within(1e-6));
        assertThat(found.value(x)).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(Measure.class)
    void aFixedBinaryMayBeFreedButStaysBinary(Measure measure) {
        Variable open = model.binary("open");
        model.add("switched", model.nonNegative("x").ge(1).when(open));
        open.fix(0);
        Constraint need = model.add("need", open.ge(1));
        Penalties.Builder penalties = Penalties.builder().allBounds(1).measure(measure);
        assertThat(solve(highs, penalties)).hasToString("open <= 0 is exceeded by 1");

        need.setBounds(2, 2);
        LeastViolation none = solve(highs, penalties);
        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
        assertThatThrownBy(none::constraints).hasMessageContaining("what may not give is infeasible by itself");
    }

    @Test
    void aDecompositionAnswersToo() {
        Variable open = model.binary("open");
        Variable sent = model.nonNegative("sent");
        model.add("room", sent.le(open.times(5)));
        Constraint need = model.add("need", sent.times(0.5).ge(2));
        model.minimize(open.plus(sent));
        Solver benders = Benders.builder(highs).build();
        assertThat(benders.leastViolation(model)).hasToString("nothing is violated");

        need.setBounds(4, 4);
        assertThat(benders.leastViolation(model).constraints()).containsExactly(entry(need, -1.5));
    }

    @Test
    void aStoppedSearchClaimsNothing() {
        Random random = new Random(1);
        Variables<Integer> x =
                model.binaries("x", IntStream.range(0, 30).boxed().toList());
        model.forAll(
                "split",
                List.of(1, 2, 3, 4),
                row -> sum(x, variable -> variable.times(random.nextInt(100))).eq(750));
        Penalties penalties =
                Penalties.builder().allConstraints(1).thenOptimize(true).build();

        LeastViolation early = highs.leastViolation(
                model, penalties, SolveOptions.builder().nodeLimit(1).build());
        assertThat(early.status()).isEqualTo(Status.FEASIBLE);
        assertThat(early.summary().stopReason()).isEqualTo(StopReason.NODE_LIMIT);

        Cancellation cancelled = new Cancellation();
        cancelled.cancel();
        for (var limits : List.of(
                SolveOptions.builder().timeLimit(0), SolveOptions.builder().cancellation(cancelled))) {
            LeastViolation none = highs.leastViolation(model, penalties, limits.build());
            assertThat(none.status()).isEqualTo(Status.UNKNOWN);
            assertThat(none.hasPoint()).isFalse();
        }
    }

    @Test
    void whatCannotGiveIsRefusedByName() {
        Variable batch = model.variable("batch", Domain.semiContinuous(2, 5));
        Constraint either = model.add("either", Condition.sos1(List.of(batch, model.nonNegative("x"))));
        Constraint foreign = model.copy().counterpart(either);
        assertThatThrownBy(() -> solve(highs, Penalties.builder().constraint(either, 1)))
                .hasMessageContaining("either cannot give");
        assertThatThrownBy(() -> solve(highs, Penalties.builder().lowerBounds(List.of(batch), 1)))
                .hasMessageContaining("batch cannot give");
        assertThatThrownBy(() -> solve(highs, Penalties.builder().constraint(foreign, 1)))
                .hasMessageContaining("another model");
        assertThatThrownBy(
                        () -> solve(Solvers.named("glop"), Penalties.builder().measure(Measure.COUNT)))
                .hasMessageContaining("glop solves linear programs only");
        assertThatThrownBy(() -> Penalties.builder().constraint(either, 0)).hasMessageContaining("weight of either");
    }
}
