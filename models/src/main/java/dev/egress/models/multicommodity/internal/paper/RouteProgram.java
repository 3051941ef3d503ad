package dev.egress.models.multicommodity.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Model;
import dev.egress.modeling.Slices;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.multicommodity.internal.core.ExactVertex;
import dev.egress.models.multicommodity.internal.core.Flows;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.Network.End;
import dev.egress.models.multicommodity.internal.core.Route;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** The path program of section 3.1, in amounts: feed the routes for the shortest time that capacities and budgets allow. */
final class RouteProgram {
    private final Network network;
    private final Model model = new Model("routes");
    private final Variables<Route> sent;
    private final Constraints<End> served;
    private final Constraints<Integer> capacity;
    private final Constraints<Network.Budget> budget;

    /** Without routes, it is the master for column generation. */
    RouteProgram(Network network, List<Route> routes) {
        this.network = network;
        Map<End, Long> amounts = new LinkedHashMap<>();
        network.terminals().forEach(end -> amounts.put(new End(end.commodity(), end.node()), end.amount()));
        // Every open arc passes a unit in a unit of time, so this bound cuts off nothing.
        long everything =
                network.commodities().stream().mapToLong(network::amount).sum();
        Variable feeding = model.continuous("feeding", 0, (double) everything);
        sent = model.nonNegatives("sent", routes);
        Slices<End, Route> starting = sent.groupedBy(this::start);
        Slices<End, Route> ending = sent.groupedBy(this::end);
        served = model.forAll(
                "served",
                amounts.keySet(),
                end -> starting.sum(end).plus(ending.sum(end)).eq((double) amounts.getOrDefault(end, 0L)));
        capacity = model.forAll(
                "capacity",
                network.openArcs(),
                arc -> sum(
                                routes.stream()
                                        .filter(route -> route.arcs().contains(arc))
                                        .toList(),
                                sent::get)
                        .minus(feeding.times((double) network.capacity(arc)))
                        .le(0));
        budget = model.forAll(
                "budget",
                network.budgets(),
                limit -> sum(routes, route -> sent.get(route).times(charge(limit, route)))
                        .le((double) limit.most()));
        model.minimize(feeding.times(network.widest()));
    }

    Model model() {
        return model;
    }

    Flows flows(ExactVertex vertex) {
        Map<Route, BigFraction> amounts = new LinkedHashMap<>();
        sent.keys().forEach(route -> amounts.put(route, vertex.value(sent.get(route))));
        amounts.values().removeIf(amount -> amount.signum() == 0);
        return Route.fedTogether(network, amounts);
    }

    /** For each sink, the route of least reduced cost among those that take at most so long. */
    List<Column<Route>> price(int commodity, long longest, Prices<Route> prices) {
        double perCost = -budget.keys().stream()
                .filter(limit -> limit.commodities().contains(commodity))
                .mapToDouble(limit -> prices.of(budget.get(limit)))
                .sum();
        IntToDoubleFunction weight =
                arc -> Math.max(0, perCost * (double) network.cost(commodity, arc) - prices.of(capacity.get(arc)));
        List<BoundedPaths.Label> starts = network.sources(commodity).stream()
                .map(source -> BoundedPaths.Label.start(
                        source.node(), -prices.of(served.get(new End(commodity, source.node())))))
                .toList();
        Map<Integer, BoundedPaths.Label> lightest = BoundedPaths.lightest(network, starts, weight, longest);
        return network.sinks(commodity).stream()
                .flatMap(sink -> Stream.ofNullable(lightest.get(sink.node())))
                .map(label -> column(new Route(commodity, label.arcs())))
                .toList();
    }

    private Column<Route> column(Route route) {
        Map<Constraint, Double> entries = new LinkedHashMap<>();
        entries.put(served.get(start(route)), 1.0);
        entries.put(served.get(end(route)), 1.0);
        route.arcs().forEach(arc -> entries.put(capacity.get(arc), 1.0));
        budget.keys().stream()
                .filter(limit -> charge(limit, route) > 0)
                .forEach(limit -> entries.put(budget.get(limit), charge(limit, route)));
        return new Column<>(route, 0, entries);
    }

    private double charge(Network.Budget limit, Route route) {
        return limit.commodities().contains(route.commodity()) ? (double) network.cost(route) : 0;
    }

    private End start(Route route) {
        return new End(route.commodity(), network.graph().tail(route.arcs().get(0)));
    }

    private End end(Route route) {
        return new End(
                route.commodity(),
                network.graph().head(route.arcs().get(route.arcs().size() - 1)));
    }
}
