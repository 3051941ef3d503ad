package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.sddp.MarkovChain;
import dev.egress.decomposition.sddp.MultiStageProgram;
import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.sddp.RiskMeasure;
import dev.egress.decomposition.sddp.Sddp;
import dev.egress.decomposition.sddp.Simulator;
import dev.egress.decomposition.sddp.StoppingRule;
import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The examples of the page on multi-stage programs give what can be worked out by hand. */
class MultiStageExamplesTest {
    private final Solver highs = Solvers.named("highs");

    @Test
    void riskMeasures() {
        // tutorial begins
        var demands = List.of(new Outlook<>(2, 0.9), new Outlook<>(10, 0.1));
        var program = MultiStageProgram.of("papers", MarkovChain.independent(0, List.of(demands)), (stage, demand) -> {
            var stock = stage.state("stock", 0, Domain.nonNegative());
            var bought = stage.model().nonNegative("bought");
            stage.model().add("balance", stock.out().eq(stock.in().plus(bought).minus(demand)));
            stage.model().minimize(bought.times(stage.number() == 0 ? 1 : 3));
            return solution -> solution.value(bought);
        });

        // With a probability of 0.1, the dearest outcome replaces the one that was drawn.
        RiskMeasure<Integer> contaminated = (outcomes, costs) -> {
            int dearest = costs.indexOf(Collections.max(costs));
            List<Double> probabilities = new ArrayList<>();
            outcomes.forEach(outcome -> probabilities.add(0.9 * outcome.probability()));
            probabilities.set(dearest, probabilities.get(dearest) + 0.1);
            return new RiskMeasure.Adjustment(probabilities, 0);
        };
        List<RiskMeasure<Integer>> measures = List.of(
                RiskMeasure.worstCase(),
                RiskMeasure.entropic(0.05),
                RiskMeasure.wasserstein(0.4, (one, other) -> Math.abs(one - other)),
                contaminated);
        List<Double> optima = new ArrayList<>();
        for (RiskMeasure<Integer> measure : measures) {
            var policy = Policy.untrained(program.withRiskMeasure(measure));
            Summary trained =
                    Sddp.on(highs).train(policy, SolveOptions.DEFAULTS).summary();
            optima.add(trained.objective().orElseThrow());
        }
        // tutorial ends
        // Buying 2 costs 24 more after the high demand, and is best while that has a weight below a third.
        double[] expected = {10, 2 + 20 * Math.log(0.9 + 0.1 * Math.exp(1.2)), 2 + 24 * 0.15, 2 + 24 * 0.19};
        assertThat(optima.stream().mapToDouble(Double::doubleValue).toArray()).containsExactly(expected, within(1e-5));
    }

    @Test
    void integerStages() {
        // tutorial begins
        var loads = List.of(new Outlook<>(1, 0.5), new Outlook<>(6, 0.5));
        var chain = MarkovChain.withRandomStart(2, loads, (stage, load) -> loads);
        var program = MultiStageProgram.of("generator", chain, (stage, load) -> {
            var running = stage.state("running", 0, Domain.binary());
            var started = stage.model().binary("started");
            var imported = stage.model().nonNegative("imported");
            stage.model().add("start", started.ge(running.out().minus(running.in())));
            stage.model().add("load", running.out().times(8).plus(imported).ge(load));
            stage.model().minimize(running.out().times(4).plus(started.times(5)).plus(imported.times(2)));
            return solution -> solution.value(running.out());
        });
        Sddp sddp = Sddp.builder(highs).integerCuts(Sddp.IntegerCuts.LAGRANGIAN).build();
        Summary trained =
                sddp.train(Policy.untrained(program), SolveOptions.DEFAULTS).summary();
        // tutorial ends
        // The second stage costs 3 on average if the generator runs, and otherwise 5.5. It is started for the high load
        // alone.
        assertThat(trained.status()).isEqualTo(Status.OPTIMAL);
        assertThat(trained.objective().orElseThrow()).isCloseTo((2 + 5.5 + 9 + 3) / 2, within(1e-6));
    }

    @Test
    void anInfiniteHorizon() {
        // tutorial begins
        var prices = List.of(new Outlook<>(1.0, 0.5), new Outlook<>(3.0, 0.5));
        var chain = MarkovChain.cyclic(1, 0, 0.8, prices, (stage, price) -> prices);
        var policy = Policy.untrained(MultiStageProgram.of("fuel", chain, (stage, price) -> {
            var tank = stage.state("tank", 0, Domain.continuous(0, 1));
            var bought = stage.model().nonNegative("bought");
            stage.model().add("balance", tank.out().eq(tank.in().plus(bought).minus(1)));
            stage.model().minimize(bought.times(price));
            return solution -> solution.value(bought);
        }));
        Sddp sddp = Sddp.builder(highs).stopWhen(StoppingRule.iterations(60)).build();
        double bound =
                sddp.train(policy, SolveOptions.DEFAULTS).summary().bound().orElseThrow();
        Estimate cost;
        try (var simulator = Simulator.of(policy, highs, SolveOptions.DEFAULTS)) {
            cost = Estimate.of(simulator.sampleWithControlVariate(100, new Random(1)), 0.95);
        }
        // tutorial ends
        // The stages' use costs 2 / (1 - 0.8). Filling the tank at the low price saves 0.8 * 2 - 1, in half of the
        // stages.
        double optimum = (2 - 0.5 * 0.6) / 0.2;
        assertThat(bound).isCloseTo(optimum, within(1e-4));
        assertThat(cost.mean()).isCloseTo(optimum, within(1e-4));
    }

    @Test
    void thePageShowsThisCode() throws IOException {
        assertThat(Manual.blocks(Manual.DOCS.resolve("multi-stage.md"), "java"))
                .hasSize(3)
                .isEqualTo(Manual.tutorialsIn("MultiStageExamplesTest"));
    }
}
