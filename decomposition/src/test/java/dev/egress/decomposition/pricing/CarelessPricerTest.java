package dev.egress.decomposition.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Pricers that leave out a part of the reduced cost either work, or are noticed. */
class CarelessPricerTest {
    private static final Solver HIGHS = Solvers.named("highs");

    /** Cost less duals, returned if negative. */
    private static Pricer<BitSet> textbook(Partition partition) {
        return prices -> {
            ToDoubleFunction<BitSet> reduced = group -> partition.costs.get(group)
                    - group.stream()
                            .mapToDouble(item -> prices.of(partition.once.get(item)))
                            .sum();
            return partition
                    .admitted(prices)
                    .min(Comparator.comparingDouble(reduced))
                    .filter(group -> reduced.applyAsDouble(group) < 0)
                    .map(partition::column)
                    .stream()
                    .toList();
        };
    }

    private static Result solve(
            Partition partition, Family<BitSet> family, Consumer<BranchAndPrice.Builder<BitSet>> more) {
        var builder = BranchAndPrice.<BitSet>builder(partition.master)
                .family(family)
                .branching(RyanFoster.on(group -> group));
        more.accept(builder);
        return builder.build().solve(HIGHS, SolveOptions.DEFAULTS).result();
    }

    private static void assertRight(Partition partition, Result result) {
        double optimum = partition.optimum();
        assertThat(result.status())
                .as("%s", result)
                .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
        assertThat(partition.sign * result.bound())
                .isCloseTo(optimum, within(Double.isFinite(optimum) ? 1e-6 * Math.abs(optimum) : 0));
    }

    private static void addCuts(BranchAndPrice.Builder<BitSet> builder) {
        builder.cuts(solution -> IntStream.range(0, 1 << Partition.ITEMS)
                .filter(set -> Integer.bitCount(set) == 3)
                .mapToObj(set -> Decision.Row.<BitSet>atMost(
                        1, group -> Long.bitCount(group.toLongArray()[0] & set) >= 2 ? 1 : 0))
                .toList());
    }

    @Property(tries = 100, seed = "1")
    void theTextbookPricerWorksAtAnySizeOfCost(@ForAll long seed) {
        Random random = new Random(seed);
        Partition partition = new Partition(random, 1);
        int scale = (int) Math.pow(10, random.nextInt(8));
        partition.costs.replaceAll((group, cost) -> scale * cost);

        assertRight(partition, solve(partition, Family.atMost(Partition.ITEMS, textbook(partition)), builder -> {}));
    }

    @Property(tries = 150, seed = "1")
    void aPricerThatIgnoresCutsNeverProvesAWrongAnswer(@ForAll long seed, @ForAll boolean filtersByReducedCost) {
        Partition partition = new Partition(new Random(seed), 1);
        Pricer<BitSet> careless = prices -> textbook(partition).price(prices).stream()
                .filter(column -> !filtersByReducedCost || prices.reducedCost(column) < 0)
                .toList();

        Result result = solve(partition, Family.atMost(Partition.ITEMS, careless), CarelessPricerTest::addCuts);

        assertThat(result.bound()).isLessThanOrEqualTo(partition.optimum() + 1e-6);
        if (result.status() == Status.FEASIBLE || result.status() == Status.UNKNOWN) {
            assertThat(result.summary().warnings()).anyMatch(warning -> warning.contains("extraRows()"));
        }
    }

