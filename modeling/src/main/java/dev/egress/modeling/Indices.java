package dev.egress.modeling;

import java.util.List;
import java.util.stream.IntStream;

/** Index sets for models whose items are numbered. */
public final class Indices {
    private Indices() {}

    /** From zero to one less than the count. */
    public static List<Integer> upTo(int count) {
        return range(0, count);
    }

    /** From {@code from} to one less than {@code until}. */
    public static List<Integer> range(int from, int until) {
        return IntStream.range(from, until).boxed().toList();
    }

    /** From {@code first} to {@code last}, both included. */
    public static List<Integer> rangeClosed(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }
}
