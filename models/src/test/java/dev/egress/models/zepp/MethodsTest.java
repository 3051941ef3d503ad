package dev.egress.models.zepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.Audit;
import dev.egress.instances.zepp.FloodPlain;
import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.PlanChecker;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.models.Abridged;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.hybrid.Hybrid;
import dev.egress.models.zepp.internal.hybrid.SuffixRefinement;
import dev.egress.models.zepp.internal.paper.Clearance;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.Setting;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every method against {@link RouteEnumeration}. */
@Abridged
class MethodsTest {
    private static final ZeppProblem PROBLEM = new ZeppProblem();

    private static Method<Scenario, Plan> method(String name) {
        return PROBLEM.method(name);
    }

    private static Summary solve(Scenario scenario, String name, Random random, Setting... settings) {
        Answer<Plan> answer = method(name)
                .with(List.of(settings))
                .solve(
                        scenario,
                        Solvers.named(random.nextBoolean() ? "highs" : "scip"),
                        SolveOptions.builder()
                                .seed(random.nextInt(100))
                                .timeLimit(120)
                                .build());
        assertThat(answer.summary().warnings()).as(name).isEmpty();
        answer.plan()
                .ifPresent(plan -> assertThat(PlanChecker.check(scenario, plan))
                        .as(name)
                        .isEqualTo(new Audit(answer.summary().objective().orElseThrow(), List.of())));
        return answer.summary();
    }

    private static void assertProves(Summary summary, double optimum) {
        assertThat(summary.objective()).hasValue(optimum);
        assertThat(summary.bound()).hasValue(optimum);
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
    }

    private static void assertBrackets(Summary summary, double optimum) {
        assertThat(optimum)
                .isBetween(summary.objective().orElseThrow(), summary.bound().orElseThrow());
        assertThat(summary.status() == Status.OPTIMAL)
                .isEqualTo(summary.objective().equals(summary.bound()));
    }

