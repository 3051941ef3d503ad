package dev.egress.models.multicommodity.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variables;
import dev.egress.models.multicommodity.internal.core.Flows;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.PathDecomposition;
import dev.egress.models.multicommodity.internal.core.SearchState;
import dev.egress.networks.Digraph;
import dev.egress.networks.Horizon;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Theorem 3.4: the quickest temporally repeated flow lasts at most twice the optimum. Bisection stands in for parametric search, which
 * makes the ratio 2 + epsilon.
 */
public final class TemporallyRepeated {
    private TemporallyRepeated() {}

    public static void requireFit(Network network) {
        if (!network.budgets().isEmpty()
                || network.terminals().size() > 2 * network.commodities().size()) {
            throw new InputException(
                    "temporally repeated flows need one source and one sink for each commodity, and no budget;"
                            + " use the method length-bounded");
        }
    }

    public static void solve(SearchState search, double epsilon) {
        double low = search.lower();
        double high = search.upper();
        while (high > low * (1 + epsilon / 2)) {
            double horizon = Dyadic.between(low, high);
            Optional<Flows> flows = within(search, Horizon.lasting(new BigFraction(horizon)));
            if (flows.isPresent()) {
                search.offer(flows.get());
                high = horizon;
            } else {
                search.proveDuration(horizon / 2);
                low = horizon;
            }
        }
    }

    private static Optional<Flows> within(SearchState search, Horizon horizon) {
        Network network = search.network();
        Digraph graph = network.graph();
        Model model = new Model("repeated");
        var rate = model.nonNegatives("rate", network.commodities(), network.openArcs());
        Variables<Integer> value = model.nonNegatives("value", network.commodities());
        BiFunction<Integer, int[], Expression> on =
                (commodity, arcs) -> sum(IntStream.of(arcs).boxed().toList(), arc -> rate.getOrZero(commodity, arc));
        model.forAll(
                "balance",
                network.commodities(),
                network.nodes(),
                (commodity, node) -> on.apply(commodity, graph.outArcs(node))
                        .minus(on.apply(commodity, graph.inArcs(node)))
                        .eq(value.get(commodity).times(Long.signum(network.supply(commodity, node)))));
        model.forAll(
                "capacity", network.openArcs(), arc -> rate.sumOverFirst(arc).le((double) network.capacity(arc)));
        model.forAll(
                "delivered",
                network.commodities(),
                commodity -> value.get(commodity)
                        .times(horizon.duration().doubleValue())
                        .minus(sum(
                                network.openArcs(),
                                arc -> rate.get(commodity, arc).times((double) network.transit(arc))))
                        .eq((double) network.amount(commodity)));
        model.minimize(rate.sum());
        return search.exactOptimum(model).map(vertex -> {
            Flows flows = new Flows(network);
            for (int commodity : network.commodities()) {
                List<PathDecomposition.Share> paths = PathDecomposition.of(
                        graph,
                        arc -> network.capacity(arc) > 0 ? vertex.value(rate.get(commodity, arc)) : BigFraction.ZERO);
                repeat(network, commodity, paths, horizon, flows);
            }
            return flows;
        });
    }

    /** Cycles and paths that are too long count against the demand in the program. Without them, lower rates do. */
    private static void repeat(
            Network network, int commodity, List<PathDecomposition.Share> paths, Horizon horizon, Flows flows) {
        Function<PathDecomposition.Share, BigFraction> feeding =
                path -> horizon.duration().subtract(network.transit(path.arcs()));
        List<PathDecomposition.Share> useful =
                paths.stream().filter(path -> feeding.apply(path).signum() > 0).toList();
        BigFraction delivered = useful.stream()
                .map(path -> path.amount().multiply(feeding.apply(path)))
                .reduce(BigFraction.ZERO, BigFraction::add);
        BigFraction needed = new BigFraction(network.amount(commodity)).divide(delivered);
        useful.forEach(path -> flows.send(
                commodity,
                path.arcs(),
                BigFraction.ZERO,
                feeding.apply(path),
                path.amount().multiply(needed)));
    }
}
