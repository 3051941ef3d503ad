package dev.egress.instances.roads;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table with a header, as spreadsheets save it. Commas, semicolons or tabs part the fields, and with the last two a
 * number may have a decimal comma. Case, spaces and underscores in a column's name play no part.
 */
public final class CsvTable {
    private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\\Asep=(.)(?=\\R)");

    private final DataFile file;
    private final char separator;
    private final Row headerRow;
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    public CsvTable(DataFile file) {
        this.file = file;
        String text = SEPARATOR_HINT.matcher(file.text()).replaceFirst("");
        String first = text.lines()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElseThrow(() -> file.fault("the file is empty"));
        this.separator = first.contains("\t") ? '\t' : first.contains(";") ? ';' : ',';
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        long line = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                line = parser.getCurrentLineNumber();
                List<String> fields = record.stream()
                        .map(field -> field.replace('\u00a0', ' ').strip())
                        .toList();
                if (!fields.stream().allMatch(String::isEmpty)) {
                    rows.add(new Row(line, fields));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.fault(line + 1, "a quotation mark is out of place, or is never closed");
        }
        if (rows.isEmpty()) {
            throw file.fault("the file is empty");
        }
        this.headerRow = rows.remove(0);
        this.header = headerRow.fields;
    }

    /** The rows of a file that has numbers from zero up, and no header. */
    public static List<List<Double>> numbers(DataFile file) {
        CsvTable table = new CsvTable(file);
        return Stream.concat(Stream.of(table.headerRow), table.rows.stream())
                .map(Row::amounts)
                .toList();
    }

    private static String key(String column) {
        return column.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
    }

    private int position(String column) {
        return header.stream().map(CsvTable::key).toList().indexOf(key(column));
    }

    public DataFile file() {
        return file;
    }

    public boolean has(String column) {
        return position(column) >= 0;
    }

    /** Refuses any other column, since a mistyped one would silently be lost. */
    public List<Row> rows(List<String> required, List<String> optional) {
        List<String> known = Stream.concat(required.stream(), optional.stream()).toList();
        for (int at = 0; at < header.size(); at++) {
            String column = header.get(at);
            if (!column.isEmpty() && known.stream().noneMatch(name -> key(name).equals(key(column)))) {
                throw file.fault("the header has the unknown column '" + column + "'; the columns are "
                        + String.join(", ", known));
            } else if (!column.isEmpty() && position(column) != at) {
                throw file.fault("the header has the column '" + column + "' twice");
            }
        }
        required.stream().filter(column -> !has(column)).findFirst().ifPresent(column -> {
            throw file.fault("the header lacks the column '" + column + "'");
        });
        for (Row row : rows) {
            for (int at = 0; at < row.fields.size(); at++) {
                if (!row.fields.get(at).isEmpty()
                        && (at >= header.size() || header.get(at).isEmpty())) {
                    throw row.fault(
                            "field " + (at + 1) + ", '" + row.fields.get(at) + "', has no column in the header");
                }
            }
        }
        return List.copyOf(rows);
    }

    /** One line of the table. A field that is left out counts as empty. */
    public final class Row {
        private final long line;
        private final List<String> fields;

        private Row(long line, List<String> fields) {
            this.line = line;
            this.fields = fields;
        }

        public long line() {
            return line;
        }

        public IllegalArgumentException fault(String cause) {
            return file.fault(line, cause);
        }

        public boolean has(String column) {
            int at = position(column);
            return at >= 0 && at < fields.size() && !fields.get(at).isEmpty();
        }

        public String text(String column) {
            if (!has(column)) {
                throw fault(column + " is empty");
            }
            return fields.get(position(column));
        }

        public double number(String column) {
            return file.number(line, column, withPoint(text(column)));
        }

        /** Refuses a number such as 1,200, and where commas may be decimal one such as 1.200, which can be read in two ways. */
        public double nonNegative(String column) {
            return amount(column, text(column));
        }

        private double amount(String column, String text) {
            if (text.matches(separator == ';' ? "[1-9]\\d{0,2}[.,]\\d{3}" : "[1-9]\\d{0,2},\\d{3}")) {
                throw fault(
                        column + " is '" + text
                                + "', which may or may not be in thousands; write it without the separator, or with a fourth decimal");
            }
            return file.nonNegative(line, column, withPoint(text));
        }

        /** Separators at the end of the line count for nothing. */
        private List<Double> amounts() {
            int last = IntStream.range(0, fields.size())
                    .filter(at -> !fields.get(at).isEmpty())
                    .max()
                    .orElse(0);
            return IntStream.rangeClosed(0, last)
                    .mapToObj(at -> amount("field " + (at + 1), fields.get(at)))
                    .toList();
        }

        private String withPoint(String text) {
            return text.matches("[+-]?\\d*,\\d+([eE][+-]?\\d+)?") ? text.replace(',', '.') : text;
        }

        public int whole(String column) {
            return file.whole(line, column, text(column));
        }

        /** False if it is empty. */
        public boolean flag(String column) {
            return has(column)
                    && switch (text(column).toLowerCase(Locale.ROOT)) {
                        case "yes", "y", "true", "1" -> true;
                        case "no", "n", "false", "0" -> false;
                        default -> throw fault(column + " must be yes or no, not '" + text(column) + "'");
                    };
        }
    }
}
