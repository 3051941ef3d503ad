package dev.egress.instances.internal.hurricane;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks on fractions and probabilities. */
public final class Shares {
    private static final double SLACK = 1e-6;

    private Shares() {}

    public static void require(String field, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new IllegalArgumentException(field + " must be from 0 to 1, not " + value);
        }
    }

    public static List<Double> list(String field, List<Double> values) {
        IntStream.range(0, values.size()).forEach(at -> require(field + "[" + at + "]", values.get(at)));
        return List.copyOf(values);
    }

    public static void requireWhole(String what, DoubleStream probabilities) {
        double total = probabilities.sum();
        if (Math.abs(total - 1) > SLACK) {
            throw new IllegalArgumentException(what + " add up to " + total + ", not to 1");
        }
    }

    public static double clamped(double value) {
        return Math.max(0, Math.min(1, value));
    }
}
