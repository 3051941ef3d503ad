package dev.egress.models.multicommodity.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Model;
import dev.egress.modeling.Slices;
import dev.egress.modeling.Variables;
import dev.egress.networks.Digraph;
import dev.egress.networks.Fractions;
import dev.egress.networks.flows.MaximumFlow;
import dev.egress.networks.paths.ShortestPaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;

/** Decides whether there is any flow. Given time enough, capacities do not matter, so the cheapest routes settle it. */
final class FeasibilityCheck {
    private final SearchState search;
    private final Network network;
    private final Digraph graph;

    FeasibilityCheck(SearchState search) {
        this.search = search;
        this.network = search.network();
        this.graph = network.graph();
    }

    /** Gives the search its first flow and bound, or says why there is no flow. */
    Optional<String> start() {
        List<String> obstacles = new ArrayList<>();
        network.terminals().forEach(terminal -> cutOff(terminal).ifPresent(obstacles::add));
        if (obstacles.isEmpty()) {
            network.commodities().forEach(commodity -> stranded(commodity).ifPresent(obstacles::add));
        }
        if (!obstacles.isEmpty()) {
            return Optional.of(String.join(" ", obstacles));
        }
        Map<Route, BigFraction> amounts = new LinkedHashMap<>();
        network.commodities().forEach(commodity -> addCheapestRoutes(commodity, amounts));
        for (Network.Budget budget : network.budgets()) {
            BigFraction cost = cost(budget, amounts);
            if (cost.compareTo(new BigFraction(budget.most())) > 0) {
                String spender = budget.commodities().size() == 1
                        ? network.commodityName(budget.commodities().get(0))
                        : "all commodities";
                return Optional.of("The cheapest routes of " + spender + " cost " + Fractions.text(cost)
                        + ", but the budget is " + budget.most() + ".");
            }
        }
        search.offer(Route.fedTogether(network, amounts));
        network.terminals().forEach(terminal -> search.proveDuration(leastDuration(terminal)));
        return Optional.empty();
    }

    /** The graph as seen from the terminal: a sink looks backwards. */
    private Digraph graphFrom(Network.Terminal terminal) {
        return terminal.isSource() ? graph : graph.reversed();
    }

    private OptionalLong nearestPartner(Network.Terminal terminal) {
        ShortestPaths paths = ShortestPaths.from(
                graphFrom(terminal),
                new int[] {terminal.node()},
                (arc, elapsed) -> network.capacity(arc) > 0 ? elapsed + network.transit(arc) : ShortestPaths.UNREACHED);
        int commodity = terminal.commodity();
        return (terminal.isSource() ? network.sinks(commodity) : network.sources(commodity))
                .stream()
                        .filter(partner -> paths.reaches(partner.node()))
                        .mapToLong(partner -> paths.distance(partner.node()))
                        .min();
    }

    private Optional<String> cutOff(Network.Terminal terminal) {
        if (nearestPartner(terminal).isPresent()) {
            return Optional.empty();
        }
        String name = network.nodeName(terminal.node()) + " of " + network.commodityName(terminal.commodity());
        return Optional.of(
                terminal.isSource()
                        ? "Source " + name + " cannot reach a sink."
                        : "No source reaches sink " + name + ".");
    }

    /** Its amount must pass the terminal's own arcs, and travel. */
    private double leastDuration(Network.Terminal terminal) {
        long width = Arrays.stream(graphFrom(terminal).outArcs(terminal.node()))
                .mapToLong(network::capacity)
                .sum();
        return new BigFraction(terminal.amount(), width)
                .add(nearestPartner(terminal).orElseThrow())
                .doubleValue();
    }

    /** A minimum cut finds the sources that have more than the sinks within their reach want. */
    private Optional<String> stranded(int commodity) {
        long amount = network.amount(commodity);
        MaximumFlow flow = new MaximumFlow();
        flow.addNodes(graph.nodeCount());
        int start = flow.addNodes(1);
        int end = flow.addNodes(1);
        network.openArcs().forEach(arc -> flow.addArc(graph.tail(arc), graph.head(arc), amount + 1));
        network.sources(commodity).forEach(source -> flow.addArc(start, source.node(), source.amount()));
        network.sinks(commodity).forEach(sink -> flow.addArc(sink.node(), end, sink.amount()));
        long missing = amount - flow.solve(start, end);
        if (missing == 0) {
            return Optional.empty();
        }
        String names = network.sources(commodity).stream()
                .filter(source -> !flow.isOnSinkSide(source.node()))
                .map(source -> network.nodeName(source.node()))
                .collect(Collectors.joining(", "));
        return Optional.of("The supply of " + network.commodityName(commodity) + " at " + names + " is " + missing
                + " more than the sinks within reach want.");
    }

    private void addCheapestRoutes(int commodity, Map<Route, BigFraction> amounts) {
        Model model = new Model("cheapest");
        Variables<Integer> sent = model.nonNegatives("sent", network.openArcs());
        Slices<Integer, Integer> leaving = sent.groupedBy(graph::tail);
        Slices<Integer, Integer> entering = sent.groupedBy(graph::head);
        model.forAll(
                "balance",
                network.nodes(),
                node -> leaving.sum(node).minus(entering.sum(node)).eq((double) network.supply(commodity, node)));
        model.minimize(sum(sent.keys(), arc -> sent.get(arc).times((double) network.cost(commodity, arc))));
        ExactVertex vertex = search.exactOptimum(model).orElseThrow(search::numericalTrouble);
        PathDecomposition.of(graph, arc -> network.capacity(arc) > 0 ? vertex.value(sent.get(arc)) : BigFraction.ZERO)
                .forEach(share -> amounts.merge(new Route(commodity, share.arcs()), share.amount(), BigFraction::add));
    }

    private BigFraction cost(Network.Budget budget, Map<Route, BigFraction> amounts) {
        return amounts.entrySet().stream()
                .filter(use -> budget.commodities().contains(use.getKey().commodity()))
                .map(use -> use.getValue().multiply(network.cost(use.getKey())))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }
}
