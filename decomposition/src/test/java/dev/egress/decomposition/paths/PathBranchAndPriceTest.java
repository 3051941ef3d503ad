package dev.egress.decomposition.paths;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.paths.RandomGraph.Arc;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PathBranchAndPriceTest {
    private static final int NODES = 6;

    /** Rows for visits, and one with random entries. */
    private static final class Master {
        final Model model = new Model("paths");
        final Constraints<Integer> visited;
        final Constraint side;
        final int weight;

        Master(Random random) {
            int type = random.nextInt(6);
            visited = model.forAll("visited", Indices.rangeClosed(1, NODES), node -> switch (type) {
                case 0 -> Expressions.constant(0).ge(1);
                case 1 -> Expressions.constant(0).between(1, 1 + node % 2);
                case 2 -> model.binary("skipped").eq(1);
                default -> Expressions.constant(0).eq(1);
            });
            weight = random.nextInt(3) == 0 ? 1 : 0;
            side = model.add("side", Expressions.constant(0).le(random.nextInt(10)));
            boolean maximises = type > 2 && random.nextInt(4) == 0;
            model.setObjective(
                    maximises ? Sense.MAXIMIZE : Sense.MINIMIZE, sum(model.variables(), skipped -> skipped.times(9)));
        }

        Map<Constraint, Double> entries(Arc arc) {
            Map<Constraint, Double> entries = new HashMap<>(Map.of(side, (double) weight * arc.load()));
            if (visited.keys().contains(arc.to())) {
                entries.put(visited.get(arc.to()), 1.0);
            }
            return entries;
        }
    }

    @Property(tries = 150, seed = "1")
    void everyOptionAgreesWithTheModelOfAllPaths(@ForAll long seed, @ForAll boolean onScip) {
        Random random = new Random(seed);
        Master master = new Master(random);
        Solver solver = Solvers.named(onScip ? "scip" : "highs");
        double scale = random.nextBoolean() ? 1 : 0.37;
        ToDoubleFunction<Arc> cost = arc -> scale * arc.cost();
        Model listed = master.model.copy();
        List<PathFamily<Arc>> families = new ArrayList<>();
        Set<List<Arc>> allPaths = new HashSet<>();
        for (int left = 1 + random.nextInt(3) / 2; left > 0; left--) {
            RandomGraph drawn = new RandomGraph(random, NODES, 0.65);
            int most = 2 + random.nextInt(3);
            int least = random.nextInt(4) == 0 ? most - 1 : 0;
            families.add(new PathFamily<>(drawn.graph(), cost, master::entries, least, most));
            List<List<Arc>> paths = drawn.paths(true);
            allPaths.addAll(paths);
            var used = listed.variables("used", paths, path -> Domain.integer(0, most));
            listed.add("count", used.sum().between(least, most));
            for (List<Arc> path : paths) {
                used.get(path).setCost(drawn.costOf(path, cost));
                path.stream()
                        .flatMap(arc -> master.entries(arc).entrySet().stream())
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Double::sum))
                        .forEach((row, entry) -> listed.counterpart(row).setCoefficient(used.get(path), entry));
            }
        }
        var builder = PathBranchAndPrice.builder(master.model, families.get(0))
                .ngSize(1 + random.nextInt(4))
                .subsetRowCuts(random.nextInt(3) > 0)
                .arcFixing(random.nextInt(4) > 0)
                .options(new PricingOptions(
                        random.nextBoolean(), random.nextBoolean(), random.nextInt(4) == 0, 1 + random.nextInt(3)));
        families.stream().skip(1).forEach(builder::family);

        var solved = builder.build().solve(solver, SolveOptions.DEFAULTS);
        Result direct = Solvers.named("scip").solve(listed);

        assertThat(solved.result().status()).as("%s", solved.result()).isEqualTo(direct.status());
        assertThat(solved.result().summary().warnings()).isEmpty();
        if (direct.hasSolution()) {
            assertThat(solved.result().objective()).isCloseTo(direct.objective(), within(1e-5));
            assertThat(solved.columns())
                    .allMatch(use -> allPaths.contains(use.column().content().arcs()));
        }
    }

    /**
     * Each of the six arcs, two for each of three steps, must be used once by two paths, and a path must take an even number of
     * second arcs. Four paths at a half each give every arc a flow of 1, but no two paths do.
     */
    @Test
    void wholeFlowsThatNoWholePathsGiveAreSplitByTheirBeginnings() {
        List<Arc> arcs = IntStream.range(0, 6)
                .mapToObj(number -> new Arc(number, number / 2, number / 2 + 1, 1, 0, number % 2))
                .toList();
        Resource<Arc> parity = new Resource<>() {
            @Override
            public double extend(double level, Arc arc) {
                double next = (level + arc.load()) % 2;
                return arc.to() == 3 && next == 1 ? Double.POSITIVE_INFINITY : next;
            }

            @Override
            public boolean dominates(double level, double other) {
                return level == other;
            }
        };
        Model master = new Model("arcs");
        var once = master.forAll("once", arcs, arc -> Expressions.constant(0).eq(1));
        var family = PathFamily.atMost(
                2,
                PathGraph.builder(arcs, Arc::from, Arc::to, 0, 3)
                        .resource(parity)
                        .build(),
                Arc::cost,
                arc -> Map.of(once.get(arc), 1.0));

        Result result = PathBranchAndPrice.builder(master, family)
                .build()
                .solve(Solvers.named("highs"), SolveOptions.DEFAULTS)
                .result();

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.summary().nodes()).isGreaterThan(1);
    }

    /** A vehicle serves two of three customers. Without the cut, three pairs at a half each make one and a half routes. */
    @Test
    void aSubsetRowCutClosesTheGapOfThreePairsAtTheRoot() {
        List<Arc> arcs = IntStream.range(0, 16)
                .filter(number -> number / 4 != number % 4)
                .mapToObj(number ->
                        new Arc(number, number / 4, number % 4, number / 4 == 0 ? 10 : 0, 0, number % 4 == 0 ? 0 : 1))
                .toList();
        Model master = new Model("three");
        var visited = master.forAll(
                "visited", List.of(1, 2, 3), node -> Expressions.constant(0).eq(1));
        var family = PathFamily.atMost(
                3,
                PathGraph.builder(arcs, Arc::from, Arc::to, 0, 0)
                        .limit(Arc::load, 2)
                        .build(),
                Arc::cost,
                arc -> arc.to() == 0 ? Map.of() : Map.of(visited.get(arc.to()), 1.0));
        Function<Boolean, Double> rootBound = cuts -> PathBranchAndPrice.builder(master, family)
                .subsetRowCuts(cuts)
                .arcFixing(false)
                .build()
                .solve(
                        Solvers.named("highs"),
                        SolveOptions.builder().nodeLimit(1).build())
                .result()
                .bound();

        assertThat(List.of(rootBound.apply(false), rootBound.apply(true))).containsExactly(15.0, 20.0);
    }

    /** Customers hang off the crossings of a ring road, which nothing keeps a vehicle from circling. The fleet has no limit either. */
    @Property(tries = 15, seed = "1")
    void roadsThatUseNoResourceAgreeWithTheirShortestDistances(@ForAll long seed) {
        Random random = new Random(seed);
        int crossings = 6;
        int[] lengths = random.ints(crossings, 1, 20).toArray();
        int[] loads = random.ints(crossings, 2, 6).toArray();
        List<Arc> roads = new ArrayList<>();
        List<Arc> direct = new ArrayList<>();
        for (int at = 0; at < crossings; at++) {
            int here = 100 + at;
            int next = 100 + (at + 1) % crossings;
            roads.addAll(List.of(new Arc(0, here, next, lengths[at], 0, 0), new Arc(0, next, here, lengths[at], 0, 0)));
            roads.addAll(List.of(new Arc(0, here, at, 0, 0, at == 0 ? 0 : loads[at]), new Arc(0, at, here, 0, 0, 0)));
            for (int other = 0; other < crossings; other++) {
                int oneWay = Arrays.stream(lengths, Math.min(at, other), Math.max(at, other))
                        .sum();
                direct.add(new Arc(
                        0,
                        at,
                        other,
                        Math.min(oneWay, IntStream.of(lengths).sum() - oneWay),
                        0,
                        other == 0 ? 0 : loads[other]));
            }
        }
        Model master = new Model("ring");
        var visited = master.forAll(
                "visited",
                Indices.range(1, crossings),
                node -> Expressions.constant(0).eq(1));
        List<Result> results = Stream.of(roads, direct)
                .map(arcs -> PathFamily.atMost(
                        Integer.MAX_VALUE,
                        PathGraph.builder(arcs, Arc::from, Arc::to, 0, 0)
                                .limit(Arc::load, 9)
                                .build(),
                        Arc::cost,
                        arc -> visited.keys().contains(arc.to()) ? Map.of(visited.get(arc.to()), 1.0) : Map.of()))
                .map(family -> PathBranchAndPrice.builder(master, family)
                        .subsetRowCuts(false)
                        .build()
                        .solve(Solvers.named("highs"), SolveOptions.DEFAULTS)
                        .result())
                .toList();

        assertThat(results)
                .allMatch(result -> result.status() == Status.OPTIMAL
                        && result.objective() == results.get(1).objective());
    }
}
