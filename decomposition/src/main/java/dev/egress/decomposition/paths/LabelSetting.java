package dev.egress.decomposition.paths;

import dev.egress.limits.Checkpoint;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;

/** Sets labels in one direction, in the order of the first resource and then of cost. */
final class LabelSetting {
    private static final long BYTES_PER_LABEL = 300;

    private final Network network;
    private final Query query;
    private final int start;
    private final int[][] arcsOut;
    private final Window[] windows;
    private final long[][] remembered;
    private final boolean ordered;
    private final LabelSet[] settled;
    private final Queue<Label> waiting = new PriorityQueue<>((one, other) -> one.progress != other.progress
            ? Double.compare(one.progress, other.progress)
            : Double.compare(one.cost, other.cost));
    /** Most extensions are dominated at once, so each is first made here. */
    private final Label next;

    private final long mostLabels;
    private long count;

    /** Decides on an extension that the resources allow. */
    @FunctionalInterface
    interface Gate {
        /**
         * Returns whether the extension is to become a label.
         *
         * @param arrival the levels at the arc's head, and the cost before any cut there is paid. It is overwritten later
         */
        boolean passes(Label from, Label arrival);
    }

    /** Thrown at a path that has more arcs than there are nodes, and repeats a strict element. */
    static final class Cycling extends RuntimeException {
        private final int[] visits;

        Cycling(int[] visits) {
            super(null, null, false, false);
            this.visits = visits;
        }

        int[] visits() {
            return visits;
        }
    }

    /** Thrown when the labels exceed their budget, or would fill the heap. */
    static final class TooManyLabels extends RuntimeException {
        TooManyLabels(long count) {
            super("the search for paths has " + count + " labels, which is all that fit in memory", null, false, false);
        }
    }

    /** Thrown at a cycle of negative cost that can be repeated for ever. */
    static final class Endless extends RuntimeException {
        private final int arc;

        Endless(int arc) {
            super(null, null, false, false);
            this.arc = arc;
        }

        int arc() {
            return arc;
        }
    }

    LabelSetting(Network network, int start, Query query, long budget) {
        this.network = network;
        this.query = query;
        this.start = start;
        this.arcsOut = network.arcsOut(query.open());
        this.windows = network.windows().toArray(Window[]::new);
        this.remembered = query.neighbourhoods().masks(!query.exact());
        this.ordered = network.hasRisingWindow();
        this.settled = new LabelSet[network.nodes()];
        Arrays.setAll(settled, node -> new LabelSet(query));
        this.next = new Label(
                new double[windows.length + query.rules().size()],
                new long[query.neighbourhoods().words + query.cuts().words]);
        long bytes = BYTES_PER_LABEL + 24L * (next.levels.length + next.bits.length);
        this.mostLabels = Math.min(budget, Runtime.getRuntime().maxMemory() / 2 / bytes);
    }

    LabelSet at(int node) {
        return settled[node];
    }

    /** The labels that were settled. */
    long count() {
        return count;
    }

    /** Call it once. The first label is settled whatever the gate says. */
    void run(Gate gate) {
        Label first = next.copy();
        first.node = start;
        Arrays.setAll(
                first.levels,
                at -> at < windows.length
                        ? windows[at].earliest()[start]
                        : query.rules().get(at - windows.length).resource().start());
        waiting.add(first);
        while (!waiting.isEmpty()) {
            Label label = waiting.remove();
            LabelSet rivals = settled[label.node];
            Checkpoint.count(20 + rivals.size());
            if (!rivals.dominates(label)) {
                refuseRunaway(label);
                rivals.add(label);
                extend(label, gate);
            }
        }
    }

    private void extend(Label label, Gate gate) {
        long work = 0;
        for (int arc : arcsOut[label.node]) {
            if (arrive(label, arc) && gate.passes(label, next)) {
                visit(label);
                LabelSet rivals = settled[next.node];
                work += 10 + rivals.size() / 4;
                if (!rivals.dominates(next)) {
                    next.before = label;
                    next.length = label.length + 1;
                    waiting.add(next.copy());
                }
            }
        }
        Checkpoint.count(work);
    }

    /** Works out the levels and the cost at the arc's head. False if the path cannot take the arc. */
    private boolean arrive(Label label, int arc) {
        int head = network.heads()[arc];
        for (int at = 0; at < windows.length; at++) {
            Window window = windows[at];
            double level = label.levels[at] + window.use()[arc];
            if (level > window.latest()[head]) {
                return false;
            }
            next.levels[at] = level < window.earliest()[head] ? window.earliest()[head] : level;
        }
        int element = query.neighbourhoods().elementOf[head];
        if (element != Neighbourhoods.NONE && (label.bits[element >> 6] & 1L << element) != 0) {
            return false;
        }
        next.cost = label.cost + query.costs()[arc];
        for (int at = windows.length; at < next.levels.length; at++) {
            Network.Rule rule = query.rules().get(at - windows.length);
            next.levels[at] = rule.resource().extend(label.levels[at], arc);
            if (next.levels[at] == Double.POSITIVE_INFINITY) {
                return false;
            }
            next.cost += rule.costWeight() * rule.resource().cost(label.levels[at], arc);
        }
        next.node = head;
        next.arc = arc;
        next.progress = ordered ? next.levels[0] : 0;
        return true;
    }

    /** Updates what is remembered, and pays for the cuts whose second visit this is. */
    private void visit(Label label) {
        int element = query.neighbourhoods().elementOf[next.node];
        if (element == Neighbourhoods.NONE) {
            System.arraycopy(label.bits, 0, next.bits, 0, next.bits.length);
            return;
        }
        int memoryWords = query.neighbourhoods().words;
        for (int word = 0; word < memoryWords; word++) {
            next.bits[word] = label.bits[word] & remembered[element][word];
        }
        next.bits[element >> 6] |= 1L << element;
        CutPenalties cuts = query.cuts();
        for (int word = 0; word < cuts.words; word++) {
            long odd = label.bits[memoryWords + word] & cuts.memories[element][word];
            next.cost += cuts.total(word, odd & cuts.members[element][word], Double.POSITIVE_INFINITY);
            next.bits[memoryWords + word] = odd ^ cuts.members[element][word];
        }
    }

    private void refuseRunaway(Label label) {
        if (++count + waiting.size() > mostLabels) {
            throw new TooManyLabels(count + waiting.size());
        } else if (label.length == 0 || label.length % network.nodes() != 0) {
            return;
        }
        int[] visits = query.neighbourhoods().visits(network, label.arcs());
        if (query.neighbourhoods().repeatsStrict(visits)) {
            throw new Cycling(visits);
        }
        LabelSet alone = new LabelSet(query.exactly());
        alone.add(label);
        for (Label earlier = label.before; earlier != null; earlier = earlier.before) {
            if (earlier.node == label.node && label.cost < earlier.cost && alone.dominates(earlier)) {
                throw new Endless(label.arc);
            }
        }
    }
}
