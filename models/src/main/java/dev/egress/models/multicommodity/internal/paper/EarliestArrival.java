package dev.egress.models.multicommodity.internal.paper;

import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.models.multicommodity.internal.core.ExactVertex;
import dev.egress.models.multicommodity.internal.core.Flows;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.SearchState;
import dev.egress.plugin.PowersOfTwo;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.hipparchus.fraction.BigFraction;

/** Flows from several sources to one sink that bring every amount in early, by a lexicographically maximal flow (section 5). */
public final class EarliestArrival {
    private EarliestArrival() {}

    public static void requireFit(Network network) {
        if (network.commodities().size() > 1
                || network.sinks(0).size() > 1
                || !network.budgets().isEmpty()
                || !network.instance().storage()) {
            throw new InputException("earliest arrival needs one commodity with one sink, storage, and no budget");
        }
    }

    /** The reference: as much as possible has arrived at every whole moment. */
    public static void onWholeSteps(SearchState search) {
        PlainExpansion.solve(search);
        long count = (long) Math.ceil(search.upper());
        ExpandedProgram.requireRoom(search.network(), count);
        search.deliver(lexicographic(
                search, LongStream.rangeClosed(0, count).asDoubleStream().toArray()));
    }

    /** Theorem 5.5: every amount arrives within 1 + epsilon times the earliest moment at which it could. */
    public static void onGeometricGrid(SearchState search, double epsilon) {
        Network network = search.network();
        int nodes = network.graph().nodeCount();
        double inner = Dyadic.innerPrecision(epsilon, value -> (1 + value) * (1 + value) + value * value / nodes);
        long perDoubling = (long) Math.ceil(2 * nodes / (inner * inner));
        LengthBounded.solve(search);
        double end = (1 + epsilon) * search.upper();
        double step = PowersOfTwo.unitOf(inner) * PowersOfTwo.unitOf(steadyUntil(network));
        DoubleStream.Builder moments = DoubleStream.builder().add(0);
        double moment = 0;
        for (long count = 1; moment < end; count++) {
            ExpandedProgram.requireRoom(network, count);
            moment += step;
            moments.add(moment);
            if (count > perDoubling && count % perDoubling == 0) {
                step *= 2;
            }
        }
        search.deliver(lexicographic(search, moments.build().toArray()));
    }

    /** Until then only arcs without transit time deliver and no source can run dry, so the best rate of arrival is constant. */
    private static double steadyUntil(Network network) {
        double until = 1;
        for (Network.Terminal source : network.sources(0)) {
            long instant = Arrays.stream(network.graph().outArcs(source.node()))
                    .filter(arc -> network.transit(arc) == 0)
                    .mapToLong(network::capacity)
                    .sum();
            until = Math.min(until, (double) source.amount() / (double) instant);
        }
        return until;
    }

    /** @param moments where the layers start, and where the last ends */
    private static Flows lexicographic(SearchState search, double[] moments) {
        Network network = search.network();
        ExpandedProgram.Layers layers = new ExpandedProgram.Layers(
                moments.length - 1L,
                layer -> Expressions.constant(moments[layer + 1] - moments[layer]),
                (arc, entered) -> {
                    int found = Arrays.binarySearch(moments, moments[entered] + (double) network.transit(arc));
                    return found >= 0 ? found : -found - 1;
                });
        Model model = new Model("earliest");
        ExpandedProgram program = new ExpandedProgram(model, network, layers, ExpandedProgram.Waiting.ANYWHERE, 1);
        model.minimize(program.lateness());
        ExactVertex vertex = search.exactOptimum(model).orElseThrow(search::numericalTrouble);
        search.note("The flow is lexicographically maximal on " + layers.count() + " layers.");
        return program.flows(vertex, layer -> new BigFraction(moments[layer]));
    }
}
