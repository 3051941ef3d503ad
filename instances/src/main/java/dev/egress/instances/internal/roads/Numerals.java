package dev.egress.instances.internal.roads;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as spreadsheets write them in different countries. */
public final class Numerals {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d*+,\\d++([eE][+-]?\\d{1,3})?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile(
            "(?<whole>[+-]?[1-9]\\d{0,2}(?<mark>[.,'\\u2019\\h])\\d{3}(?:\\k<mark>\\d{3}){0,6})(?:(?!\\k<mark>)[.,](?<fraction>\\d++))?");

    private Numerals() {}

    /** Whether the text, like 1,200 or 1.200, is a thousand times more in some countries than in others. */
    public static boolean isAmbiguous(String text) {
        return AMBIGUOUS.matcher(text).matches();
    }

    /** Whether the text is a number in which this mark can only be the decimal one. */
    public static boolean showsDecimal(char mark, String text) {
        if (isAmbiguous(text) || text.indexOf(mark) < 0) {
            return false;
        }
        Matcher grouped = GROUPED.matcher(text);
        return grouped.matches() ? grouped.group("mark").charAt(0) != mark : isNumber(text);
    }

    static boolean isNumber(String text) {
        return plain(text).isPresent();
    }

    /** The number as Java reads it, if it is one. An ambiguous mark is taken for the decimal one. */
    public static Optional<String> plain(String text) {
        if (PLAIN.matcher(text).matches()) {
            return Optional.of(text);
        } else if (DECIMAL_COMMA.matcher(text).matches()) {
            return Optional.of(text.replace(',', '.'));
        }
        Matcher grouped = GROUPED.matcher(text);
        return grouped.matches()
                ? Optional.of(grouped.group("whole").replace(grouped.group("mark"), "") + "."
                        + Objects.requireNonNullElse(grouped.group("fraction"), "0"))
                : Optional.empty();
    }

    public static String ambiguity(String what, String text) {
        return what + " is '" + text
                + "', which may or may not be in thousands; write it without the separator, or with a fourth decimal";
    }
}
