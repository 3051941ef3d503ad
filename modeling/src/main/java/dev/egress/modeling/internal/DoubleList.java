package dev.egress.modeling.internal;

import java.util.Arrays;

/** A growable array of doubles. */
public final class DoubleList {
    private double[] values = new double[4];
    private int size;

    public static double[] pick(double[] source, int[] positions) {
        double[] picked = new double[positions.length];
        for (int k = 0; k < positions.length; k++) {
            picked[k] = source[positions[k]];
        }
        return picked;
    }

    /** The values at positions that ascend. */
    public double[] pick(int[] positions) {
        return positions.length == size ? toArray() : pick(values, positions);
    }

    public void reserve(int more) {
        if (more > values.length - size) {
            values = Arrays.copyOf(values, Math.max(Math.addExact(size, more), size + size / 2));
        }
    }

    public void add(double value) {
        reserve(1);
        values[size++] = value;
    }

    public void addAll(double[] more, int count) {
        reserve(count);
        System.arraycopy(more, 0, values, size, count);
        size += count;
    }

    public double get(int position) {
        return values[position];
    }

    public void set(int position, double value) {
        values[position] = value;
    }

    public int size() {
        return size;
    }

    public double[] toArray() {
        return Arrays.copyOf(values, size);
    }

    public void addAll(DoubleList other) {
        addAll(other.values, other.size);
    }
}
