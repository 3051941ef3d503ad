package dev.egress.networks.mincost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.networks.FlowNetwork;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Every algorithm against enumeration on tiny networks, and against the others on larger ones. */
class MinCostFlowTest {
    private static List<MinCostFlow> algorithms(Random random) {
        Stream<MinCostFlow> scaling = IntStream.range(0, 16)
                .mapToObj(flags -> new CostScaling(
                        List.of(CostScaling.Step.values()).get(random.nextInt(3)),
                        2 + random.nextInt(20),
                        (flags & 1) > 0,
                        (flags & 2) > 0,
                        (flags & 4) > 0,
                        (flags & 8) > 0));
        return Stream.of(
                        Stream.of(MinCostFlow.automatic()),
                        Stream.of(NetworkSimplex.PivotRule.values()).map(NetworkSimplex::new),
                        scaling,
                        Stream.of(ClassicAlgorithm.values()))
                .<MinCostFlow>flatMap(some -> some)
                .toList();
    }

    /** With loops, parallel arcs, negative bounds and costs, and many ties. Its supplies are those of a flow, or nearly. */
    private static FlowNetwork.Builder network(Random random, int nodes, int arcs, int widest, int dearest) {
        FlowNetwork.Builder builder = FlowNetwork.builder(nodes);
        long[] supplies = new long[nodes];
        for (int arc = 0; arc < arcs; arc++) {
            int tail = random.nextInt(nodes);
            int head = random.nextInt(nodes);
            int lower = random.nextInt(4) == 0 ? random.nextInt(5) - 2 : 0;
            int range = random.nextInt(widest + 1);
            builder.addArc(tail, head, lower, lower + range, random.nextInt(dearest + 1) - dearest / 4);
            int flow = lower + (random.nextBoolean() ? 0 : random.nextInt(range + 1));
            supplies[tail] += flow;
            supplies[head] -= flow;
        }
        if (random.nextInt(3) == 0) {
            int more = random.nextInt(3 * widest);
            supplies[random.nextInt(nodes)] += more;
            supplies[random.nextInt(nodes)] -= random.nextInt(8) == 0 ? more + random.nextInt(3) - 1 : more;
        }
        IntStream.range(0, nodes).forEach(node -> builder.setSupply(node, supplies[node]));
        return builder;
    }

    private static OptionalLong leastCost(FlowNetwork network, int arc, long[] left) {
        if (arc == network.arcCount()) {
            return LongStream.of(left).allMatch(rest -> rest == 0) ? OptionalLong.of(0) : OptionalLong.empty();
        }
        return LongStream.rangeClosed(network.lower(arc), network.upper(arc))
                .flatMap(flow -> {
                    long[] rest = left.clone();
                    rest[network.tail(arc)] -= flow;
                    rest[network.head(arc)] += flow;
                    return leastCost(network, arc + 1, rest).stream().map(cost -> cost + flow * network.cost(arc));
                })
                .min();
    }

    /** An optimum has been checked against its potentials on its way out, so this checks the cuts. */
    private static OptionalLong cost(MinCostFlow algorithm, FlowNetwork network) {
        FlowOutcome outcome = algorithm.solve(network);
        if (outcome instanceof FlowOutcome.Infeasible cut) {
            Set<Integer> inside = IntStream.of(cut.nodes()).boxed().collect(Collectors.toSet());
            long supply = inside.stream().mapToLong(network::supply).sum();
            long room = IntStream.range(0, network.arcCount())
                    .filter(arc -> inside.contains(network.tail(arc)) != inside.contains(network.head(arc)))
                    .mapToLong(arc -> inside.contains(network.tail(arc)) ? network.upper(arc) : -network.lower(arc))
                    .sum();
            assertThat(inside.size() == network.nodeCount() ? Math.abs(supply) : supply)
                    .isGreaterThan(room);
            return OptionalLong.empty();
        }
        return OptionalLong.of(outcome.optimum().cost());
    }

