package dev.egress.instances.internal.roads;

import dev.egress.instances.internal.Slips;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compares the names of columns. Case, spaces, hyphens and underscores play no part. */
final class ColumnNames {
    private static final Pattern FILLER = Pattern.compile("[\\s\\h_-]");
    private static final int SHORTEST_STEM = 4;

    private ColumnNames() {}

    static String key(String name) {
        return FILLER.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The known name of which this may be a slip, a longer form such as "deadline (min)", or a short one. */
    static Optional<String> meant(String name, Collection<String> known) {
        return known.stream()
                .filter(candidate -> resembles(name, key(candidate)))
                .max(Comparator.comparingInt(candidate -> Slips.sharedStart(key(name), key(candidate))));
    }

    private static boolean resembles(String name, String known) {
        String key = key(name);
        if (known.length() <= 2) {
            // Any letter is one slip from x.
            return key.equals(known + known)
                    || key.startsWith(known + "coord")
                    || key.startsWith(known + "pos")
                    || List.of(name.toLowerCase(Locale.ROOT).split("[^\\p{L}\\d]+", -1))
                            .contains(known);
        }
        return (known.length() >= SHORTEST_STEM && key.contains(known))
                || Slips.sharedStart(key, known) >= SHORTEST_STEM
                || (key.length() >= SHORTEST_STEM - 1 && known.startsWith(key))
                || Slips.isWithin(known.length() < 8 ? 1 : 2, key, known);
    }
}
