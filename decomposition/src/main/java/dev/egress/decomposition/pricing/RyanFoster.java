package dev.egress.decomposition.pricing;

import dev.egress.modeling.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The branching of Ryan and Foster for set partitioning: two items are in the same column, or in different ones. */
public final class RyanFoster<P> implements BranchingRule<P> {
    private static final int MOST_CANDIDATES = 20;

    private final Function<P, BitSet> items;

    /** The restriction that pricers see: a column holds both items or neither if {@code together}, and otherwise not both. */
    public record Pair<P>(int first, int second, boolean together, Function<P, BitSet> items)
            implements Decision.Restriction<P> {
        @Override
        public boolean admits(P content) {
            BitSet held = items.apply(content);
            return together ? held.get(first) == held.get(second) : !(held.get(first) && held.get(second));
        }
    }

    private RyanFoster(Function<P, BitSet> items) {
        this.items = items;
    }

    /** The function gives the items that a column covers. The master must cover each exactly once. */
    public static <P> RyanFoster<P> on(Function<P, BitSet> items) {
        return new RyanFoster<>(items);
    }

    /** The pairs among the restrictions in force. */
    public static <P> List<Pair<P>> pairs(Prices<P> prices) {
        List<Pair<P>> pairs = new ArrayList<>();
        for (Decision.Restriction<P> restriction : prices.restrictions()) {
            if (restriction instanceof Pair<P> pair) {
                pairs.add(pair);
            }
        }
        return pairs;
    }

    /** The same rule for items of your own type. The master must cover each exactly once. */
    public static <P, I> OnItems<P, I> on(List<I> items, Function<P, ? extends Collection<I>> covered) {
        return new OnItems<>(items, covered);
    }

    /** A column holds both items or neither if {@code together}, and otherwise not both. */
    public record ItemPair<I>(I first, I second, boolean together) {}

    /** The rule on typed items, which also tells a pricer its pairs. */
    public static final class OnItems<P, I> implements BranchingRule<P> {
        private final List<I> items;
        private final RyanFoster<P> onNumbers;

        private OnItems(List<I> items, Function<P, ? extends Collection<I>> covered) {
            this.items = List.copyOf(items);
            Map<I, Integer> numbers = new HashMap<>();
            IntStream.range(0, items.size()).forEach(number -> numbers.put(items.get(number), number));
            this.onNumbers = new RyanFoster<>(content -> {
                BitSet held = new BitSet();
                for (I item : covered.apply(content)) {
                    Integer number = numbers.get(item);
                    if (number == null) {
                        throw new InputException(
                                "the column " + content + " covers " + item + ", which is not among the items");
                    }
                    held.set(number);
                }
                return held;
            });
        }

        /** This rule's pairs among the restrictions in force. */
        public List<ItemPair<I>> pairs(Prices<P> prices) {
            return RyanFoster.pairs(prices).stream()
                    .filter(pair -> pair.items().equals(onNumbers.items))
                    .map(pair -> new ItemPair<>(items.get(pair.first()), items.get(pair.second()), pair.together()))
                    .toList();
        }

        @Override
        public List<Branching<P>> candidates(MasterSolution<P> solution) {
            return onNumbers.candidates(solution);
        }
    }

    @Override
    public List<Branching<P>> candidates(MasterSolution<P> solution) {
        Map<Long, Double> shared = new TreeMap<>();
        for (MasterSolution.Use<P> use : solution.columns()) {
            int[] held = items.apply(use.column().content()).stream().toArray();
            for (int first = 0; first < held.length; first++) {
                for (int second = first + 1; second < held.length; second++) {
                    shared.merge((long) held[first] << 32 | held[second], use.value(), Double::sum);
                }
            }
        }
        // Pairs that are mostly together come first, since joining them is the child most likely to hold a solution.
        return shared.entrySet().stream()
                .filter(pair -> MasterSolution.fraction(pair.getValue()) > 0)
                .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.getValue() - 0.75)))
                .limit(MOST_CANDIDATES)
                .map(pair ->
                        branching((int) (pair.getKey() >> 32), pair.getKey().intValue()))
                .toList();
    }

    private Branching<P> branching(int first, int second) {
        return new Branching<>(
                List.of(new Pair<>(first, second, true, items), new Pair<>(first, second, false, items)));
    }
}