    @Property(tries = 100, seed = "1")
    void hybridProvesTheOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.any(random);
        assertProves(solve(scenario, "hybrid", random), RouteEnumeration.optimum(scenario));
    }

    /** On networks this small the annealing leaves the bounds little to do, so here they start without it. */
    @Property(tries = 100, seed = "2")
    void refiningTheSuffixesNeverCutsOffTheOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.any(random);
        double optimum = RouteEnumeration.optimum(scenario);
        SearchState state = new SearchState(
                new Roads(scenario),
                Solvers.named(random.nextBoolean() ? "highs" : "scip"),
                SolveOptions.DEFAULTS,
                false);
        SuffixRefinement refinement = new SuffixRefinement(state);
        while (!state.isOver() && !refinement.isExhausted()) {
            refinement.round();
            assertThat(optimum).isBetween((double) state.best(), (double) state.bound());
        }
        assertThat((double) state.bound()).isEqualTo(optimum);
    }

    @Property(tries = 40, seed = "3")
    void bnProvesTheOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.any(random);
        assertProves(solve(scenario, "bn", random), RouteEnumeration.optimum(scenario));
    }

    @Property(tries = 100, seed = "4")
    void bcFindsTheBestConvergentPlanAndClaimsNoMore(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.any(random);
        Summary summary = solve(scenario, "bc", random);
        double convergent = RouteEnumeration.optimum(scenario.withConvergent(true));
        if (scenario.convergent()) {
            assertProves(summary, convergent);
        } else {
            assertThat(summary.objective()).hasValue(convergent);
            assertBrackets(summary, RouteEnumeration.optimum(scenario));
        }
    }

    @Property(tries = 50, seed = "5")
    void cpgBracketsTheOptimumAndGainsFromItsRounds(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.any(random);
        Summary summary = solve(scenario, "cpg", random);
        assertBrackets(summary, RouteEnumeration.optimum(scenario));
        assertThat(summary.objective().orElseThrow())
                .isGreaterThanOrEqualTo(solve(scenario, "cpg", random, new Setting("rounds", "0"))
                        .objective()
                        .orElseThrow());
    }

    @Property(tries = 50, seed = "6")
    void cgAndHybridProveTheBestPlanWithoutPauses(@ForAll long seed, @ForAll boolean earlyArrivals) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.withoutPauses(TinyScenarios.any(random), random);
        double optimum = RouteEnumeration.optimum(scenario);
        assertProves(
                solve(scenario, "cg", random, new Setting("earlyArrivals", Boolean.toString(earlyArrivals))), optimum);
        assertProves(solve(scenario, "hybrid", random), optimum);
        assertBrackets(solve(scenario, "cg", random, new Setting("branching", "false")), optimum);
    }

    @Property(tries = 20, seed = "10")
    void unaidedTheExactMethodsStayExactAndTheOthersBracketTheOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        Setting unaided = new Setting("unaided", "true");
        Scenario scenario = TinyScenarios.any(random);
        double optimum = RouteEnumeration.optimum(scenario);
        assertProves(solve(scenario, scenario.convergent() ? "bc" : "bn", random, unaided), optimum);
        assertBrackets(solve(scenario, "cpg", random, unaided), optimum);
        Scenario steady = TinyScenarios.withoutPauses(scenario, random);
        double steadyOptimum = RouteEnumeration.optimum(steady);
        Summary generation = solve(steady, "cg", random, unaided);
        assertBrackets(generation, steadyOptimum);
        assertThat(generation.objective().orElseThrow() > 0).isEqualTo(steadyOptimum > 0);
    }

    @ParameterizedTest
    @CsvSource({"bn,unaided=true", "bc,unaided=true", "cpg,unaided=true", "cg,unaided=true", "mip,greedyStart=false"})
    void aResultSaysWhetherThePapersMethodHadOurHelp(String name, String withoutHelp) {
        Scenario scenario = new FloodPlain(2, 3, 2, 1, 6, 0.6, 1.2, true, false).draw(1);
        Solver highs = Solvers.named("highs");
        assertThat(method(name).solve(scenario, highs, SolveOptions.DEFAULTS).notes())
                .anyMatch(note -> note.contains("our help") && note.contains(withoutHelp));
        assertThat(method(name)
                        .with(List.of(Setting.parse(withoutHelp)))
                        .solve(scenario, highs, SolveOptions.DEFAULTS)
                        .notes())
                .noneMatch(note -> note.contains("our help"));
    }

    @Property(tries = 30, seed = "7")
    void cgClaimsNothingOfPlansThatPause(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.awkward(random, random.nextBoolean(), random.nextBoolean());
        Summary summary = solve(scenario, "cg", random);
        assertThat(summary.objective()).hasValue(RouteEnumeration.optimum(scenario.withNonPreemptive(true)));
        assertBrackets(summary, RouteEnumeration.optimum(scenario));
    }

    @Property(tries = 60, seed = "8")
    void exactMethodsProveTheClearanceTime(@ForAll long seed, @ForAll boolean pauses) {
        Random random = new Random(seed);
        Scenario scenario = pauses
                ? TinyScenarios.clearable(random)
                : TinyScenarios.withoutPauses(TinyScenarios.clearable(random), random);
        OptionalInt clearance = RouteEnumeration.clearance(scenario);
        List<String> methods = !pauses
                ? List.of("hybrid", "cg")
                : scenario.convergent() ? List.of("hybrid", "mip", "bn", "bc") : List.of("hybrid", "mip", "bn");
        for (String method : methods) {
            Summary summary = solve(scenario, method, random);
            clearance.ifPresentOrElse(
                    steps -> assertProves(summary, steps),
                    () -> assertThat(summary.status()).isEqualTo(Status.INFEASIBLE));
        }
    }

    @Property(tries = 40, seed = "9")
    void heuristicsBracketTheClearanceTime(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.clearable(random);
        OptionalInt clearance = RouteEnumeration.clearance(scenario);
        for (String method : List.of("cpg", "bc", "cg")) {
            Summary summary = solve(scenario, method, random);
            if (clearance.isPresent()) {
                assertThat(summary.status()).isNotEqualTo(Status.INFEASIBLE);
                assertThat((double) clearance.getAsInt())
                        .isBetween(
                                summary.bound().orElseThrow(),
                                summary.objective().orElse(Double.POSITIVE_INFINITY));
            } else {
                assertThat(summary.objective()).isEmpty();
            }
        }
    }

    /** With 999,999,999 as the coefficient of a binary, HiGHS calls a plan that saves 96 optimal. */
    @Test
    void aHugeCapacityMeansNoLimit() {
        Random random = new Random(176);
        Scenario scenario = TinyScenarios.widened(
                new FloodPlain(2, 4, 3, 2, 10, 0.6, 1.2, random.nextBoolean(), random.nextBoolean()).draw(176),
                random,
                999_999_999);
        Answer<Plan> answer = method("mip").solve(scenario, Solvers.named("highs"), SolveOptions.DEFAULTS);
        assertProves(answer.summary(), 113);
        assertThat(RouteEnumeration.optimum(scenario)).isEqualTo(113);
    }

    @Test
    void byDefaultAZoneMayLeaveAtTheRateThatFillsItsRoad() {
        Scenario scenario = new Scenario(
                        10,
                        false,
                        false,
                        List.of(new Scenario.Zone("z", 490, null)),
                        List.of("s"),
                        List.of(new Scenario.Arc("z", "s", 1, 49, null, false)))
                .withNonPreemptive(true);
        Answer<Plan> answer = method("hybrid").solve(scenario, Solvers.named("highs"), SolveOptions.DEFAULTS);
        assertProves(answer.summary(), 490);
        assertThat(answer.notes()).last().asString().contains("20, 30, 49, 50");
    }

    @Test
    void aBoundThatAPlanBeatsRulesNoHorizonOut() {
        Scenario scenario = new FloodPlain(2, 4, 3, 2, 40, 0, 0.1, false, false)
                .draw(1)
                .withObjective(Scenario.Objective.CLEARANCE);
        Summary summary = Clearance.solve(
                        scenario,
                        Solvers.named("highs"),
                        SolveOptions.DEFAULTS,
                        state -> state.prove(Double.NEGATIVE_INFINITY),
                        Clearance.Order.REPEATED_BISECTION,
                        Hybrid::offerFirstPlan)
                .summary();
        assertThat(summary.status()).isEqualTo(Status.FEASIBLE);
        assertThat(summary.stopReason()).isEqualTo(StopReason.NUMERICAL_TROUBLE);
    }

    @Test
    void theDefaultKeepsItsPlanOnABackendWithoutDuals() {
        Scenario scenario =
                TinyScenarios.withoutPauses(TinyScenarios.crowded(new Random(1), false, false), new Random(1));
        Answer<Plan> answer = method("hybrid").solve(scenario, Solvers.named("cp-sat"), SolveOptions.DEFAULTS);
        assertThat(answer.summary().objective().orElseThrow()).isPositive();
        assertThat(answer.notes()).contains("A proof needs duals, which cp-sat does not give.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mip", "bn", "bc", "cpg"})
    void aMethodThatPausesRefusesAScenarioThatForbidsIt(String method) {
        assertThatThrownBy(() -> solve(FloodPlain.SMALL.draw(1).withNonPreemptive(true), method, new Random(1)))
                .hasMessageContaining("use hybrid or cg");
    }
}
