package dev.egress.instances.internal.roads;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.DataFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which field of a line is which column. It refuses the layouts in which something would be lost or shifted unseen. */
final class CsvLayout {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");
    private static final Pattern DIGITS = Pattern.compile("[+-]?\\d++");

    private final DataFile file;
    private final CsvText.Line header;
    private final char separator;
    private final List<String> required;
    private final Map<String, Integer> positions = new HashMap<>();

    CsvLayout(DataFile file, CsvText.Heading heading, List<String> required, List<String> optional) {
        this.file = file;
        this.header = heading.line();
        this.separator = heading.separator();
        this.required = required;
        List<String> known = Stream.concat(required.stream(), optional.stream()).toList();
        List<String> unknown = new ArrayList<>();
        for (int at = 0; at < header.width(); at++) {
            String name = header.field(at);
            Optional<String> column = known.stream()
                    .filter(candidate -> ColumnNames.key(candidate).equals(ColumnNames.key(name)))
                    .findFirst();
            if (column.isEmpty()) {
                unknown.add(name);
            } else if (positions.put(column.get(), at) != null) {
                throw file.fault(header.number(), "the header has the column '" + name + "' twice");
            }
        }
        requireNoSlip(unknown, known);
    }

    private void requireNoSlip(List<String> unknown, List<String> known) {
        List<String> absent =
                known.stream().filter(column -> !positions.containsKey(column)).toList();
        String choices = "; the columns are " + String.join(", ", known);
        for (String name : unknown) {
            ColumnNames.meant(name, absent).ifPresent(meant -> {
                throw file.fault(
                        header.number(),
                        "the header has the unknown column " + DataFile.quote(name) + " (did you mean '" + meant + "'?)"
                                + choices);
            });
        }
        required.stream().filter(absent::contains).findFirst().ifPresent(column -> {
            throw file.fault(header.number(), "the header lacks the column '" + column + "'" + choices);
        });
    }

    /** Those of the known columns that are there. */
    Map<String, Integer> positions() {
        return Map.copyOf(positions);
    }

    void check(List<CsvText.Line> above, List<CsvText.Line> rows) {
        above.stream().filter(line -> looksLikeRow(line, rows)).findFirst().ifPresent(line -> {
            throw file.fault(
                    line.number(),
                    "this looks like a row of the table, but the header is below it, in line " + header.number());
        });
        rows.forEach(this::requireInColumns);
        if (rows.size() > 2 && isTotal(rows.get(rows.size() - 1), rows.subList(0, rows.size() - 1))) {
            throw file.fault(rows.get(rows.size() - 1).number(), "this is a row of totals; delete it");
        }
    }

    /** A title has one field, or text where the rows have numbers, or ends before a column that they all fill. */
    private boolean looksLikeRow(CsvText.Line line, List<CsvText.Line> rows) {
        return line.fields().stream().filter(field -> !field.isEmpty()).count() > 1
                && required.stream()
                        .map(column -> requireNonNull(positions.get(column)))
                        .noneMatch(at -> at >= line.width()
                                ? rows.stream().noneMatch(row -> row.field(at).isEmpty())
                                : isText(line.field(at))
                                        && rows.stream().noneMatch(row -> isText(row.field(at)))
                                        && rows.stream()
                                                .anyMatch(row -> !row.field(at).isEmpty()));
    }

    private static boolean isText(String field) {
        return !field.isEmpty() && !Numerals.isNumber(field);
    }

    /** Only the first column may lack a name: programs put the numbers of the rows there. */
    private void requireInColumns(CsvText.Line row) {
        boolean tooLong = row.fields().size() > header.fields().size();
        String advice = tooLong && hasSplitNumber(row)
                ? "; if a number has a comma, put it in quotes or use a decimal point"
                : "";
        for (int at = 1; at < row.width(); at++) {
            if (!row.field(at).isEmpty() && header.field(at).isEmpty()) {
                throw file.fault(
                        row.number(),
                        "field " + (at + 1) + ", " + DataFile.quote(row.field(at)) + ", has no column in the header"
                                + advice);
            }
        }
        if (!advice.isEmpty() && header.width() > required.size()) {
            throw file.fault(row.number(), "the line has more fields than the header" + advice);
        }
    }

    private boolean hasSplitNumber(CsvText.Line row) {
        return separator == ','
                && IntStream.range(1, row.width())
                        .anyMatch(at -> DIGITS.matcher(row.field(at - 1)).matches()
                                && DIGITS.matcher(row.field(at)).matches());
    }

    private boolean isTotal(CsvText.Line last, List<CsvText.Line> others) {
        return last.fields().stream().anyMatch(TOTAL.asMatchPredicate())
                && positions.values().stream().anyMatch(at -> {
                    double sum = others.stream()
                            .mapToDouble(row -> valueOrZero(row.field(at)))
                            .sum();
                    return sum != 0 && Math.abs(valueOrZero(last.field(at)) - sum) <= 1e-3 * Math.abs(sum);
                });
    }

    private static double valueOrZero(String field) {
        return Numerals.plain(field).map(Double::parseDouble).orElse(0.0);
    }
}
