package dev.egress.networks.mincost;

import java.util.Arrays;

/**
 * A rooted tree in the extended threaded index of Barr, Glover and Klingman: a ring of the nodes in depth-first order, and
 * each subtree's size and last node. Each node also keeps the arc to its parent, with its room up and down.
 */
final class SpanningTree {
    static final int ARTIFICIAL = -1;

    final int root;
    final int[] parent;
    final int[] arc;
    final long[] roomUp;
    final long[] roomDown;

    private final int[] next;
    private final int[] previous;
    private final int[] size;
    private final int[] last;

    /** The root is one more node. */
    SpanningTree(int nodeCount) {
        root = nodeCount;
        parent = new int[root + 1];
        arc = new int[root + 1];
        roomUp = new long[root + 1];
        roomDown = new long[root + 1];
        next = new int[root + 1];
        previous = new int[root + 1];
        size = new int[root + 1];
        last = new int[root + 1];
        parent[root] = -1;
    }

    void hang(int node, int above, int by, long up, long down) {
        parent[node] = above;
        arc[node] = by;
        roomUp[node] = up;
        roomDown[node] = down;
    }

    /** Builds the index, once every node hangs. */
    void thread(int[] leavesFirst) {
        Arrays.fill(size, 1);
        for (int node : leavesFirst) {
            size[parent[node]] += size[node];
        }
        int[] order = new int[root + 1];
        int[] nextPlace = new int[root + 1];
        order[0] = root;
        nextPlace[root] = 1;
        for (int at = root - 1; at >= 0; at--) {
            int node = leavesFirst[at];
            order[nextPlace[parent[node]]] = node;
            nextPlace[node] = nextPlace[parent[node]] + 1;
            nextPlace[parent[node]] += size[node];
        }
        for (int at = 0; at <= root; at++) {
            join(order[at], order[at == root ? 0 : at + 1]);
            last[order[at]] = order[at + size[order[at]] - 1];
        }
    }

    private void join(int earlier, int later) {
        next[earlier] = later;
        previous[later] = earlier;
    }

    /** The lowest node above both. */
    int apex(int one, int other) {
        int left = one;
        int right = other;
        while (left != right) {
            if (size[left] < size[right]) {
                left = parent[left];
            } else {
                right = parent[right];
            }
        }
        return left;
    }

    void shiftSubtree(int top, long[] potentials, long amount) {
        for (int node = top, end = next[last[top]]; node != end; node = next[node]) {
            potentials[node] += amount;
        }
    }

    /**
     * Cuts the subtree of {@code top} off, and hangs it by {@code inner}, which is in it, under {@code outer}. The
     * caller then describes that arc.
     */
    void move(int top, int inner, int outer, int apex) {
        int moved = size[top];
        int before = previous[top];
        join(before, next[last[top]]);
        replaceLast(parent[top], last[top], before);
        for (int node = parent[top]; node != apex; node = parent[node]) {
            size[node] -= moved;
        }

        int end = evert(top, inner);

        parent[inner] = outer;
        join(end, next[outer]);
        join(outer, inner);
        replaceLast(outer, outer, end);
        for (int node = outer; node != apex; node = parent[node]) {
            size[node] += moved;
        }
    }

    private void replaceLast(int lowest, int old, int fresh) {
        for (int node = lowest; node >= 0 && last[node] == old; node = parent[node]) {
            last[node] = fresh;
        }
    }

    /** Makes {@code inner} the top. Each node on the way follows with what it has left. Returns the new last node. */
    private int evert(int top, int inner) {
        int total = size[top];
        int end = last[inner];
        int child = inner;
        int beforeChild = previous[inner];
        int afterChild = next[end];
        for (int node = parent[inner]; child != top; child = node, node = parent[node]) {
            int beforeNode = previous[node];
            boolean endsWithChild = last[node] == last[child];
            int afterNode = endsWithChild ? afterChild : next[last[node]];
            join(end, node);
            if (!endsWithChild) {
                join(beforeChild, afterChild);
            }
            end = endsWithChild ? beforeChild : last[node];
            beforeChild = beforeNode;
            afterChild = afterNode;
        }
        reverseStem(top, inner, total, end);
        return end;
    }

    private void reverseStem(int top, int inner, int total, int end) {
        int child = inner;
        int node = parent[inner];
        int by = arc[inner];
        long up = roomUp[inner];
        long down = roomDown[inner];
        int childSize = size[inner];
        size[inner] = total;
        last[inner] = end;
        while (child != top) {
            int above = parent[node];
            int ownArc = arc[node];
            long ownUp = roomUp[node];
            long ownDown = roomDown[node];
            int ownSize = size[node];
            hang(node, child, by, down, up);
            size[node] = total - childSize;
            last[node] = end;
            child = node;
            node = above;
            by = ownArc;
            up = ownUp;
            down = ownDown;
            childSize = ownSize;
        }
    }
}
