package dev.egress.instances.bep;

import dev.egress.instances.DataFile;
import dev.egress.instances.internal.Shapes;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the text format of the {@code InstanceBEP} files. Its lines, with colons between their parts, are: buses and their
 * capacity; depots and their buses; sources, all people and each one's; sinks, all room and each one's; then a numbered row of
 * times for each depot, and one for each source.
 */
public final class InstanceBepFile {
    private final DataFile file;
    private final List<String> lines;
    private int line;

    private InstanceBepFile(DataFile file) {
        this.file = file;
        this.lines = file.text().lines().toList();
    }

    /** @throws IllegalArgumentException with the file, the line and the cause */
    public static BusEvacuation read(DataFile file) {
        file.requireOneDecimalMark();
        return new InstanceBepFile(file).read();
    }

    private BusEvacuation read() {
        String[] fleet = parts("buses: bus capacity", 2);
        int buses = file.whole(line, "the number of buses", fleet[0].strip());
        int busCapacity = file.whole(line, "the bus capacity", fleet[1].strip());
        if (busCapacity == 0) {
            throw file.fault(line, "the bus capacity must be at least 1");
        }
        String[] yards = parts("depots: buses at each", 2);
        List<Integer> parked = amounts(yards[0], yards[1], "depots");
        requireTotal(parked, buses, "buses");
        List<Integer> people = amountsWithTotal("sources", "people");
        List<Integer> room = amountsWithTotal("sinks", "places");
        List<BusEvacuation.Depot> depots = new ArrayList<>();
        for (int depot = 0; depot < parked.size(); depot++) {
            depots.add(new BusEvacuation.Depot(parked.get(depot), times("depot", depot + 1, people.size(), "sources")));
        }
        List<List<Double>> distances = new ArrayList<>();
        for (int source = 0; source < people.size(); source++) {
            distances.add(times("source", source + 1, room.size(), "sinks"));
        }
        if (advance()) {
            throw file.fault(line, "there is text after the row of the last source");
        }
        try {
            return BusEvacuation.ofPeople(depots, people, busCapacity, room, distances);
        } catch (IllegalArgumentException refusal) {
            throw file.fault(String.valueOf(refusal.getMessage()));
        }
    }

    private List<Integer> amountsWithTotal(String places, String unit) {
        String[] parts = parts(places + ": all " + unit + ": " + unit + " at each", 3);
        List<Integer> amounts = amounts(parts[0], parts[2], places);
        requireTotal(amounts, file.whole(line, "the total", parts[1].strip()), unit);
        return amounts;
    }

    private void requireTotal(List<Integer> amounts, int total, String unit) {
        if (Shapes.total(amounts) != total) {
            throw file.fault(
                    line, "the " + unit + " add up to " + Shapes.total(amounts) + ", not to the stated " + total);
        }
    }

    private List<Integer> amounts(String count, String row, String places) {
        return fields(row, file.whole(line, "the number of " + places, count.strip()), "the line", places).stream()
                .map(field -> file.whole(line, "an amount", field))
                .toList();
    }

    private List<Double> times(String kind, int number, int count, String targets) {
        String row = "the row of " + kind + " " + number;
        String[] parts = parts(number + ": times from " + kind + " " + number, 2);
        if (file.whole(line, "the number of " + row, parts[0]) != number) {
            throw file.fault(line, "expected " + row + ", but found '" + parts[0].strip() + "'");
        }
        List<Double> times = fields(parts[1], count, row, targets).stream()
                .map(field -> file.nonNegative(line, "a time in " + row, field))
                .toList();
        if (times.stream().anyMatch(time -> time > BusEvacuation.LONGEST_TIME)) {
            throw file.fault(line, "a time in " + row + " is above 1e12");
        }
        return times;
    }

    private List<String> fields(String text, int count, String row, String places) {
        List<String> fields = DataFile.fields(text);
        if (fields.size() != count) {
            throw file.fault(line, row + " has " + fields.size() + " numbers, but there are " + count + " " + places);
        }
        return fields;
    }

    private String[] parts(String form, int count) {
        if (!advance()) {
            throw file.fault("the file ends before the line '" + form + "'");
        }
        String[] parts = lines.get(line - 1).split(":", -1);
        if (parts.length != count) {
            throw file.fault(
                    line,
                    "expected a line of the form '" + form + "', but found " + DataFile.quote(lines.get(line - 1)));
        }
        return parts;
    }

    /** Moves to the next line with text, if there is one. */
    private boolean advance() {
        while (line < lines.size()) {
            if (!DataFile.fields(lines.get(line++)).isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
