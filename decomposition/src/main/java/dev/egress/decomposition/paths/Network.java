package dev.egress.decomposition.paths;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * A path graph by numbers. No arc enters the source or leaves the sink.
 *
 * @param windows the first orders the search, if it never falls
 * @param rules the user's own resources
 * @param elementary the nodes that a path may visit only once
 */
record Network(int nodes, int[] tails, int[] heads, List<Window> windows, List<Rule> rules, BitSet elementary) {
    static final int SOURCE = 0;
    static final int SINK = 1;

    /** A {@link Resource} on the arcs' numbers, whose cost counts so many times. */
    record Rule(Resource<Integer> resource, double costWeight) {}

    int arcs() {
        return tails.length;
    }

    /** The arcs turned round. The sink keeps its number, and is where the search starts. */
    Network reversed() {
        return new Network(
                nodes, heads, tails, windows.stream().map(Window::reversed).toList(), List.of(), elementary);
    }

    boolean hasRisingWindow() {
        return !windows.isEmpty() && windows.get(0).neverFalls();
    }

    /** For each node, those of the arcs that leave it. */
    int[][] arcsOut(BitSet among) {
        int[] counts = new int[nodes];
        for (int arc = among.nextSetBit(0); arc >= 0; arc = among.nextSetBit(arc + 1)) {
            counts[tails[arc]]++;
        }
        int[][] out = new int[nodes][];
        Arrays.setAll(out, node -> new int[counts[node]]);
        for (int arc = among.length() - 1; arc >= 0; arc = among.previousSetBit(arc - 1)) {
            out[tails[arc]][--counts[tails[arc]]] = arc;
        }
        return out;
    }

    /** The arcs that no window rules out by itself, and that lie between source and sink. */
    BitSet usableArcs() {
        BitSet usable = new BitSet();
        for (int arc = 0; arc < arcs(); arc++) {
            usable.set(arc, tails[arc] != SINK && heads[arc] != SOURCE && fitsWindows(arc));
        }
        BitSet reached = reachedFrom(SOURCE, usable);
        reached.and(reversed().reachedFrom(SINK, usable));
        return reached;
    }

    private boolean fitsWindows(int arc) {
        for (Window window : windows) {
            double start = window.earliest()[tails[arc]];
            double arrival = Math.max(start + window.use()[arc], window.earliest()[heads[arc]]);
            if (start > window.latest()[tails[arc]] || arrival > window.latest()[heads[arc]]) {
                return false;
            }
        }
        return true;
    }

    private BitSet reachedFrom(int start, BitSet among) {
        int[][] out = arcsOut(among);
        BitSet reachedArcs = new BitSet();
        BitSet seen = new BitSet();
        seen.set(start);
        for (Deque<Integer> waiting = new ArrayDeque<>(List.of(start)); !waiting.isEmpty(); ) {
            for (int arc : out[waiting.remove()]) {
                reachedArcs.set(arc);
                if (!seen.get(heads[arc])) {
                    seen.set(heads[arc]);
                    waiting.add(heads[arc]);
                }
            }
        }
        return reachedArcs;
    }
}
