package dev.egress.decomposition.internal.blocks;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Violations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The blocks' own algorithms, and the search on top of them, against the backend's search. */
class BlockSolverTest {
    private static final Solver SCIP = Solvers.named("scip");

    private static Shape shapeOf(Model model) {
        return Kind.of(model.program(), Partition.of(model, List.of(model.constraints())))
                .get(0)
                .shape();
    }

    private static Model knapsack(Random random) {
        Model model = new Model("knapsack");
        boolean whole = random.nextInt(4) > 0;
        double unit = random.nextBoolean() ? 1 : 0.137;
        var x = model.variables("x", Indices.upTo(1 + random.nextInt(10)), key -> {
            int lower = random.nextInt(5) == 0 ? -1 : 0;
            return new Domain(lower, random.nextBoolean() ? 1 : 1 + random.nextInt(6), whole, false);
        });
        Expression load =
                sum(x, item -> item.times(unit * (1 + random.nextInt(30)) * (random.nextInt(8) == 0 ? -1 : 1)));
        Expression room = Expressions.constant(unit * (random.nextInt(70) - 5));
        if (random.nextBoolean()) {
            Variable open = model.binary("open");
            room = open.times(unit * (1 + random.nextInt(70)));
            for (Variable item : random.nextBoolean() ? x : List.<Variable>of()) {
                model.add("tie", item.le(open.times(1 + random.nextInt(2))));
            }
        }
        model.add("room", random.nextInt(4) == 0 ? load.ge(room) : load.le(room));
        return model;
    }

    private static Model path(Random random) {
        Model model = new Model("path");
        int nodes = 3 + random.nextInt(5);
        boolean acyclic = random.nextBoolean();
        int amount = 1 + random.nextInt(2);
        List<Expression> outflow = new ArrayList<>(Collections.nCopies(nodes, Expressions.constant(0)));
        for (int arc = 0; arc < 3 * nodes; arc++) {
            int from = arc < nodes - 1 ? arc : random.nextInt(acyclic ? nodes - 1 : nodes);
            int to = arc < nodes - 1
                    ? arc + 1
                    : (from + 1 + random.nextInt(acyclic ? nodes - 1 - from : nodes - 1)) % nodes;
            Variable flow = model.integer("flow", 0, random.nextInt(4) == 0 ? 0 : amount);
            outflow.set(from, outflow.get(from).plus(flow));
            outflow.set(to, outflow.get(to).minus(flow));
        }
        int omitted = random.nextInt(2 * nodes);
        for (int node = 0; node < nodes; node++) {
            int sign = random.nextBoolean() ? 1 : -1;
            if (node != omitted) {
                model.add(
                        "node",
                        outflow.get(node)
                                .times(sign)
                                .eq(sign * (node == 0 ? amount : node == nodes - 1 ? -amount : 0)));
            }
        }
        return model;
    }

    /** Checks the points, and returns the least cost among them. */
    private static double least(Shape shape, BoxSearch.Objective objective, List<double[]> points) {
        Model model = new Model("check");
        Variables<Integer> x = shape.addTo(model);
        for (double[] point : points) {
            assertThat(Violations.of(model, x.keys().stream().collect(Collectors.toMap(x::get, place -> point[place]))))
                    .isEmpty();
        }
        return points.stream().mapToDouble(objective::at).min().orElse(Double.POSITIVE_INFINITY);
    }

    private static void assertOptimal(Shape shape, BoxSearch.Objective objective, List<double[]> points) {
        try (var block = new MixedIntegerBlock(
                shape, SCIP, new SolveTracker("scip", new Model("none"), SolveOptions.DEFAULTS))) {
            Result direct = block.minimise(
                    objective,
                    shape.box(),
                    SolveOptions.builder().secondOpinions(SecondOpinions.NONE),
                    new ArrayList<>());
            assertThat(least(shape, objective, points)).isCloseTo(direct.bound(), within(1e-5));
        }
    }

    private static double[] costs(Shape shape, Random random, double lowest) {
        return random.doubles(shape.size(), lowest, 10).toArray();
    }

    @Property(tries = 400, seed = "1")
    void knapsacksAreRecognisedAndSolved(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = knapsack(random);
        Shape shape = shapeOf(model);
        Optional<KnapsackBlock> block = KnapsackBlock.recognise(shape);
        double[] costs = costs(shape, random, -30);

        // With few items, a tie or an item can be taken for the row or the set-up.
        assertThat(block.isPresent() || shape.size() <= 3).as("%s", model).isTrue();
        block.ifPresent(solver -> assertOptimal(
                shape,
                new BoxSearch.Objective(costs, List.of()),
                solver.minimise(costs, shape.box()).orElseThrow()));
    }

    @Property(tries = 300, seed = "1")
    void pathsAreRecognisedAndSolvedOrDeclinedForNegativeCosts(@ForAll long seed, @ForAll boolean negative) {
        Random random = new Random(seed);
        Shape shape = shapeOf(path(random));
        double[] costs = costs(shape, random, negative ? -3 : 0);

        Optional<List<double[]>> points =
                PathBlock.recognise(shape).orElseThrow().minimise(costs, shape.box());

        assertThat(points.isPresent() || negative).isTrue();
        points.ifPresent(found -> assertOptimal(shape, new BoxSearch.Objective(costs, List.of()), found));
    }

