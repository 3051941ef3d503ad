package dev.egress.decomposition.pricing;

import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits items into groups, each of which has its own cost or is not allowed. Pricing looks at every group. */
final class Partition {
    static final int ITEMS = 7;

    final Model master = new Model("partition");
    final Constraints<Integer> once;
    final Map<BitSet, Integer> costs = new LinkedHashMap<>();
    final int sign;

    Partition(Random random, int sign) {
        this.sign = sign;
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

    Stream<BitSet> admitted(Prices<BitSet> prices) {
        return costs.keySet().stream()
                .filter(group -> prices.restrictions().stream().allMatch(restriction -> restriction.admits(group)));
    }

    List<Column<BitSet>> cheapest(Prices<BitSet> prices) {
        return admitted(prices)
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
    double optimum() {
        return optimum((1 << ITEMS) - 1);
    }

    private double optimum(long left) {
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

    /** Three items, with every pair and every single at a cost of 2: the relaxation gives 3, and a partition 4. */
    static Partition triangle() {
        Partition partition = new Partition(new Random(1), 1);
        IntStream.range(3, ITEMS).forEach(item -> partition.master.remove(partition.once.get(item)));
        partition.costs.clear();
        IntStream.rangeClosed(1, 6).forEach(set -> partition.costs.put(BitSet.valueOf(new long[] {set}), 2));
        return partition;
    }
}
