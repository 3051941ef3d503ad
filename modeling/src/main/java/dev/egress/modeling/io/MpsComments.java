package dev.egress.modeling.io;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Tells the comments of an MPS file from its data. A star or a dollar sign may start either a comment or a name, such as the
 * {@code *RHS*} of Xpress, so the names that the file has declared decide. Where a doubt remains, there is a warning.
 */
final class MpsComments {
    private static final Pattern STARRED_NAME = Pattern.compile("\\*\\w+\\*");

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
        if (isDeclared(first)) {
            return true;
        } else if (!takesNewName || fields.size() < 2) {
            return false;
        }
        boolean namesRow = isRow.test(fields.get(1));
        boolean hasValue = fields.size() > 2 && Source.isNumber(fields.get(2));
        if (STARRED_NAME.matcher(first).matches() && (namesRow || hasValue)) {
            return true;
        }
        boolean bare = first.length() == 1;
        boolean starred = first.startsWith("*");
        if (hasValue && !bare && !starred) {
            return true;
        } else if (namesRow && hasValue && !bare && indented) {
            draft.warn(
                    line,
                    "an indented line that starts with * was read as data; a comment has its * in the first column");
            return true;
        } else if (hasValue && (indented ? namesRow || !bare : namesRow && !bare)) {
            draft.warn(
                    line,
                    "a line that starts with " + first.charAt(0) + " was read as a comment, though it could be data");
        }
        return false;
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
