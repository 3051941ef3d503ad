package dev.egress.decomposition.sddp;

import static dev.egress.decomposition.sddp.SddpTest.mean;
import static dev.egress.decomposition.sddp.SddpTest.optimum;
import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.PiecewiseLinear;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegerStagesTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final List<Integer> UNITS = List.of(0, 1, 2);

    @TempDir
    Path folder;

    /** Unit commitment with a cost for starting. With {@code storing}, a continuous state joins the binary ones. */
    private static MultiStageProgram<Integer, Double> plants(int seed, Domain switches, boolean storing) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int[] sizes = random.ints(3, 3, 9).toArray();
        int[] costs = random.ints(3, 2, 12).toArray();
        List<Outlook<Integer>> loads =
                random.ints(2, 2, 15).mapToObj(load -> new Outlook<>(load, 0.5)).toList();
        var chain = MarkovChain.withRandomStart(
                3, seed % 3 == 0 ? loads : List.of(new Outlook<>(5, 1)), (stage, load) -> loads);
        // Such small costs are scaled inside the solver.
        double unitOfMoney = seed == 5 ? 1e-3 : 1;
        Sense sense = seed % 2 == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE;
        return MultiStageProgram.of("plants", chain, (stage, load) -> {
            Model model = stage.model();
            var on = stage.states("on", UNITS, unit -> 0, unit -> switches);
            var stored = stage.state("stored", 0, Domain.continuous(0, storing ? 2.5 : 0));
            var started = model.nonNegatives("started", UNITS);
            Variable shortfall = model.nonNegative("shortfall");
            model.forAll(
                    "start",
                    UNITS,
                    unit -> started.get(unit)
                            .ge(on.out().get(unit).minus(on.in().get(unit))));
            model.add(
                    "load",
                    sum(UNITS, unit -> on.out().get(unit).times(sizes[unit]))
                            .plus(shortfall)
                            .plus(stored.in())
                            .ge(stored.out().plus(load)));
            Expression cost = sum(UNITS, unit -> on.out().get(unit).times(costs[unit]))
                    .plus(started.sum().times(4))
                    .plus(shortfall.times(5));
            model.setObjective(sense, cost.times(sense.sign() * unitOfMoney));
            return solution -> solution.value(on.out().sum());
        });
    }

    private static <S, D> Summary train(Policy<S, D> policy, Solver solver, Sddp.IntegerCuts family) {
        return Sddp.builder(solver)
                .integerCuts(family)
                .build()
                .train(policy, SolveOptions.DEFAULTS)
                .summary();
    }

    @ParameterizedTest
    @CsvSource({"0, highs", "1, scip", "2, highs", "3, scip", "4, scip", "5, highs"})
    void lagrangianCutsProveTheOptimumOnBinaryStates(int seed, String solver) {
        var program = plants(seed, Domain.binary(), false).withRisk(seed < 4 ? Risk.EXPECTATION : new Risk(0.5, 0.4));
        Summary summary = train(Policy.untrained(program), Solvers.named(solver), Sddp.IntegerCuts.LAGRANGIAN);
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        assertThat(summary.objective().orElseThrow()).isCloseTo(optimum(program), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "0, BENDERS",
        "1, BENDERS",
        "2, STRENGTHENED_BENDERS",
        "3, STRENGTHENED_BENDERS",
        "4, LAGRANGIAN",
        "5, LAGRANGIAN"
    })
    void withAContinuousStateTheBoundAndThePolicyEncloseTheOptimum(int seed, Sddp.IntegerCuts family) {
        var program = plants(seed, Domain.binary(), true);
        Summary summary = train(Policy.untrained(program), HIGHS, family);
        double sign = program.sense().sign();
        assertThat(sign * optimum(program))
                .isBetween(
                        sign * summary.bound().orElseThrow() - 1e-6,
                        sign * summary.objective().orElseThrow() + 1e-6);
        assertThat(summary.status() == Status.OPTIMAL)
                .isEqualTo(summary.warnings().isEmpty());
    }

    /**
     * Half a load is handed over, and whole lorries carry it, so the cost is the ceiling of the state. The relaxation gives the state
     * itself, and the convex hull over the states from 0.25 to 0.75 gives 1, but over those from 0 to 1 it is no better than
     * the relaxation.
     */
    @ParameterizedTest
    @CsvSource({"0.25, BENDERS, 0.5", "0.25, STRENGTHENED_BENDERS, 0.75", "0.25, LAGRANGIAN, 1", "0, LAGRANGIAN, 0.5"})
    void eachFamilyGivesItsOwnBoundAndTheStatusSaysIfAGapIsLeft(double least, Sddp.IntegerCuts family, double bound) {
        var program = MultiStageProgram.of(
                "lorries", MarkovChain.independent(0, List.of(List.of(new Outlook<>(1, 1)))), (stage, state) -> {
                    StateVariable load = stage.state("load", 0, Domain.continuous(least, 1 - least));
                    Variable lorries = stage.model().integer("lorries", 0, 5);
                    stage.model().add("half", load.out().eq(0.5));
                    stage.model().add("carry", lorries.ge(load.in()));
                    stage.model().minimize(lorries);
                    return solution -> 0;
                });
        Summary summary = train(Policy.untrained(program), HIGHS, family);
        assertThat(summary.bound().orElseThrow()).isCloseTo(bound, within(1e-6));
        assertThat(summary.objective().orElseThrow()).isCloseTo(1, within(1e-6));
        if (bound < 1) {
            assertThat(summary.status()).isEqualTo(Status.FEASIBLE);
            assertThat(summary.stopReason()).isEqualTo(StopReason.OTHER_LIMIT);
            assertThat(summary.warnings()).singleElement().asString().contains("cannot close the gap");
        } else {
            assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        }
    }

    /** A generator that is off at first, for ever. Its incoming state has a wider range once the chain has come round. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 9})
    void aCyclicIntegerProgramReachesTheValueOfDynamicProgramming(int startCost) {
        var loads = List.of(new Outlook<>(1, 0.5), new Outlook<>(6, 0.5));
        var chain = MarkovChain.cyclic(1, 0, 0.6, List.of(new Outlook<>(6, 1)), (stage, load) -> loads);
        var program = MultiStageProgram.of("generator", chain, (stage, load) -> {
            StateVariable on = stage.state("on", 0, Domain.binary());
            Variable started = stage.model().nonNegative("started");
            Variable imported = stage.model().nonNegative("imported");
            stage.model().add("start", started.ge(on.out().minus(on.in())));
            stage.model().add("load", on.out().times(8).plus(imported).ge(load));
            stage.model()
                    .minimize(on.out().times(4).plus(started.times(startCost)).plus(imported.times(2)));
            return solution -> 0;
        });
        double whenOff = 0;
        double whenOn = 0;
        for (int sweep = 0; sweep < 100; sweep++) {
            double resting = 0.6 * whenOff;
            double running = 4 + 0.6 * whenOn;
            whenOff = (Math.min(2 + resting, startCost + running) + Math.min(12 + resting, startCost + running)) / 2;
            whenOn = (Math.min(2 + resting, running) + Math.min(12 + resting, running)) / 2;
        }
        double optimum = Math.min(12 + 0.6 * whenOff, startCost + 4 + 0.6 * whenOn);
        Summary summary = Sddp.builder(HIGHS)
                .stopWhen(StoppingRule.iterations(25))
                .build()
                .train(Policy.untrained(program), SolveOptions.DEFAULTS)
                .summary();
        assertThat(summary.bound().orElseThrow()).isBetween(optimum - 1e-3, optimum + 1e-7);
        assertThat(summary.warnings()).singleElement().asString().contains("may stay short");
    }

    @Test
    void cutsOfTheRelaxationGuideIntegerStagesButNotTheReverse() {
        Path file = folder.resolve("cuts.txt");
        Sddp saving = Sddp.builder(HIGHS).checkpoint(file).build();
        var relaxation = plants(2, Domain.continuous(0, 1), false);
        var whole = plants(2, Domain.binary(), false);
        saving.train(Policy.untrained(relaxation), SolveOptions.DEFAULTS);
        var policy = Policy.load(whole, file);
        try (var simulator = Simulator.of(policy, HIGHS, SolveOptions.DEFAULTS)) {
            var paths = simulator.everyPath();
            assertThat(mean(paths)).isGreaterThan(optimum(whole) - 1e-6);
            assertThat(paths.stream().flatMap(path -> path.visits().stream()))
                    .isNotEmpty()
                    .allMatch(visit -> visit.decision() % 1 == 0);
        }
        assertThat(saving.train(policy, SolveOptions.DEFAULTS).summary().bound().orElseThrow())
                .isCloseTo(optimum(whole), within(1e-5));
        assertThatThrownBy(() -> Policy.load(relaxation, file)).hasMessageContaining("trained on other");
    }

    /** The condition is reformulated from the bounds of the incoming state, which change from solve to solve. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aLaterStageMayHaveConditionsThatAreNotLinear(String solver) {
        var targets = List.of(new Outlook<>(0, 0.3), new Outlook<>(3, 0.7));
        var program = MultiStageProgram.of(
                "tolls", MarkovChain.independent(0, List.of(targets, targets)), (stage, target) -> {
                    StateVariable pass = stage.state("pass", 0, Domain.binary());
                    Variable exempt = stage.model().binary("exempt");
                    stage.model().add("toll", pass.in().times(3).ge(target).when(exempt));
                    stage.model()
                            .minimize(pass.out()
                                    .times(2 + stage.number())
                                    .minus(exempt.times(4))
                                    .plus(4));
                    return solution -> 0;
                });
        Summary summary = train(Policy.untrained(program), Solvers.named(solver), Sddp.IntegerCuts.LAGRANGIAN);
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        assertThat(summary.objective().orElseThrow()).isCloseTo(2 + 0.7 * 4, within(1e-6));
    }

    /** What is kept must be odd, and should be near the target. */
    private static MultiStageProgram<Integer, Integer> pairs(Domain domain, double target) {
        return MultiStageProgram.of(
                "pairs", MarkovChain.independent(0, List.of(List.of(new Outlook<>(1, 1)))), (stage, odd) -> {
                    Model model = stage.model();
                    StateVariable kept = stage.state("kept", 0, domain);
                    model.add(
                            "even",
                            model.integer("pairs", 0, 5).times(2).eq(kept.in().plus(odd)));
                    if (odd == 0) {
                        model.minimize(model.abs("miss", kept.out().minus(target)));
                    }
                    return solution -> 0;
                });
    }

    private static Summary withFeasibilityCuts(MultiStageProgram<Integer, Integer> program) {
        return Sddp.builder(HIGHS)
                .feasibilityCuts(true)
                .build()
                .train(Policy.untrained(program), SolveOptions.DEFAULTS)
                .summary();
    }

    @Test
    void aStateThatOnlyIntegralityRulesOutIsCutOff() {
        assertThat(withFeasibilityCuts(pairs(Domain.binary(), 0)).objective().orElseThrow())
                .isCloseTo(1, within(1e-6));
        assertThat(withFeasibilityCuts(pairs(Domain.continuous(0, 4), 3.75))
                        .objective()
                        .orElseThrow())
                .isCloseTo(0.75, within(1e-6));
        assertThat(withFeasibilityCuts(pairs(Domain.continuous(0, 0.5), 0)).status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aStateBetweenFeasibleOnesIsCutOffOnlyInBinaryDigits() {
        var program = pairs(Domain.integer(0, 4), 2);
        assertThatThrownBy(() -> withFeasibilityCuts(program))
                .isInstanceOf(NoRecourseException.class)
                .hasMessageContaining("stage 1 of 'pairs'");
        Summary expanded = withFeasibilityCuts(program.withBinaryExpansion());
        assertThat(expanded.status()).isEqualTo(Status.OPTIMAL);
        assertThat(expanded.objective().orElseThrow()).isCloseTo(1, within(1e-6));
        assertThatThrownBy(pairs(Domain.integer(0, Double.POSITIVE_INFINITY), 2)::withBinaryExpansion)
                .hasMessageContaining("kept starts at 0.0 and ranges from 0.0 to Infinity");
    }

    /** A Lagrangian relaxation on which HiGHS proves the optimum, but hands back a worse solution from before its restart. */
    @Test
    void aStageWhoseSolutionTheBackendLosesIsSolvedAgain() {
        Model model = new Model("depot");
        Variable before = model.continuous("before", -1, 3);
        Variable stock = model.integer("stock", -1, 3);
        Variable orders = model.integer("orders", 0, 4);
        Variable ordering = model.binary("ordering");
        List<Variable> in = new ArrayList<>();
        List<Variable> out = new ArrayList<>();
        for (int place : UNITS) {
            in.add(model.continuous("in" + place, 0, 1));
            out.add(model.binary("out" + place));
        }
        Variable future = model.continuous("future", -1.143954285714286, Double.POSITIVE_INFINITY);
        model.add("fee", orders.le(ordering.times(8)));
        model.add("balance", stock.le(before.plus(orders.times(2)).minus(2)));
        model.add("in", before.eq(weighted(in, 1, 2, 4).minus(1)));
        model.add("out", stock.eq(weighted(out, 1, 2, 4).minus(1)));
        model.add(
                "first",
                future.plus(weighted(out, 1.1702857142857144, 2.3405714285714287, 4.6811428571428575))
                        .ge(0.8175281632653062));
        model.add(
                "second",
                future.plus(weighted(out, 0.30772244897959194, 2.822269387755103, 5.644538775510206))
                        .ge(1.4657403148688048));
        model.minimize(weighted(List.of(stock, orders, ordering), 0.8192, 2.4576000000000002, 0.8192)
                .plus(weighted(in, 1.28, 3.2768, 6.5536))
                .plus(future));
        Summary summary = HIGHS.solve(model).summary();
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        assertThat(summary.objective().orElseThrow())
                .isCloseTo(Solvers.named("scip").solve(model).objective(), within(1e-6));
    }

    private static Expression weighted(List<Variable> three, double... weights) {
        return sum(UNITS, at -> three.get(at).times(weights[at]));
    }

    /** A permit costs 1. The later stage pays what the function gives. */
    private static MultiStageProgram<Integer, Integer> permits(BiFunction<Model, Variable, Expression> later) {
        return MultiStageProgram.of(
                "permits", MarkovChain.independent(0, List.of(List.of(new Outlook<>(1, 1)))), (stage, state) -> {
                    StateVariable permit = stage.state("permit", 0, Domain.binary());
                    stage.model().minimize(state == 0 ? permit.out() : later.apply(stage.model(), permit.in()));
                    return solution -> 0;
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aStageNeedNotHaveABoundedRelaxation(String solver) {
        var program = permits(
                (model, permit) -> model.max("fine", List.of(permit.times(-6).plus(4), permit.minus(3))));
        Summary summary = train(Policy.untrained(program), Solvers.named(solver), Sddp.IntegerCuts.LAGRANGIAN);
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        assertThat(summary.objective().orElseThrow()).isCloseTo(1 - 2, within(1e-6));
    }

    @Test
    void cutsAreRefusedIfOnlyAConditionThatIsNotLinearDiffers() {
        List<DoubleFunction<BiFunction<Model, Variable, Expression>>> kinds = List.of(
                size -> (model, permit) -> {
                    Variable fine = model.continuous("fine", 0, 9);
                    Variable caught = model.binary("caught");
                    model.add("caught", caught.plus(permit).ge(1));
                    model.add("fine", fine.ge(size).when(caught));
                    return fine;
                },
                size -> (model, permit) -> model.variable("fine", Domain.semiContinuous(size, 9)),
                size -> (model, permit) -> model.piecewise(
                        "fine", permit, PiecewiseLinear.through(new double[] {0, 0.5, 1}, new double[] {9, size, 0})));
        Path file = folder.resolve("cuts.txt");
        for (var kind : kinds) {
            Policy.untrained(permits(kind.apply(5))).save(file);
            assertThat(Policy.load(permits(kind.apply(5)), file).cutCount()).isZero();
            assertThatThrownBy(() -> Policy.load(permits(kind.apply(0.5)), file))
                    .hasMessageContaining("trained on other");
        }
    }
}
