package dev.egress.instances;

import dev.egress.instances.internal.roads.Numerals;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file's content, and its name for messages. */
public record DataFile(String name, String text) {
    private static final Pattern BLANKS = Pattern.compile("[\\s\\h]++");
    private static final int LONGEST_QUOTE = 40;

    /** The words of a line, each without any quotes around it. */
    public static List<String> fields(String line) {
        return BLANKS.splitAsStream(line)
                .filter(field -> !field.isEmpty())
                .map(DataFile::unquoted)
                .toList();
    }

    private static String unquoted(String field) {
        return field.length() > 2 && field.startsWith("\"") && field.endsWith("\"")
                ? field.substring(1, field.length() - 1)
                : field;
    }

    /** Shows a piece of the file in a message, short and without control characters. */
    public static String quote(String field) {
        String shown = field.length() > LONGEST_QUOTE ? field.substring(0, LONGEST_QUOTE) + "..." : field;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /** Lines count from 1. */
    public IllegalArgumentException fault(long line, String cause) {
        return new IllegalArgumentException(name + ", line " + line + ": " + cause);
    }

    public IllegalArgumentException fault(String cause) {
        return new IllegalArgumentException(name + ": " + cause);
    }

    /** Blames the line if the item refuses its values. */
    public <T> T at(long line, Supplier<T> item) {
        try {
            return item.get();
        } catch (IllegalArgumentException refusal) {
            throw fault(line, String.valueOf(refusal.getMessage()));
        }
    }

    /** Refuses anything but one file of a kind. */
    public static <T> T theOne(List<T> found, String kind) {
        if (found.size() != 1) {
            throw new IllegalArgumentException("the files must hold one " + kind + ", but they hold " + found.size());
        }
        return found.get(0);
    }

    /** The number may have blanks or quotes around it, and a decimal comma unless that could part thousands. */
    public double number(long line, String what, String field) {
        String bare = unquoted(field.replace('\u00a0', ' ').strip());
        if (bare.contains(",") && Numerals.isAmbiguous(bare)) {
            throw fault(line, Numerals.ambiguity(what, bare));
        }
        return Numerals.plain(bare)
                .map(Double::parseDouble)
                .filter(Double::isFinite)
                .orElseThrow(() -> fault(line, what + " must be a number, not " + quote(bare)));
    }

    /** Refuses a number such as 1.200 in a file that also has decimal commas. Comments after a tilde do not count. */
    public void requireOneDecimalMark() {
        if (text.lines()
                .filter(line -> line.contains(","))
                .flatMap(DataFile::words)
                .noneMatch(word -> Numerals.showsDecimal(',', word))) {
            return;
        }
        Iterator<String> lines = text.lines().iterator();
        for (long line = 1; lines.hasNext(); line++) {
            Optional<String> doubtful =
                    words(lines.next()).filter(Numerals::isAmbiguous).findFirst();
            if (doubtful.isPresent()) {
                throw fault(line, Numerals.ambiguity("a number", doubtful.get()));
            }
        }
    }

    private static Stream<String> words(String line) {
        return fields(line.split("~", 2)[0].replace(';', ' ').replace(':', ' ')).stream();
    }

    public double nonNegative(long line, String what, String field) {
        double value = number(line, what, field);
        if (value < 0) {
            throw fault(line, what + " must be zero or more, not " + field);
        }
        return value;
    }

    public int whole(long line, String what, String field) {
        double value = nonNegative(line, what, field);
        if (value != Math.rint(value) || value > Integer.MAX_VALUE) {
            throw fault(line, what + " must be a whole number up to " + Integer.MAX_VALUE + ", not " + field);
        }
        return (int) value;
    }
}
