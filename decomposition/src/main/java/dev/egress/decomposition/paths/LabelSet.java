package dev.egress.decomposition.paths;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settled labels of one node, cheapest first. They are copied into flat arrays, since scanning them is most of the work. */
final class LabelSet {
    private static final double ROUND_OFF = 1e-10;

    private final Query query;
    private final int windows;
    private final int comparedWindows;
    private final List<Network.Rule> comparedRules;
    private final int levelStride;
    private final int memoryWords;
    private final int bitStride;
    private int size;
    private Label[] labels = new Label[0];
    private double[] costs = new double[0];
    private double[] levels = new double[0];
    private long[] bits = new long[0];

    LabelSet(Query query) {
        this.query = query;
        this.windows = query.windows();
        boolean firstOnly = !query.exact() && windows > 0;
        this.comparedWindows = firstOnly ? 1 : windows;
        this.comparedRules = firstOnly ? List.of() : query.rules();
        this.levelStride = windows + query.rules().size();
        this.memoryWords = query.neighbourhoods().words;
        this.bitStride = memoryWords + query.cuts().words;
    }

    void add(Label label) {
        if (size == labels.length) {
            labels = Arrays.copyOf(labels, Math.max(4, 2 * size));
            costs = Arrays.copyOf(costs, labels.length);
            levels = Arrays.copyOf(levels, labels.length * levelStride);
            bits = Arrays.copyOf(bits, labels.length * bitStride);
        }
        int found = Arrays.binarySearch(costs, 0, size, label.cost);
        int at = found >= 0 ? found : -found - 1;
        System.arraycopy(labels, at, labels, at + 1, size - at);
        System.arraycopy(costs, at, costs, at + 1, size - at);
        System.arraycopy(levels, at * levelStride, levels, (at + 1) * levelStride, (size - at) * levelStride);
        System.arraycopy(bits, at * bitStride, bits, (at + 1) * bitStride, (size - at) * bitStride);
        labels[at] = label;
        costs[at] = label.cost;
        System.arraycopy(label.levels, 0, levels, at * levelStride, levelStride);
        System.arraycopy(label.bits, 0, bits, at * bitStride, bitStride);
        size++;
    }

    int size() {
        return size;
    }

    boolean dominates(Label label) {
        double cost = label.cost + ROUND_OFF;
        boolean exact = query.exact();
        for (int at = 0; at < size && costs[at] <= cost; at++) {
            if ((!exact || remembersNoMore(at, label.bits))
                    && isNoHigher(at, label.levels)
                    && (!exact || outweighsCuts(at, label.bits, cost - costs[at]))) {
                return true;
            }
        }
        return false;
    }

    private boolean remembersNoMore(int at, long[] other) {
        long surplus = 0;
        for (int word = 0; word < memoryWords; word++) {
            surplus |= bits[at * bitStride + word] & ~other[word];
        }
        return surplus == 0;
    }

    private boolean isNoHigher(int at, double[] other) {
        for (int window = 0; window < comparedWindows; window++) {
            if (levels[at * levelStride + window] > other[window]) {
                return false;
            }
        }
        for (int rule = 0; rule < comparedRules.size(); rule++) {
            if (!comparedRules
                    .get(rule)
                    .resource()
                    .dominates(levels[at * levelStride + windows + rule], other[windows + rule])) {
                return false;
            }
        }
        return true;
    }

    /** A cut whose bit only the dominating label has may yet cost that label its penalty. */
    private boolean outweighsCuts(int at, long[] other, double lead) {
        double left = lead;
        for (int word = memoryWords; word < bitStride && left >= 0; word++) {
            left -= query.cuts().total(word - memoryWords, bits[at * bitStride + word] & ~other[word], left);
        }
        return left >= 0;
    }

    /** A label of the opposite search, and the cost of the whole path that it completes. */
    record Match(Label rest, double cost) {}

    /**
     * The label that completes a path of the opposite search most cheaply, if the whole then costs less than a limit.
     *
     * @param from the path before its last arc
     * @param arrival the windows' levels after that arc
     * @param cost with that arc, but without the cuts at this node
     * @param any whether the first that is found will do
     */
    @Nullable
    Match complete(Label from, double[] arrival, double cost, double below, boolean any) {
        Match best = null;
        double toBeat = below;
        for (int at = 0; at < size && cost + costs[at] < toBeat; at++) {
            if (fits(at, from.bits, arrival)) {
                double total = cost + costs[at];
                for (int word = memoryWords; word < bitStride && total < toBeat; word++) {
                    total += query.cuts()
                            .total(word - memoryWords, bits[at * bitStride + word] & from.bits[word], toBeat - total);
                }
                if (total < toBeat) {
                    best = new Match(labels[at], total);
                    toBeat = any ? Double.NEGATIVE_INFINITY : total;
                }
            }
        }
        return best;
    }

    private boolean fits(int at, long[] memory, double[] arrival) {
        for (int window = 0; window < windows; window++) {
            if (arrival[window] + levels[at * levelStride + window] > 0) {
                return false;
            }
        }
        long shared = 0;
        for (int word = 0; word < memoryWords; word++) {
            shared |= bits[at * bitStride + word] & memory[word];
        }
        return shared == 0;
    }
}
