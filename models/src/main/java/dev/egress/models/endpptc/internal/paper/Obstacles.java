package dev.egress.models.endpptc.internal.paper;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.SearchState;
import dev.egress.plugin.Figures;
import java.util.Comparator;
import java.util.Optional;

/** Says why there is no plan. */
public final class Obstacles {
    private Obstacles() {}

    public static Optional<String> lackOfRoom(Choices choices) {
        RoadNetwork network = choices.network();
        double room = choices.shelters().stream()
                .map(RoadNetwork.Shelter::capacity)
                .sorted(Comparator.reverseOrder())
                .limit(network.maxShelters())
                .mapToDouble(Double::doubleValue)
                .sum();
        return room >= network.vehicles() * (1 - 1e-9)
                ? Optional.empty()
                : Optional.of("The shelters are too small: the largest "
                        + Math.min(network.maxShelters(), choices.shelters().size()) + " take " + Figures.of(room)
                        + " of the " + Figures.of(network.vehicles()) + " vehicles, a shortfall of "
                        + Figures.of(network.vehicles() - room) + ".");
    }

    /** For choices that are known to leave no plan, though the shelters have room. */
    public static String explain(SearchState state, Choices choices) {
        Result timeless = state.solveAside(
                "diagnosis",
                StaticModel.rulesAlone(choices).model(),
                state.tracker().remaining());
        if (timeless.hasSolution()) {
            return "The horizon is too short: not every vehicle can reach a shelter within "
                    + state.network().periods() + " periods.";
        }
        return timeless.status() == Status.INFEASIBLE
                ? "No horizon would help: with the minimum flows and the limits on shelters and"
                        + " contraflow, the roads do not lead every vehicle to a shelter with room."
                : "Either the horizon is too short, or the roads and the minimum flows do not fit together.";
    }
}
