package dev.egress.modeling;

import static java.util.Objects.requireNonNull;

import dev.egress.limits.Checkpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Distinct keys in the order given, each with its position. */
final class Keys<K> {
    private final List<K> keys = new ArrayList<>();
    private final Map<K, Integer> positions = new HashMap<>();

    /** Loops mostly ask for the same key again, or for the next. It is only a hint, so threads may race on it. */
    private int lastFound;

    static <K> Keys<K> of(Iterable<? extends K> source) {
        Keys<K> keys = new Keys<>();
        for (K key : source) {
            int next = keys.size();
            if (keys.intern(key) != next) {
                throw new IllegalArgumentException("the key " + key + " is twice in one index");
            }
        }
        return keys;
    }

    static <K> List<K> toList(Iterable<K> source) {
        List<K> list = new ArrayList<>();
        source.forEach(list::add);
        return list;
    }

    /** The key's position, after adding it if it is new. */
    int intern(K key) {
        Checkpoint.count(Model.WORK_PER_ITEM);
        Integer known = positions.putIfAbsent(requireNonNull(key, "a key of an index is null"), keys.size());
        if (known != null) {
            return known;
        }
        keys.add(key);
        return keys.size() - 1;
    }

    /** The key's position, or -1. */
    @SuppressWarnings("ReferenceEquality") // The very same object needs no hashing.
    int find(K key) {
        int guess = lastFound;
        if (guess < keys.size() && keys.get(guess) == key) {
            return guess;
        }
        int position =
                guess + 1 < keys.size() && keys.get(guess + 1) == key ? guess + 1 : positions.getOrDefault(key, -1);
        lastFound = Math.max(0, position);
        return position;
    }

    int require(K key, String role) {
        int position = find(key);
        if (position < 0) {
            throw new IllegalArgumentException(key + " is not among the " + role + " keys " + sample());
        }
        return position;
    }

    K get(int position) {
        return keys.get(position);
    }

    int size() {
        return keys.size();
    }

    List<K> asList() {
        return Collections.unmodifiableList(keys);
    }

    String sample() {
        String shown = keys.stream().limit(5).map(String::valueOf).collect(Collectors.joining(", "));
        return "[" + shown + (keys.size() > 5 ? ", ... " + keys.size() + " in all]" : "]");
    }
}
