package dev.egress.modeling.io;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells the comments of an MPS file from its data. A star or a dollar sign may start either a comment or a name, such as the
 * {@code *RHS*} of Xpress, so the names that the file has declared decide. Where a doubt remains, there is a warning.
 */
final class MpsComments {
    private static final Pattern STARRED_NAME = Pattern.compile("\\*\\w[\\w ]*\\*");
    private static final Pattern XPRESS_SET = Pattern.compile("(?i)\\*(RHS|RNG|RANGES?)\\*");

    private final Draft draft;
    private final Predicate<String> isRow;

    MpsComments(Draft draft, Predicate<String> isRow) {
        this.draft = draft;
        this.isRow = isRow;
    }

    static boolean isMarked(String field) {
        return field.startsWith("*") || field.startsWith("$");
    }

    private boolean isDeclared(String name) {
        return isRow.test(name) || draft.hasColumn(name);
    }

    /**
     * Whether a line whose first field {@linkplain #isMarked is marked} is data all the same.
     *
     * @param takesNewName whether a line of this section starts with a name that need not be declared
     */
    boolean isData(List<String> fields, boolean indented, boolean takesNewName, int line) {
        String first = fields.get(0);
        boolean bare = first.length() == 1;
        if (isDeclared(first) && (indented || !bare)) {
            return true;
        } else if (takesNewName && !bare && startsWithNewName(fields, indented, line)) {
            return true;
        } else if ((indented || !bare) && holdsEntry(fields)) {
            draft.warn(
                    line,
                    "a line that starts with " + first.charAt(0) + " was read as a comment, though it could be data");
        }
        return false;
    }

    private boolean startsWithNewName(List<String> fields, boolean indented, int line) {
        String first = fields.get(0);
        boolean hasEntry = isEntryAt(fields, 1);
        boolean hasValue = fields.size() > 1 && Source.isNumber(fields.get(Math.min(2, fields.size() - 1)));
        if (first.startsWith("$") || (indented && STARRED_NAME.matcher(first).matches())) {
            return hasEntry || hasValue;
        } else if (hasEntry && indented) {
            draft.warn(
                    line,
                    "an indented line that starts with * was read as data; a comment has its * in the first column");
            return true;
        } else if (hasEntry && XPRESS_SET.matcher(first).matches()) {
            draft.warn(line, "a line that starts with " + first + " was read as data, though it could be a comment");
            return true;
        }
        return false;
    }

    /** A declared name with its value, a member of an ordered set, or a marker of integers. */
    private boolean isEntryAt(List<String> fields, int at) {
        if (at >= fields.size()) {
            return false;
        }
        String field = fields.get(at);
        int colon = field.lastIndexOf(':');
        return field.equalsIgnoreCase("'MARKER'")
                || (colon > 0
                        && draft.hasColumn(field.substring(0, colon))
                        && Source.isNumber(field.substring(colon + 1)))
                || (isDeclared(field) && at + 1 < fields.size() && Source.isNumber(fields.get(at + 1)));
    }

    private boolean holdsEntry(List<String> fields) {
        return IntStream.range(1, fields.size()).anyMatch(at -> isEntryAt(fields, at));
    }

    /** The fields of a free line, in which a name of the fixed form such as {@code *MY RHS*} is one again. */
    static List<String> withStarredNameJoined(List<String> fields) {
        if (fields.size() < 4
                || !fields.get(0).startsWith("*")
                || !fields.get(1).endsWith("*")) {
            return fields;
        }
        String joined = fields.get(0) + " " + fields.get(1);
        return STARRED_NAME.matcher(joined).matches()
                ? Stream.concat(Stream.of(joined), fields.stream().skip(2)).toList()
                : fields;
    }

    /** The fields before a comment that ends the line. None starts before the position {@code from}. */
    List<String> withoutTrailing(List<String> fields, int from, int line) {
        for (int at = from; at < fields.size(); at++) {
            String field = fields.get(at);
            if (isMarked(field) && !isDeclared(field)) {
                if (field.length() > 1 && at + 2 == fields.size() && Source.isNumber(fields.get(at + 1))) {
                    draft.warn(
                            line, Source.quote(field) + " is not declared, so it was read as the start of a comment");
                }
                return fields.subList(0, at);
            }
        }
        return fields;
    }
}
