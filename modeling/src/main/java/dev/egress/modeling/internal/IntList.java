package dev.egress.modeling.internal;

import java.util.Arrays;
import java.util.BitSet;

/** A growable array of ints. */
public final class IntList {
    private int[] items = new int[4];
    private int size;

    /** The numbers below {@code end} that are not skipped, ascending. */
    public static int[] rangeWithout(int end, BitSet skipped) {
        int[] kept = new int[end - skipped.cardinality()];
        if (skipped.isEmpty()) {
            Arrays.setAll(kept, k -> k);
            return kept;
        }
        int next = -1;
        for (int k = 0; k < kept.length; k++) {
            next = skipped.nextClearBit(next + 1);
            kept[k] = next;
        }
        return kept;
    }

    public void reserve(int more) {
        if (more > items.length - size) {
            items = Arrays.copyOf(items, Math.max(Math.addExact(size, more), size + size / 2));
        }
    }

    public void add(int item) {
        reserve(1);
        items[size++] = item;
    }

    public void addAll(int[] more, int count) {
        reserve(count);
        System.arraycopy(more, 0, items, size, count);
        size += count;
    }

    public int get(int position) {
        return items[position];
    }

    public void set(int position, int item) {
        items[position] = item;
    }

    public int size() {
        return size;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    public void addAll(IntList other) {
        addAll(other.items, other.size);
    }
}
