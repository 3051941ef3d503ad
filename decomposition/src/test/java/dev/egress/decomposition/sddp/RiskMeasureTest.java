package dev.egress.decomposition.sddp;

import static dev.egress.decomposition.sddp.SddpTest.newsvendor;
import static dev.egress.decomposition.sddp.SddpTest.optimum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskMeasureTest {
    private static final Solver HIGHS = Solvers.named("highs");

    @TempDir
    Path folder;

    private static <S, D> double provedOptimum(MultiStageProgram<S, D> program) {
        Summary summary = Sddp.on(HIGHS)
                .train(Policy.untrained(program), SolveOptions.DEFAULTS)
                .summary();
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        return summary.objective().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void theWorstCaseAndWassersteinMeasuresMeetTheirExtensiveForms(int seed) {
        RiskMeasure<Warehouses.Market> measure = seed < 2
                ? RiskMeasure.worstCase()
                : RiskMeasure.wasserstein(0.2 * seed, (one, other) -> Math.abs(one.demand() - other.demand()));
        var program = Warehouses.program(
                        Warehouses.chain(seed, 3, 4), false, seed % 2 == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE)
                .withRiskMeasure(measure);
        assertThat(provedOptimum(program)).isCloseTo(optimum(program), within(1e-5));
    }

    /** The distances are arbitrary, with zeros and ties. */
    @Test
    void theGreedyWassersteinDistributionAttainsTheLinearProgramsOptimum() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int count = 1 + random.nextInt(7);
            int[] distances = random.ints((long) count * count, 0, 6).toArray();
            List<Double> costs =
                    random.ints(count, -5, 6).asDoubleStream().boxed().toList();
            var outcomes = IntStream.range(0, count)
                    .mapToObj(at -> new Outlook<>(at, 2.0 * (at + 1) / count / (count + 1)))
                    .toList();
            RiskMeasure<Integer> measure =
                    RiskMeasure.wasserstein(random.nextInt(5) / 3.0, (from, to) -> distances[from * count + to]);
            Model model = new Model("dual");
            model.minimize(measure.formulate(
                    model,
                    "",
                    outcomes,
                    costs.stream().map(Expressions::constant).toList()));
            List<Double> worst = measure.adjust(outcomes, costs).probabilities();
            assertThat(IntStream.range(0, count)
                            .mapToDouble(at -> worst.get(at) * costs.get(at))
                            .sum())
                    .isCloseTo(HIGHS.solve(model).objective(), within(1e-7));
        }
    }

    /**
     * Nested entropic measures are one over the whole path, so with stock bought only at the start the risk is a function of
     * one number.
     */
    @ParameterizedTest
    @CsvSource({"1, 1e-9", "2, 0.05", "3, 0.3", "4, 2", "5, 500"})
    void theEntropicOptimumIsThatOfALineSearch(long seed, double aversion) {
        List<Outlook<Integer>> demands = new Random(seed)
                .ints(4, 0, 9)
                .mapToObj(demand -> new Outlook<>(demand, 0.25))
                .toList();
        var program = MultiStageProgram.of(
                "rations", MarkovChain.independent(0, List.of(demands, demands)), (stage, demand) -> {
                    StateVariable stock = stage.state("stock", 0, Domain.nonNegative());
                    Variable bought = stage.model().continuous("bought", 0, 20);
                    stage.model()
                            .add("flow", stock.out().eq(stock.in().plus(bought).minus(demand)));
                    stage.model().minimize(bought.times(stage.number() == 0 ? 2 : 3));
                    return solution -> 0;
                });
        DoubleUnaryOperator risk = stock -> {
            double[] costs = demands.stream()
                    .flatMap(first -> demands.stream().map(second -> first.scenario() + second.scenario()))
                    .mapToDouble(total -> 2 * stock + 3 * Math.max(0, total - stock))
                    .toArray();
            double largest = DoubleStream.of(costs).max().orElseThrow();
            return largest
                    + Math.log1p(DoubleStream.of(costs)
                                    .map(cost -> Math.expm1(aversion * (cost - largest)))
                                    .average()
                                    .orElseThrow())
                            / aversion;
        };
        double low = 0;
        double high = 20;
        while (high - low > 1e-9) {
            double third = (high - low) / 3;
            if (risk.applyAsDouble(low + third) < risk.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        assertThat(provedOptimum(program.withRiskMeasure(RiskMeasure.entropic(aversion))))
                .isCloseTo(risk.applyAsDouble(low), within(1e-4));
    }

    @Test
    void aPolicyLoadsOnlyUnderItsOwnMeasure() {
        var policy = Policy.untrained(newsvendor(20).withRiskMeasure(RiskMeasure.entropic(0.5)));
        Path file = folder.resolve("cuts.txt");
        Sddp.builder(HIGHS).checkpoint(file).build().train(policy, SolveOptions.DEFAULTS);
        assertThat(Policy.load(newsvendor(20).withRiskMeasure(RiskMeasure.entropic(0.5)), file)
                        .cutCount())
                .isPositive()
                .isEqualTo(policy.cutCount());
        for (RiskMeasure<? super Integer> other : List.<RiskMeasure<? super Integer>>of(
                RiskMeasure.entropic(0.501), RiskMeasure.worstCase(), Risk.EXPECTATION)) {
            assertThatThrownBy(() -> Policy.load(newsvendor(20).withRiskMeasure(other), file))
                    .hasMessageContaining("trained on other");
        }
    }

    @Test
    void faultyMeasuresAreRefused() {
        assertThatThrownBy(() -> provedOptimum(newsvendor(20)
                        .withRiskMeasure((outcomes, costs) -> new RiskMeasure.Adjustment(List.of(1.0), 0))))
                .hasMessageContaining("gave 1 probabilities for the 2 outcomes after stage 0 of 'papers'");
        assertThatThrownBy(() -> new RiskMeasure.Adjustment(List.of(0.5, 0.6), 0))
                .hasMessageContaining("add up to 1");
        assertThatThrownBy(() -> provedOptimum(
                        newsvendor(20).withRiskMeasure(RiskMeasure.wasserstein(1, (from, to) -> to - from))))
                .hasMessageContaining("from state 10 to 2 is -8.0");
        assertThatThrownBy(() ->
                        newsvendor(20).withRiskMeasure(RiskMeasure.entropic(1)).extensiveForm())
                .hasMessageContaining("no extensive form");
    }
}
