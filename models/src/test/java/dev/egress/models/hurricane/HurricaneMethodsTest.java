package dev.egress.models.hurricane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.HurricaneRecipe;
import dev.egress.instances.hurricane.StormState;
import dev.egress.instances.internal.Parameters;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.models.hurricane.internal.core.Periods;
import dev.egress.models.hurricane.internal.core.Played;
import dev.egress.models.hurricane.internal.core.Player;
import dev.egress.models.hurricane.internal.core.Sample;
import dev.egress.models.hurricane.internal.core.SearchState;
import dev.egress.models.hurricane.internal.paper.AdaptivePolicies;
import dev.egress.models.hurricane.internal.paper.PolicyStatistics;
import dev.egress.models.hurricane.internal.paper.StaticPolicies;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Setting;
import dev.egress.plugin.Statistic;
import dev.egress.plugin.picture.Chart;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HurricaneMethodsTest {
    private static final HurricaneProblem PROBLEM = new HurricaneProblem();

    @TempDir
    Path folder;

    private static Answer<HurricanePlan> solve(
            Hurricane hurricane, String method, String solver, SolveOptions limits, String... settings) {
        Answer<HurricanePlan> answer = PROBLEM.method(method)
                .with(Stream.of(settings).map(Setting::parse).toList())
                .solve(hurricane, Solvers.named(solver), limits);
        Check check = PROBLEM.check(hurricane, answer.plan().orElseThrow());
        assertThat(check.violations()).isEmpty();
        assertThat(answer.summary().objective()).hasValue(check.objective());
        return answer;
    }

    private static double optimum(Hurricane hurricane, String method, String solver, String... settings) {
        Summary summary = solve(hurricane, method, solver, SolveOptions.DEFAULTS, settings)
                .summary();
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        return summary.objective().orElseThrow();
    }

    private static StormState state(double demand, Double... next) {
        return new StormState(List.of(demand), List.of(next), null);
    }

    /** A hundred people and one shelter, with other units for the people, the items and the money. */
    static Hurricane town(Hurricane.Planning model, double people, double items, double money) {
        List<List<StormState>> chain = List.of(
                List.of(state(0, 0.5, 0.5)),
                List.of(state(0.2, 1.0, 0.0), state(0, 0.0, 1.0)),
                List.of(state(0.5), state(0)));
        double each = money / people;
        return new Hurricane(
                3,
                model,
                items,
                5 * each / items,
                50 * each,
                0.5 * each,
                0.1,
                0.1,
                0.1 * items,
                15,
                0.1,
                List.of(new Hurricane.DemandPoint("town", 100 * people, null)),
                List.of(new Hurricane.Shelter("school", 100 * people, each / items, null)),
                List.of(List.of(each)),
                List.of(List.of(0.0)),
                null,
                chain,
                null,
                null);
    }

    @ParameterizedTest
    @CsvSource({"highs, 1, 1, 1", "scip, 1, 1, 1", "highs, 1e7, 1e-3, 1", "scip, 1e-4, 1e4, 1e6"})
    void theTownCosts435WithAdaptingAnd560Without(String solver, double people, double items, double money) {
        for (String method : List.of("decompose", "sddp", "extensive")) {
            assertThat(optimum(town(Hurricane.Planning.MULTI_STAGE, people, items, money), method, solver) / money)
                    .isCloseTo(435, within(1e-3));
        }
        for (String method : List.of("decompose", "benders", "extensive")) {
            assertThat(optimum(town(Hurricane.Planning.TWO_STAGE, people, items, money), method, solver) / money)
                    .isCloseTo(560, within(1e-3));
        }
    }

    /**
     * All is known after one period, so planning anew loses nothing. The static plan pays 435 + 250 in a storm, or that
     * less 250 in a calm.
     */
    @Test
    void thePoliciesCostWhatArithmeticSaysInTheTown() {
        Hurricane town = town(Hurricane.Planning.MULTI_STAGE, 1, 1, 1);
        Summary rolled = solve(town, "rolling", "highs", SolveOptions.DEFAULTS).summary();
        assertThat(rolled.status()).isEqualTo(Status.FEASIBLE);
        assertThat(rolled.objective().orElseThrow()).isCloseTo(435, within(1e-6));
        List<HurricanePlan.Trial> trials = solve(
                        town, "decompose", "highs", SolveOptions.DEFAULTS, "storms=12", "lookahead=5")
                .plan()
                .orElseThrow()
                .trials();
        assertThat(trials.stream()
                        .map(trial -> trial.costs().stream()
                                .map(Math::round)
                                .distinct()
                                .sorted()
                                .toList()))
                .containsExactly(List.of(185L, 685L), List.of(435L, 685L), List.of(435L, 685L), List.of(185L, 685L));
    }

    /** Two towns and three shelters under a random chain with early ends. */
    static Hurricane seeded(long seed, Hurricane.Planning model) {
        Random random = Parameters.random(seed);
        List<List<StormState>> chain = IntStream.range(0, 4)
                .mapToObj(period -> IntStream.range(0, period == 0 ? 1 : 2)
                        .mapToObj(at -> {
                            double chance = random.nextInt(5) / 4.0;
                            boolean ends = period == 3 || (period > 0 && random.nextInt(4) == 0);
                            return new StormState(
                                    random.doubles(2, 0, 0.6).boxed().toList(),
                                    ends ? List.of() : List.of(chance, 1 - chance),
                                    null);
                        })
                        .toList())
                .toList();
        Hurricane coast = new HurricaneRecipe(2, 3, 4, Forecast.Landfall.FIXED, 2).draw(seed);
        return new Hurricane(
                4,
                model,
                1.5,
                5,
                90,
                3 + random.nextInt(10),
                0.1,
                0.1,
                0.2,
                10,
                0.4,
                coast.demandPoints(),
                coast.shelters(),
                coast.evacuationCost(),
                coast.transferCost(),
                null,
                chain,
                null,
                null);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void decompositionsAgreeWithTheExtensiveForms(long seed) {
        String solver = seed % 2 == 0 ? "scip" : "highs";
        Hurricane adaptive = seeded(seed, Hurricane.Planning.MULTI_STAGE);
        double best = Solvers.named("highs")
                .solve(PROBLEM.methods().get(4).formulation().orElseThrow().apply(adaptive))
                .objective();
        Answer<HurricanePlan> trained = solve(
                adaptive,
                "sddp",
                solver,
                SolveOptions.DEFAULTS,
                seed % 3 == 0 ? "search=one-tree" : "search=iterative");
        assertThat(trained.summary().status()).isEqualTo(Status.OPTIMAL);
        assertThat(trained.summary().objective().orElseThrow()).isCloseTo(best, withinPercentage(2e-4));
        assertThat(trained.plan().orElseThrow().convergence()).allMatch(moment -> moment.bound() <= best * (1 + 1e-7));
        assertThat(optimum(adaptive, "decompose", solver, "storms=0")).isCloseTo(best, withinPercentage(2e-4));
        assertThat(solve(adaptive, "rolling", solver, SolveOptions.DEFAULTS)
                        .summary()
                        .objective()
                        .orElseThrow())
                .isGreaterThan(best * (1 - 2e-6));
        Hurricane fixed = seeded(seed, Hurricane.Planning.TWO_STAGE);
        assertThat(optimum(fixed, "benders", solver, seed % 3 == 0 ? "search=iterative" : "search=one-tree"))
                .isCloseTo(optimum(fixed, "extensive", solver), withinPercentage(2e-4));
    }

    @Test
    void thePapersMethodsReportSavingsAndSharesThatAgreeWithThePlansStorms() {
        Answer<HurricanePlan> answer = solve(
                town(Hurricane.Planning.MULTI_STAGE, 1, 1, 1), "sddp", "highs", SolveOptions.DEFAULTS, "storms=40");
        Map<String, Double> figures =
                answer.statistics().stream().collect(Collectors.toMap(Statistic::name, Statistic::value));
        List<HurricanePlan.Trial> trials = answer.plan().orElseThrow().trials();
        HurricanePlan.Trial adaptive = trials.get(0);
        HurricanePlan.Trial rival = trials.get(1);
        String saving = PolicyStatistics.savingOver(rival.policy());

        assertThat(answer.notes()).anyMatch(note -> note.endsWith("The paper's method does not."));
        assertThat(figures.get(saving))
                .isCloseTo(100 * (1 - adaptive.mean().total() / rival.mean().total()), within(1e-9));
        assertThat(figures.get(PolicyStatistics.shareOf(rival.policy(), PolicyStatistics.Part.FIXED)))
                .isCloseTo(100 * 65 / rival.mean().total(), within(1e-9));
        // The jackknife is another way to the ratio's interval.
        List<Double> pseudoValues = IntStream.range(0, 40)
                .mapToObj(left -> 40 * figures.get(saving)
                        - 39
                                * 100
                                * (1
                                        - (40 * adaptive.mean().total()
                                                        - adaptive.costs().get(left))
                                                / (40 * rival.mean().total()
                                                        - rival.costs().get(left))))
                .toList();
        assertThat(figures.get(Answers.halfWidthOf(saving)))
                .isPositive()
                .isCloseTo(Answers.estimate(pseudoValues).halfWidth(), withinPercentage(5));
    }

    @Test
    void aLargeChainGivesAnEstimateThatIsNeverOptimalAndAPolicyThatGoesOn() {
        Hurricane coast = new HurricaneRecipe(2, 2, 8, Forecast.Landfall.RANDOM, 3).draw(1);
        String[] settings = {
            "iterations=10",
            "relaxedIterations=5",
            "paths=30",
            "storms=0",
            "controlPaths=0",
            "policy=" + folder.resolve("cuts.txt")
        };
        Answer<HurricanePlan> first = solve(coast, "decompose", "highs", SolveOptions.DEFAULTS, settings);
        assertThat(first.summary().estimated()).isTrue();
        assertThat(first.summary().status()).isEqualTo(Status.FEASIBLE);
        settings[3] = "storms=10";
        HurricanePlan further = solve(coast, "decompose", "highs", SolveOptions.DEFAULTS, settings)
                .plan()
                .orElseThrow();
        assertThat(further.convergence().get(0).bound())
                .isCloseTo(first.summary().bound().orElseThrow(), withinPercentage(1e-3));
        assertThat(further.trials())
                .extracting(HurricanePlan.Trial::policy)
                .containsExactly(
                        AdaptivePolicies.NEAREST_TRANSIENT,
                        AdaptivePolicies.NEAREST,
                        StaticPolicies.ANTICIPATIVE,
                        StaticPolicies.MYOPIC);
        // Knowing the storm cannot hurt.
        assertThat(IntStream.range(0, 10))
                .allMatch(storm -> further.trials().get(2).costs().get(storm)
                        <= further.trials().get(3).costs().get(storm) * (1 + 1e-9));
        assertThat(PROBLEM.picture(coast, further))
                .filteredOn(Chart.class::isInstance)
                .hasSize(3);
    }

    @Test
    void theControlVariateGivesATighterUpperLimitThatAgreesWithTheReplayedCosts() {
        Hurricane coast = new HurricaneRecipe(2, 2, 8, Forecast.Landfall.RANDOM, 3).draw(1);
        Answer<HurricanePlan> answer = solve(
                coast,
                "decompose",
                "highs",
                SolveOptions.DEFAULTS,
                "iterations=20",
                "relaxedIterations=5",
                "paths=100",
                "controlPaths=100",
                "storms=0");
        var replayed = Answers.estimate(answer.plan().orElseThrow().sampledCosts());
        assertThat(answer.statistics().stream()
                        .filter(statistic -> statistic.name().equals(Answers.UPPER))
                        .findFirst()
                        .orElseThrow()
                        .value())
                .isGreaterThanOrEqualTo(answer.summary().bound().orElseThrow())
                .isStrictlyBetween(replayed.lower(), replayed.upper());
        assertThat(answer.notes()).anyMatch(note -> note.startsWith("With a control variate, 100 other paths"));
    }

    @Test
    void withoutAnyTimeThereIsStillAPlan() {
        Answer<HurricanePlan> answer = solve(
                HurricaneRecipe.SMALL.draw(1),
                "decompose",
                "highs",
                SolveOptions.builder().timeLimit(0).build());
        assertThat(answer.summary().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    }

    /** Each town has a shelter of its own at no distance, so the penalty is nearly the only price of moving people. */
    @ParameterizedTest
    @CsvSource({"extensive, MULTI_STAGE", "sddp, MULTI_STAGE", "benders, TWO_STAGE"})
    void aPenaltyThatIsNeverPaidChangesNothingHoweverLarge(String method, Hurricane.Planning model) {
        Hurricane base = seeded(1, model);
        List<Hurricane.Shelter> roomy =
                Collections.nCopies(2, new Hurricane.Shelter("hall", base.population(), 0.3, null));
        List<List<Double>> apart = List.of(List.of(0.0, 4.0), List.of(4.0, 0.0));
        DoubleUnaryOperator optimumWith = penalty -> optimum(
                new Hurricane(
                        4,
                        model,
                        1,
                        5,
                        penalty,
                        1,
                        0.1,
                        0.1,
                        0.1,
                        10,
                        0.1,
                        base.demandPoints(),
                        roomy,
                        apart,
                        apart,
                        null,
                        base.chain(),
                        null,
                        null),
                method,
                "highs");
        assertThat(optimumWith.applyAsDouble(1e8)).isCloseTo(optimumWith.applyAsDouble(1e4), withinPercentage(2e-4));
    }

    @Test
    void aSmallChainIsValuedOnEveryPathHoweverEarlyItStops() {
        Summary summary = solve(
                        town(Hurricane.Planning.MULTI_STAGE, 1, 1, 1),
                        "sddp",
                        "highs",
                        SolveOptions.builder().timeLimit(0).build())
                .summary();
        assertThat(summary.estimated()).isFalse();
        assertThat(summary.objective().orElseThrow()).isCloseTo(0.5 * 50 * (20 + 50), within(1e-6));
    }

    @Test
    void aMethodRefusesTheOtherModel() {
        assertThatThrownBy(() -> optimum(town(Hurricane.Planning.MULTI_STAGE, 1, 1, 1), "benders", "highs"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--set model=two-stage");
    }

    @Test
    void aRunThatFailsItsCheckIsRejectedAloud() {
        Hurricane town = town(Hurricane.Planning.MULTI_STAGE, 1, 1, 1);
        SearchState search = new SearchState(
                Periods.scaled(town, HurricanePeriod::new), Solvers.named("highs"), SolveOptions.DEFAULTS);
        Player idle = Player.stormByStorm("idle", storm -> new Played(storm, List.of(), List.of()));
        Answer<HurricanePlan> answer = Answers.of(search, Sample.of(search, idle, 2, 1, () -> true));
        assertThat(answer.plan()).isEmpty();
        assertThat(answer.summary().stopReason()).isEqualTo(StopReason.NUMERICAL_TROUBLE);
        assertThat(answer.summary().warnings()).singleElement().asString().contains("the storm lasts 3 periods");
    }

    /** The policy buys one more item in each batch, as if it broke a tie in another way. */
    @Test
    void theKeptRunsOfASampleAgreeWhereTheirHistoriesDo() {
        Hurricane town = town(Hurricane.Planning.MULTI_STAGE, 1, 1, 1);
        SearchState search = new SearchState(
                Periods.scaled(town, HurricanePeriod::new), Solvers.named("highs"), SolveOptions.DEFAULTS);
        AtomicInteger batches = new AtomicInteger();
        Player fickle = new Player("fickle", storms -> {
            var bought = List.of(new HurricanePlan.Supply(0, batches.incrementAndGet()));
            var period = new HurricanePlan.Period(List.of(), List.of(), bought, List.of(), List.of());
            return storms.stream()
                    .map(storm -> new Played(storm, List.of(0), Collections.nCopies(3, period)))
                    .toList();
        });
        HurricanePlan plan = Sample.of(search, fickle, 70, 50, () -> true).orElseThrow();
        assertThat(plan.sampledCosts()).hasSize(70);
        assertThat(plan.runs()).hasSize(20);
        assertThat(PROBLEM.check(town, plan).violations()).isEmpty();
    }
}
