package dev.egress.decomposition.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StochasticTest {
    /** Buys at 1 and sells at 3 what the demand takes. */
    private static final TwoStageProgram<Double> NEWSVENDOR = TwoStageProgram.of("newsvendor", model -> {
        Variable bought = model.continuous("bought", 0, 100);
        model.maximize(bought.negate());
        return (demand, tag) -> {
            Variable sold = model.continuous("sold" + tag, 0, demand);
            model.add("stock" + tag, sold.le(bought));
            return sold.times(3);
        };
    });

    /** With demand uniform up to 90, it is best to buy 60, and that earns 60. */
    private static final Distribution<Double> DEMAND = new Distribution<>(1, uniforms -> 90 * uniforms[0]);

    private final Solver highs = Solvers.named("highs");

    @Test
    void theExtensiveFormAndTheLShapedMethodBuyTheCriticalQuantile() {
        Model model = NEWSVENDOR.extensiveForm(
                List.of(new Outlook<>(10.0, 0.5), new Outlook<>(20.0, 0.3), new Outlook<>(50.0, 0.2)));
        for (Solver solver : List.of(highs, Benders.on(highs))) {
            Result result = solver.solve(model);
            assertThat(result.objective()).isCloseTo(-20 + 3 * 15, within(1e-5));
            assertThat(TwoStageProgram.decisionOf(model, result).get(0)).isCloseTo(20, within(1e-3));
        }
    }

    @Test
    void aFixedDecisionIsEvaluatedScenarioByScenario() {
        SolveOptions parallel = SolveOptions.builder().threads(2).build();
        assertThat(NEWSVENDOR.evaluate(List.of(20.0), List.of(5.0, 50.0), highs, parallel))
                .containsExactly(-5.0, 40.0);
        assertThat(NEWSVENDOR.evaluate(List.of(200.0), List.of(5.0), highs, parallel))
                .containsExactly(Double.NEGATIVE_INFINITY);
        assertThatThrownBy(() -> NEWSVENDOR.evaluate(
                        List.of(20.0),
                        List.of(5.0),
                        highs,
                        SolveOptions.builder().timeLimit(0).build()))
                .hasMessageContaining("could not be evaluated");
    }

    @Test
    void sampleAveragesBracketTheTrueOptimum() {
        var bounds = new SampleAverage(60, 6, 600, Sampling.LATIN_HYPERCUBE, 0.99)
                .solve(NEWSVENDOR, DEMAND, Benders.on(highs), highs, SolveOptions.DEFAULTS);
        assertThat(60.0).isBetween(bounds.objective().lower(), bounds.bound().upper());
        assertThat(bounds.bound().halfWidth()).isLessThan(1);
        assertThat(bounds.decision().get(0)).isCloseTo(60, within(3.0));
    }

    @Property(tries = 20, seed = "1")
    void aLatinHypercubeHitsEveryStratumAndASeedRepeats(@ForAll long seed) {
        var square = new Distribution<>(2, uniforms -> List.of((int) (10 * uniforms[0]), (int) (10 * uniforms[1])));
        List<Outlook<List<Integer>>> sample = square.sample(10, Sampling.LATIN_HYPERCUBE, seed);
        for (int axis : List.of(0, 1)) {
            assertThat(sample.stream()
                            .map(outlook -> outlook.scenario().get(axis))
                            .distinct())
                    .hasSize(10);
        }
        assertThat(sample)
                .anyMatch(outlook ->
                        !outlook.scenario().get(0).equals(outlook.scenario().get(1)));
        assertThat(square.sample(10, Sampling.MONTE_CARLO, seed))
                .isEqualTo(square.sample(10, Sampling.MONTE_CARLO, seed))
                .isNotEqualTo(square.sample(10, Sampling.MONTE_CARLO, seed + 1));
    }

    @Test
    void anIntervalUsesStudentsTable() {
        Estimate estimate = Estimate.of(List.of(1.0, 2.0, 3.0, 4.0, 5.0), 0.95);
        assertThat(estimate.mean()).isEqualTo(3);
        assertThat(estimate.halfWidth()).isCloseTo(2.776 * Math.sqrt(2.5 / 5), within(1e-3));
    }

    @Test
    void reductionKeepsTheMedianFirstAndThenTheFarCluster() {
        List<Outlook<Integer>> all = Stream.of(0, 1, 2, 3, 4, 20, 21, 25)
                .map(value -> new Outlook<>(value, value == 3 ? 0.3 : 0.1))
                .toList();
        ToDoubleBiFunction<Integer, Integer> distance = (one, other) -> Math.abs(one - other);

        List<Outlook<Integer>> two = ScenarioReduction.reduce(all, 2, distance);

        assertThat(ScenarioReduction.reduce(all, 1, distance))
                .extracting(Outlook::scenario)
                .containsExactly(3);
        assertThat(two).extracting(Outlook::scenario).containsExactly(3, 21);
        assertThat(two.get(1).probability()).isCloseTo(0.3, within(1e-12));
        assertThat(ScenarioReduction.reduce(all, 99, distance)).isEqualTo(all);
    }
}
