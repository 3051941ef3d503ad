package dev.egress.instances.internal.roads;

import dev.egress.instances.DataFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What TNTP's files share: metadata in angle brackets, comments after a tilde, and records that end in a semicolon. */
final class TntpText {
    private static final Pattern METADATA = Pattern.compile("<([^>]*)>(.*)");

    private static final List<String> KEYS =
            List.of("NUMBER OF ZONES", "NUMBER OF NODES", "NUMBER OF LINKS", "FIRST THRU NODE", "TOTAL OD FLOW");

    private final DataFile file;
    private final Map<String, Line> metadata = new HashMap<>();
    private final List<Line> lines = new ArrayList<>();

    record Line(int number, String text) {
        List<String> fields() {
            return DataFile.fields(text.replace(';', ' '));
        }

        boolean startsWithNumber() {
            return fields().stream().limit(1).anyMatch(Numerals::isNumber);
        }
    }

    TntpText(DataFile file) {
        this.file = file;
        file.requireOneDecimalMark();
        Iterator<String> all = file.text().lines().iterator();
        for (int number = 1; all.hasNext(); number++) {
            String text = all.next().split("~", 2)[0].replace('\u00a0', ' ').strip();
            Matcher entry = METADATA.matcher(text);
            if (entry.matches()) {
                addMetadata(
                        entry.group(1),
                        new Line(number, entry.group(2).replace(';', ' ').strip()));
            } else if (!text.replace(';', ' ').isBlank()) {
                lines.add(new Line(number, text));
            }
        }
    }

    private void addMetadata(String written, Line value) {
        if (metadata.isEmpty() && lines.stream().noneMatch(Line::startsWithNumber)) {
            // Words above the metadata are a title.
            lines.clear();
        }
        String key = String.join(" ", DataFile.fields(written)).toUpperCase(Locale.ROOT);
        Line earlier = metadata.put(key, value);
        if (earlier != null && !earlier.text().equals(value.text()) && KEYS.contains(key)) {
            throw file.fault(value.number(), "<" + key + "> is given twice");
        }
    }

    /** Those that hold data. */
    List<Line> lines() {
        return lines;
    }

    OptionalDouble number(String key) {
        Line line = metadata.get(key);
        return line == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(file.nonNegative(line.number(), "<" + key + ">", line.text()));
    }

    int count(String key) {
        Line line = metadata.get(key);
        if (line == null) {
            throw file.fault("<" + key + "> is missing"
                    + metadata.keySet().stream()
                            .filter(written -> !KEYS.contains(written)
                                    && ColumnNames.meant(written, List.of(key)).isPresent())
                            .sorted()
                            .findFirst()
                            .map(written -> " (did you mean it by <" + written + ">?)")
                            .orElse(""));
        }
        return file.whole(line.number(), "<" + key + ">", line.text());
    }
}