    @Test
    void ignoringACutWithholdsTheProof() {
        Partition partition = Partition.triangle();

        Result result = solve(partition, Family.atMost(3, textbook(partition)), CarelessPricerTest::addCuts);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.bound()).isCloseTo(3, within(1e-6));
        assertThat(result.summary().warnings())
                .singleElement()
                .asString()
                .contains("family 0 did not read extraRows()");
    }

    @Property(tries = 60, seed = "1")
    void reducedCostsAndReportedBoundsSufficeForAProof(@ForAll long seed, @ForAll boolean stopsEarly) {
        Random random = new Random(seed);
        Partition partition = new Partition(random, random.nextBoolean() ? 1 : -1);
        Pricer<BitSet> pricer = prices -> {
            List<Column<BitSet>> negative = partition
                    .admitted(prices)
                    .map(partition::column)
                    .filter(column -> prices.reducedCost(column) < -1e-6)
                    .toList();
            if (stopsEarly) {
                prices.reportBound(
                        negative.stream().mapToDouble(prices::reducedCost).sum());
            }
            return stopsEarly ? negative.stream().limit(1).toList() : negative;
        };
        var search = BranchAndPrice.<BitSet>builder(partition.master)
                .checkedFamily(
                        Family.atMost(Partition.ITEMS, pricer),
                        partition.costs.keySet().stream().map(partition::column).toList())
                .branching(RyanFoster.on(group -> group));
        addCuts(search);

        assertRight(
                partition, search.build().solve(HIGHS, SolveOptions.DEFAULTS).result());
    }

    @Test
    void aPricerThatReportsABoundAndNoColumnLeavesTheGapOpen() {
        Pricer<BitSet> givesUp = prices -> {
            prices.reportBound(-1);
            return List.of();
        };

        Result result = solve(Partition.triangle(), Family.atMost(3, givesUp), builder -> {});

        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
        assertThat(result.summary().warnings()).singleElement().asString().contains("reported a negative bound");
    }

    @Property(tries = 100, seed = "1")
    void aPricerWithTheWrongSignsForAMaximumGetsNoWrongVerdict(
            @ForAll long seed, @ForAll boolean packs, @ForAll boolean seeksProfit) {
        Partition partition = new Partition(new Random(seed), -1);
        partition.costs.replaceAll((group, cost) -> -cost);
        partition.once.forEach(row -> row.setBounds(packs ? Double.NEGATIVE_INFINITY : 1, 1));
        Pricer<BitSet> profitable = prices -> partition
                .admitted(prices)
                .max(Comparator.comparingDouble(group -> partition.costs.get(group)
                        - group.stream()
                                .mapToDouble(item -> prices.of(partition.once.get(item)))
                                .sum()))
                .map(partition::column)
                .stream()
                .toList();

        Result careless = solve(
                partition,
                Family.atMost(Partition.ITEMS, seeksProfit ? profitable : textbook(partition)),
                builder -> {});
        Result right = solve(partition, Family.atMost(Partition.ITEMS, partition::cheapest), builder -> {});

        assertThat(careless.bound())
                .isGreaterThanOrEqualTo(right.hasSolution() ? right.objective() - 1e-6 : Double.NEGATIVE_INFINITY);
    }

    @Property(tries = 100, seed = "1")
    void aPricerThatIgnoresItsFamilysPriceGetsNoWrongVerdict(@ForAll long seed) {
        Random random = new Random(seed);
        Partition partition = new Partition(random, 1);
        int shift = random.nextInt(20);
        partition.costs.replaceAll((group, cost) -> cost - shift);
        int count = 3 + random.nextInt(3);
        Result right = solve(partition, Family.exactly(count, partition::cheapest), builder -> {});

        Result result = solve(partition, Family.exactly(count, textbook(partition)), builder -> {});

        assertThat(result.bound())
                .isLessThanOrEqualTo(right.hasSolution() ? right.objective() + 1e-6 : Double.POSITIVE_INFINITY);
    }

    @Test
    void theCheckNamesTheColumnThatAPricerMissed() {
        Partition partition = Partition.triangle();
        Pricer<BitSet> singlesOnly = prices -> partition
                .admitted(prices)
                .filter(group -> group.cardinality() == 1)
                .map(partition::column)
                .toList();
        var search = BranchAndPrice.<BitSet>builder(partition.master)
                .checkedFamily(Family.atMost(3, singlesOnly), List.of(partition.column(BitSet.valueOf(new long[] {3}))))
                .build();

        assertThatThrownBy(() -> search.solve(HIGHS, SolveOptions.DEFAULTS))
                .hasMessageContaining("family 0 missed {0, 1}");
    }

    @Test
    void pairsOfTypedItemsReachThePricer() {
        Partition partition = Partition.triangle();
        List<String> names = List.of("a", "b", "c");
        var rule = RyanFoster.<BitSet, String>on(
                names, group -> group.stream().mapToObj(names::get).toList());
        Set<Boolean> sorts = new HashSet<>();
        Pricer<BitSet> pricer = prices -> partition.costs.keySet().stream()
                .filter(group -> rule.pairs(prices).stream().allMatch(pair -> {
                    sorts.add(pair.together());
                    boolean first = group.get(names.indexOf(pair.first()));
                    boolean second = group.get(names.indexOf(pair.second()));
                    return pair.together() ? first == second : !(first && second);
                }))
                .map(partition::column)
                .toList();

        Result result = BranchAndPrice.<BitSet>builder(partition.master)
                .family(Family.atMost(3, pricer))
                .branching(rule)
                .build()
                .solve(HIGHS, SolveOptions.DEFAULTS)
                .result();

        assertThat(List.of(result.objective(), result.bound())).containsExactly(4.0, 4.0);
        assertThat(sorts).hasSize(2);
    }
}
