package dev.egress.models.continuous;

import java.util.stream.IntStream;

/** Disjoint sets of numbered items. */
final class Forest {
    private final int[] parent;

    Forest(int size) {
        this.parent = IntStream.range(0, size).toArray();
    }

    int root(int item) {
        int at = item;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Returns whether they were apart. */
    boolean join(int one, int other) {
        int first = root(one);
        int second = root(other);
        parent[first] = second;
        return first != second;
    }
}
