package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Violations;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random two-stage models. Some are infeasible. */
final class TwoStageModels {
    private static final List<Integer> TWO = List.of(0, 1);
    private static final List<Integer> THREE = List.of(0, 1, 2);

    private TwoStageModels() {}

    enum Links {
        SMALL_INTEGER,
        WIDE_INTEGER,
        CONTINUOUS
    }

    private static Expression terms(Iterable<Variable> variables, Random random) {
        return sum(variables, variable -> variable.times(random.nextInt(9) - 4));
    }

    /** Integer recourse, which is sometimes mixed, and whose rows sometimes share their sums of the first stage. */
    static Model withIntegerRecourse(Random random, Links links) {
        Model model = new Model("integer recourse");
        Variables<Integer> first = model.variables("first", TWO, key -> switch (links) {
            case SMALL_INTEGER -> Domain.integer(key - 1, 4);
            case WIDE_INTEGER -> Domain.integer(0, key == 0 ? Double.POSITIVE_INFINITY : 3);
            case CONTINUOUS -> new Domain(0, 3.5, key > 0 && random.nextBoolean(), false);
        });
        model.decideFirst(first);
        model.add("budget", first.sum().le(2 + random.nextInt(5)));
        Expression cost = terms(first, random).plus(2.5);
        Expression tender = terms(first, random);
        boolean mixed = random.nextInt(4) == 0;
        for (int block = 1 + random.nextInt(3); block > 0; block--) {
            var later = model.variables(
                    "later" + block, THREE, key -> new Domain(0, 1 + random.nextInt(3), key > 0 || !mixed, false));
            boolean sharesTender = random.nextBoolean();
            model.forAll(
                    "link" + block,
                    TWO,
                    row -> terms(later, random)
                            .plus(later.sum().times(0.3))
                            .plus(sharesTender ? tender.times(row + 1) : terms(first, random))
                            .le(random.nextInt(9) - 3));
            cost = cost.plus(terms(later, random));
        }
        model.setObjective(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE, cost);
        return model;
    }

    /** Scenarios of unequal probabilities that differ in their sides, and for a few also in a coefficient. */
    static Model withManyScenarios(Random random, int count, boolean integerRecourse) {
        Model model = new Model("scenarios");
        boolean binary = integerRecourse || random.nextBoolean();
        var built = model.variables("built", THREE, key -> binary ? Domain.binary() : Domain.continuous(0, 1));
        model.decideFirst(built);
        int sign = random.nextBoolean() ? 1 : -1;
        int[] prices = random.ints(4, 1, 9).toArray();
        int[] sizes = random.ints(3, 3, 9).toArray();
        double shortage = random.nextBoolean() ? 20 : 3;
        List<Expression> costs =
                new ArrayList<>(List.of(sum(built, variable -> variable.times(2 + random.nextInt(20)))));
        for (int scenario = 0; scenario < count; scenario++) {
            var made = model.variables("made" + scenario, THREE, key -> new Domain(0, 9, integerRecourse, false));
            Variable bought = model.continuous("bought" + scenario, 0, shortage);
            model.forAll(
                    "room" + scenario,
                    THREE,
                    k -> made.get(k).le(built.get(k).times(sizes[k]).plus(random.nextInt(2))));
            double need = 2 + random.nextInt(20) / 2.0;
            model.add(
                    "need" + scenario,
                    made.sum()
                            .plus(bought.times(random.nextInt(30) == 0 ? 2 : 1))
                            .between(need, need + 1));
            costs.add(sum(THREE, k -> made.get(k).times(prices[k]))
                    .plus(bought.times(10 + prices[3]))
                    .times((0.5 + random.nextDouble()) / count));
        }
        model.setObjective(
                sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, sum(costs).times(sign));
        return model;
    }

    static void assertAgrees(Model model, Result split) {
        Result direct = Solvers.named("scip")
                .solve(
                        model,
                        SolveOptions.builder()
                                .secondOpinions(SecondOpinions.NONE)
                                .build());
        assertThat(split.status()).as("%s%n%s", split, model).isEqualTo(direct.status());
        if (direct.hasSolution()) {
            assertThat(split.objective())
                    .isCloseTo(direct.objective(), within(2e-5 * Math.max(1, Math.abs(direct.objective()))));
            assertThat(Violations.of(model, split.values())).isEmpty();
        }
    }

    /** Without second opinions, which would put a wrong verdict right before the test saw it. */
    static SolveOptions unaided(Random random) {
        return SolveOptions.builder()
                .secondOpinions(SecondOpinions.NONE)
                .threads(1 + random.nextInt(2))
                .build();
    }
}
