package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.decomposition.pricing.RyanFoster;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bin packing by branch-and-price, with Ryan-Foster branching. */
final class BinPacking {
    private final int capacity;
    private final int[] sizes;
    private final Model master = new Model("bins");
    private final Constraints<Integer> packed;

    BinPacking(int capacity, int[] sizes) {
        this.capacity = capacity;
        this.sizes = sizes;
        this.packed = master.forAll(
                "packed",
                IntStream.range(0, sizes.length).boxed().toList(),
                item -> Expressions.constant(0).eq(1));
    }

    Result solve(Solver solver, PricingOptions settings, SolveOptions options) {
        List<Column<BitSet>> start = firstFitDecreasing();
        var solved = BranchAndPrice.<BitSet>builder(master)
                .family(Family.atMost(start.size(), this::fullestBin).withInitial(start))
                .branching(RyanFoster.on(bin -> bin))
                .wholeObjective()
                .options(settings)
                .build()
                .solve(solver, options);
        assertThat(solved.columns()).allMatch(use -> size(use.column().content()) <= capacity);
        return solved.result();
    }

    private List<Column<BitSet>> fullestBin(Prices<BitSet> prices) {
        BitSet[] groups = IntStream.range(0, sizes.length)
                .mapToObj(item -> {
                    BitSet alone = new BitSet();
                    alone.set(item);
                    return alone;
                })
                .toArray(BitSet[]::new);
        BitSet[] enemies = Stream.generate(BitSet::new).limit(sizes.length).toArray(BitSet[]::new);
        for (RyanFoster.Pair<BitSet> pair : RyanFoster.pairs(prices)) {
            if (pair.together()) {
                BitSet joined = groups[pair.first()];
                joined.or(groups[pair.second()]);
                joined.stream().forEach(item -> groups[item] = joined);
            } else {
                enemies[pair.first()].set(pair.second());
                enemies[pair.second()].set(pair.first());
            }
        }
        List<Knapsack.Item> items = Arrays.stream(groups)
                .distinct()
                .map(group -> {
                    BitSet excluded = new BitSet();
                    group.stream().forEach(item -> excluded.or(enemies[item]));
                    return new Knapsack.Item(
                            group,
                            excluded,
                            size(group),
                            group.stream()
                                    .mapToDouble(item -> prices.of(packed.get(item)))
                                    .sum());
                })
                .filter(item -> !item.members().intersects(item.excluded()))
                .toList();
        return List.of(column(Knapsack.solve(items, capacity)));
    }

    private List<Column<BitSet>> firstFitDecreasing() {
        List<BitSet> bins = new ArrayList<>();
        for (int item : packed.keys().stream()
                .sorted(Comparator.comparingInt(key -> -sizes[key]))
                .toList()) {
            if (bins.stream().allMatch(bin -> size(bin) + sizes[item] > capacity)) {
                bins.add(new BitSet());
            }
            bins.stream()
                    .filter(bin -> size(bin) + sizes[item] <= capacity)
                    .findFirst()
                    .orElseThrow()
                    .set(item);
        }
        return bins.stream().map(this::column).toList();
    }

    private int size(BitSet items) {
        return items.stream().map(item -> sizes[item]).sum();
    }

    private Column<BitSet> column(BitSet bin) {
        return new Column<>(bin, 1, bin.stream().boxed().collect(Collectors.toMap(packed::get, item -> 1.0)));
    }
}
