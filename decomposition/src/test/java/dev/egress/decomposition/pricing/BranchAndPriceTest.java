package dev.egress.decomposition.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BranchAndPriceTest {
    private static final int ITEMS = 7;

    /** Splits items into groups, each of which has its own cost or is not allowed. Pricing looks at every group. */
    private static final class Partition {
        final Model master = new Model("partition");
        final Constraints<Integer> once;
        final Map<BitSet, Integer> costs = new LinkedHashMap<>();
        final int sign;

        Partition(Random random) {
            sign = random.nextBoolean() ? 1 : -1;
            once = master.forAll(
                    "once",
                    IntStream.range(0, ITEMS).boxed().toList(),
                    item -> Expressions.constant(0).eq(1));
            master.setObjective(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, Expressions.constant(0));
            for (long set = 1; set < 1 << ITEMS; set++) {
                if (Long.bitCount(set) <= 3 && random.nextInt(3) == 0) {
                    costs.put(BitSet.valueOf(new long[] {set}), sign * (10 + random.nextInt(6)));
                }
            }
        }

        Column<BitSet> column(BitSet group) {
            return new Column<>(
                    group, costs.get(group), group.stream().boxed().collect(Collectors.toMap(once::get, item -> 1.0)));
        }

        List<Column<BitSet>> cheapest(Prices<BitSet> prices) {
            return costs.keySet().stream()
                    .filter(group -> prices.restrictions().stream().allMatch(restriction -> restriction.admits(group)))
                    .min(Comparator.comparingDouble(group -> prices.costWeight() * costs.get(group)
                            - group.stream()
                                    .mapToDouble(item -> prices.of(once.get(item)))
                                    .sum()
                            - prices.extraRows().entrySet().stream()
                                    .mapToDouble(
                                            row -> row.getValue() * row.getKey().coefficient(group))
                                    .sum()))
                    .map(this::column)
                    .stream()
                    .toList();
        }

        /** The least of the objective times the sign, or infinity. */
        double optimum(long left) {
            return left == 0
                    ? 0
                    : costs.entrySet().stream()
                            .filter(group -> (group.getKey().toLongArray()[0] & ~left) == 0
                                    && group.getKey().get(Long.numberOfTrailingZeros(left)))
                            .mapToDouble(group -> sign * group.getValue()
                                    + optimum(left & ~group.getKey().toLongArray()[0]))
                            .min()
                            .orElse(Double.POSITIVE_INFINITY);
        }
    }

    /** At most one group holds two or more of three items. */
    private record SubsetRow(List<Integer> items, double lower, double upper) implements Decision.Row<BitSet> {
        @Override
        public double coefficient(BitSet group) {
            return items.stream().filter(group::get).count() >= 2 ? 1 : 0;
        }
    }

    private record SizeOf(int item, int size) implements Decision.Restriction<BitSet> {
        @Override
        public boolean admits(BitSet group) {
            return !group.get(item) || group.cardinality() == size;
        }
    }

    /** Three children: the size of the group of an item that is in groups of several sizes. */
    private static List<BranchingRule.Branching<BitSet>> bySize(MasterSolution<BitSet> solution) {
        return IntStream.range(0, ITEMS)
                .filter(item -> solution.columns().stream()
                                .map(use -> use.column().content())
                                .filter(group -> group.get(item))
                                .map(BitSet::cardinality)
                                .distinct()
                                .count()
                        > 1)
                .mapToObj(item -> new BranchingRule.Branching<BitSet>(
                        List.of(new SizeOf(item, 3), new SizeOf(item, 2), new SizeOf(item, 1))))
                .toList();
    }

    @Property(tries = 300, seed = "1")
    void everyOptionMatchesEnumeration(
            @ForAll long seed,
            @ForAll boolean onScip,
            @ForAll boolean cuts,
            @ForAll boolean ownRule,
            @ForAll boolean heuristic) {
        Random random = new Random(seed);
        Partition partition = new Partition(random);
        Family<BitSet> family = Family.atMost(ITEMS, partition::cheapest);
        if (heuristic) {
            family = family.withHeuristic(prices -> prices.restrictions().isEmpty()
                    ? partition.costs.keySet().stream()
                            .limit(5)
                            .map(partition::column)
                            .toList()
                    : List.of());
        }
        var builder = BranchAndPrice.<BitSet>builder(partition.master)
                .family(family)
                .options(new PricingOptions(
                        random.nextBoolean(), random.nextBoolean(), random.nextInt(4) == 0, 1 + random.nextInt(3)));
        if (cuts) {
            builder.cuts(solution -> IntStream.range(2, ITEMS)
                    .<Decision.Row<BitSet>>mapToObj(
                            k -> new SubsetRow(List.of(k - 2, k - 1, k), Double.NEGATIVE_INFINITY, 1))
                    .toList());
        }
        if (ownRule) {
            builder.branching(BranchAndPriceTest::bySize).wholeObjective();
        }

        var solved = builder.branching(RyanFoster.on(group -> group))
                .build()
                .solve(Solvers.named(onScip ? "scip" : "highs"), SolveOptions.DEFAULTS);

        double optimum = partition.optimum((1 << ITEMS) - 1);
        assertThat(solved.result().status())
                .as("%s", solved.result())
                .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
        assertThat(partition.master.variables()).isEmpty();
        if (Double.isFinite(optimum)) {
            assertThat(solved.result().objective())
                    .isEqualTo(partition.sign * optimum)
                    .isEqualTo(solved.columns().stream()
                            .mapToDouble(use -> use.column().cost())
                            .sum());
            assertThat(solved.columns().stream()
                            .flatMapToInt(use -> use.column().content().stream())
                            .sorted())
                    .containsExactly(0, 1, 2, 3, 4, 5, 6);
        }
    }

    /** Three items, with every pair and every single at a cost of 2: the relaxation gives 3, and a partition 4. */
    private static Partition triangle() {
        Partition partition = new Partition(new Random(1));
        partition.master.minimize(Expressions.constant(0));
        IntStream.range(3, ITEMS).forEach(item -> partition.master.remove(partition.once.get(item)));
        partition.costs.clear();
        IntStream.rangeClosed(1, 6).forEach(set -> partition.costs.put(BitSet.valueOf(new long[] {set}), 2));
        return partition;
    }

    private static Result solve(BranchAndPrice.Builder<BitSet> builder, SolveOptions options) {
        return builder.build().solve(Solvers.named("highs"), options).result();
    }

    @Test
    void withoutARuleTheGapStaysOpen() {
        Partition partition = triangle();
        Result result = solve(
                BranchAndPrice.<BitSet>builder(partition.master).family(Family.atMost(3, partition::cheapest)),
                SolveOptions.DEFAULTS);
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.objective()).isEqualTo(4);
        assertThat(result.bound()).isCloseTo(3, within(1e-6));
        assertThat(result.summary().warnings()).singleElement().asString().contains("no branching rule");
    }

    @Test
    void aPricerThatFailsOrStopsNeverLooksLikeConvergence() {
        Model master = triangle().master;
        var failure = new ArithmeticException("no route");
        Pricer<BitSet> failing = prices -> {
            throw failure;
        };
        assertThatThrownBy(() -> solve(
                        BranchAndPrice.<BitSet>builder(master).family(Family.atMost(3, failing)),
                        SolveOptions.DEFAULTS))
                .isSameAs(failure);

        Cancellation cancellation = new Cancellation();
        Pricer<BitSet> stopped = prices -> {
            cancellation.cancel();
            return List.of();
        };
        Result result = solve(
                BranchAndPrice.<BitSet>builder(master).family(Family.atMost(3, stopped)),
                SolveOptions.builder().cancellation(cancellation).build());
        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void aPricerThatIgnoresItsRestrictionsIsCaught() {
        Partition partition = triangle();
        Pricer<BitSet> careless = prices ->
                partition.costs.keySet().stream().map(partition::column).toList();
        var builder = BranchAndPrice.<BitSet>builder(partition.master)
                .family(Family.atMost(3, careless))
                .branching(RyanFoster.on(group -> group));
        assertThatThrownBy(() -> solve(builder, SolveOptions.DEFAULTS)).hasMessageContaining("forbid");
    }
}
