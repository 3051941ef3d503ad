package dev.egress.instances.internal.roads;

import dev.egress.instances.DataFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A TNTP table of trips between zones. */
public record TntpTrips(List<Trip> trips) {
    private static final Pattern ORIGIN = Pattern.compile("(?i)origin\\s++([^\\s;]++)[\\s;]*+");

    /** Published totals are rounded, or were taken before the entries were. */
    private static final double TOTAL_TOLERANCE = 1e-3;

    /** The vehicles that go from one zone to another. */
    public record Trip(int origin, int destination, double vehicles) {}

    public TntpTrips {
        trips = List.copyOf(trips);
    }

    public static boolean isOne(DataFile file) {
        return Pattern.compile("(?im)<TOTAL OD FLOW>|^\\h*+origin\\h++\\d++[\\s;]++\\d++\\h*+:")
                .matcher(file.text())
                .find();
    }

    public static TntpTrips read(DataFile file) {
        TntpText text = new TntpText(file);
        List<Trip> trips = new ArrayList<>();
        int origin = -1;
        for (TntpText.Line line : text.lines()) {
            Matcher heading = ORIGIN.matcher(line.text());
            if (heading.matches()) {
                origin = file.whole(line.number(), "the origin", heading.group(1));
                continue;
            }
            for (String entry : line.text().split(";", -1)) {
                String[] parts = entry.split(":", -1);
                if (origin >= 0 && parts.length == 2) {
                    trips.add(new Trip(
                            origin,
                            file.whole(line.number(), "the destination", parts[0].strip()),
                            file.nonNegative(line.number(), "the trips", parts[1].strip())));
                } else if (!entry.isBlank()) {
                    throw file.fault(
                            line.number(),
                            "expected 'Origin N' and then 'destination : trips;', but found "
                                    + DataFile.quote(entry.strip()));
                }
            }
        }
        double total = trips.stream().mapToDouble(Trip::vehicles).sum();
        double stated = text.number("TOTAL OD FLOW").orElse(total);
        if (Math.abs(total - stated) > 1 + TOTAL_TOLERANCE * stated) {
            throw file.fault(
                    String.format(Locale.ROOT, "<TOTAL OD FLOW> is %.1f, but the trips add up to %.1f", stated, total));
        }
        return new TntpTrips(trips);
    }
}
