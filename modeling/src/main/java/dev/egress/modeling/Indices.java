package dev.egress.modeling;

import java.util.List;
import java.util.stream.IntStream;

/** Index sets for models whose items are numbered. */
public final class Indices {
    private Indices() {}

    /** From zero to one less than the count. */
    public static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
