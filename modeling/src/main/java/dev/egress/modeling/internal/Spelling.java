package dev.egress.modeling.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests the name that a user probably meant. */
public final class Spelling {
    /** Nobody types a longer name, and comparing takes the square of the length. */
    private static final int LONGEST = 255;

    private Spelling() {}

    public static Optional<String> nearest(String typed, Collection<String> known) {
        if (typed.length() > LONGEST) {
            return Optional.empty();
        }
        int allowed = Math.max(2, typed.length() / 3);
        return known.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= allowed && distance(typed, name) <= allowed)
                .min(Comparator.comparingInt(name -> distance(typed, name)));
    }

    /** The edit distance, ignoring case. */
    private static int distance(String one, String other) {
        int[] previous = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 0; i < one.length(); i++) {
            int[] current = new int[previous.length];
            current[0] = i + 1;
            for (int j = 0; j < other.length(); j++) {
                int replace = previous[j] + (one.regionMatches(true, i, other, j, 1) ? 0 : 1);
                current[j + 1] = Math.min(replace, 1 + Math.min(previous[j + 1], current[j]));
            }
            previous = current;
        }
        return previous[other.length()];
    }
}
