package dev.egress.modeling.io;

import dev.egress.modeling.internal.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits an LP file into tokens, with a little look-ahead. */
final class LpTokens {
    enum Kind {
        NAME,
        NUMBER,
        SIGN,
        /** Its text is one of {@code <=}, {@code >=} and {@code =}. */
        COMPARISON,
        COLON,
        ARROW,
        /** The square brackets around products, and the signs that go with them. */
        OPEN,
        CLOSE,
        TIMES,
        POWER,
        DIVIDE,
        SECTION,
        END_OF_FILE
    }

    enum Section {
        MINIMIZE("min(imi[sz]e|imum)?"),
        MAXIMIZE("max(imi[sz]e|imum)?"),
        DEFINITIONS("general\\h+constraints"),
        CONSTRAINTS("subject\\h+to|such\\h+that|s\\.t\\.|st\\.?|lazy\\h+constraints|user\\h+cuts"),
        BOUNDS("bounds?"),
        GENERALS("gen(erals?)?|integers?"),
        BINARIES("bin(ary|aries)?"),
        SEMI_CONTINUOUS("semi-continuous|semis?"),
        SOS("sos"),
        END("end");

        private final Pattern keyword;

        // A keyword that is followed by a colon, an operator or "free" is the name of a constraint or variable.
        Section(String spellings) {
            String notAName = name().endsWith("IZE") || name().equals("CONSTRAINTS") ? ":<>=" : ":<>=+-";
            keyword = Pattern.compile(
                    "(" + spellings + ")(?=\\s|\\\\|$)(?!\\h*([*^\\]" + notAName + "]|free\\b))",
                    Pattern.CASE_INSENSITIVE);
        }
    }

    record Token(Kind kind, String text, int line) {
        boolean isWord(String word) {
            return kind == Kind.NAME && text.equalsIgnoreCase(word);
        }
    }

    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final List<String> KEYWORDS = List.of(
            "Minimize",
            "Maximize",
            "Subject To",
            "Bounds",
            "Generals",
            "Integers",
            "Binaries",
            "Binary",
            "General Constraints",
            "End");
    private static final String OPERATORS = "+-<>=:\\*^";

    private final Source source;
    private final String text;
    private final List<Token> ahead = new ArrayList<>();
    private int position;
    private int line = 1;
    private boolean atLineStart = true;

    // A name may hold ] and /, so they are signs only in and just after the brackets.
    private boolean inBrackets;
    private boolean afterBrackets;

    LpTokens(Source source) {
        this.source = source;
        this.text = source.text();
    }

    Token peek(int offset) {
        while (ahead.size() <= offset) {
            ahead.add(scan());
        }
        return ahead.get(offset);
    }

    boolean at(Kind kind) {
        return peek(0).kind() == kind;
    }

    Token next() {
        peek(0);
        return ahead.remove(0);
    }

    Token expect(Kind kind, String wanted) {
        if (!at(kind)) {
            throw unexpected(wanted);
        }
        return next();
    }

    /** Takes the next token if it is of this kind. */
    boolean skip(Kind kind) {
        boolean present = at(kind);
        if (present) {
            next();
        }
        return present;
    }

    /** Takes any signs that come next, and returns their product. */
    double readSigns() {
        double sign = 1;
        while (at(Kind.SIGN)) {
            sign *= next().text().equals("-") ? -1 : 1;
        }
        return sign;
    }

    Source.Fault unexpected(String wanted) {
        Token found = peek(0);
        String suspicion = mistypedKeyword(found.line());
        if (found.kind() == Kind.END_OF_FILE) {
            return source.fault(
                    found.line(),
                    text.isBlank()
                            ? "the file is empty"
                            : "the file ends without End, so it is probably cut short" + suspicion);
        }
        String shown = found.kind() == Kind.SECTION ? "the start of a section" : Source.quote(found.text());
        return source.fault(found.line(), "expected " + wanted + ", but found " + shown + suspicion);
    }

    /** A mistyped keyword passes for a variable, so the fault shows only on its line or the next. */
    private String mistypedKeyword(int faultLine) {
        return text.lines()
                .limit(faultLine)
                .skip(Math.max(0, faultLine - 2))
                .map(String::strip)
                .filter(words ->
                        words.length() > 2 && words.chars().allMatch(unit -> unit == ' ' || Character.isLetter(unit)))
                .filter(words -> Arrays.stream(Section.values())
                        .noneMatch(section -> section.keyword.matcher(words).matches()))
                .flatMap(words -> Spelling.nearest(words, KEYWORDS)
                        .map(keyword -> " (did you mean '" + keyword + "' for " + Source.quote(words) + "?)")
                        .stream())
                .findFirst()
                .orElse("");
    }

    private Token scan() {
        skipBlanksAndComments();
        if (position == text.length()) {
            return new Token(Kind.END_OF_FILE, "", text.endsWith("\n") ? Math.max(1, line - 1) : line);
        }
        char first = text.charAt(position);
        int labelLength = lengthOfLabelWithOperators();
        if (labelLength > 0) {
            return take(Kind.NAME, text.substring(position, position + labelLength), labelLength);
        }
        if (atLineStart && Character.isLetter(first)) {
            for (Section section : Section.values()) {
                Matcher keyword = section.keyword.matcher(text).region(position, text.length());
                if (keyword.lookingAt()) {
                    return take(Kind.SECTION, section.name(), keyword.end() - position);
                }
            }
        }
        if (text.startsWith("->", position)) {
            return take(Kind.ARROW, "->", 2);
        }
        return switch (first) {
            case '+', '-' -> take(Kind.SIGN, String.valueOf(first), 1);
            case ':' -> take(Kind.COLON, ":", 1);
            case '<', '>', '=' -> scanComparison(first);
            case '[' -> take(Kind.OPEN, "[", 1);
            case ']' -> inBrackets || afterBrackets ? take(Kind.CLOSE, "]", 1) : scanWord();
            case '/' -> afterBrackets ? take(Kind.DIVIDE, "/", 1) : scanWord();
            case '*', '^' -> {
                if (!inBrackets) {
                    throw source.fault(
                            line,
                            "'" + first + "' belongs to a product of variables, which must stand in square brackets");
                }
                yield take(first == '*' ? Kind.TIMES : Kind.POWER, String.valueOf(first), 1);
            }
            default -> scanWord();
        };
    }

