package dev.egress.networks.internal.overtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The worked examples of the papers, and small cases that were computed apart from these algorithms. */
class KnownAnswersTest {

    /** Each arc is its tail, head, capacity and time. */
    private static DynamicNetwork network(int nodes, int... arcs) {
        DynamicNetwork.Builder builder = DynamicNetwork.builder(nodes);
        for (int at = 0; at < arcs.length; at += 4) {
            builder.addArc(arcs[at], arcs[at + 1], arcs[at + 2], arcs[at + 3]);
        }
        return builder.build();
    }

    /** How long these terminals need to send their surplus to the sinks outside. */
    private static String timeOfSet(Transshipment instance, int... terminals) {
        BitSet set = new BitSet();
        IntStream.of(terminals).forEach(set::set);
        return Fractions.text(new Outflow(instance.network())
                .timeFor(instance.portsFrom(set), instance.balance(set), BigFraction.ZERO));
    }

    private static String text(Horizon horizon) {
        return Fractions.text(horizon.duration());
    }

    @ParameterizedTest
    @EnumSource(QuickestFlow.class)
    void quickestFlows(QuickestFlow algorithm) {
        DynamicNetwork crossing = network(4, 0, 1, 1, 1, 1, 2, 1, 1, 2, 3, 1, 1, 0, 2, 1, 3, 1, 3, 1, 3);
        List<Horizon> times = Stream.of(1, 2, 5, 10)
                .map(amount -> algorithm.solve(crossing, 0, 3, amount).flow().timeFor(amount))
                .toList();
        assertThat(times).map(KnownAnswersTest::text).containsExactly("4", "5", "13/2", "9");
        assertThat(times.subList(2, 4)).map(Horizon::lastStep).containsExactly(6L, 8L);
        DynamicNetwork newtonsTrap = network(2, 0, 1, 3, 1, 0, 1, 4, 3, 0, 1, 4, 5);
        assertThat(algorithm.solve(newtonsTrap, 0, 1, 13).flow().timeFor(13).lastStep())
                .isEqualTo(3);
        assertThat(text(algorithm
                        .solve(network(2, 0, 1, 1, 1), 0, 1, 10_000)
                        .flow()
                        .timeFor(10_000)))
                .isEqualTo("10001");
        assertThat(text(algorithm
                        .solve(network(2, 0, 1, 100, 0), 0, 1, 1)
                        .flow()
                        .timeFor(1)))
                .isEqualTo("1/100");
        assertThatThrownBy(() -> algorithm.solve(network(2, 0, 1, 0, 1), 0, 1, 1))
                .hasMessageContaining("nodes [0]");
    }

    @Test
    void aFarBracketDoesNotOverflow() {
        long amount = 1_000_000_000_000L;
        assertThat(QuickestFlow.INTERPOLATION
                        .solve(network(2, 0, 1, 1, 1, 0, 1, 10_000_000, 200_000), 0, 1, amount)
                        .flow()
                        .timeFor(amount))
                .isEqualTo(Horizon.lasting(new BigFraction(3 * amount + 1, 10_000_001L)));
    }

    @Test
    void theCertificateRefusesTooLittleTooMuchAndTooDear() {
        DynamicNetwork parallel = network(2, 0, 1, 1, 1, 0, 1, 1, 5);
        BiPredicate<List<Long>, Long> passes = (flows, amount) -> new StaticFlow(
                        parallel,
                        0,
                        1,
                        flows.stream().mapToLong(Long::longValue).toArray(),
                        1)
                .isQuickestFor(amount);
        assertThat(passes.test(List.of(1L, 0L), 2L)).isTrue();
        assertThat(passes.test(List.of(1L, 0L), 9L)).isFalse();
        assertThat(passes.test(List.of(1L, 1L), 2L)).isFalse();
        assertThat(passes.test(List.of(0L, 1L), 2L)).isFalse();
        assertThat(passes.test(List.of(2L, 0L), 2L)).isFalse();
    }

    @Test
    void theNewtonMethodsVisitTheKnownHorizons() {
        Transshipment instance = new Transshipment(
                network(4, 0, 2, 1, 1, 0, 3, 2, 4, 1, 2, 3, 2, 1, 3, 1, 0),
                List.of(Terminal.source(0, 7), Terminal.source(1, 9), Terminal.sink(2, 5), Terminal.sink(3, 11)));
        List<String> visited = new ArrayList<>();
        new QuickestTransshipment(instance).search(false, horizon -> visited.add(text(horizon)));
        new QuickestTransshipment(instance).search(true, horizon -> visited.add(text(horizon)));
        assertThat(visited).containsExactly("31/7", "19/3", "297/49", "19/3");
        assertThat(timeOfSet(instance, 0, 1, 2)).isEqualTo("19/3");
    }