    @Property(tries = 300, seed = "1")
    void theSearchPaysTheChargesOfBranchingRows(@ForAll long seed, @ForAll boolean onRelaxation) {
        Random random = new Random(seed);
        Shape shape = shapeOf(knapsack(random));
        List<Integer> integers =
                Indices.upTo(shape.size()).stream().filter(shape::isInteger).toList();
        List<BoxSearch.Charge> charges = new ArrayList<>();
        for (int left = integers.isEmpty() ? 0 : random.nextInt(5); left > 0; left--) {
            List<BlockBranching.Bound> bounds = Stream.generate(() -> integers.get(random.nextInt(integers.size())))
                    .limit(1 + random.nextInt(3))
                    .map(place -> new BlockBranching.Bound(
                            0, place, shape.isBinary(place) ? 1 : random.nextInt(3), random.nextInt(3) > 0))
                    .toList();
            boolean forbids = random.nextBoolean() && bounds.stream().allMatch(bound -> shape.isBinary(bound.place()));
            charges.add(new BoxSearch.Charge(bounds, forbids ? Double.POSITIVE_INFINITY : random.nextInt(60) - 30));
        }
        var objective = new BoxSearch.Objective(costs(shape, random, -30), charges);
        Optional<KnapsackBlock> special = KnapsackBlock.recognise(shape).filter(block -> !onRelaxation);
        try (var linear =
                new LinearBlock(shape, SCIP, new SolveTracker("scip", new Model("none"), SolveOptions.DEFAULTS))) {
            var search = new BoxSearch(
                    shape,
                    objective,
                    Double.POSITIVE_INFINITY,
                    (costs, box) -> special.isPresent()
                            ? special.get().minimise(costs, box)
                            : linear.minimise(costs, box, SolveOptions.DEFAULTS));

            assertThat(search.run(shape.box(), Integer.MAX_VALUE)).isTrue();
            assertOptimal(shape, objective, search.points());
        }
    }

    @Property(tries = 60, seed = "1")
    void aHugeBoundChangesNoCover(@ForAll long seed) {
        ToDoubleFunction<Double> cheapest = bound -> {
            Random random = new Random(seed);
            Model model = new Model("cover");
            var x = model.variables("x", Indices.upTo(30), key -> Domain.integer(0, bound));
            model.add(
                    "cover", sum(x, item -> item.times(20 + random.nextInt(80))).ge(1000));
            Shape shape = shapeOf(model);
            double[] costs = shape.rows().get(0).terms().stream()
                    .mapToDouble(term -> 10 * term.value() + term.value() % 7)
                    .toArray();
            var points = KnapsackBlock.recognise(shape)
                    .orElseThrow()
                    .minimise(costs, shape.box())
                    .orElseThrow();
            return least(shape, new BoxSearch.Objective(costs, List.of()), points);
        };

        assertThat(cheapest.applyAsDouble(1e12)).isEqualTo(cheapest.applyAsDouble(50.0));
    }

    @Property(tries = 60, seed = "1")
    void largeAmountsThatFillAKnapsackExactlyFit(@ForAll long seed) {
        long[] cents =
                new Random(seed).longs(10, 100_000_000_000L, 1_000_000_000_000L).toArray();
        Model model = new Model("budget");
        var x = model.binaries("x", Indices.upTo(cents.length));
        model.add(
                "budget",
                sum(x.keys(), k -> x.get(k).times((double) cents[k] / 100))
                        .le((double) LongStream.of(cents).sum() / 100));
        Shape shape = shapeOf(model);
        double[] costs = DoubleStream.generate(() -> -1).limit(cents.length).toArray();

        var points = KnapsackBlock.recognise(shape)
                .orElseThrow()
                .minimise(costs, shape.box())
                .orElseThrow();

        assertThat(least(shape, new BoxSearch.Objective(costs, List.of()), points))
                .isEqualTo(-cents.length);
    }

    @Test
    void otherBlocksAreNotMistakenForThese() {
        Model twoRows = new Model("two rows");
        var x = twoRows.binaries("x", Indices.upTo(3));
        twoRows.add("weight", sum(x.keys(), k -> x.get(k).times(k + 2)).le(5));
        twoRows.add("volume", sum(x.keys(), k -> x.get(k).times(4 - k)).le(5));
        Model oddCycle = new Model("odd cycle");
        var y = oddCycle.binaries("y", Indices.upTo(5));
        oddCycle.forAll("node", y.keys(), k -> y.get(k).plus(y.get((k + 1) % 5)).eq(k < 2 ? 1 : 0));
        Model exact = new Model("equality");
        exact.add(
                "sum",
                exact.integer("a", 0, 5)
                        .times(3)
                        .plus(exact.integer("b", 0, 5).times(5))
                        .eq(11));

        assertThat(List.of(twoRows, oddCycle, exact))
                .allMatch(model -> BlockPricer.specialSolver(shapeOf(model)).isEmpty());
    }
}
