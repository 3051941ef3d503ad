package dev.egress.decomposition.sddp;

import static dev.egress.decomposition.sddp.SddpTest.mean;
import static dev.egress.decomposition.sddp.SddpTest.optimum;
import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The integer first stage of a chain that counts as large. */
class FirstStageTest {
    private static final Solver HIGHS = Solvers.named("highs");

    /** Tanks of different sizes are built at first, and a shortage costs 3 a unit. The decision is the capacity. */
    private static MultiStageProgram<Integer, Double> tanks(int[] sizes, double[] costs) {
        int total = IntStream.of(sizes).sum();
        var demands = List.of(new Outlook<>(total / 4 | 1, 0.4), new Outlook<>(total / 2 | 1, 0.6));
        List<Integer> tanks = IntStream.range(0, sizes.length).boxed().toList();
        return MultiStageProgram.of("tanks", MarkovChain.independent(0, List.of(demands)), (stage, demand) -> {
            Model model = stage.model();
            StateVariable capacity = stage.state("capacity", 0, Domain.nonNegative());
            if (stage.number() == 0) {
                var built = model.variables("built", tanks, tank -> Domain.integer(0, 1 + tank % 2));
                model.add(
                        "size",
                        capacity.out().eq(sum(tanks, tank -> built.get(tank).times(sizes[tank]))));
                model.minimize(sum(tanks, tank -> built.get(tank).times(costs[tank])));
            } else {
                Variable shortage = model.nonNegative("shortage");
                model.add("demand", capacity.in().plus(shortage).ge(demand));
                model.minimize(shortage.times(3));
            }
            return solution -> solution.value(capacity.out());
        });
    }

    private static Sddp.Builder sampling() {
        return Sddp.builder(HIGHS).exactUpTo(0).iterationsPerSearch(2).stopWhen(StoppingRule.iterations(12));
    }

    private static void assertReachesTheOptimum(MultiStageProgram<Integer, Double> program) {
        var training = sampling().relaxedIterations(2).build().train(Policy.untrained(program), SolveOptions.DEFAULTS);
        assertThat(training.summary().bound().orElseThrow()).isCloseTo(optimum(program), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void ourOwnSearchFindsTheExtensiveFormsOptimum(int seed) {
        Random random = new Random(seed);
        int[] sizes = random.ints(6, 5, 40).toArray();
        assertReachesTheOptimum(tanks(
                sizes,
                IntStream.of(sizes)
                        .mapToDouble(size -> size * (0.8 + random.nextDouble()))
                        .toArray()));
    }

    /** Even sizes at one price and odd demands leave every node the same bound. */
    @Test
    void aLargeTreeIsLeftToTheBackend() {
        int[] sizes = IntStream.range(0, 16).map(tank -> 2).toArray();
        assertReachesTheOptimum(
                tanks(sizes, IntStream.of(sizes).asDoubleStream().toArray()));
    }

    /** It settles at once, and so on the choice that was made without cuts, which builds nothing. */
    @Test
    void aSettledChoiceIsSimulatedWhileTheBoundHoldsForAllChoices() {
        var program = tanks(new int[] {10, 30}, new double[] {12, 25});
        var policy = Policy.untrained(program);
        SolveOptions options = SolveOptions.builder().timeLimit(1000).build();
        var training = sampling().settlingShare(1 - 1e-12).build().train(policy, options);
        assertThat(training.summary().bound().orElseThrow()).isLessThanOrEqualTo(optimum(program) + 1e-6);
        assertThat(cost(policy)).isCloseTo(3 * (0.4 * 11 + 0.6 * 21), within(1e-6));
        sampling().build().train(policy, options);
        assertThat(cost(policy)).isCloseTo(25, within(1e-6));
    }

    /** Without cuts, building nothing has the best bound. It costs 51, and the large tank 25. */
    @Test
    void settlingGoesBySimulationAndNotByTheBounds() {
        var program = tanks(new int[] {10, 30}, new double[] {12, 25});
        var policy = Policy.untrained(program);
        var setup = new StageProblem.Setup<>(
                policy, HIGHS, Sddp.Selection.NONE, Sddp.tracker(HIGHS, program.sense(), SolveOptions.DEFAULTS));
        LowerBounds.establish(setup);
        List<List<Double>> choices =
                List.of(List.of(0.0, 0.0), List.of(1.0, 0.0), List.of(0.0, 1.0), List.of(1.0, 1.0));
        try (var first = new FirstStage<>(setup);
                var passes = new Passes<>(setup, 1, false)) {
            var settling = new Settling<>(program, first, passes);

            assertThat(settling.bestOf(choices, new Random(1), () -> false)).contains(List.of(0.0, 0.0));
            assertThat(settling.bestOf(choices, new Random(1), () -> true)).contains(List.of(0.0, 1.0));
        }
    }

    private static double cost(Policy<Integer, Double> policy) {
        try (var simulator = Simulator.of(policy, HIGHS, SolveOptions.DEFAULTS)) {
            return mean(simulator.everyPath());
        }
    }
}
