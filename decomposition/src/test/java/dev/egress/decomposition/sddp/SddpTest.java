package dev.egress.decomposition.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SddpTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final SolveOptions DEFAULTS = SolveOptions.DEFAULTS;

    @TempDir
    Path folder;

    static MultiStageProgram<Warehouses.Market, Double> warehouses(long seed, int stages) {
        return Warehouses.program(Warehouses.chain(seed, stages, 3), true, Sense.MINIMIZE);
    }

    static double optimum(MultiStageProgram<?, ?> program) {
        return HIGHS.solve(program.extensiveForm().model()).objective();
    }

    static double mean(List<? extends Trajectory<?, ?>> paths) {
        return paths.stream()
                .mapToDouble(path -> path.probability() * path.objective())
                .sum();
    }

    /** The seed's bits choose the settings. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 5, 6, 9, 12, 15, 18, 23, 28, 33, 38, 43, 52, 61, 66, 77, 90, 101, 127})
    void theBoundRisesToTheExtensiveFormsOptimumAndNeverPastIt(int seed) {
        BitSet bits = BitSet.valueOf(new long[] {seed});
        Sense sense = bits.get(0) ? Sense.MAXIMIZE : Sense.MINIMIZE;
        var program = Warehouses.program(Warehouses.chain(seed, 4, 3), !bits.get(1), sense)
                .withRisk(bits.get(2) ? new Risk(0.7, 0.3) : Risk.EXPECTATION);
        Sddp sddp = Sddp.builder(Solvers.named(bits.get(3) ? "scip" : "highs"))
                .search(bits.get(4) ? Sddp.Search.ONE_TREE : Sddp.Search.ITERATIVE)
                .shareCuts(!bits.get(5))
                .selection(bits.get(6) ? Sddp.Selection.NONE : Sddp.Selection.ON_DEMAND)
                .iterationsPerSearch(1 + seed % 3)
                .build();
        double optimum = optimum(program);
        var training = sddp.train(Policy.untrained(program), DEFAULTS);
        assertThat(training.summary().status()).isEqualTo(Status.OPTIMAL);
        assertThat(training.summary().objective().orElseThrow()).isCloseTo(optimum, within(1e-4));
        assertThat(training.history().stream()
                        .map(step -> sense.sign() * step.bound())
                        .toList())
                .isSorted()
                .allMatch(bound -> bound <= sense.sign() * optimum + 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"1, highs, ITERATIVE", "2, scip, ONE_TREE", "3, highs, ONE_TREE", "4, scip, ITERATIVE"})
    void sampledPassesAloneReachTheOptimum(long seed, String solver, Sddp.Search search) {
        var program = warehouses(seed, 4);
        var training = Sddp.builder(Solvers.named(solver))
                .search(search)
                .iterationsPerSearch(10)
                .exactUpTo(0)
                .stopWhen(StoppingRule.iterations(120))
                .build()
                .train(Policy.untrained(program), DEFAULTS);
        assertThat(training.summary().status()).isEqualTo(Status.UNKNOWN);
        assertThat(training.summary().bound().orElseThrow()).isCloseTo(optimum(program), within(1e-4));
        Estimate estimate = training.history().stream()
                .flatMap(step -> step.estimate().stream())
                .findFirst()
                .orElseThrow();
        assertThat(estimate.mean()).isCloseTo(optimum(program), within(2 * estimate.halfWidth()));
    }

    /** Buy at 1 now, or at 3 once the demand is known. */
    static MultiStageProgram<Integer, Double> newsvendor(double lateLimit) {
        var chain = MarkovChain.independent(0, List.of(List.of(new Outlook<>(2, 0.75), new Outlook<>(10, 0.25))));
        return MultiStageProgram.of("papers", chain, (stage, demand) -> {
            StateVariable stock = stage.state("stock", 0, Domain.nonNegative());
            Variable bought = stage.model().continuous("bought", 0, stage.number() == 0 ? 20 : lateLimit);
            stage.model().add("flow", stock.out().eq(stock.in().plus(bought).minus(demand)));
            stage.model().minimize(bought.times(stage.number() == 0 ? 1 : 3));
            return solution -> solution.value(bought);
        });
    }

    /** Two cost 2 + 24 times the weight on the high demand, and ten cost 10. */
    @ParameterizedTest
    @CsvSource({"0, 1, 8, 2", "1, 0.25, 10, 10", "1, 0.8, 9.5, 2", "0.1, 0.25, 9.8, 2"})
    void riskAversionAgreesWithArithmetic(double weight, double tail, double value, double bought) {
        var program = newsvendor(20).withRisk(new Risk(weight, tail));
        var training = Sddp.on(HIGHS).train(Policy.untrained(program), DEFAULTS);
        assertThat(optimum(program)).isCloseTo(value, within(1e-6));
        assertThat(training.summary().objective().orElseThrow()).isCloseTo(value, within(1e-6));
        assertThat(training.solution().get(0).visits().get(0).decision()).isCloseTo(bought, within(1e-6));
    }

    /** The same newsvendor with a fixed cost, in amounts so large that a unit's price is below a solver's tolerance. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void tinyPricesOnHugeAmountsStillCount(String solver) {
        var chain = MarkovChain.independent(
                0, Collections.nCopies(2, List.of(new Outlook<>(2, 0.75), new Outlook<>(10, 0.25))));
        DoubleUnaryOperator optimumIn = unit -> Sddp.on(Solvers.named(solver))
                .train(
                        Policy.untrained(MultiStageProgram.of("papers", chain, (stage, demand) -> {
                            StateVariable stock = stage.state("stock", 0, Domain.nonNegative());
                            Variable bought = stage.model().nonNegative("bought");
                            stage.model()
                                    .add(
                                            "flow",
                                            stock.out()
                                                    .eq(stock.in().plus(bought).minus(demand * unit)));
                            stage.model()
                                    .minimize(bought.times((stage.number() == 0 ? 1 : 3) / unit)
                                            .plus(stock.out().times(0.1 / unit))
                                            .plus(5));
                            return solution -> 0;
                        })),
                        DEFAULTS)
                .summary()
                .objective()
                .orElseThrow();
        assertThat(optimumIn.applyAsDouble(1e8)).isCloseTo(optimumIn.applyAsDouble(1), within(1e-5));
    }

    @Test
    void aRuleThatCannotBeMetDoesNotKeepATrainingGoing() {
        var averse = Policy.untrained(newsvendor(20).withRisk(Risk.cvar(0.5)));
        Summary summary = Sddp.builder(HIGHS)
                .exactUpTo(0)
                .stopWhen(StoppingRule.statisticalGap(0.01))
                .build()
                .train(averse, SolveOptions.builder().timeLimit(60).build())
                .summary();
        assertThat(summary.stopReason()).isEqualTo(StopReason.OTHER_LIMIT);
    }

    @Test
    void aStageWithoutRecourseIsNamedWithWhatCameIn() {
        assertThatThrownBy(() -> Sddp.on(HIGHS).train(Policy.untrained(newsvendor(5)), DEFAULTS))
                .isInstanceOfSatisfying(NoRecourseException.class, refusal -> {
                    assertThat(refusal.stage()).isOne();
                    assertThat(refusal.incoming()).containsExactly(new NoRecourseException.Value("stock", 0));
                })
                .hasMessageContaining(
                        "stage 1 of 'papers' in state 10 has no solution for the incoming state [stock = 0.0]");
    }

    /** Each branch can only take back what it has handed over itself. */
    @Test
    void aSharedStateNeedNotSuitTheOtherBranches() {
        var chain = MarkovChain.of(
                3,
                0,
                (stage, side) -> stage == 0
                        ? List.of(new Outlook<>(1, 0.5), new Outlook<>(2, 0.5))
                        : List.of(new Outlook<>(side, 1)));
        var program = MultiStageProgram.of("sides", chain, (stage, side) -> {
            StateVariable held = stage.state("held", 0, Domain.continuous(side, side));
            if (stage.number() == 2) {
                stage.model().add("same", held.in().eq(held.out()));
            }
            stage.model().minimize(held.in());
            return solution -> 0;
        });
        assertThat(Sddp.on(HIGHS)
                        .train(Policy.untrained(program), DEFAULTS)
                        .summary()
                        .objective()
                        .orElseThrow())
                .isCloseTo(1.5, within(1e-9));
    }

    @Test
    void aPromiseIsUsedOnlyWhereNothingCanBeProved() {
        var proved = Sddp.on(HIGHS).train(Policy.untrained(newsvendor(20).withFutureBound(7)), DEFAULTS);
        assertThat(proved.summary().objective().orElseThrow()).isCloseTo(8, within(1e-6));
        // Each stage on its own could hand over any amount, and only the costs keep it from doing so.
        var hoard = MultiStageProgram.of(
                "hoard", MarkovChain.independent(0, List.of(List.of(new Outlook<>(1, 1)))), (stage, state) -> {
                    StateVariable kept = stage.state("kept", 0, Domain.nonNegative());
                    stage.model().minimize(kept.out().times(2).minus(kept.in()));
                    return solution -> 0;
                });
        var promised = Sddp.on(HIGHS).train(Policy.untrained(hoard.withFutureBound(-5)), DEFAULTS);
        assertThat(promised.summary().objective().orElseThrow()).isCloseTo(0, within(1e-6));
        assertThat(promised.summary().warnings()).singleElement().asString().contains("only if the given bound");
        assertThatThrownBy(() -> Sddp.on(HIGHS).train(Policy.untrained(hoard.withFutureBound(1)), DEFAULTS))
                .hasMessageContaining("bound of 1.0 on the future does not hold");
    }

    /** Nothing can be bought after the first stage, so it must cover the largest demands of all later ones. */
    @ParameterizedTest
    @CsvSource({
        "highs, ITERATIVE, 40, OPTIMAL",
        "scip, ONE_TREE, 40, OPTIMAL",
        "highs, ONE_TREE, 29, INFEASIBLE",
        "scip, ITERATIVE, 29, INFEASIBLE"
    })
    void feasibilityCutsTravelBackToTheFirstStage(String solver, Sddp.Search search, int most, Status status) {
        var demands = List.of(new Outlook<>(2, 0.99), new Outlook<>(10, 0.01));
        var program = MultiStageProgram.of(
                "voyage", MarkovChain.independent(0, Collections.nCopies(3, demands)), (stage, demand) -> {
                    StateVariable stock = stage.state("stock", 0, Domain.nonNegative());
                    Variable bought = stage.number() == 0
                            ? stage.model().integer("bought", 0, most)
                            : stage.model().continuous("bought", 0, 0);
                    stage.model()
                            .add("flow", stock.out().eq(stock.in().plus(bought).minus(demand)));
                    stage.model().minimize(bought);
                    return solution -> 0;
                });
        Path file = folder.resolve("fences.txt");
        Sddp sddp = Sddp.builder(Solvers.named(solver))
                .search(search)
                .iterationsPerSearch(3)
                .feasibilityCuts(true)
                .checkpoint(file)
                .build();
        assertThat(sddp.train(Policy.untrained(program), DEFAULTS).summary().status())
                .isEqualTo(status);
        Summary again = sddp.train(Policy.load(program, file), DEFAULTS).summary();
        assertThat(again.status()).isEqualTo(status);
        again.objective().ifPresent(cost -> assertThat(cost).isCloseTo(30, within(1e-6)));
    }

    @Test
    void aRewardOnAnUnboundedStateIsBoundedByWhatCanBeReached() {
        var chain = MarkovChain.independent(0.0, List.of(List.of(new Outlook<>(1.0, 0.5), new Outlook<>(5.0, 0.5))));
        var program = MultiStageProgram.of("harvest", chain, (stage, price) -> {
            StateVariable sown = stage.state("sown", 0, Domain.nonNegative());
            stage.model().add("land", sown.out().le(4));
            stage.model().maximize(sown.in().times(price).minus(sown.out()));
            return solution -> 0;
        });
        assertThat(Sddp.on(HIGHS)
                        .train(Policy.untrained(program), DEFAULTS)
                        .summary()
                        .objective()
                        .orElseThrow())
                .isCloseTo(8, within(1e-9));
    }

    @Test
    void threadsChangeNothingButTheTime() {
        var program = Warehouses.program(Warehouses.chain(3, 6, 5), false, Sense.MINIMIZE);
        Sddp sddp = Sddp.builder(HIGHS)
                .exactUpTo(0)
                .pathsPerIteration(4)
                .stopWhen(StoppingRule.iterations(8))
                .build();
        List<List<Double>> bounds = Stream.of(1, 3)
                .map(
                        threads -> sddp
                                .train(
                                        Policy.untrained(program),
                                        SolveOptions.builder().threads(threads).build())
                                .history()
                                .stream()
                                .map(Iteration::bound)
                                .toList())
                .toList();
        assertThat(bounds.get(1)).hasSize(9).isEqualTo(bounds.get(0));
    }

    @Test
    void aPathOffTheChainIsDecidedWithItsOwnData() {
        var policy = Policy.untrained(newsvendor(20));
        Sddp.on(HIGHS).train(policy, DEFAULTS);
        PathStep<Integer> root = PathStep.of(policy.program().chain().root());
        try (var simulator = Simulator.of(policy, HIGHS, DEFAULTS)) {
            assertThat(simulator
                            .follow(List.of(List.of(root, new PathStep<>(7, null))))
                            .get(0)
                            .objective())
                    .isCloseTo(2 + 3 * 5, within(1e-6));
            assertThatThrownBy(() -> simulator.follow(List.of(List.of(root, root))))
                    .hasMessageContaining("not one of this chain's nodes for that stage");
        }
    }

    @Test
    void theExtensiveFormsTrajectoriesAddUpToItsObjective() {
        var form = warehouses(5, 4).extensiveForm();
        Result result = Benders.on(HIGHS).solve(form.model());
        assertThat(mean(form.trajectories(result))).isCloseTo(result.objective(), within(1e-6));
    }

    @Test
    void rulesReadTheHistory() {
        List<Iteration> history = List.of(
                new Iteration(0, 0, 50, Optional.empty(), 0),
                new Iteration(10, 0, 99, Optional.empty(), 0),
                new Iteration(20, 0, 100, Optional.of(new Estimate(101, 2)), 0));
        assertThat(Stream.of(
                        StoppingRule.stalled(0.02, 10), StoppingRule.statisticalGap(0.03), StoppingRule.iterations(20)))
                .allMatch(rule -> rule.isMet(history));
        assertThat(Stream.of(
                        StoppingRule.stalled(0.02, 11),
                        StoppingRule.stalled(1, 21),
                        StoppingRule.statisticalGap(0.02),
                        StoppingRule.iterations(21)))
                .noneMatch(rule -> rule.isMet(history));
    }

    @Test
    void whatCannotBeSolvedIsRefusedByName() {
        var chain = MarkovChain.independent(0, List.of(List.of(new Outlook<>(1, 1))));
        BiConsumer<Consumer<Stage>, String> refuses = (writer, message) -> assertThatThrownBy(() -> Sddp.on(HIGHS)
                        .train(
                                Policy.untrained(MultiStageProgram.of("bad", chain, (stage, state) -> {
                                    writer.accept(stage);
                                    return solution -> 0;
                                })),
                                DEFAULTS))
                .hasMessageContaining(message);
        refuses.accept(
                stage -> stage.state("x" + stage.number(), 0, Domain.free()),
                "has the state variables [x1], but the first stage has [x0]");
        refuses.accept(
                stage -> stage.model()
                        .minimize(stage.state("x", 0, Domain.free()).in()),
                "no bound could be found");
        refuses.accept(
                stage -> stage.model()
                        .setObjective(stage.number() == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, Expressions.constant(1)),
                "minimise or maximise");
        assertThatThrownBy(() -> MarkovChain.independent(0, List.of(List.of(new Outlook<>(1, 0.9)))))
                .hasMessageContaining("out of stage 0 in state 0 add up to 0.9");
    }
}
