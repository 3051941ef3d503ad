package dev.egress.instances.internal.roads;

import dev.egress.instances.DataFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Finds a table's separator and header, and splits its lines into fields. */
final class CsvText {
    private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\\Asep=.(?=\\R)");
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** The header is among so many of the first lines that are not blank. */
    private static final int SEARCHED_LINES = 50;

    private final DataFile file;
    private final String text;

    /** A line with text. Lines count from 1. */
    record Line(long number, List<String> fields) {
        /** A field that is left out counts as empty. */
        String field(int position) {
            return position < fields.size() ? fields.get(position) : "";
        }

        /** Without the empty fields at the end. */
        int width() {
            int width = fields.size();
            while (width > 0 && fields.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    /** A line that may be the header, and how many of the wanted columns it names. */
    record Heading(Line line, char separator, long matches) {}

    CsvText(DataFile file) {
        this.file = file;
        this.text = SEPARATOR_HINT.matcher(file.text()).replaceFirst("");
        if (text.chars().allMatch(unit -> Character.isWhitespace(unit) || SEPARATORS.contains((char) unit))) {
            throw file.fault("the file is empty");
        }
    }

    /** The first of the lines that name the most of these columns. */
    Heading heading(Collection<String> columns) {
        Set<String> keys = columns.stream().map(ColumnNames::key).collect(Collectors.toSet());
        return SEPARATORS.stream()
                .flatMap(separator -> firstLines(separator).stream()
                        .map(line -> new Heading(
                                line,
                                separator,
                                line.fields().stream()
                                        .map(ColumnNames::key)
                                        .distinct()
                                        .filter(keys::contains)
                                        .count())))
                .min(Comparator.comparingLong((Heading heading) -> -heading.matches())
                        .thenComparingLong(heading -> heading.line().number())
                        .thenComparingInt(heading -> -heading.line().width()))
                .orElseThrow(() -> file.fault("the file is empty"));
    }

    /** Each is split by itself, since a title need not keep the rules of quotation marks. */
    List<Line> firstLines(char separator) {
        List<Line> found = new ArrayList<>();
        Iterator<String> lines = text.lines().iterator();
        for (long number = 1; lines.hasNext() && found.size() < SEARCHED_LINES; number++) {
            String line = lines.next();
            if (!line.isBlank()) {
                try {
                    found.addAll(split(line, separator, number - 1));
                } catch (IllegalArgumentException strayQuote) {
                    found.add(new Line(number, List.of(line)));
                }
            }
        }
        return found;
    }

    /** For a table without a header: what stands between the numbers of its last line. */
    char separatorOfNumbers() {
        String last = text.lines()
                .filter(line -> !line.isBlank())
                .reduce("", (earlier, later) -> later)
                .strip();
        return last.contains(";") ? ';' : last.matches("(?s).*[\\d\"] *+\t\\h*+[\\d\".+-].*") ? '\t' : ',';
    }

    /** The lines with text that follow the one with this number. */
    List<Line> linesAfter(long number, char separator) {
        int start = 0;
        for (long skipped = 0; skipped < number; skipped++) {
            while (start < text.length() && "\r\n".indexOf(text.charAt(start)) < 0) {
                start++;
            }
            start = Math.min(text.length(), start + (text.startsWith("\r\n", start) ? 2 : 1));
        }
        return split(text.substring(start), separator, number);
    }

    private List<Line> split(String part, char separator, long linesBefore) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<Line> lines = new ArrayList<>();
        long number = linesBefore;
        try (CSVParser parser = CSVParser.parse(part, format)) {
            for (CSVRecord record : parser) {
                number = linesBefore + parser.getCurrentLineNumber();
                Line line = new Line(
                        number,
                        record.stream()
                                .map(field -> field.replace('\u00a0', ' ').strip())
                                .toList());
                if (line.width() > 0) {
                    lines.add(line);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.fault(number + 1, "a quotation mark is out of place, or is never closed");
        }
        return lines;
    }
}
