package dev.egress.models.zepp.internal.report;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A checked plan in words, for a planner. */
public final class Briefing {
    private static final int WIDTH = 100;

    private Briefing() {}

    static String headline(Replay plan) {
        Scenario scenario = plan.scenario();
        return scenario.seeksClearance()
                ? "All " + count(plan.saved()) + " vehicles are safe by step " + plan.lastArrival()
                : count(plan.saved()) + " of " + count(scenario.vehicles()) + " vehicles are safe by step "
                        + scenario.horizon();
    }

    public static List<String> of(Replay plan) {
        List<String> lines = new ArrayList<>(List.of(headline(plan) + "."));
        List<String> leftBehind = new ArrayList<>();
        for (Replay.Trip trip : plan.trips()) {
            Scenario.Zone zone = trip.zone();
            lines.add("");
            lines.add("Zone " + zone + ": " + count(trip.vehicles()) + " of " + count(zone.vehicles())
                    + " vehicles leave");
            wrap(
                    lines,
                    "  route       ",
                    trip.nodes(),
                    " ->",
                    " (" + trip.duration() + (trip.duration() == 1 ? " step)" : " steps)"));
            wrap(lines, "  departures  ", waves(trip.departures()), ",", "");
            if (trip.vehicles() < zone.vehicles()) {
                leftBehind.add(count(zone.vehicles() - trip.vehicles()) + " in zone " + zone);
            }
        }
        lines.add("");
        if (!plan.widened().isEmpty()) {
            wrap(
                    lines,
                    "Shut and reversed: ",
                    plan.widened().stream()
                            .map(arc -> arc.to() + " -> " + arc.from())
                            .toList(),
                    ",",
                    "");
        }
        wrap(lines, "Left behind: ", leftBehind.isEmpty() ? List.of("nobody") : leftBehind, ",", "");
        return lines;
    }

    /** Joins consecutive steps with the same number of vehicles. */
    static List<String> waves(List<Plan.Departure> departures) {
        List<String> waves = new ArrayList<>();
        int first = 0;
        while (first < departures.size()) {
            Plan.Departure start = departures.get(first);
            int length = 1;
            while (first + length < departures.size()
                    && departures
                            .get(first + length)
                            .equals(new Plan.Departure(start.step() + length, start.vehicles()))) {
                length++;
            }
            String when = length == 1
                    ? " at step " + start.step()
                    : " a step at " + start.step() + "-" + (start.step() + length - 1);
            waves.add(count(start.vehicles()) + when);
            first += length;
        }
        return waves.isEmpty() ? List.of("none") : waves;
    }

    private static void wrap(List<String> lines, String label, List<String> items, String separator, String suffix) {
        var line = new StringBuilder(label).append(items.get(0));
        for (String item : items.subList(1, items.size())) {
            line.append(separator);
            if (line.length() + item.length() >= WIDTH) {
                lines.add(line.toString());
                line = new StringBuilder(" ".repeat(label.length() - 1));
            }
            line.append(' ').append(item);
        }
        lines.add(line + suffix);
    }

    private static String count(long vehicles) {
        return String.format(Locale.ROOT, "%,d", vehicles);
    }
}