    @Property(tries = 400, seed = "1")
    void matchesEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        FlowNetwork network = network(random, 1 + random.nextInt(5), random.nextInt(9), 3, random.nextInt(12))
                .build();
        OptionalLong expected = leastCost(
                network,
                0,
                IntStream.range(0, network.nodeCount())
                        .mapToLong(network::supply)
                        .toArray());
        algorithms(random)
                .forEach(algorithm ->
                        assertThat(cost(algorithm, network)).as("%s", algorithm).isEqualTo(expected));
    }

    @Property(tries = 200, seed = "2")
    void allAgreeOnLargerNetworks(@ForAll long seed) {
        Random random = new Random(seed);
        int nodes = 5 + random.nextInt(60);
        FlowNetwork network = network(
                        random,
                        nodes,
                        nodes * (1 + random.nextInt(6)),
                        random.nextBoolean() ? 2 : 1000,
                        random.nextBoolean() ? 3 : 100_000)
                .build();
        OptionalLong expected = cost(ClassicAlgorithm.SUCCESSIVE_PATHS, network);
        algorithms(random)
                .forEach(algorithm ->
                        assertThat(cost(algorithm, network)).as("%s", algorithm).isEqualTo(expected));
    }

    @Property(tries = 100, seed = "3")
    void aWarmStartSurvivesAnyEdit(@ForAll long seed, @ForAll NetworkSimplex.PivotRule rule) {
        Random random = new Random(seed);
        NetworkSimplex.Warm warm = new NetworkSimplex(rule).warm();
        FlowNetwork.Builder builder = network(random, 12, 60, 9, 20);
        for (int edit = 0; edit < 12; edit++) {
            FlowNetwork network = builder.build();
            assertThat(cost(warm, network)).isEqualTo(cost(ClassicAlgorithm.SUCCESSIVE_PATHS, network));
            int arc = random.nextInt(network.arcCount());
            int node = random.nextInt(network.nodeCount() - 1);
            switch (random.nextInt(5)) {
                case 0 -> builder.setCost(arc, random.nextInt(41) - 20);
                case 1 -> builder.setBounds(arc, random.nextInt(3), 2 + random.nextInt(8));
                case 2 -> builder.addArc(node, node + 1, 0, 5, -3);
                case 3 -> {
                    builder.setSupply(node, network.supply(node) + 2);
                    builder.setSupply(node + 1, network.supply(node + 1) - 2);
                }
                default -> builder = network(random, 8 + random.nextInt(8), 40 + random.nextInt(40), 9, 20);
            }
        }
    }

    @Test
    void aWarmStartSavesMostPivots() {
        FlowNetwork.Builder builder = network(new Random(1), 300, 3000, 50, 1000);
        NetworkSimplex.Warm warm = NetworkSimplex.DEFAULTS.warm();
        FlowOutcome.Optimal first = warm.solve(builder.build()).optimum();
        long cold = warm.pivots();
        builder.setCost(
                IntStream.range(0, 3000)
                        .filter(arc -> first.flows()[arc] > 20)
                        .findFirst()
                        .orElseThrow(),
                5000);
        assertThat(warm.solve(builder.build()).optimum().cost()).isGreaterThan(first.cost());
        assertThat(warm.pivots()).isBetween(1L, cold / 5);
    }

    @Property(tries = 200, seed = "4")
    void howardAndKarpFindTheSameMean(@ForAll long seed) {
        Random random = new Random(seed);
        int nodes = 2 + random.nextInt(12);
        int arcs = random.nextInt(4 * nodes);
        Residual net = new Residual(
                new long[nodes],
                random.ints(arcs, 0, nodes).toArray(),
                random.ints(arcs, 0, nodes).toArray(),
                random.longs(arcs, 0, 4).toArray(),
                random.longs(arcs, -9, 20).toArray());
        Function<LeastMeanCycle.Cycle, Double> mean = cycle -> (double) cycle.cost() / cycle.arcs().length;
        assertThat(new LeastMeanCycle(net, Integer.MAX_VALUE).findNegative().map(mean))
                .isEqualTo(new LeastMeanCycle(net, 0).findNegative().map(mean));
    }

    @Property(tries = 50, seed = "5")
    void dynamicTreesMatchParentPointers(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 30;
        int[] weights = random.ints(count, 0, 3).toArray();
        int[] parents = IntStream.range(0, count).map(node -> -1).toArray();
        long[] values = new long[count];
        DynamicTrees trees = new DynamicTrees(weights);
        IntFunction<int[]> way = start -> IntStream.iterate(start, node -> node >= 0, node -> parents[node])
                .toArray();
        IntUnaryOperator root = node ->
                IntStream.of(way.apply(node)).reduce((lower, higher) -> higher).orElseThrow();
        for (int step = 0; step < 400; step++) {
            int node = random.nextInt(count);
            int other = random.nextInt(count);
            assertThat(trees.root(node)).isEqualTo(root.applyAsInt(node));
            assertThat(trees.weight(other))
                    .isEqualTo(IntStream.range(0, count)
                            .filter(any -> root.applyAsInt(any) == root.applyAsInt(other))
                            .map(any -> weights[any])
                            .sum());
            int zero = IntStream.of(way.apply(node))
                    .filter(at -> parents[at] >= 0 && values[at] == 0)
                    .reduce(-1, (lower, higher) -> higher);
            assertThat(trees.highestZero(node)).isEqualTo(zero);
            if (parents[node] < 0 && root.applyAsInt(other) != node) {
                parents[node] = other;
                values[node] = random.nextInt(9);
                trees.link(node, other, values[node]);
            } else if (parents[node] >= 0 && (zero >= 0 || random.nextInt(9) == 0)) {
                assertThat(trees.cut(node)).isEqualTo(values[node]);
                parents[node] = -1;
            } else {
                trees.add(node, -1);
                IntStream.of(way.apply(node)).forEach(at -> values[at]--);
            }
        }
    }

    private static FlowNetwork twoWays(long supply, long cost) {
        FlowNetwork.Builder builder = FlowNetwork.builder(3);
        builder.setSupply(0, supply);
        builder.setSupply(2, -supply);
        builder.addArc(0, 1, 0, supply - 1, 0);
        builder.addArc(1, 2, 0, Long.MAX_VALUE, cost);
        builder.addArc(0, 2, 0, Long.MAX_VALUE, cost + 1);
        return builder.build();
    }

    @Test
    void largeNumbersAreExact() {
        for (MinCostFlow algorithm : algorithms(new Random(1))) {
            assertThat(cost(algorithm, twoWays(1L << 54, 300)))
                    .as("%s", algorithm)
                    .hasValue((300L << 54) + 1);
            assertThat(cost(algorithm, twoWays(300, 1L << 52)))
                    .as("%s", algorithm)
                    .hasValue((300L << 52) + 1);
        }
    }

    @Property(tries = 300, seed = "6")
    void overflowIsAnErrorAndNeverAWrongNumber(@ForAll long seed) {
        Random random = new Random(seed);
        long supply = Long.MAX_VALUE >> random.nextInt(62);
        long cost = (Long.MAX_VALUE >> random.nextInt(63)) - 1;
        BigInteger exact =
                BigInteger.valueOf(supply).multiply(BigInteger.valueOf(cost)).add(BigInteger.ONE);
        for (MinCostFlow algorithm : algorithms(random)) {
            try {
                assertThat(BigInteger.valueOf(
                                algorithm.solve(twoWays(supply, cost)).optimum().cost()))
                        .as("%s", algorithm)
                        .isEqualTo(exact);
            } catch (ArithmeticException refusal) {
                assertThat(refusal).hasMessageContaining("too large");
                assertThat(Math.max(
                                exact.bitLength(), BigInteger.valueOf(supply).bitLength()))
                        .as("%s", algorithm)
                        .isGreaterThan(54);
            }
        }
    }

    @Test
    void aTotalThatFitsMayHavePartsThatDoNot() {
        FlowNetwork.Builder builder = FlowNetwork.builder(2);
        long large = 3_000_000_000L;
        LongStream.of(large, large).forEach(cost -> builder.addArc(0, 1, large, large, cost));
        LongStream.of(-large, 1 - large).forEach(cost -> builder.addArc(1, 0, large, large, cost));
        assertThat(cost(MinCostFlow.automatic(), builder.build())).hasValue(large);
    }

    @Test
    void aWarmStartTakesWhatAColdOneDoes() {
        FlowNetwork.Builder builder = FlowNetwork.builder(2);
        builder.setSupply(0, 1L << 60);
        builder.setSupply(1, -(1L << 60));
        builder.addArc(0, 1, 0, (1L << 59) + 5, 0);
        builder.addArc(0, 1, 0, 1L << 60, 1);
        NetworkSimplex.Warm warm = NetworkSimplex.DEFAULTS.warm();
        IntStream.range(0, 2)
                .forEach(solve -> assertThat(cost(warm, builder.build())).hasValue((1L << 59) - 5));
    }

    @Test
    void everyAlgorithmCanBeStopped() {
        FlowNetwork network = network(new Random(1), 300, 3000, 50, 1000).build();
        algorithms(new Random(1))
                .forEach(algorithm -> assertThat(algorithm.solve(network, () -> true))
                        .as("%s", algorithm)
                        .isInstanceOf(FlowOutcome.Stopped.class));
    }
}
