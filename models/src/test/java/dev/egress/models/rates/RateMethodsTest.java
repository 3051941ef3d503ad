package dev.egress.models.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.Audit;
import dev.egress.instances.rates.RateChecker;
import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.instances.rates.RateRecipe;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.coresearch.Annealing;
import dev.egress.models.rates.internal.coresearch.PairSearch;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Statistic;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateMethodsTest {
    private static final double SAME = 1e-5;
    private static final List<String> HEURISTICS = List.of("insertion", "sequencing", "rih1", "rih2", "preemptive");

    private static Summary solve(RateInstance instance, String method, String solver) {
        return answer(instance, method, solver, SolveOptions.DEFAULTS).summary();
    }

    private static Answer<RatePlan> answer(RateInstance instance, String name, String solver, SolveOptions limits) {
        Answer<RatePlan> answer = new RateProblem().method(name).solve(instance, Solvers.named(solver), limits);
        answer.plan().ifPresent(plan -> {
            Audit audit = RateChecker.check(instance, plan);
            assertThat(audit.violations()).as(name).isEmpty();
            assertThat(answer.summary().objective()).as(name).hasValue(audit.objective());
        });
        assertThat(answer.summary().warnings()).as(name).isEmpty();
        return answer;
    }

    private static void assertProves(Summary summary, double optimum) {
        assertThat(summary.status()).isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
        assertBrackets(summary, optimum);
    }

    private static void assertBrackets(Summary summary, double optimum) {
        assertThat(summary.objective().orElse(Double.NEGATIVE_INFINITY)).isLessThanOrEqualTo(optimum + SAME);
        assertThat(summary.bound().orElse(Double.NEGATIVE_INFINITY)).isGreaterThanOrEqualTo(optimum - SAME);
    }

    private static void assertEveryMethodAgrees(RateInstance instance, double optimum) {
        assertProves(solve(instance, "core", "highs"), optimum);
        assertProves(solve(instance, "bc", "highs"), optimum);
        assertProves(solve(instance, "bc", "scip"), optimum);
        assertProves(pairsAlone(instance), optimum);
        // The paper's tree can need a vast number of nodes to bring its bound down, even for four activities.
        Summary windows = answer(
                        instance,
                        "bb",
                        "highs",
                        SolveOptions.builder().nodeLimit(150).build())
                .summary();
        assertBrackets(windows, optimum);
        assertThat(windows.objective().orElse(Double.NEGATIVE_INFINITY)).isGreaterThanOrEqualTo(optimum - 1e-3);
        if (windows.stopReason() != StopReason.NODE_LIMIT) {
            assertThat(windows.bound().orElse(Double.NEGATIVE_INFINITY)).isLessThanOrEqualTo(optimum + 1.01e-3);
        }
        HEURISTICS.forEach(method -> assertBrackets(solve(instance, method, "highs"), optimum));
    }

    /** Without annealing, which would find the optimum whatever the tree wrongly drops. */
    private static Summary pairsAlone(RateInstance instance) {
        return SearchState.run(instance, Solvers.named("highs"), SolveOptions.DEFAULTS, state -> {
                    try (RateProgram program = new RateProgram(state.workload(), state)) {
                        state.offerIfOnTime(
                                new PairSearch(state, program, new Annealing(state.workload(), state).run(0))
                                        .run(() -> {}));
                    }
                })
                .summary();
    }

    static Stream<Arguments> knownAnswers() {
        return Stream.of(
                Arguments.of(Examples.FIRST, (7 - Math.sqrt(33)) / 2),
                Arguments.of(Examples.tree(13, 7), 1),
                Arguments.of(Examples.tree(9, 8), 0),
                // The paper gives 0 for this one.
                Arguments.of(Examples.tree(12, 7), (17 - Math.sqrt(217)) / 4),
                Arguments.of(Examples.APPENDIX, 2.2));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("knownAnswers")
    void thePapersExamplesAreSolved(RateInstance instance, double optimum) {
        assertThat(OrderEnumeration.optimum(instance)).isCloseTo(optimum, within(SAME));
        assertEveryMethodAgrees(instance, optimum);
    }

    @Test
    void theFirstExampleNeedsAnIrrationalRate() {
        RatePlan plan = answer(Examples.FIRST, "core", "highs", SolveOptions.DEFAULTS)
                .plan()
                .orElseThrow();
        assertThat(plan.runs().get(0).rate()).isCloseTo((9 - Math.sqrt(33)) / 4, within(1e-6));
    }

    @Test
    void preemptionReachesAMarginOfOneInTheFirstAndFourthExamples() {
        assertThat(solve(Examples.FIRST, "preemptive", "highs").bound().orElseThrow())
                .isBetween(1.0, 1.001);
        assertThat(solve(Examples.tree(12, 7), "preemptive", "highs").bound().orElseThrow())
                .isBetween(1.0, 1.001);
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theMethodsAgreeWithEnumeration(long seed) {
        RateInstance instance = Examples.random(seed % 2 == 0 ? 3 : 4, seed);
        assertEveryMethodAgrees(instance, OrderEnumeration.optimum(instance));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theOptimumFollowsAShiftInTimeAndIgnoresAnActivityWithoutADeadline(long seed) {
        RateInstance instance = Examples.shifted(Examples.random(4, seed), 0, 20);
        double optimum = OrderEnumeration.optimum(instance);
        RateInstance unhurried = Examples.with(instance, new RateInstance.Activity("late", 3, 0, 1e9, List.of("a")));
        for (String solver : List.of("highs", "scip")) {
            assertProves(solve(unhurried, "bc", solver), optimum);
            assertProves(solve(Examples.shifted(instance, 1e8, 1e8), "bc", solver), optimum);
            assertThat(solve(Examples.shifted(instance, 0, 1e5), "bc", solver)
                            .objective()
                            .orElseThrow())
                    .isCloseTo(optimum + 1e5, within(0.1));
        }
        assertProves(solve(Examples.shifted(instance, 1e8, 1e8), "core", "highs"), optimum);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPlanWithoutAnySlackIsNotCalledInfeasible(long seed) {
        RateInstance loose = Examples.shifted(Examples.random(4, seed), 0, 20);
        RateInstance tight = Examples.inOtherUnits(
                Examples.shifted(
                        loose, 0, -solve(loose, "core", "highs").objective().orElseThrow()),
                1e3,
                1);
        assertThat(solve(tight, "bc", "highs").status()).isNotEqualTo(Status.INFEASIBLE);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void propagationEndsWhereTimesAreLarge() {
        List<String> road = List.of("road");
        RateInstance early = new RateInstance(
                List.of(new RateInstance.Resource("road", 4)),
                List.of(
                        new RateInstance.Activity("1", 10, 0, 5, road),
                        new RateInstance.Activity("2", 4, 4, 8, road, 2.0, 2.0),
                        new RateInstance.Activity("3", 12, 2, 10, road, 2.0, null)));
        assertBrackets(solve(Examples.shifted(early, 9e8, 9e8), "core", "highs"), OrderEnumeration.optimum(early));
    }

    @Test
    void theFlowModelProvesNothingWhereItsBigMsDwarfADuration() {
        RateInstance spread =
                Examples.with(Examples.FIRST, new RateInstance.Activity("far", 3, 1e8, 1e8 + 9, List.of("all")));
        Summary summary = new RateProblem()
                .method("bc")
                .solve(spread, Solvers.named("highs"), SolveOptions.DEFAULTS)
                .summary();
        assertThat(summary.status()).isIn(Status.FEASIBLE, Status.UNKNOWN);
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("use method core"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSearchOverPairsAgreesWithTheFlowModel(long seed) {
        RateInstance instance = Examples.random(6, seed);
        Summary flows = solve(instance, "bc", "scip");
        double optimum = flows.objective().orElse(Double.NEGATIVE_INFINITY);
        assertProves(flows, optimum);
        assertProves(pairsAlone(instance), optimum);
        assertProves(solve(instance, "core", "highs"), optimum);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTimeIndexedModelEqualsEnumerationOfWholePlans(long seed) {
        RateInstance instance = Examples.random(3, seed);
        Answer<RatePlan> answer = answer(instance, "time-indexed", "highs", SolveOptions.DEFAULTS);
        double found = answer.statistics().stream()
                .mapToDouble(Statistic::value)
                .findFirst()
                .orElse(-1);
        assertThat(found).isCloseTo(bestWholeMargin(instance, List.of(), -1), within(SAME));
        assertBrackets(
                answer.summary(), solve(instance, "core", "highs").objective().orElse(Double.NEGATIVE_INFINITY));
    }

    /** With whole starts, rounding the ends up changes no overlap, so the checker can judge the plans. It is -1 if there is none. */
    private static double bestWholeMargin(RateInstance instance, List<RatePlan.Run> runs, double known) {
        if (runs.size() == instance.activities().size()) {
            Audit audit = RateChecker.check(instance, new RatePlan(runs));
            return audit.violations().isEmpty() ? Math.floor(audit.objective() + 1e-9) : known;
        }
        RateInstance.Activity next = instance.activities().get(runs.size());
        double best = known;
        for (int rate = 1; rate <= 5; rate++) {
            for (int start = (int) next.release(); start + next.work() / rate + best + 1 <= next.deadline(); start++) {
                best = Math.max(
                        best,
                        bestWholeMargin(
                                instance,
                                Stream.concat(runs.stream(), Stream.of(new RatePlan.Run(next.name(), start, rate)))
                                        .toList(),
                                best));
            }
        }
        return best;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void generatedInstancesHavePlans(int family) {
        for (long seed = 1; seed <= 5; seed++) {
            assertThat(solve(new RateRecipe(8, 3, family).draw(seed), "core", "highs")
                            .status())
                    .isEqualTo(Status.OPTIMAL);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"core", "bc", "bb"})
    void aLimitLeavesAValidBound(String method) {
        for (long seed = 1; seed <= 4; seed++) {
            RateInstance instance = new RateRecipe(9, 4, 2).draw(seed);
            double optimum = solve(instance, "core", "highs").objective().orElseThrow();
            assertBrackets(
                    answer(
                                    instance,
                                    method,
                                    "highs",
                                    SolveOptions.builder().nodeLimit(1).build())
                            .summary(),
                    optimum);
            assertBrackets(
                    answer(
                                    instance,
                                    method,
                                    "highs",
                                    SolveOptions.builder().timeLimit(0).build())
                            .summary(),
                    optimum);
            assertBrackets(
                    answer(
                                    instance,
                                    method,
                                    "highs",
                                    SolveOptions.builder()
                                            .gap(0.3)
                                            .nodeLimit(20)
                                            .build())
                            .summary(),
                    optimum);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e5, 1e-3", "1e-2, 1e6"})
    void theUnitsDoNotMatter(double time, double rate) {
        RateInstance instance = Examples.random(6, 173);
        for (String method : List.of("core", "bc")) {
            Summary summary = solve(Examples.inOtherUnits(instance, time, rate), method, "highs");
            assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
            assertThat(summary.objective().orElseThrow() / time)
                    .isCloseTo(solve(instance, "core", "highs").objective().orElseThrow(), within(1e-3));
        }
    }

    @Test
    void anActivityThatCannotFitIsNamed() {
        Answer<RatePlan> answer = answer(Examples.tree(13, 5), "core", "highs", SolveOptions.DEFAULTS);
        assertThat(answer.summary().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(answer.notes()).containsExactly("Activity 3 needs a rate of 4, but can have at most 2.");
    }
}
