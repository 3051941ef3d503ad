package dev.egress.decomposition.sddp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random depots on Markov chains, held to dynamic programming over their whole stocks. */
class RandomProgramsTest {
    private static final int LEAST = -1;
    private static final int MOST = 3;
    private static final int MARKETS = 3;

    @TempDir
    Path folder;

    private record Market(int demand, double price, double holding, double fee) {}

    private enum Kind {
        LINEAR,
        /** Orders come in pairs and have a fee, but stock may be thrown away. */
        INTEGER,
        /** Nothing may be thrown away, and the last stage must end with an even stock, which only integrality can forbid. */
        WITHOUT_RECOURSE
    }

    private static final class Depot {
        final Random random;
        final Kind kind;
        final boolean cyclic;
        final int stages;
        final double discount;
        final double money;
        final Sense sense;
        final int measure;
        final Market[][] markets;
        final double[][] chances = new double[MARKETS][];
        final int starts;

        Depot(int seed) {
            random = new Random(new SplittableRandom(seed).nextLong());
            kind = List.of(Kind.values()).get(seed % 3);
            cyclic = seed % 4 == 3 && kind != Kind.WITHOUT_RECOURSE;
            stages = cyclic ? 1 + random.nextInt(2) : 3;
            discount = !cyclic ? 1 : (kind == Kind.LINEAR && random.nextBoolean()) ? 0.95 : 0.5;
            money = List.of(1.0, 1e-4, 1e5).get(random.nextInt(3));
            sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
            measure = random.nextInt(5);
            starts = 1 + random.nextInt(2);
            markets = new Market[stages][MARKETS];
            for (int market = 0; market < MARKETS; market++) {
                for (int stage = 0; stage < stages; stage++) {
                    markets[stage][market] = new Market(
                            random.nextInt(4),
                            money * (random.nextInt(8) - 1),
                            money * (random.nextInt(5) - 2),
                            kind == Kind.LINEAR ? 0 : money * random.nextInt(6));
                }
                double[] weights = {random.nextInt(3), 1 + random.nextInt(20), random.nextInt(3)};
                double total = weights[0] + weights[1] + weights[2];
                chances[market] = new double[] {weights[0] / total, weights[1] / total, weights[2] / total};
            }
        }

        MultiStageProgram<Integer, Integer> program() {
            var first = IntStream.range(0, starts)
                    .mapToObj(market -> new Outlook<>(market, 1.0 / starts))
                    .toList();
            MarkovChain.Transitions<Integer> transitions = (stage, market) -> outlooks(market);
            var chain = cyclic
                    ? MarkovChain.cyclic(stages, stages - 1, discount, first, transitions)
                    : MarkovChain.withRandomStart(stages, first, transitions);
            return MultiStageProgram.of("depot", chain, (stage, market) -> {
                        write(stage, markets[stage.number()][market]);
                        return solution -> 0;
                    })
                    .withRiskMeasure(riskMeasure());
        }

        List<Outlook<Integer>> outlooks(int market) {
            return IntStream.range(0, MARKETS)
                    .mapToObj(next -> new Outlook<>(next, chances[market][next]))
                    .toList();
        }

        RiskMeasure<? super Integer> riskMeasure() {
            return switch (measure) {
                case 0 -> Risk.EXPECTATION;
                case 1 -> RiskMeasure.worstCase();
                case 2 -> RiskMeasure.entropic(0.3 / money);
                case 3 -> RiskMeasure.<Integer>wasserstein(0.25, (one, other) -> 1);
                default -> Risk.cvar(0.5);
            };
        }

        void write(Stage stage, Market market) {
            Model model = stage.model();
            boolean linear = kind == Kind.LINEAR;
            var stock = stage.state("stock", 1, linear ? Domain.continuous(LEAST, MOST) : Domain.integer(LEAST, MOST));
            Variable orders = model.variable("orders", linear ? Domain.continuous(0, 8) : Domain.integer(0, 4));
            Variable ordering = model.variable("ordering", linear ? Domain.continuous(1, 1) : Domain.binary());
            var left = stock.in().plus(orders.times(linear ? 1 : 2)).minus(market.demand());
            model.add("fee", orders.le(ordering.times(8)));
            model.add(
                    "balance",
                    kind == Kind.WITHOUT_RECOURSE && stage.number() > 0
                            ? stock.out().eq(left)
                            : stock.out().le(left));
            if (kind == Kind.WITHOUT_RECOURSE && stage.number() == stages - 1) {
                model.add("even", stock.out().eq(model.integer("pairs", 0, 1).times(2)));
            }
            model.setObjective(
                    sense,
                    orders.times(market.price())
                            .plus(ordering.times(market.fee()))
                            .plus(stock.out().times(market.holding()))
                            .times(sense.sign()));
        }

        /** By value iteration, and infinite if there is no solution. */
        double optimum() {
            Map<List<Integer>, Double> values = new HashMap<>();
            for (int sweep = 0; sweep < (cyclic ? 30 / (1 - discount) : 1); sweep++) {
                for (int stage = stages - 1; stage >= 0; stage--) {
                    for (int market = 0; market < MARKETS; market++) {
                        for (int stock = LEAST; stock <= MOST; stock++) {
                            values.put(List.of(stage, market, stock), best(stage, market, stock, values));
                        }
                    }
                }
            }
            double[] first = IntStream.range(0, MARKETS)
                    .mapToDouble(market -> market < starts ? 1.0 / starts : 0)
                    .toArray();
            return risk(first, 0, 1, values);
        }

