package dev.egress.models.rates;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.rates.RateInstance;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The optimum by trying before, after and together for every pair. It shares nothing with the methods but the language. */
final class OrderEnumeration {
    private final RateInstance instance;
    private final List<RateInstance.Activity> activities;
    private final boolean[][] before;
    private double best = Double.NEGATIVE_INFINITY;

    private OrderEnumeration(RateInstance instance) {
        this.instance = instance;
        this.activities = instance.activities();
        this.before = new boolean[activities.size()][activities.size()];
    }

    /** Minus infinity if there is no plan. */
    static double optimum(RateInstance instance) {
        OrderEnumeration enumeration = new OrderEnumeration(instance);
        enumeration.decide(0, 1);
        return enumeration.best;
    }

    private void decide(int i, int j) {
        if (j == activities.size()) {
            best = Math.max(best, margin());
            return;
        }
        for (int way = 0; way < 3; way++) {
            before[i][j] = way == 0;
            before[j][i] = way == 1;
            if (hasTime(i, j) && hasTime(j, i) && isTransitive(i, j)) {
                decide(i + 1 < j ? i + 1 : 0, i + 1 < j ? j : j + 1);
            }
        }
    }

    private boolean hasTime(int first, int second) {
        return !before[first][second]
                || activities.get(first).release() < activities.get(second).deadline();
    }

    /** Checks the triples that this pair completes. */
    private boolean isTransitive(int i, int j) {
        return IntStream.range(0, i)
                .allMatch(h -> closed(h, i, j)
                        && closed(h, j, i)
                        && closed(i, h, j)
                        && closed(i, j, h)
                        && closed(j, h, i)
                        && closed(j, i, h));
    }

    private boolean closed(int a, int b, int c) {
        return !before[a][b] || !before[b][c] || before[a][c];
    }

    private double margin() {
        Model model = new Model("one order");
        List<Integer> all = Indices.upTo(activities.size());
        var start = model.variables(
                "start", all, j -> Domain.continuous(activities.get(j).release(), 1e3));
        var time = model.nonNegatives("time", all);
        var rate = model.variables(
                "rate",
                all,
                j -> Domain.continuous(
                        Objects.requireNonNullElse(activities.get(j).minRate(), 0.1),
                        Objects.requireNonNullElse(activities.get(j).maxRate(), 10.0)));
        Variable margin = model.continuous("margin", -1e-7, 1e3);
        model.forAll(
                "due",
                all,
                j -> start.get(j)
                        .plus(time.get(j))
                        .plus(margin)
                        .le(activities.get(j).deadline()));
        model.forAll(
                "order",
                Pairs.where(all, all, (i, j) -> before[i][j]),
                (i, j) -> start.get(i).plus(time.get(i)).le(start.get(j)));
        for (int set = 1; set < 1 << all.size(); set++) {
            BitSet chosen = BitSet.valueOf(new long[] {set});
            if (chosen.stream().allMatch(i -> chosen.stream().noneMatch(j -> before[i][j]))) {
                model.forAll(
                        "room",
                        instance.resources(),
                        resource -> sum(
                                        all,
                                        j -> rate.get(j)
                                                .times(
                                                        chosen.get(j)
                                                                        && activities
                                                                                .get(j)
                                                                                .uses()
                                                                                .contains(resource.name())
                                                                ? 1
                                                                : 0))
                                .le(resource.capacity()));
            }
        }
        model.maximize(margin);
        BiConsumer<Integer, Double> addTangent = (j, at) -> model.add(
                "tangent",
                time.get(j)
                        .plus(rate.get(j).times(activities.get(j).work() / (at * at)))
                        .ge(2 * activities.get(j).work() / at));
        all.forEach(j -> List.of(0.5, 1.0, 2.0, 4.0).forEach(at -> addTangent.accept(j, at)));
        try (Session session = Solvers.named("highs").open(model)) {
            for (int round = 0; ; round++) {
                Result result = session.solve();
                if (!result.hasSolution() || result.objective() <= best) {
                    return Double.NEGATIVE_INFINITY;
                }
                List<Integer> tooShort = all.stream()
                        .filter(j ->
                                activities.get(j).work() / result.value(rate.get(j)) > result.value(time.get(j)) + 1e-7)
                        .toList();
                if (tooShort.isEmpty() || round == 60) {
                    return result.objective();
                }
                tooShort.forEach(j -> addTangent.accept(j, result.value(rate.get(j))));
            }
        }
    }
}
