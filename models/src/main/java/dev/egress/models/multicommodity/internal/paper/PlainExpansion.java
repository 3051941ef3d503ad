package dev.egress.models.multicommodity.internal.paper;

import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.models.multicommodity.internal.core.ExactVertex;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.SearchState;
import dev.egress.networks.Horizon;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * The exact reference. For a duration of w + r, with w whole and r at most 1, each unit of time is cut into layers of r and 1 - r.
 * Whole transit times map such layers onto each other, so averaging over them loses nothing, and one linear program finds the least r.
 */
public final class PlainExpansion {

    private PlainExpansion() {}

    public static void solve(SearchState search) {
        long low = (long) Math.floor(search.lower());
        long high = (long) Math.ceil(search.upper()) - 1;
        while (low <= high && !search.tracker().isClosed()) {
            // The first flow may be very slow, so the expansion grows from below.
            long whole = Math.min(low + low / 2, (low + high) / 2);
            Optional<BigFraction> rest = leastRest(search, whole);
            if (rest.isEmpty()) {
                low = whole + 1;
                search.prove(Horizon.lasting(new BigFraction(low)));
            } else if (rest.get().signum() > 0) {
                search.prove(Horizon.lasting(rest.get().add(whole)));
                return;
            } else {
                high = Math.min(whole, (long) Math.ceil(search.upper())) - 1;
            }
        }
    }

    private static Optional<BigFraction> leastRest(SearchState search, long whole) {
        Network network = search.network();
        Model model = new Model("expansion");
        Variable rest = model.continuous("rest", 0, 1);
        ExpandedProgram.Layers layers = new ExpandedProgram.Layers(
                2 * whole + 1,
                layer -> layer % 2 == 0 ? rest : rest.negate().plus(1),
                (arc, entered) -> entered + 2 * network.transit(arc));
        ExpandedProgram program =
                new ExpandedProgram(model, network, layers, ExpandedProgram.Waiting.allowedIn(network), 1);
        model.minimize(rest.times(network.widest()));
        Optional<ExactVertex> vertex = search.exactOptimum(model);
        if (vertex.isEmpty()) {
            return Optional.empty();
        }
        BigFraction least = vertex.get().value(rest);
        search.offer(
                program.flows(vertex.get(), layer -> least.multiply(layer % 2).add(layer / 2)));
        return Optional.of(least);
    }
}
