package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Separator;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LogicBendersTest {
    private static final List<Integer> JOBS = Indices.upTo(5);
    private static final List<Integer> MACHINES = Indices.upTo(2);

    /** A machine's cost is any function of its set of jobs, and some sets are forbidden. The dearest machine counts. */
    @Property(tries = 24, seed = "1")
    void anyValidCutsGiveTheOptimumOfEnumeration(
            @ForAll long seed, @ForAll boolean onScip, @ForAll Benders.Search search) {
        Random random = new Random(seed);
        int[][] costs = {
            random.ints(32, 0, 30).toArray(), random.ints(32, 0, 30).toArray()
        };
        int allowed = 8 + random.nextInt(22);
        Model model = new Model("jobs");
        var on = model.binaries("on", MACHINES, JOBS);
        Variable dearest = model.nonNegative("dearest");
        model.forAll("done", JOBS, job -> on.sumOverFirst(job).eq(1));
        model.minimize(dearest.plus(on.get(0, 0).times(3)));
        boolean lazy = random.nextBoolean();
        if (lazy) {
            model.lazyConstraints(
                    point -> List.of(on.get(0, 1).plus(on.get(0, 2)).le(1)));
        }
        var builder = Benders.builder(Solvers.named(onScip ? "scip" : "highs")).search(search);
        Set<List<Integer>> asked = ConcurrentHashMap.newKeySet();
        for (int machine : MACHINES) {
            builder.logicOracle((point, limits) -> {
                assertThat(on).allMatch(variable -> point.value(variable) == Math.rint(point.value(variable)));
                int set = JOBS.stream()
                        .mapToInt(job -> point.isOne(on.get(machine, job)) ? 1 << job : 0)
                        .sum();
                assertThat(asked.add(List.of(machine, set))).isTrue();
                Expression changes = sum(
                        JOBS,
                        job -> (set >> job & 1) == 1
                                ? on.get(machine, job).negate().plus(1)
                                : on.get(machine, job));
                int cost = costs[machine][set];
                return List.of(
                        cost > allowed
                                ? changes.ge(1)
                                : dearest.plus(changes.times(cost)).ge(cost));
            });
        }

        Result result = builder.build().solve(model, TwoStageModels.unaided(random));

        OptionalInt optimum = IntStream.range(0, 32)
                .filter(set -> Math.max(costs[0][set], costs[1][31 - set]) <= allowed && !(lazy && (set & 6) == 6))
                .map(set -> Math.max(costs[0][set], costs[1][31 - set]) + 3 * (set & 1))
                .min();
        assertThat(result.status()).isEqualTo(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
        optimum.ifPresent(value -> assertThat(result.objective()).isCloseTo(value, within(1e-4)));
    }

    @Property(tries = 60, seed = "1")
    void aLazyConstraintOfTheMasterCountsAsIfItWereStated(@ForAll long seed, @ForAll boolean onScip) {
        Random random = new Random(seed);
        Model lazy = random.nextBoolean()
                ? TwoStageModels.withManyScenarios(random, 4, random.nextBoolean())
                : TwoStageModels.withIntegerRecourse(random, TwoStageModels.Links.CONTINUOUS);
        Expression load = sum(lazy.decidedFirst(), variable -> variable.times(random.nextInt(5) - 1));
        Model stated = lazy.copy();
        stated.add("load", stated.counterpart(load).le(2));
        lazy.lazyConstraints(point -> List.of(load.le(2)));

        Result split = Benders.on(Solvers.named(onScip ? "scip" : "highs")).solve(lazy, TwoStageModels.unaided(random));
        Result direct = Solvers.named("scip").solve(stated);

        assertThat(split.status()).as("%s", split).isEqualTo(direct.status());
        assertThat(split.bound()).isCloseTo(direct.bound(), within(1e-3));
    }

    @Test
    void aSolutionThatASeparatorOffersIsTaken() {
        Model model = new Model("offers");
        var x = model.binaries("x", JOBS);
        model.maximize(sum(JOBS, job -> x.get(job).times(job + 1)));
        model.lazyConstraints(Separator.offering((point, offers) -> {
            offers.accept(JOBS.stream().collect(Collectors.toMap(x::get, job -> job == 1 ? 1.0 : 0.0)));
            return List.of(x.sum().le(1));
        }));
        List<Double> incumbents = new ArrayList<>();

        Benders.on(Solvers.named("highs"))
                .solve(
                        model,
                        SolveOptions.builder()
                                .onProgress(event -> event.best().ifPresent(incumbents::add))
                                .build());

        assertThat(incumbents).startsWith(2.0).endsWith(5.0);
    }

    @Test
    void aReplyAfterCancellationProvesNothing() {
        Model model = new Model("one");
        model.maximize(model.binary("x"));
        Cancellation cancellation = new Cancellation();
        Solver benders = Benders.builder(Solvers.named("highs"))
                .logicOracle((point, limits) -> {
                    cancellation.cancel();
                    return List.of();
                })
                .build();

        assertThat(benders.solve(
                                model,
                                SolveOptions.builder()
                                        .cancellation(cancellation)
                                        .build())
                        .status())
                .isEqualTo(Status.UNKNOWN);
    }
}
