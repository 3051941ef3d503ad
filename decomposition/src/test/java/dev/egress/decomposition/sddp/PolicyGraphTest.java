package dev.egress.decomposition.sddp;

import static dev.egress.decomposition.sddp.SddpTest.mean;
import static dev.egress.decomposition.sddp.SddpTest.optimum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cycles, random starts, and the estimates of a policy on them. */
class PolicyGraphTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final int ROOM = 3;

    @TempDir
    Path folder;

    private record Month(int demand, int price) {}

    /** Whole demands make the optimal stocks whole. The subsidy makes costs negative. */
    private static double cost(Month month, int stock, int kept) {
        return month.price() * Math.max(0, kept + month.demand() - stock) + 0.25 * kept - 6;
    }

    private static MultiStageProgram<Month, Double> shop(MarkovChain<Month> chain) {
        return MultiStageProgram.of("shop", chain, (stage, month) -> {
            StateVariable stock = stage.state("stock", 1, Domain.continuous(0, ROOM));
            Variable bought = stage.model().nonNegative("bought");
            stage.model().add("flow", stock.out().le(stock.in().plus(bought).minus(month.demand())));
            stage.model()
                    .minimize(bought.times(month.price())
                            .plus(stock.out().times(0.25))
                            .minus(6));
            return solution -> solution.value(bought);
        });
    }

    private static List<List<Outlook<Month>>> seasons(int seed, int count) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return IntStream.range(0, count)
                .mapToObj(season -> List.of(
                        new Outlook<>(new Month(random.nextInt(4), 1 + random.nextInt(2)), 0.3),
                        new Outlook<>(new Month(1 + random.nextInt(4), 3 + random.nextInt(5)), 0.7)))
                .toList();
    }

    /** The optimum by value iteration over the season and the stock. */
    private static double iterated(
            List<List<Outlook<Month>>> seasons, int repeatFrom, double discount, boolean worstCase) {
        double[][] values = new double[seasons.size()][ROOM + 1];
        for (int sweep = 0; sweep < 200; sweep++) {
            for (int season = 0; season < seasons.size(); season++) {
                double[] next = values[season + 1 < seasons.size() ? season + 1 : repeatFrom];
                for (int stock = 0; stock <= ROOM; stock++) {
                    double expected = 0;
                    double worst = Double.NEGATIVE_INFINITY;
                    for (Outlook<Month> month : seasons.get(season)) {
                        double least = Double.POSITIVE_INFINITY;
                        for (int kept = 0; kept <= ROOM; kept++) {
                            least = Math.min(least, cost(month.scenario(), stock, kept) + discount * next[kept]);
                        }
                        expected += month.probability() * least;
                        worst = Math.max(worst, least);
                    }
                    values[season][stock] = worstCase ? worst : expected;
                }
            }
        }
        return values[0][1];
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, 0, 0.8, false",
        "1, 2, 0, 0.7, false",
        "2, 3, 1, 0.8, false",
        "3, 3, 2, 0.6, true",
        "4, 2, 1, 0.8, false"
    })
    void aCyclicChainReachesTheValueOfDynamicProgramming(
            int seed, int stages, int repeatFrom, double discount, boolean worstCase) {
        var seasons = new ArrayList<>(seasons(seed, stages));
        if (seed == 1 || seed == 4) {
            seasons.set(0, List.of(new Outlook<>(new Month(2, 2), 1)));
        }
        var program = shop(MarkovChain.cyclic(
                stages,
                repeatFrom,
                discount,
                seasons.get(0),
                (stage, month) -> seasons.get(stage + 1 < stages ? stage + 1 : repeatFrom)));
        Path file = folder.resolve("cuts.txt");
        var policy = Policy.untrained(worstCase ? program.withRiskMeasure(RiskMeasure.worstCase()) : program);
        var training = Sddp.builder(HIGHS)
                .stopWhen(StoppingRule.iterations(70))
                .checkpoint(file)
                .build()
                .train(policy, SolveOptions.DEFAULTS);
        double optimum = iterated(seasons, repeatFrom, discount, worstCase);
        assertThat(training.summary().status()).isEqualTo(Status.UNKNOWN);
        assertThat(training.summary().bound().orElseThrow()).isBetween(optimum - 1e-4, optimum + 1e-7);
        if (!worstCase) {
            try (var simulator = Simulator.of(Policy.load(program, file), HIGHS, SolveOptions.DEFAULTS)) {
                Estimate plain = Estimate.of(
                        simulator.sample(200, new Random(1)).stream()
                                .map(Trajectory::objective)
                                .toList(),
                        0.999);
                assertThat(optimum).isBetween(plain.lower(), plain.upper());
                assertThat(simulator.sampleWithControlVariate(5, new Random(2)))
                        .hasSize(5)
                        .allMatch(value -> Math.abs(value - optimum) < 1e-3);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aRandomStartIsWorthTheMeanOfItsCertainStarts(int seed) {
        int stages = 1 + seed;
        var seasons = seasons(seed, stages);
        MarkovChain.Transitions<Month> transitions = (stage, month) -> seasons.get(stage + 1);
        double optimum = seasons.get(0).stream()
                .mapToDouble(first ->
                        first.probability() * optimum(shop(MarkovChain.of(stages, first.scenario(), transitions))))
                .sum();
        var program = shop(MarkovChain.withRandomStart(stages, seasons.get(0), transitions));
        var policy = Policy.untrained(program);
        var training = Sddp.on(HIGHS).train(policy, SolveOptions.DEFAULTS);
        assertThat(training.summary().status()).isEqualTo(Status.OPTIMAL);
        assertThat(mean(training.solution())).isCloseTo(optimum, within(1e-6));
        assertThat(optimum(program)).isCloseTo(optimum, within(1e-6));
        assertThat(training.solution())
                .hasSize(1 << stages)
                .allMatch(path -> path.visits().size() == stages);
        try (var simulator = Simulator.of(policy, HIGHS, SolveOptions.DEFAULTS)) {
            var unseen = simulator.follow(List.of(List.of(new PathStep<>(new Month(9, 2), null))));
            assertThat(unseen.get(0).objective()).isCloseTo(2 * 8 - 6, within(1e-6));
        }
    }

    /** After one iteration the policy costs well more than the bound, so that there is something to estimate. */
    @ParameterizedTest
    @CsvSource({"3, MINIMIZE", "7, MAXIMIZE"})
    void theControlVariateKeepsTheMeanAndLeavesAnOptimalPolicyNoVariance(int seed, Sense sense) {
        var policy = Policy.untrained(Warehouses.program(Warehouses.chain(seed, 4, 3), true, sense));
        var training = Sddp.builder(HIGHS)
                .exactUpTo(0)
                .stopWhen(StoppingRule.iterations(1))
                .build()
                .train(policy, SolveOptions.DEFAULTS);
        try (var simulator = Simulator.of(policy, HIGHS, SolveOptions.DEFAULTS)) {
            Estimate controlled = Estimate.of(simulator.sampleWithControlVariate(4000, new Random(1)), 0.999);
            assertThat(mean(simulator.everyPath())).isBetween(controlled.lower() - 1e-9, controlled.upper() + 1e-9);
            assertThat(Math.abs(controlled.mean() - training.summary().bound().orElseThrow()))
                    .isGreaterThan(10 * controlled.halfWidth());
        }
        double optimum = optimum(policy.program());
        Sddp.on(HIGHS).train(policy, SolveOptions.DEFAULTS);
        try (var simulator = Simulator.of(policy, HIGHS, SolveOptions.DEFAULTS)) {
            assertThat(simulator.everyPath()).anyMatch(path -> Math.abs(path.objective() - optimum) > 1);
            assertThat(simulator.sampleWithControlVariate(50, new Random(1)))
                    .hasSize(50)
                    .allMatch(value -> Math.abs(value - optimum) < 1e-4);
        }
    }

    @Test
    void whatACycleCannotDoIsRefused() {
        List<Outlook<Integer>> zero = List.of(new Outlook<>(0, 1));
        assertThatThrownBy(() -> MarkovChain.cyclic(1, 0, 1, zero, (stage, state) -> zero))
                .hasMessageContaining("below 1, not 1.0");
        assertThatThrownBy(() -> MarkovChain.cyclic(1, 0, 1 - 1e-12, zero, (stage, state) -> zero))
                .hasMessageContaining("at most 0.99999");
        assertThatThrownBy(() -> MarkovChain.cyclic(2, 2, 0.5, zero, (stage, state) -> zero))
                .hasMessageContaining("from stage 2");
        assertThatThrownBy(() -> MarkovChain.cyclic(2, 0, 0.5, zero, (stage, state) -> List.of()))
                .hasMessageContaining("never repeats");
        assertThatThrownBy(() ->
                        MarkovChain.cyclic(1, 0, 0.5, zero, (stage, state) -> List.of(new Outlook<>(state + 1, 1))))
                .hasMessageContaining("its states must repeat");
        var months = seasons(0, 1).get(0);
        var program = shop(MarkovChain.cyclic(1, 0, 0.5, months, (stage, month) -> months));
        assertThatThrownBy(program::extensiveForm).hasMessageContaining("infinitely many paths");
        Path file = folder.resolve("cuts.txt");
        Policy.untrained(program).save(file);
        assertThatThrownBy(
                        () -> Policy.load(shop(MarkovChain.cyclic(1, 0, 0.6, months, (stage, month) -> months)), file))
                .hasMessageContaining("trained on other");
    }
}
