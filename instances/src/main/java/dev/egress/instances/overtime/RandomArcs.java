package dev.egress.instances.overtime;

import java.util.Random;

/** What the recipes share. */
final class RandomArcs {
    private RandomArcs() {}

    /** Any node but the tail and node 0, which is the source. */
    static int headOtherThan(int tail, int nodes, Random random) {
        int head = tail;
        while (head == tail) {
            head = 1 + random.nextInt(nodes - 1);
        }
        return head;
    }
}
