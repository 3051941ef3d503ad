package dev.egress.decomposition.robust;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScenarioGenerationTest {
    private static final List<Integer> SITES = List.of(0, 1, 2);
    private static final List<Integer> TOWNS = List.of(0, 1, 2, 3);

    /** Depots are opened and stocked first. Then up to two towns need more, and are supplied; the stock may not suffice. */
    private static final class Depots {
        final Model master = new Model("depots");
        final Variables<Integer> stock = master.nonNegatives("stock", SITES);
        final Variable worstTransport = master.nonNegative("worstTransport");
        final Expression firstCost;
        final int[][] distance;
        final int[] surge;
        final int sign;

        Depots(long seed) {
            Random random = new Random(seed);
            distance = SITES.stream()
                    .map(site -> random.ints(TOWNS.size(), 1, 9).toArray())
                    .toArray(int[][]::new);
            surge = random.ints(TOWNS.size(), 1, 12).toArray();
            sign = random.nextBoolean() ? 1 : -1;
            Variables<Integer> open = master.binaries("open", SITES);
            int room = 10 + random.nextInt(15);
            master.forAll(
                    "room", SITES, site -> stock.get(site).le(open.get(site).times(room)));
            firstCost = sum(
                    SITES,
                    site -> open.get(site)
                            .times(10 + random.nextInt(30))
                            .plus(stock.get(site).times(2)));
            master.setObjective(
                    sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE,
                    firstCost.plus(worstTransport).times(sign));
        }

        static List<Integer> scenarios() {
            return IntStream.range(0, 1 << TOWNS.size())
                    .filter(struck -> Integer.bitCount(struck) <= 2)
                    .boxed()
                    .toList();
        }

        Expression transport(Model model, int struck, IntFunction<Expression> available) {
            var sent = model.nonNegatives("sent", SITES, TOWNS);
            model.forAll("need", TOWNS, town -> sent.sumOverFirst(town).ge(5 + (struck >> town & 1) * surge[town]));
            model.forAll("have", SITES, site -> sent.sumOverSecond(site).le(available.apply(site)));
            return sum(sent.index(), (site, town) -> sent.get(site, town).times(distance[site][town]));
        }

        void add(int struck) {
            master.add("worst", worstTransport.ge(transport(master, struck, stock::get)));
        }

        Optional<ScenarioGeneration.WorstCase<Integer>> worst(Point decision, SolveOptions limits) {
            return scenarios().stream()
                    .map(struck -> {
                        Model recourse = new Model("recourse");
                        recourse.minimize(transport(
                                recourse, struck, site -> Expressions.constant(decision.value(stock.get(site)))));
                        return new ScenarioGeneration.WorstCase<>(
                                struck,
                                sign
                                        * (decision.value(firstCost)
                                                + Solvers.named("glop")
                                                        .solve(recourse)
                                                        .bound()));
                    })
                    .max(Comparator.comparingDouble(found -> sign * found.objective()));
        }
    }

    @Property(tries = 25, seed = "1")
    void equalsFullEnumeration(@ForAll long seed, @ForAll boolean onScip) {
        Solver solver = Solvers.named(onScip ? "scip" : "highs");
        Depots full = new Depots(seed);
        Depots.scenarios().forEach(full::add);
        Result enumerated = solver.solve(full.master);
        Depots grown = new Depots(seed);

        Result generated =
                ScenarioGeneration.of(grown.master, grown::worst, grown::add).solve(solver, SolveOptions.DEFAULTS);

        assertThat(generated.status()).isEqualTo(enumerated.status());
        assertThat(generated.bound()).isCloseTo(enumerated.bound(), within(1e-3));
        assertThat(grown.master.constraints().size())
                .isLessThan(full.master.constraints().size());
    }

    @Property(tries = 20, seed = "2")
    void proximitySearchReachesTheSameOptimumAndLeavesTheMasterAsItWas(@ForAll long seed, @ForAll boolean maximises) {
        // Three of seven items are picked, and the adversary picks one of five cost vectors.
        Random random = new Random(seed);
        List<Integer> items = IntStream.range(0, 7).boxed().toList();
        List<List<Integer>> costs = Stream.generate(
                        () -> random.ints(7, 0, 9).boxed().toList())
                .limit(5)
                .toList();
        int sign = maximises ? -1 : 1;
        Model master = new Model("selection");
        Variables<Integer> picked = master.binaries("picked", items);
        Variable worst = master.integer("worst", 0, 99);
        master.add("three", picked.sum().eq(3));
        master.setObjective(maximises ? Sense.MAXIMIZE : Sense.MINIMIZE, worst.times(sign));
        Function<List<Integer>, Expression> cost =
                vector -> sum(items, item -> picked.get(item).times(vector.get(item)));
        Result result = ScenarioGeneration.<List<Integer>>of(
                        master,
                        (decision, limits) -> costs.stream()
                                .max(Comparator.comparingDouble(vector -> decision.value(cost.apply(vector))))
                                .map(vector -> new ScenarioGeneration.WorstCase<>(
                                        vector, sign * decision.value(cost.apply(vector)))),
                        vector -> master.add("worst", worst.ge(cost.apply(vector))))
                .withProximityOn(picked)
                .solve(Solvers.named("highs"), SolveOptions.DEFAULTS);
        costs.forEach(vector -> master.add("all", worst.ge(cost.apply(vector))));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective())
                .isCloseTo(Solvers.named("scip").solve(master).objective(), within(1e-9));
        assertThat(master.variables()).hasSize(8);
    }

    @Test
    void rowsAloneServeForAStaticRobustModel() {
        // Either of two loads may be twice as heavy.
        Model master = new Model("truck");
        Variables<Integer> load = master.variables("load", List.of(0, 1), key -> Domain.continuous(0, 10));
        master.maximize(load.sum());
        IntFunction<Expression> weight = heavy -> load.sum().plus(load.get(heavy));

        Result result = ScenarioGeneration.<Integer>of(
                        master,
                        (decision, limits) -> {
                            int heavy = decision.value(load.get(0)) >= decision.value(load.get(1)) ? 0 : 1;
                            boolean fits = decision.value(weight.apply(heavy)) <= 9 + 1e-6;
                            return Optional.of(new ScenarioGeneration.WorstCase<>(
                                    heavy, fits ? decision.value(load.sum()) : Double.NEGATIVE_INFINITY));
                        },
                        heavy -> master.add("weight", weight.apply(heavy).le(9)))
                .solve(Solvers.named("highs"), SolveOptions.DEFAULTS);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(6, within(1e-6));
    }

    @Test
    void aFaultyAdversaryNeverLooksLikeConvergence() {
        Solver highs = Solvers.named("highs");
        Depots depots = new Depots(1);
        assertThatThrownBy(() -> ScenarioGeneration.<Integer>of(
                                depots.master, (decision, limits) -> Optional.empty(), depots::add)
                        .solve(highs, SolveOptions.DEFAULTS))
                .hasMessageContaining("found no scenario");

        var flattering = Optional.of(new ScenarioGeneration.WorstCase<>(0, -depots.sign * 5.0));
        assertThatThrownBy(() -> ScenarioGeneration.<Integer>of(
                                depots.master, (decision, limits) -> flattering, depots::add)
                        .solve(highs, SolveOptions.DEFAULTS))
                .hasMessageContaining("better than the master's bound");

        Result stuck = ScenarioGeneration.of(depots.master, depots::worst, struck -> {})
                .solve(highs, SolveOptions.DEFAULTS);
        assertThat(stuck.status()).isEqualTo(Status.UNKNOWN);
        assertThat(stuck.summary().warnings()).singleElement().asString().contains("already has");
    }
}
