package dev.egress.models.continuous.internal.paper;

import java.util.stream.IntStream;

/** Disjoint sets of numbered items. */
final class UnionFind {
    private final int[] parent;

    UnionFind(int size) {
        this.parent = IntStream.range(0, size).toArray();
    }

    int find(int item) {
        int at = item;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Returns whether they were apart. */
    boolean union(int one, int other) {
        int first = find(one);
        int second = find(other);
        parent[first] = second;
        return first != second;
    }
}
