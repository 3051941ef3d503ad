package dev.egress.decomposition.paths;

import java.util.BitSet;
import java.util.List;

/**
 * A subset-row cut of Jepsen, Petersen, Spoorendonk and Pisinger, with the limited memory of Pecin, Pessoa, Poggi and Uchoa: at
 * most one path visits two of three packing rows. A first visit is forgotten at any element outside the memory.
 *
 * @param memory it includes the three rows
 */
record SubsetRow(List<Integer> rows, BitSet memory) {
    boolean has(int element) {
        return element == rows.get(0) || element == rows.get(1) || element == rows.get(2);
    }

    boolean remembers(int element) {
        return memory.get(element);
    }

    int coefficient(int[] visits) {
        int pairs = 0;
        boolean odd = false;
        for (int element : visits) {
            if (!remembers(element)) {
                odd = false;
            } else if (has(element)) {
                pairs += odd ? 1 : 0;
                odd = !odd;
            }
        }
        return pairs;
    }
}