        double best(int stage, int number, int stock, Map<List<Integer>, Double> values) {
            Market market = markets[stage][number];
            boolean last = !cyclic && stage == stages - 1;
            double best = Double.POSITIVE_INFINITY;
            for (int kept = LEAST; kept <= MOST; kept++) {
                double later =
                        last ? 0 : discount * risk(chances[number], Math.min(stage + 1, stages - 1), kept, values);
                for (int orders = 0; orders <= (kind == Kind.LINEAR ? 8 : 4); orders++) {
                    int left = stock + (kind == Kind.LINEAR ? 1 : 2) * orders - market.demand();
                    boolean allowed = (kind == Kind.WITHOUT_RECOURSE && stage > 0)
                            ? (kept == left && (!last || kept == 0 || kept == 2))
                            : kept <= left;
                    double own = market.price() * orders + (orders > 0 ? market.fee() : 0) + market.holding() * kept;
                    best = allowed ? Math.min(best, own + later) : best;
                }
            }
            return best;
        }

        /** Each measure in its primal form. */
        double risk(double[] probabilities, int stage, int stock, Map<List<Integer>, Double> values) {
            List<Outlook<Double>> costs = new ArrayList<>();
            for (int market = 0; market < MARKETS; market++) {
                if (probabilities[market] > 0) {
                    costs.add(new Outlook<>(
                            values.getOrDefault(List.of(stage, market, stock), 0.0), probabilities[market]));
                }
            }
            double worst = costs.stream().mapToDouble(Outlook::scenario).max().orElseThrow();
            if (measure == 1 || Double.isInfinite(worst)) {
                return worst;
            }
            return switch (measure) {
                case 0 -> mean(costs, cost -> cost);
                case 2 -> worst + Math.log(mean(costs, cost -> Math.exp(0.3 * (cost - worst) / money))) * money / 0.3;
                // The cheapest quarter moves to the dearest outcome.
                case 3 -> 0.25 * worst + 0.75 * tailMean(costs, 0.75);
                default -> tailMean(costs, 0.5);
            };
        }

        static double tailMean(List<Outlook<Double>> costs, double tail) {
            return costs.stream()
                    .mapToDouble(Outlook::scenario)
                    .map(level -> level + mean(costs, cost -> Math.max(0, cost - level)) / tail)
                    .min()
                    .orElseThrow();
        }

        static double mean(List<Outlook<Double>> costs, DoubleUnaryOperator function) {
            return costs.stream()
                    .mapToDouble(cost -> cost.probability() * function.applyAsDouble(cost.scenario()))
                    .sum();
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Boolean.getBoolean("tests.thorough") ? 150 : 7);
    }

    /** A first training with the weakest cuts is saved, and a second goes on from its file. */
    @ParameterizedTest
    @MethodSource("seeds")
    void trainingAgreesWithDynamicProgramming(int seed) {
        Depot depot = new Depot(seed);
        var program = depot.program().withBinaryExpansion();
        Path file = folder.resolve("cuts.txt");
        SolveOptions options = SolveOptions.builder().threads(1 + seed % 2).build();
        Sddp.Builder sddp = Sddp.builder(Solvers.named(seed % 5 == 4 ? "scip" : "highs"))
                .feasibilityCuts(true)
                .shareCuts(seed % 7 != 6)
                .checkpoint(file);
        if (depot.cyclic) {
            sddp.stopWhen(StoppingRule.iterations(depot.discount > 0.9 ? 20 : 30));
        }
        // Under a risk measure the best stock of a linear depot need not be whole.
        boolean fractional = depot.kind == Kind.LINEAR && depot.measure != 0 && !depot.cyclic;
        double optimum =
                fractional && depot.measure != 2 ? depot.sense.sign() * SddpTest.optimum(program) : depot.optimum();
        double tolerance = 2e-6 * Math.max(1, Math.abs(optimum));
        Summary summary = sddp.integerCuts(
                        seed % 6 < 3 ? Sddp.IntegerCuts.BENDERS : Sddp.IntegerCuts.STRENGTHENED_BENDERS)
                .build()
                .train(Policy.untrained(program), options)
                .summary();
        if (summary.status() != Status.OPTIMAL) {
            summary = sddp.integerCuts(Sddp.IntegerCuts.LAGRANGIAN)
                    .build()
                    .train(Policy.load(program, file), options)
                    .summary();
        }
        if (Double.isInfinite(optimum)) {
            assertThat(summary.status()).isEqualTo(Status.INFEASIBLE);
        } else if (depot.cyclic) {
            // Sampled paths can miss the unlikely outcomes that a risk measure dwells on.
            double shortfall = (depot.measure == 0 ? 0.02 : 0.2) * depot.money / (1 - depot.discount);
            assertThat(depot.sense.sign() * summary.bound().orElseThrow())
                    .isBetween(optimum - shortfall, optimum + 1e-7 * depot.money);
        } else {
            assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
            double saving = fractional && depot.measure == 2 ? 0.5 * depot.money : 0;
            assertThat(depot.sense.sign() * summary.objective().orElseThrow())
                    .isBetween(optimum - saving - tolerance, optimum + tolerance);
        }
    }
}
