package dev.egress.decomposition.smps;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A line of a time or stoch file, split at its blanks. */
record Card(Path file, int line, boolean isHeader, List<String> fields) {
    private static final Set<String> HEADERS =
            Set.of("TIME", "PERIODS", "ROWS", "COLUMNS", "STOCH", "NAME", "INDEP", "BLOCKS", "SCENARIOS", "ENDATA");

    /** The lines before ENDATA, without comments. */
    static List<Card> read(Path file) {
        List<Card> cards = new ArrayList<>();
        int line = 0;
        for (String text :
                TextFiles.read(file, StandardCharsets.ISO_8859_1).lines().toList()) {
            line++;
            if (!text.isBlank() && !text.startsWith("*")) {
                List<String> fields = List.of(text.strip().split("\\s+", -1));
                boolean header = !Character.isWhitespace(text.charAt(0))
                        && (fields.size() <= 2 || HEADERS.contains(fields.get(0).toUpperCase(Locale.ROOT)));
                Card card = new Card(file, line, header, fields);
                if (header && card.keyword().equals("ENDATA")) {
                    return cards;
                }
                cards.add(card);
            }
        }
        throw new InputException(
                file + ", line " + Math.max(1, line) + ": the file ends without ENDATA, so it is probably cut short");
    }

    String keyword() {
        return fields.get(0).toUpperCase(Locale.ROOT);
    }

    String field(int position) {
        return fields.get(position);
    }

    double number(int position) {
        try {
            double value = new BigDecimal(field(position).replace('D', 'E').replace('d', 'e')).doubleValue();
            expect(Math.abs(value) < 1e20, "a number below 1e20 in size");
            return value;
        } catch (NumberFormatException e) {
            throw new InputException(place() + "expected a number, but found '" + field(position) + "'", e);
        }
    }

    double probability(int position) {
        expect(number(position) >= 0 && number(position) <= 1, "a probability from 0 to 1");
        return number(position);
    }

    int position(Map<String, Integer> positions, String name, String kind) {
        Integer position = positions.get(name);
        if (position == null) {
            throw fault("the core has no " + kind + " '" + name + "'");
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
