package dev.egress.decomposition.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BranchAndPriceTest {
    private static final int ITEMS = Partition.ITEMS;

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
        Partition partition = new Partition(random, random.nextBoolean() ? 1 : -1);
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

        double optimum = partition.optimum();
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

    private static Result solve(BranchAndPrice.Builder<BitSet> builder, SolveOptions options) {
        return builder.build().solve(Solvers.named("highs"), options).result();
    }

    @Test
    void withoutARuleTheGapStaysOpen() {
        Partition partition = Partition.triangle();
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
        Model master = Partition.triangle().master;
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
        Partition partition = Partition.triangle();
        Pricer<BitSet> careless = prices ->
                partition.costs.keySet().stream().map(partition::column).toList();
        var builder = BranchAndPrice.<BitSet>builder(partition.master)
                .family(Family.atMost(3, careless))
                .branching(RyanFoster.on(group -> group));
        assertThatThrownBy(() -> solve(builder, SolveOptions.DEFAULTS)).hasMessageContaining("forbid");
    }
}
