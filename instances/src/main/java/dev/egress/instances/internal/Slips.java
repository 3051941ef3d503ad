package dev.egress.instances.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;

/** Recognises names that were mistyped. */
public final class Slips {
    private Slips() {}

    /** The end of a message about an unknown name, such as {@code " (did you mean 'north'?)"}, or nothing. */
    public static String suggestion(String typed, Collection<String> known) {
        String plain = typed.strip().toLowerCase(Locale.ROOT);
        int most = plain.length() <= 2 ? 0 : plain.length() < 5 ? 1 : 2;
        for (int slips = 0; slips <= most; slips++) {
            int allowed = slips;
            var meant = known.stream()
                    .filter(name -> isWithin(allowed, plain, name.toLowerCase(Locale.ROOT)))
                    .sorted()
                    .findFirst();
            if (meant.isPresent()) {
                return " (did you mean '" + meant.get() + "'?)";
            }
        }
        return "";
    }

    /** Whether so many letters left out, added, changed or swapped turn one into the other. */
    public static boolean isWithin(int slips, String one, String other) {
        int same = sharedStart(one, other);
        String left = one.substring(same);
        String right = other.substring(same);
        if (left.isEmpty() || right.isEmpty() || slips == 0) {
            return Math.max(left.length(), right.length()) <= slips;
        }
        boolean swapped = right.length() > 1 && left.startsWith("" + right.charAt(1) + right.charAt(0));
        return isWithin(slips - 1, left.substring(1), right)
                || isWithin(slips - 1, left, right.substring(1))
                || isWithin(slips - 1, left.substring(1), right.substring(1))
                || (swapped && isWithin(slips - 1, left.substring(2), right.substring(2)));
    }

    public static int sharedStart(String one, String other) {
        int differing = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return differing < 0 ? one.length() : differing;
    }
}