    @ParameterizedTest
    @EnumSource(IntegralTransshipment.Search.class)
    void splittingFindsTheKnownTightOrder(IntegralTransshipment.Search search) {
        Transshipment instance = new Transshipment(
                network(4, 0, 2, 2, 0, 1, 2, 2, 1, 2, 3, 2, 1),
                List.of(Terminal.source(0, 3), Terminal.source(1, 3), Terminal.sink(3, 6)));
        Horizon least = new QuickestTransshipment(instance).search(false, horizon -> {});
        assertThat(text(least)).isEqualTo("4");
        IntegralTransshipment split = new IntegralTransshipment(instance, least, search);
        assertThat(split.order())
                .containsExactly(
                        new Port(3, 0, true, 0, 0),
                        new Port(4, 0, true, 1, 2),
                        Port.of(1, 1, true),
                        Port.of(0, 0, true),
                        Port.of(2, 3, false));
        assertThat(split.order()).map(split::amount).containsExactly(0L, 1L, 3L, 2L, 6L);
        assertThatThrownBy(() -> new IntegralTransshipment(instance, Horizon.throughStep(2), search))
                .hasMessageContaining("no transshipment");
    }

    @Test
    void oneSinkOfSmallDegree() {
        Transshipment instance = new Transshipment(
                network(3, 0, 2, 1, 1, 1, 0, 1, 2, 1, 2, 1, 5),
                List.of(Terminal.source(0, 4), Terminal.source(1, 6), Terminal.sink(2, 10)));
        assertThat(text(new SingleSinkEvacuation(instance).horizon())).isEqualTo("8");
        assertThat(List.of(timeOfSet(instance, 0), timeOfSet(instance, 1), timeOfSet(instance, 0, 1)))
                .containsExactly("5", "7", "8");
    }

    @ParameterizedTest
    @CsvSource({"3,4,1,3", "3,4,10,21", "3,0,1,5", "3,0,10,41", "5,12,1,7", "5,12,10,61"})
    void grids(int side, int sink, int supply, String horizon) {
        int nodes = side * side;
        DynamicNetwork.Builder grid = DynamicNetwork.builder(nodes);
        for (int tail = 0; tail < nodes; tail++) {
            for (int head = 0; head < nodes; head++) {
                if (Math.abs(tail / side - head / side) + Math.abs(tail % side - head % side) == 1) {
                    grid.addArc(tail, head, 1, 1);
                }
            }
        }
        List<Terminal> terminals = IntStream.range(0, nodes)
                .mapToObj(node ->
                        node == sink ? Terminal.sink(node, (nodes - 1L) * supply) : Terminal.source(node, supply))
                .toList();
        Transshipment instance = new Transshipment(grid.build(), terminals);
        assertThat(text(new SingleSinkEvacuation(instance).horizon())).isEqualTo(horizon);
        assertThat(text(new QuickestTransshipment(instance).search(false, visited -> {})))
                .isEqualTo(horizon);
    }

    @Test
    void baumannAndSkutellasPattern() {
        Transshipment instance = new Transshipment(
                network(6, 0, 3, 1, 1, 1, 3, 1, 1, 2, 3, 1, 1, 3, 5, 1, 1, 3, 4, 1, 1, 4, 5, 1, 1),
                List.of(Terminal.source(0, 1), Terminal.source(1, 1), Terminal.source(2, 4), Terminal.sink(5, 6)));
        EarliestTransshipment earliest = new EarliestTransshipment(instance);
        assertThat(earliest.pattern()).hasToString("[(2, 0), (3, 1), (5, 5), (6, 6)]");
        assertThat(earliest.stageEnds()).map(KnownAnswersTest::text).containsExactly("5", "6");
    }

    /** Numbers this large and this close are the same to the floating-point start, so the exact method must decide. */
    @Property(tries = 200, seed = "1")
    void theMinimiserEqualsEnumeration(@ForAll long seed, @ForAll boolean huge) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(7);
        LongFunction<BigInteger> weight = coarse ->
                BigInteger.valueOf(coarse).shiftLeft(huge ? 80 : 0).add(BigInteger.valueOf(random.nextInt(2)));
        List<BigInteger> cuts =
                random.longs((long) size * size, 0, 3).mapToObj(weight).toList();
        List<BigInteger> own = random.longs(size, -6, 5).mapToObj(weight).toList();
        Function<BitSet, BigInteger> function = set -> set.stream()
                .mapToObj(from -> IntStream.range(0, size)
                        .filter(to -> !set.get(to))
                        .mapToObj(to -> cuts.get(from * size + to))
                        .reduce(own.get(from), BigInteger::add))
                .reduce(BigInteger.ZERO, BigInteger::add);
        BitSet best = LongStream.range(0, 1L << size)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                .min(Comparator.comparing(function).thenComparing(BitSet::cardinality))
                .orElseThrow();
        assertThat(new SubmodularMinimum(size, function).minimiser()).isEqualTo(best);
    }
}
