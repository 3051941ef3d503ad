package dev.egress.decomposition.paths;

import java.util.Map;

/** The prices of subset-row cuts, as a search counts them. A label has a bit for each cut, which is set after an odd visit. */
final class CutPenalties {
    final int words;
    /** By element, the cuts that have it among their rows, and those that keep their bit there. */
    final long[][] members;

    final long[][] memories;

    private final double[] penalties;

    /** Each penalty is positive. */
    CutPenalties(Map<SubsetRow, Double> cuts, int elements) {
        words = (cuts.size() + 63) / 64;
        members = new long[cuts.isEmpty() ? 0 : elements][words];
        memories = new long[members.length][words];
        penalties = new double[cuts.size()];
        int number = 0;
        for (Map.Entry<SubsetRow, Double> cut : cuts.entrySet()) {
            for (int element = 0; element < elements; element++) {
                members[element][number >> 6] |= cut.getKey().has(element) ? 1L << number : 0;
                memories[element][number >> 6] |= cut.getKey().remembers(element) ? 1L << number : 0;
            }
            penalties[number++] = cut.getValue();
        }
    }

    static CutPenalties none() {
        return new CutPenalties(Map.of(), 0);
    }

    /** The penalties of the cuts whose bits are set in one word, or any sum above {@code enough}. */
    double total(int word, long bits, double enough) {
        double total = 0;
        for (long left = bits; left != 0 && total <= enough; left &= left - 1) {
            total += penalties[64 * word + Long.numberOfTrailingZeros(left)];
        }
        return total;
    }
}
