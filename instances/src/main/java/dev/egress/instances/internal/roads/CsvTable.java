package dev.egress.instances.internal.roads;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.DataFile;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table with a header, as spreadsheets save it: with any usual separator and decimal mark, perhaps below a title, and
 * perhaps with columns of the user's own.
 */
public final class CsvTable {
    private final DataFile file;
    private final CsvText text;

    public CsvTable(DataFile file) {
        this.file = file;
        this.text = new CsvText(file);
    }

    /** The rows of a file that has numbers from zero up, and no header. */
    public static List<List<Double>> numbers(DataFile file) {
        CsvText text = new CsvText(file);
        char separator = text.separatorOfNumbers();
        long titleEnd = text.firstLines(separator).stream()
                .takeWhile(line -> line.width() == 1 && !Numerals.isNumber(line.field(0)))
                .mapToLong(CsvText.Line::number)
                .max()
                .orElse(0);
        List<CsvText.Line> lines = text.linesAfter(titleEnd, separator);
        List<String> fields =
                lines.stream().flatMap(line -> line.fields().stream()).toList();
        Marks marks = Marks.of(separator, fields, fields);
        return lines.stream()
                .map(line -> IntStream.range(0, line.width())
                        .mapToObj(at -> {
                            String what = "field " + (at + 1);
                            return file.nonNegative(
                                    line.number(), what, marks.resolve(file, line, what, line.field(at)));
                        })
                        .toList())
                .toList();
    }

    public DataFile file() {
        return file;
    }

    /** How many of these columns the table has. */
    long matches(List<String> columns) {
        return text.heading(columns).matches();
    }

    /** Other columns are ignored, unless one looks like a slip for a column that is absent. */
    public List<Row> rows(List<String> required, List<String> optional) {
        CsvText.Heading heading =
                text.heading(Stream.concat(required.stream(), optional.stream()).toList());
        long headerLine = heading.line().number();
        CsvLayout layout = new CsvLayout(file, heading, required, optional);
        List<CsvText.Line> lines = text.linesAfter(headerLine, heading.separator());
        layout.check(
                text.firstLines(heading.separator()).stream()
                        .filter(line -> line.number() < headerLine)
                        .toList(),
                lines);

        Map<String, Integer> positions = layout.positions();
        List<String> all = positions.values().stream()
                .flatMap(at -> fieldsAt(at, lines).stream())
                .toList();
        Map<String, Column> columns = new HashMap<>();
        positions.forEach((name, at) ->
                columns.put(name, new Column(at, Marks.of(heading.separator(), fieldsAt(at, lines), all))));
        return lines.stream().map(line -> new Row(line, columns)).toList();
    }

    private static List<String> fieldsAt(int position, List<CsvText.Line> lines) {
        return lines.stream().map(line -> line.field(position)).toList();
    }

    private record Column(int position, Marks marks) {}

    /** Which mark, if any, is known to be the decimal one in a number such as 1,200 or 1.200. */
    private record Marks(boolean point, boolean comma) {
        /** Points count only within the column, since names such as 1.1 have them too. */
        static Marks of(char separator, List<String> column, List<String> table) {
            boolean points = column.stream().anyMatch(field -> Numerals.showsDecimal('.', field));
            boolean commas = table.stream().anyMatch(field -> Numerals.showsDecimal(',', field));
            return new Marks(!commas && (points || separator == ','), commas && !points);
        }

        String resolve(DataFile file, CsvText.Line line, String what, String field) {
            if (!Numerals.isAmbiguous(field)) {
                return field;
            } else if (field.contains(",") ? comma : point) {
                return field.replace(',', '.');
            }
            throw file.fault(line.number(), Numerals.ambiguity(what, field));
        }
    }

    /** One line of the table. A field that is left out counts as empty. */
    public final class Row {
        private final CsvText.Line line;
        private final Map<String, Column> columns;

        private Row(CsvText.Line line, Map<String, Column> columns) {
            this.line = line;
            this.columns = columns;
        }

        public long line() {
            return line.number();
        }

        public IllegalArgumentException fault(String cause) {
            return file.fault(line(), cause);
        }

        public boolean has(String column) {
            Column found = columns.get(column);
            return found != null && !line.field(found.position()).isEmpty();
        }

        private Column filled(String column) {
            if (!has(column)) {
                throw fault(column + " is empty");
            }
            return requireNonNull(columns.get(column));
        }

        public String text(String column) {
            return line.field(filled(column).position());
        }

        private String numeral(String column) {
            return filled(column).marks().resolve(file, line, column, text(column));
        }

        public double number(String column) {
            return file.number(line(), column, numeral(column));
        }

        public double nonNegative(String column) {
            return file.nonNegative(line(), column, numeral(column));
        }

        public int whole(String column) {
            return file.whole(line(), column, numeral(column));
        }

        /** False if it is empty. */
        public boolean flag(String column) {
            return has(column)
                    && switch (text(column).toLowerCase(Locale.ROOT)) {
                        case "yes", "y", "true", "1", "1.0" -> true;
                        case "no", "n", "false", "0", "0.0" -> false;
                        default -> throw fault(column + " must be yes or no, not " + DataFile.quote(text(column)));
                    };
        }
    }
}
