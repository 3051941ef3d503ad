package dev.egress.decomposition.internal.blocks;

import dev.egress.limits.Checkpoint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The 0-1 knapsack problem with real weights, by dynamic programming on a core that grows from the break item, as in Pisinger's
 * minknap. Only states that no other beats in both weight and profit, and whose linear bound can still win, are kept.
 */
final class Knapsack {
    /** Weights without a common unit can give exponentially many states. */
    private static final int MOST_STATES = 300_000;

    private static final double ROUND_OFF = 1e-11;

    private final List<Item> items;
    private final double capacity;
    private final List<State> incumbents = new ArrayList<>();
    private List<State> states;
    /** The items before this one are taken, unless a state says otherwise. */
    private int breakItem;

    /** Weight and profit are positive. Taking it adds {@code amount} to the variable at a place. */
    record Item(double weight, double profit, int place, double amount) {
        double efficiency() {
            return profit / weight;
        }
    }

    /** The greedy choice with the item {@code flipped} changed, and all those of the state before. */
    private record State(
            double weight,
            double profit,
            int flipped,
            @Nullable State before) {}

    /** Sorts the items by efficiency. The capacity is not negative. */
    Knapsack(List<Item> items, double capacity) {
        items.sort(Comparator.comparingDouble(item -> -item.efficiency()));
        this.items = items;
        this.capacity = capacity;
        double weight = 0;
        double profit = 0;
        for (; breakItem < items.size() && weight + items.get(breakItem).weight() <= capacity; breakItem++) {
            weight += items.get(breakItem).weight();
            profit += items.get(breakItem).profit();
        }
        states = List.of(new State(weight, profit, -1, null));
        incumbents.addAll(states);
    }

    /** Up to so many ever better choices, of which the last is optimal. Empty if the states became too many. */
    Optional<List<List<Item>>> solve(int count) {
        int toRemove = breakItem - 1;
        int toAdd = breakItem;
        while (!states.isEmpty() && (toRemove >= 0 || toAdd < items.size())) {
            if (states.size() > MOST_STATES) {
                return Optional.empty();
            }
            Checkpoint.count(10L * states.size());
            boolean adds = toAdd < items.size() && (toRemove < 0 || toAdd - breakItem < breakItem - toRemove);
            int item = adds ? toAdd++ : toRemove--;
            flip(
                    item,
                    adds ? 1 : -1,
                    toAdd < items.size() ? items.get(toAdd).efficiency() : 0,
                    toRemove >= 0 ? items.get(toRemove).efficiency() : Double.POSITIVE_INFINITY);
        }
        return Optional.of(incumbents.subList(Math.max(0, incumbents.size() - count), incumbents.size()).stream()
                .map(this::chosen)
                .toList());
    }

    /** Merges the states with their changed copies. Room is then worth at most {@code gain}, and excess costs at least {@code loss}. */
    private void flip(int item, int sign, double gain, double loss) {
        double weight = sign * items.get(item).weight();
        double profit = sign * items.get(item).profit();
        List<State> merged = new ArrayList<>();
        State best = incumbents.get(incumbents.size() - 1);
        double lighterProfit = Double.NEGATIVE_INFINITY;
        for (int kept = 0, changed = 0; kept < states.size() || changed < states.size(); ) {
            State state;
            if (changed == states.size()
                    || (kept < states.size()
                            && states.get(kept).weight() <= states.get(changed).weight() + weight)) {
                state = states.get(kept++);
            } else {
                State before = states.get(changed++);
                state = new State(before.weight() + weight, before.profit() + profit, item, before);
            }
            if (state.profit() > lighterProfit) {
                lighterProfit = state.profit();
                double room = capacity - state.weight();
                best = room >= 0 && state.profit() > best.profit() ? state : best;
                if (state.profit() + room * (room >= 0 ? gain : loss) > best.profit() + ROUND_OFF) {
                    if (!merged.isEmpty() && merged.get(merged.size() - 1).weight() == state.weight()) {
                        merged.remove(merged.size() - 1);
                    }
                    merged.add(state);
                }
            }
        }
        if (best.profit() > incumbents.get(incumbents.size() - 1).profit()) {
            incumbents.add(best);
        }
        states = merged;
    }

    private List<Item> chosen(State last) {
        BitSet taken = new BitSet();
        taken.set(0, breakItem);
        for (State state = last; state != null && state.flipped() >= 0; state = state.before()) {
            taken.flip(state.flipped());
        }
        return taken.stream().mapToObj(items::get).toList();
    }
}
