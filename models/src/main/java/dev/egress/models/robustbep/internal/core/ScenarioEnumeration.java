package dev.egress.models.robustbep.internal.core;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.modeling.InputException;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the scenarios of an uncertainty set, for the model that has them all. */
public final class ScenarioEnumeration {
    private static final long MOST = 200_000;

    private ScenarioEnumeration() {}

    /** Without those that another is harsher than, whose repair serves both. */
    public static List<Conditions> harshest(Town town) {
        Ranges ranges = town.evacuation().uncertainty();
        if (ranges == null) {
            return town.evacuation().listed();
        }
        // A scenario as digits, in which more is harsher: the buses that fail, the loads and the times.
        int[] least = digits(town, ranges.lower(), 0);
        int[] most = digits(
                town, ranges.upper(), ranges.upper().buses() - ranges.lower().buses());
        double count = IntStream.range(0, least.length)
                .mapToDouble(at -> most[at] - least[at] + 1.0)
                .reduce(1, (product, more) -> product * more);
        if (count > MOST) {
            throw new InputException("the ranges hold " + Figures.of(count)
                    + " scenarios, and 'extensive' lists at most " + MOST + "; use the default method");
        }
        List<Conditions> found = new ArrayList<>();
        int[] digits = least.clone();
        do {
            if (ranges.admits(scenario(town, ranges, digits))
                    && IntStream.range(0, digits.length).noneMatch(at -> {
                        int[] harsher = digits.clone();
                        return ++harsher[at] <= most[at] && ranges.admits(scenario(town, ranges, harsher));
                    })) {
                found.add(scenario(town, ranges, digits));
            }
        } while (advance(digits, least, most));
        Heap.require(
                found.size(),
                3000L * town.trips().size() * (1 + town.buses().size()),
                "the model would have " + found.size() + " scenarios",
                "use the default method");
        return found;
    }

    private static boolean advance(int[] digits, int[] least, int[] most) {
        for (int at = 0; at < digits.length; at++) {
            if (++digits[at] <= most[at]) {
                return true;
            }
            digits[at] = least[at];
        }
        return false;
    }

    private static int[] digits(Town town, Conditions scenario, int failing) {
        return Stream.of(
                        Stream.of(failing),
                        scenario.loads().stream(),
                        town.trips().stream().map(trip -> trip.time(scenario)))
                .flatMapToInt(values -> values.mapToInt(Integer::intValue))
                .toArray();
    }

    private static Conditions scenario(Town town, Ranges ranges, int[] digits) {
        int firstTime = 1 + town.sources().size();
        return town.scenario(
                ranges.upper().buses() - digits[0],
                source -> digits[1 + source],
                trip -> digits[firstTime + trip.source() * town.sinks().size() + trip.sink()]);
    }
}
