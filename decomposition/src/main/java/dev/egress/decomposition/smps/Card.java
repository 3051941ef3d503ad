package dev.egress.decomposition.smps;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A line of a time or stoch file, split at its blanks. */
record Card(Path file, int line, boolean isHeader, List<String> fields) {
    private static final Pattern NUMBER = Pattern.compile("(?i)[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([ed][+-]?\\d++)?");
    private static final Set<String> HEADERS =
            Set.of("TIME", "PERIODS", "ROWS", "COLUMNS", "STOCH", "NAME", "INDEP", "BLOCKS", "SCENARIOS", "ENDATA");

    /**
     * The lines before ENDATA, without comments.
     *
     * @param isName whether the core has a row, a column or a right-hand side of this name, which may start with a star
     */
    static List<Card> read(Path file, Predicate<String> isName, Consumer<String> warnings) {
        List<Card> cards = new ArrayList<>();
        int line = 0;
        Set<String> warnedOf = new HashSet<>();
        for (Iterator<String> lines = textOf(file).lines().iterator(); lines.hasNext(); ) {
            String text = lines.next();
            line++;
            List<String> words =
                    text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
            List<String> fields = startsWithUnknownName(text, words, isName) ? words : withoutComment(words, isName);
            if (couldBeData(words.subList(fields.size(), words.size()), isName)
                    && warnedOf.add(words.get(fields.size()))) {
                warnings.accept(file + ", line " + line + ": '" + words.get(fields.size())
                        + "' is not in the core, so it was read as the start of a comment");
            }
            if (!fields.isEmpty()) {
                boolean hasKeyword = HEADERS.contains(fields.get(0).toUpperCase(Locale.ROOT));
                // Data has three fields or more, and a column may be named like a section.
                boolean header = Character.isWhitespace(text.charAt(0))
                        ? hasKeyword && fields.size() <= 2
                        : hasKeyword || fields.size() <= 2;
                Card card = new Card(file, line, header, fields);
                if (cards.isEmpty() && !header) {
                    // A title of three words would pass for a period.
                    throw card.fault("expected a section such as TIME or STOCH, but found '" + text.strip() + "'");
                } else if (header && card.keyword().equals("ENDATA")) {
                    lines.forEachRemaining(rest -> {
                        if (!rest.isBlank() && !rest.startsWith("*")) {
                            warnings.accept(card.place() + "the text after ENDATA was not read");
                        }
                    });
                    return cards;
                }
                cards.add(card);
            }
        }
        throw new InputException(
                file + ", line " + Math.max(1, line) + ": the file ends without ENDATA, so it is probably cut short");
    }

    /** Without the no-break spaces of text that was copied from a web page. */
    static String textOf(Path file) {
        return TextFiles.read(file).replace('\u00a0', ' ');
    }

    /** Such a line is hardly a comment, so it is kept, to be refused for its name. */
    private static boolean startsWithUnknownName(String text, List<String> words, Predicate<String> isName) {
        return words.size() >= 3
                && Character.isWhitespace(text.charAt(0))
                && words.get(0).matches("\\$.+|\\*\\w+\\*")
                && !isName.test(words.get(0))
                && isName.test(words.get(1))
                && NUMBER.matcher(words.get(2)).matches();
    }

    /** A star or a dollar sign starts a comment, unless it starts a name. Those of scenarios, blocks and periods are new. */
    private static List<String> withoutComment(List<String> words, Predicate<String> isName) {
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            boolean mayBeNewName = at > 0
                    && word.length() > 1
                    && (at < 3 || (at < 5 && words.get(0).matches("(?i)SC|BL")));
            if ((word.startsWith("*") || word.startsWith("$")) && !isName.test(word) && !mayBeNewName) {
                return words.subList(0, at);
            }
        }
        return words;
    }

    private static boolean couldBeData(List<String> comment, Predicate<String> isName) {
        return comment.size() >= 2
                && comment.get(0).length() > 1
                && (isName.test(comment.get(1))
                        || (comment.size() == 2
                                && NUMBER.matcher(comment.get(1)).matches()));
    }

    /** Refuses a header with another keyword than these. */
    void expectHeader(List<String> keywords, String wanted) {
        if (!keywords.contains(keyword())) {
            throw fault("expected " + wanted + ", but found '" + String.join(" ", fields) + "'"
                    + InputException.suggestion(keyword(), keywords));
        }
    }

    String keyword() {
        return fields.get(0).toUpperCase(Locale.ROOT);
    }

    String field(int position) {
        return fields.get(position);
    }

    double number(int position) {
        String field = field(position);
        if (!NUMBER.matcher(field).matches()) {
            throw fault("expected a number, but found '" + field + "'"
                    + (field.contains(",") ? "; use a decimal point" : ""));
        }
        double value = Double.parseDouble(field.replace('D', 'E').replace('d', 'e'));
        expect(Math.abs(value) < 1e20, "a number below 1e20 in size");
        return value;
    }

    double probability(int position) {
        expect(number(position) >= 0 && number(position) <= 1, "a probability from 0 to 1");
        return number(position);
    }

    int position(Map<String, Integer> positions, String name, String kind) {
        Integer position = positions.get(name);
        if (position == null) {
            throw fault("the core has no " + kind + " '" + name + "'"
                    + InputException.suggestion(name, positions.keySet()));
        }
        return position;
    }

    void expect(boolean holds, String wanted) {
        if (!holds) {
            throw fault("expected " + wanted + ", but found '" + String.join(" ", fields) + "'");
        }
    }

    InputException fault(String cause) {
        return new InputException(place() + cause);
    }

    private String place() {
        return file + ", line " + line + ": ";
    }
}
