package dev.egress.modeling.io;

import dev.egress.modeling.InputException;
import dev.egress.modeling.internal.Numbers;
import java.util.regex.Pattern;

/** The text of a model file, and the errors that point into it. */
record Source(String name, String text) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");
    private static final Pattern INFINITY = Pattern.compile("[+-]?inf(inity)?", Pattern.CASE_INSENSITIVE);

    /** A fault at a line of a model file. */
    static final class Fault extends InputException {
        final int line;

        private Fault(String message, int line) {
            super(message);
            this.line = line;
        }
    }

    Fault fault(int line, String cause) {
        return new Fault(name + ", line " + line + ": " + cause, line);
    }

    static boolean isNumber(String token) {
        return NUMBER.matcher(token).matches();
    }

    static boolean isInfinity(String token) {
        return INFINITY.matcher(token).matches();
    }

    /** A bound or side, which may be infinite. */
    double bound(int line, String token) {
        if (isNumber(token)) {
            return Numbers.asBound(Double.parseDouble(token.replace('d', 'e').replace('D', 'e')));
        } else if (isInfinity(token)) {
            return token.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        throw fault(
                line,
                "expected a number, but found " + quote(token)
                        + (token.contains(",")
                                ? "; use a decimal point"
                                : token.startsWith("\"") ? "; leave out the quotes" : ""));
    }

    double coefficient(int line, String token) {
        double value = bound(line, token);
        if (!Numbers.isUsable(value)) {
            throw fault(line, "cannot use " + quote(token) + ": " + Numbers.USABLE_RULE);
        }
        return value;
    }

    /** Shows a piece of the file in a message, short and without control characters. */
    static String quote(String token) {
        return "'" + (token.length() > 40 ? token.substring(0, 40) + "..." : token).replaceAll("\\p{Cc}", "?") + "'";
    }

    /** The file's name without folders and endings. */
    String stem() {
        return name.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)\\.(mps|lp)(\\.gz)?$", "");
    }
}
