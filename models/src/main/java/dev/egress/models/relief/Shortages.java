package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.modeling.Indices;
import dev.egress.plugin.Figures;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Says why an instance has no plan. */
final class Shortages {
    private Shortages() {}

    static String explain(SearchState state) {
        ReliefNetwork network = state.network();
        Coefficients data = new Coefficients(network);
        double[] people = new double[network.periods()];
        for (int period = 0; period < network.periods(); period++) {
            for (int area : Indices.upTo(network.areas().size())) {
                double asked = data.mostAsked(area, period);
                double ways = IntStream.range(0, network.shelters().size())
                        .filter(shelter -> data.isInReach(shelter, area))
                        .mapToDouble(
                                shelter -> network.arcCapacity().get(shelter).get(area))
                        .sum();
                if (ways < asked) {
                    return lack(
                            "In period " + period + ", the ways from area " + area
                                    + " to the shelters within reach take",
                            ways,
                            asked,
                            "people who must be moved");
                }
                people[period] += asked;
            }
        }
        double beds = network.shelters().stream()
                .mapToDouble(ReliefNetwork.Shelter::peopleCapacity)
                .sum();
        if (beds < DoubleStream.of(people).sum()) {
            return lack("The shelters take", beds, DoubleStream.of(people).sum(), "people who must be moved");
        }
        Map<Batch, Double> perPerson = state.perPerson();
        for (Batch batch : Batch.all(network)) {
            double needed = people[batch.period()] * perPerson.getOrDefault(batch, 0.0);
            double most = data.capacity(batch);
            if (most < needed) {
                return lack(
                        "In period " + batch.period() + ", the centres can send",
                        most,
                        needed,
                        "units of supply " + batch.supply() + " that are needed");
            }
        }
        return "No choice of facilities keeps to all capacities at once. An open centre must also send or store all that it receives.";
    }

    private static String lack(String who, double have, double need, String what) {
        return who + " " + Figures.of(have) + " of the " + Figures.of(need) + " " + what + ".";
    }
}
