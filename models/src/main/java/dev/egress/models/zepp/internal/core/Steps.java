package dev.egress.models.zepp.internal.core;

import java.util.Iterator;
import java.util.stream.IntStream;

/** The steps from {@code first} to {@code last}, which may be none. */
public record Steps(int first, int last) implements Iterable<Integer> {
    public static final Steps NONE = new Steps(0, -1);

    public static Steps between(long first, long last) {
        return first > last ? NONE : new Steps(Math.toIntExact(first), Math.toIntExact(last));
    }

    public Steps shifted(int by) {
        return new Steps(first + by, last + by);
    }

    public boolean contains(Steps other) {
        return first <= other.first && other.last <= last;
    }

    public boolean contains(int step) {
        return first <= step && step <= last;
    }

    public IntStream stream() {
        return IntStream.rangeClosed(first, last);
    }

    public int size() {
        return last - first + 1;
    }

    @Override
    public Iterator<Integer> iterator() {
        return stream().iterator();
    }
}
