package dev.egress.instances.robustbep;

import dev.egress.instances.internal.Shapes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Buses make round trips from the town's centre, so only how often each makes each trip matters. Without uncertainty the aim is
 * the least evacuation time. With it, the aim is a schedule that the fewest changes fit to any scenario.
 *
 * @param times of the round trip by way of each source and sink
 * @param capacities null for sinks without a limit
 * @param scenarios in place of {@code uncertainty}, those that may occur beside the nominal one
 * @param nominalLimit the time within which the schedule must end
 * @param worstLimit the time within which each repaired schedule must end
 */
public record RobustEvacuation(
        int buses,
        List<Integer> loads,
        @Nullable List<Integer> capacities,
        List<List<Integer>> times,
        @Nullable Ranges uncertainty,
        @Nullable List<Conditions> scenarios,
        @Nullable Double nominalLimit,
        @Nullable Double worstLimit) {
    public RobustEvacuation {
        Conditions nominal = new Conditions(buses, loads, times);
        loads = nominal.loads();
        times = nominal.times();
        capacities = capacities == null ? null : List.copyOf(capacities);
        scenarios = scenarios == null ? null : List.copyOf(scenarios);
        if (capacities != null) {
            Shapes.requireLength("capacities", capacities, nominal.sinks(), "sinks");
            Shapes.requireCounts("capacities", capacities, Integer.MAX_VALUE);
        }
        if (uncertainty != null && scenarios != null) {
            throw new IllegalArgumentException("give either 'uncertainty' or 'scenarios', not both");
        } else if (uncertainty != null) {
            uncertainty.requireAround(nominal);
        }
        for (int number = 0; scenarios != null && number < scenarios.size(); number++) {
            scenarios.get(number).requireShapeOf(nominal, "scenarios[" + number + "]: ");
        }
        boolean uncertain = uncertainty != null || scenarios != null;
        requireLimit("nominalLimit", nominalLimit, uncertain);
        requireLimit("worstLimit", worstLimit, uncertain);
    }

    public RobustEvacuation withLimits(double nominal, double worst) {
        return new RobustEvacuation(buses, loads, capacities, times, uncertainty, scenarios, nominal, worst);
    }

    public boolean hasUncertainty() {
        return uncertainty != null || scenarios != null;
    }

    public Conditions nominal() {
        return new Conditions(buses, loads, times);
    }

    /** The nominal scenario and those of {@code scenarios}. */
    public List<Conditions> listed() {
        return Stream.concat(Stream.of(nominal()), scenarios == null ? Stream.empty() : scenarios.stream())
                .distinct()
                .toList();
    }

    /** The size of the fleet in the scenario with the most buses. */
    public int mostBuses() {
        return uncertainty != null
                ? uncertainty.upper().buses()
                : listed().stream().mapToInt(Conditions::buses).max().orElseThrow();
    }

    private static void requireLimit(String field, @Nullable Double limit, boolean uncertain) {
        if (uncertain != (limit != null)) {
            throw new IllegalArgumentException(
                    uncertain
                            ? "the field '" + field + "' is missing, which an uncertain instance needs"
                            : "'" + field + "' needs 'uncertainty' or 'scenarios'");
        } else if (limit != null && !(limit >= 0 && limit <= 1e9)) {
            throw new IllegalArgumentException(field + " must be from 0 to 1e9, not " + limit);
        }
    }
}
