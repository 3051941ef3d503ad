package dev.egress.instances.robustbep;

import dev.egress.instances.internal.Shapes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The uncertainty set (8) of Goerigk, Deghdak and T'Kindt: all whole values between two scenarios.
 *
 * @param expectedTime leaves out the scenarios in which all loads times the mean trip, over the buses, is more; null for none
 */
public record Ranges(
        Conditions lower, Conditions upper, @Nullable Double expectedTime) {
    public Ranges {
        if (expectedTime != null && !(expectedTime >= 0 && expectedTime <= 1e9)) {
            throw new IllegalArgumentException("expectedTime must be from 0 to 1e9, not " + expectedTime);
        }
    }

    /** The most that all trips' times add up to in a scenario with so many loads and buses. */
    public long mostTotalTime(long loads, int buses) {
        if (expectedTime == null || loads == 0) {
            return upper.totalTime();
        }
        return BigDecimal.valueOf(expectedTime)
                .multiply(BigDecimal.valueOf((long) upper.sources() * upper.sinks() * buses))
                .divide(BigDecimal.valueOf(loads), 0, RoundingMode.FLOOR)
                .min(BigDecimal.valueOf(upper.totalTime()))
                .longValueExact();
    }

    /** Whether a scenario between the two keeps to the expected time. */
    public boolean admits(Conditions scenario) {
        return scenario.totalTime() <= mostTotalTime(Shapes.total(scenario.loads()), scenario.buses());
    }

    void requireAround(Conditions nominal) {
        lower.requireShapeOf(nominal, "uncertainty.lower: ");
        upper.requireShapeOf(nominal, "uncertainty.upper: ");
        requireInside("buses", lower.buses(), nominal.buses(), upper.buses());
        for (int source = 0; source < nominal.sources(); source++) {
            requireInside(
                    "loads[" + source + "]: the value",
                    lower.loads().get(source),
                    nominal.loads().get(source),
                    upper.loads().get(source));
            for (int sink = 0; sink < nominal.sinks(); sink++) {
                requireInside(
                        "times[" + source + "]: the time by sink " + sink,
                        lower.time(source, sink),
                        nominal.time(source, sink),
                        upper.time(source, sink));
            }
        }
        if (!admits(nominal)) {
            throw new IllegalArgumentException(
                    "uncertainty.expectedTime of " + expectedTime
                            + " leaves out the nominal scenario; it must be at least all loads times the mean trip, over the buses");
        }
    }

    private static void requireInside(String field, int least, int value, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    field + " is " + value + ", outside its uncertainty of " + least + " to " + most);
        }
    }
}
