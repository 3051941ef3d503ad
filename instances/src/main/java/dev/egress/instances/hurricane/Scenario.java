package dev.egress.instances.hurricane;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Shapes;
import dev.egress.instances.internal.hurricane.Shares;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A whole storm for the two-stage model.
 *
 * @param demand by period, until the storm ends, and then by demand point
 */
public record Scenario(double probability, List<List<Double>> demand) {
    public Scenario {
        Shares.require("probability", probability);
        List<List<Double>> given = demand;
        demand = IntStream.range(0, given.size())
                .mapToObj(period -> Shares.list("demand[" + period + "]", given.get(period)))
                .toList();
    }

    static List<Scenario> checked(List<Scenario> scenarios, int periods, int demandPoints) {
        Shares.requireWhole(
                "the probabilities of the scenarios", scenarios.stream().mapToDouble(Scenario::probability));
        for (int at = 0; at < scenarios.size(); at++) {
            List<List<Double>> demand = scenarios.get(at).demand;
            String place = "scenarios[" + at + "]: ";
            Parameters.requireBetween(place + "the number of periods in demand", demand.size(), 1, periods);
            for (int period = 0; period < demand.size(); period++) {
                Shapes.requireLength(
                        place + "demand[" + period + "]", demand.get(period), demandPoints, "demand points");
            }
            if (!demand.get(0).equals(scenarios.get(0).demand.get(0))) {
                throw new IllegalArgumentException(
                        place + "the first period is known, so its demand must be that of the first scenario");
            }
        }
        return List.copyOf(scenarios);
    }
}
