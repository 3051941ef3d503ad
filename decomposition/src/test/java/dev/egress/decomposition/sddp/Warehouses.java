package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded small programs: two goods, random prices, demands and losses, early ends, and a choice of buildings at the start. */
final class Warehouses {
    private static final List<Integer> GOODS = List.of(0, 1);

    /** {@code kept} multiplies the incoming stock. */
    record Market(int number, double price, double demand, double kept) {}

    private Warehouses() {}

    static MarkovChain<Market> chain(long seed, int stages, int width) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<Market> markets = IntStream.range(0, width)
                .mapToObj(number ->
                        new Market(number, 1 + random.nextInt(6), random.nextInt(9), 0.6 + 0.1 * random.nextInt(5)))
                .toList();
        return MarkovChain.of(stages, markets.get(0), (stage, market) -> {
            if (stage > 0 && random.nextInt(5) == 0) {
                return List.of();
            }
            int[] weights = random.ints(width, 0, 5).toArray();
            weights[random.nextInt(width)]++;
            return markets.stream()
                    .map(next -> new Outlook<>(
                            next,
                            (double) weights[next.number()]
                                    / IntStream.of(weights).sum()))
                    .toList();
        });
    }

    static MultiStageProgram<Market, Double> program(MarkovChain<Market> chain, boolean integer, Sense sense) {
        return MultiStageProgram.of("warehouses", chain, (stage, market) -> {
            Model model = stage.model();
            boolean first = stage.number() == 0;
            var built = stage.states(
                    "built",
                    GOODS,
                    good -> 0,
                    good -> first && integer ? Domain.integer(0, 3) : Domain.continuous(0, 3));
            var stock = stage.states("stock", GOODS, good -> good, good -> Domain.nonNegative());
            var bought = model.variables("bought", GOODS, good -> Domain.continuous(0, 12));
            var sold = model.variables("sold", GOODS, good -> Domain.continuous(0, market.demand() + good));
            var dumped = model.nonNegatives("dumped", GOODS);
            if (!first) {
                model.forAll(
                        "stays",
                        GOODS,
                        good -> built.out().get(good).eq(built.in().get(good)));
            }
            model.add("lorry", bought.sum().le(15));
            model.forAll(
                    "room",
                    GOODS,
                    good -> stock.out().get(good).le(built.out().get(good).times(3.7)));
            model.forAll(
                    "flow",
                    GOODS,
                    good -> stock.out()
                            .get(good)
                            .eq(stock.in()
                                    .get(good)
                                    .times(market.kept())
                                    .plus(bought.get(good))
                                    .minus(sold.get(good))
                                    .minus(dumped.get(good))));
            Expression cost = bought.sum()
                    .times(market.price())
                    .minus(sum(GOODS, good -> sold.get(good).times(6 + good)))
                    .plus(built.out().sum().times(first ? 1.5 : 0))
                    .plus(2);
            model.setObjective(sense, cost.times(sense.sign()));
            return solution -> solution.value(bought.sum());
        });
    }
}
