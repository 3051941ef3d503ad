package dev.egress.decomposition.benders;

import static dev.egress.decomposition.benders.TwoStageModels.assertAgrees;
import static dev.egress.decomposition.benders.TwoStageModels.unaided;
import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Integer recourse, many scenarios, rules of the user's own and progressive hedging, against the extensive form. */
class StochasticBendersTest {
    private static Solver solver(boolean onScip) {
        return Solvers.named(onScip ? "scip" : "highs");
    }

    @Property(tries = 100, seed = "1")
    void integerRecourseTakesAnyLinks(@ForAll long seed, @ForAll boolean onScip, @ForAll TwoStageModels.Links links) {
        Random random = new Random(seed);
        Model model = TwoStageModels.withIntegerRecourse(random, links);

        assertAgrees(
                model,
                Benders.builder(solver(onScip))
                        .cutsPerRound(1 + random.nextInt(3))
                        .build()
                        .solve(model, unaided(random)));
    }

    @Property(tries = 20, seed = "1")
    void largeAmountsThatFillABudgetExactlyAreListed(@ForAll long seed) {
        long[] cents =
                new Random(seed).longs(10, 50_000_000_000L, 150_000_000_000L).toArray();
        Model model = new Model("budget");
        Variable room = model.continuous("room", 0, 10);
        model.decideFirst(List.of(room));
        var taken = model.binaries("taken", Indices.upTo(cents.length));
        long budget = IntStream.range(0, cents.length)
                .filter(k -> k % 2 == 1)
                .mapToLong(k -> cents[k])
                .sum();
        model.add(
                "budget",
                sum(taken.keys(), k -> taken.get(k).times((double) cents[k] / 100))
                        .le((double) budget / 100));
        model.add("room", taken.sum().le(room));
        model.maximize(sum(taken.keys(), k -> taken.get(k).times(k % 2 == 1 ? 10 : 0))
                .minus(room));

        assertThat(Benders.on(solver(false))
                        .solve(model, unaided(new Random(1)))
                        .objective())
                .isCloseTo(45, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLinkWithoutABoundOrACostIsSettled(boolean feasible) {
        Model model = new Model("free capacity");
        Variable capacity = model.nonNegative("capacity");
        model.decideFirst(List.of(capacity));
        Variable count = model.integer("count", 0, 5);
        model.add("room", count.le(capacity));
        model.add(
                "odd",
                feasible
                        ? count.times(2).ge(1)
                        : count.minus(model.integer("other", 0, 5)).times(2).eq(1));
        model.minimize(count.times(1.5));

        assertAgrees(model, Benders.on(solver(false)).solve(model, unaided(new Random(1))));
    }

    @Property(tries = 24, seed = "1")
    void scenariosThatShareAModelAndAreAggregatedGiveTheSameOptimum(@ForAll long seed, @ForAll boolean onScip) {
        Random random = new Random(seed);
        Model model = TwoStageModels.withManyScenarios(random, 60 + random.nextInt(60), random.nextInt(8) == 0);
        Solver benders = Benders.builder(solver(onScip))
                .aggregation(random.nextInt(4) > 0)
                .cutsPerRound(1 + random.nextInt(100))
                .relaxedRounds(random.nextInt(3) * random.nextInt(20))
                .build();

        assertAgrees(model, benders.solve(model, unaided(random)));
    }

    @Property(tries = 30, seed = "1")
    void evenPoorRulesOfTheUsersOwnConverge(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = TwoStageModels.withManyScenarios(random, 5, false);
        Variable any = model.decidedFirst().get(0);
        AtomicInteger selections = new AtomicInteger();
        CutSelection elsewhere = (plain, point, core, cutAt) ->
                selections.incrementAndGet() % 3 == 0 ? List.of() : List.of(cutAt.apply(point.towards(core, 0.9)));
        StabilisationRule astray = state ->
                Optional.of(state.optimum().with(Map.of(any, 1 - state.centre().value(any))));

        Result result = Benders.builder(solver(false))
                .cuts(elsewhere)
                .stabilisation(astray)
                .cutsPerRound(2)
                .build()
                .solve(model, unaided(random));

        assertAgrees(model, result);
        assertThat(selections.get() > 0 || !result.hasSolution()).isTrue();
    }

    @Property(tries = 24, seed = "1")
    void progressiveHedgingEnclosesTheOptimum(@ForAll long seed, @ForAll boolean integerRecourse) {
        Random random = new Random(seed);
        Model model = integerRecourse
                ? TwoStageModels.withIntegerRecourse(random, TwoStageModels.Links.CONTINUOUS)
                : TwoStageModels.withManyScenarios(random, 4, false);
        Result direct = solver(true).solve(model);
        int sign = model.sense().sign();

        Result hedged =
                ProgressiveHedging.builder(solver(true)).iterations(6).build().solve(model, unaided(random));

        assertThat(sign * hedged.bound()).isLessThanOrEqualTo(sign * direct.bound() + 1e-4);
        if (hedged.hasSolution()) {
            assertThat(Violations.of(model, hedged.values())).isEmpty();
        }
        if (hedged.status() == Status.OPTIMAL || hedged.status() == Status.INFEASIBLE) {
            assertAgrees(model, hedged);
        }
    }

    /** Birge and Louveaux's farmer, whose optimum is a profit of 108,390, and 115,406 with perfect information. */
    @Test
    void progressiveHedgingClosesInOnTheFarmer() {
        Model model = new Model("farmer");
        var acres = model.nonNegatives("acres", List.of(0, 1, 2));
        model.add("land", acres.sum().le(500));
        model.decideFirst(acres);
        Expression cost = sum(
                acres.get(0).times(150), acres.get(1).times(230), acres.get(2).times(260));
        for (double weather : new double[] {0.8, 1, 1.2}) {
            var trade = model.nonNegatives("trade" + weather, Indices.upTo(6));
            trade.get(4).setBounds(0, 6000);
            model.add(
                    "wheat",
                    acres.get(0)
                            .times(2.5 * weather)
                            .plus(trade.get(0))
                            .minus(trade.get(1))
                            .ge(200));
            model.add(
                    "corn",
                    acres.get(1)
                            .times(3 * weather)
                            .plus(trade.get(2))
                            .minus(trade.get(3))
                            .ge(240));
            model.add("beets", trade.get(4).plus(trade.get(5)).le(acres.get(2).times(20 * weather)));
            // This row keeps a scenario's three crops in one subproblem.
            model.add("together", trade.sum().ge(0));
            double[] prices = {238, -170, 210, -150, -36, -10};
            cost = cost.plus(sum(trade.keys(), k -> trade.get(k).times(prices[k] / 3)));
        }
        model.minimize(cost);
        IntFunction<Result> after = count -> ProgressiveHedging.builder(solver(false))
                .iterations(count)
                .build()
                .solve(model);

        Result first = after.apply(0);
        Result last = after.apply(ProgressiveHedging.DEFAULT_ITERATIONS);

        assertThat(first.status()).isEqualTo(Status.FEASIBLE);
        assertThat(first.bound()).isCloseTo(-115_406, within(1.0));
        assertThat(last.objective()).isCloseTo(-108_390, withinPercentage(0.05));
        assertThat(last.bound()).isCloseTo(-108_390, withinPercentage(0.5));
    }
}
