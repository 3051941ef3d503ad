package dev.egress.modeling;

import dev.egress.modeling.internal.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Names consecutive ids a block at a time, so that a name costs nothing until someone asks for it. */
final class NameTable {
    private final IntList firstIds = new IntList();
    private final List<IntFunction<String>> namers = new ArrayList<>();
    // Filled by the first look-up, and extended by later ones.
    private final Map<String, List<Integer>> idsByName = new HashMap<>();
    private int indexed;

    /** Names a family's members by their positions. */
    static IntFunction<String> namer(String family, IntFunction<String> label) {
        requireName(family);
        return at -> family + "(" + label.apply(at) + ")";
    }

    static void requireName(String name) {
        if (name.isEmpty()) {
            throw new IllegalArgumentException("a variable or constraint needs a name that is not empty");
        }
    }

    /** Makes this empty table a copy of the other. */
    void copyFrom(NameTable other) {
        firstIds.addAll(other.firstIds);
        namers.addAll(other.namers);
    }

    /** The one id below {@code count} that has this name and is not removed. */
    synchronized int idOf(String kind, String name, int count, BitSet removed) {
        for (; indexed < count; indexed++) {
            idsByName.computeIfAbsent(name(indexed), key -> new ArrayList<>(1)).add(indexed);
        }
        List<Integer> named = idsByName.getOrDefault(name, List.of());
        List<Integer> present = named.stream().filter(id -> !removed.get(id)).toList();
        if (present.size() == 1) {
            return present.get(0);
        } else if (present.size() > 1) {
            throw new InputException(present.size() + " " + kind + "s are named '" + name + "'");
        }
        throw new InputException(
                named.isEmpty()
                        ? "there is no " + kind + " named '" + name + "'"
                                + InputException.suggestion(name, idsByName.keySet())
                        : "the " + kind + " '" + name + "' has been removed");
    }

    /** Names the ids from {@code firstId} on, by their position in the block. */
    void addBlock(int firstId, IntFunction<String> namer) {
        firstIds.add(firstId);
        namers.add(namer);
    }

    String name(int id) {
        // The last block that starts at or before the id: empty blocks share their start with the next one.
        int low = 0;
        int high = firstIds.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (firstIds.get(middle) <= id) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return namers.get(low).apply(id - firstIds.get(low));
    }
}
