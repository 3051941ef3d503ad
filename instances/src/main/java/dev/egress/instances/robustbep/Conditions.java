package dev.egress.instances.robustbep;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Shapes;
import java.util.List;

/** One scenario: the buses that run, the loads at each source, and the time of each round trip. */
public record Conditions(int buses, List<Integer> loads, List<List<Integer>> times) {
    /** With more, a solver's tolerance on a trip count could hide a unit of time. */
    public static final int LONGEST_TRIP = 20_000;

    private static final int MOST = 1000;

    public Conditions {
        loads = List.copyOf(loads);
        times = times.stream().map(List::copyOf).toList();
        Parameters.requireBetween("buses", buses, 0, MOST);
        Shapes.requireCounts("loads", loads, MOST);
        if (times.isEmpty() || times.get(0).isEmpty()) {
            throw new IllegalArgumentException("times is empty; give at least one source and one sink");
        }
        Shapes.requireMatrix("times", times, loads.size(), times.get(0).size());
        for (int source = 0; source < loads.size(); source++) {
            for (int sink = 0; sink < times.get(source).size(); sink++) {
                Parameters.requireBetween(
                        "times[" + source + "]: the time by sink " + sink,
                        times.get(source).get(sink),
                        0,
                        LONGEST_TRIP);
            }
        }
    }

    public int sources() {
        return loads.size();
    }

    public int sinks() {
        return times.get(0).size();
    }

    public int time(int source, int sink) {
        return times.get(source).get(sink);
    }

    public long totalTime() {
        return times.stream().mapToLong(Shapes::total).sum();
    }

    void requireShapeOf(Conditions nominal, String place) {
        if (sources() != nominal.sources() || sinks() != nominal.sinks()) {
            throw new IllegalArgumentException(place + "it has " + sources() + " sources and " + sinks()
                    + " sinks, but the instance has " + nominal.sources() + " and " + nominal.sinks());
        }
    }

    @Override
    public String toString() {
        return buses + " buses, loads " + loads + " and times " + times;
    }
}
