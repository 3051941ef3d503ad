package dev.egress.models.endpptc.internal.report;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficChecker;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.plugin.Statistic;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The performance indicators of section 5.5.
 *
 * @param hours the total evacuation time
 * @param travel the share of it that vehicles spend moving; they wait for the rest
 * @param duration the hours until the last vehicle is in the sink
 * @param sheltersUsed a share of all sites
 */
public record Indicators(double hours, double travel, double duration, double sheltersUsed) {
    public static final String HOURS = "evacuation time (h)";

    /** Those of the {@link #statistics}, in the order of the paper's tables. */
    public static final List<String> NAMES =
            List.of(HOURS, "travel (%)", "waiting (%)", "duration (h)", "shelters used (%)");

    /** A vehicle moves for one period in each cell that it passes, its source's and its shelter's included. */
    public static Indicators of(RoadNetwork network, TrafficPlan plan) {
        double seconds = TrafficChecker.check(network, plan).objective();
        double moves = 2 * network.vehicles()
                + plan.links().stream()
                        .mapToDouble(link -> (link.borders().size() - 1)
                                * link.borders().get(0).total())
                        .sum();
        long last = plan.shelters().stream()
                .mapToLong(shelter -> shelter.flow().last())
                .max()
                .orElse(0);
        return new Indicators(
                seconds / 3600,
                Math.min(1, moves * network.stepSeconds() / seconds),
                (double) (last + 2) * network.stepSeconds() / 3600,
                (double) plan.shelters().size() / network.shelters().size());
    }

    public List<Statistic> statistics() {
        double[] values = {hours, 100 * travel, 100 * (1 - travel), duration, 100 * sheltersUsed};
        return IntStream.range(0, values.length)
                .mapToObj(at -> new Statistic(NAMES.get(at), values[at]))
                .toList();
    }
}