    /** Gurobi writes labels such as {@code north-south:} as they are. Only a label can end in a colon, so that is safe to read. */
    private int lengthOfLabelWithOperators() {
        if ((position > 0 && !isBlank(text.charAt(position - 1))) || "<>=".indexOf(text.charAt(position)) >= 0) {
            return 0;
        }
        boolean unusual = Character.isDigit(text.charAt(position)) || text.charAt(position) == '[';
        boolean inIndex = false;
        int end = position;
        for (; end < text.length(); end++) {
            char character = text.charAt(end);
            if ((character == ':' && !inIndex)
                    || isBlank(character)
                    || character == '\\'
                    || Character.isISOControl(character)) {
                break;
            }
            inIndex = character == '[' || (inIndex && character != ']');
            unusual |= OPERATORS.indexOf(character) >= 0 || character == ':';
        }
        return unusual && (text.startsWith(":", end) || text.startsWith(" :", end)) ? end - position : 0;
    }

    /** The end of an index such as {@code [-1]} or {@code [a-b]}, whose signs belong to the name, or else the next position. */
    private int endOfIndex(int bracket) {
        int end = bracket + 1;
        while (end < text.length()
                && "[]:\\".indexOf(text.charAt(end)) < 0
                && !isBlank(text.charAt(end))
                && !Character.isISOControl(text.charAt(end))) {
            end++;
        }
        return text.startsWith("]", end) ? end : bracket + 1;
    }

    private Token scanComparison(char first) {
        char second = position + 1 < text.length() ? text.charAt(position + 1) : ' ';
        boolean pair = second == '=' || (first == '=' && (second == '<' || second == '>'));
        char direction = first == '=' && pair ? second : first;
        return take(Kind.COMPARISON, direction == '=' ? "=" : direction + "=", pair ? 2 : 1);
    }

    private Token scanWord() {
        Matcher number = NUMBER.matcher(text).region(position, text.length());
        if (number.lookingAt()) {
            if (number.end() + 1 < text.length()
                    && ",.".indexOf(text.charAt(number.end())) >= 0
                    && Character.isDigit(text.charAt(number.end() + 1))) {
                throw source.fault(
                        line,
                        "the number that starts " + Source.quote(text.substring(position, number.end() + 2))
                                + " is malformed; use one decimal point and no commas");
            }
            return take(Kind.NUMBER, number.group(), number.end() - position);
        }
        int end = position;
        int openIndices = 0;
        while (end < text.length() && !isBlank(text.charAt(end)) && OPERATORS.indexOf(text.charAt(end)) < 0) {
            openIndices += text.charAt(end) == '[' ? 1 : text.charAt(end) == ']' ? -1 : 0;
            if (inBrackets && openIndices < 0) {
                break;
            }
            if (Character.isISOControl(text.charAt(end))) {
                throw source.fault(line, "there is a control character in the text");
            }
            end = text.charAt(end) == '[' ? endOfIndex(end) : end + 1;
        }
        String word = text.substring(position, end);
        if (word.equalsIgnoreCase("nan") || isTypeset(word)) {
            throw source.fault(line, Source.quote(word) + " is neither a plain number nor a name");
        }
        return take(Source.isInfinity(word) ? Kind.NUMBER : Kind.NAME, word, end - position);
    }

    /** Whether a word is a number in quotes or in other digits, or has a sign from a word processor. */
    private static boolean isTypeset(String word) {
        return Character.isDigit(word.charAt(0))
                || "\u2013\u2014".indexOf(word.charAt(0)) >= 0
                || word.chars().anyMatch(character -> "\u2212\u2264\u2265".indexOf(character) >= 0)
                || (word.startsWith("\"") && Source.isNumber(word.replace("\"", "")));
    }

    /** Whether more than comments follows the tokens that were taken. */
    boolean hasMoreText() {
        skipBlanksAndComments();
        return position < text.length() || ahead.stream().anyMatch(token -> token.kind() != Kind.END_OF_FILE);
    }

    private Token take(Kind kind, String tokenText, int length) {
        position += length;
        atLineStart = false;
        inBrackets = kind == Kind.OPEN || (inBrackets && kind != Kind.CLOSE);
        afterBrackets = kind == Kind.CLOSE;
        return new Token(kind, tokenText, line);
    }

    private void skipBlanksAndComments() {
        boolean inComment = false;
        for (; position < text.length(); position++) {
            char character = text.charAt(position);
            if (character == '\n' || (character == '\r' && !text.startsWith("\n", position + 1))) {
                line++;
                atLineStart = true;
                inComment = false;
            } else if (character == '\\') {
                inComment = true;
            } else if (!inComment && !isBlank(character)) {
                return;
            }
        }
    }

    private static boolean isBlank(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character);
    }
}
