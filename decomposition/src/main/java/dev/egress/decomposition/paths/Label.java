package dev.egress.decomposition.paths;

import org.jspecify.annotations.Nullable;

/** A partial path, with what decides how it can go on. */
final class Label {
    int node;
    /** The arc by which it came, or -1 at the start. */
    int arc = -1;

    int length;
    double cost;
    /** The level that orders the search. */
    double progress;

    @Nullable
    Label before;
    /** The windows' levels, and then those of the user's resources. */
    final double[] levels;
    /** The elements that it remembers, and then the cuts' bits. */
    final long[] bits;

    Label(double[] levels, long[] bits) {
        this.levels = levels;
        this.bits = bits;
    }

    Label copy() {
        Label copy = new Label(levels.clone(), bits.clone());
        copy.node = node;
        copy.arc = arc;
        copy.length = length;
        copy.cost = cost;
        copy.progress = progress;
        copy.before = before;
        return copy;
    }

    /** From the start of its search on. */
    int[] arcs() {
        int[] arcs = new int[length];
        for (Label label = this; label.before != null; label = label.before) {
            arcs[label.length - 1] = label.arc;
        }
        return arcs;
    }
}
