package dev.egress.models.multicommodity.internal.core;

import dev.egress.instances.multicommodity.Commodity;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.modeling.Indices;
import dev.egress.networks.Digraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** An instance with its nodes, arcs and commodities as numbers. */
public final class Network {
    private final SharedNetwork instance;
    private final NamedNetwork named;
    private final List<Terminal> terminals = new ArrayList<>();
    private final List<Budget> budgets = new ArrayList<>();
    private final Map<End, Long> supplies = new HashMap<>();

    /** A node, as one commodity sees it. */
    public record End(int commodity, int node) {}

    /** A sink's supply is negative. */
    public record Terminal(int commodity, int node, long supply) {
        public boolean isSource() {
            return supply > 0;
        }

        public long amount() {
            return Math.abs(supply);
        }
    }

    /** A limit on what these commodities cost together. */
    public record Budget(List<Integer> commodities, long most) {}

    public Network(SharedNetwork instance) {
        this.instance = instance;
        this.named = instance.named();
        for (int commodity : commodities()) {
            Commodity given = instance.commodities().get(commodity);
            given.sources().forEach(end -> terminals.add(new Terminal(commodity, node(end), end.amount())));
            given.sinks().forEach(end -> terminals.add(new Terminal(commodity, node(end), -end.amount())));
            Optional.ofNullable(given.budget()).ifPresent(most -> budgets.add(new Budget(List.of(commodity), most)));
        }
        terminals.forEach(end -> supplies.put(new End(end.commodity(), end.node()), end.supply()));
        // With one commodity, the overall budget may be that commodity's own again.
        Optional.ofNullable(instance.budget())
                .map(most -> new Budget(commodities(), most))
                .filter(overall -> !budgets.contains(overall))
                .ifPresent(budgets::add);
    }

    private int node(Commodity.Terminal terminal) {
        return named.node("commodities", terminal.node());
    }

    public SharedNetwork instance() {
        return instance;
    }

    public Digraph graph() {
        return named.network().graph();
    }

    public List<Integer> nodes() {
        return Indices.upTo(graph().nodeCount());
    }

    public List<Integer> commodities() {
        return Indices.upTo(instance.commodities().size());
    }

    /** Those with any capacity. */
    public List<Integer> openArcs() {
        return IntStream.range(0, graph().arcCount())
                .filter(arc -> capacity(arc) > 0)
                .boxed()
                .toList();
    }

    public long capacity(int arc) {
        return named.network().capacity(arc);
    }

    public long transit(int arc) {
        return named.network().transit(arc);
    }

    public long transit(List<Integer> path) {
        return path.stream().mapToLong(this::transit).sum();
    }

    public long cost(int commodity, int arc) {
        return instance.cost(instance.commodities().get(commodity), arc);
    }

    public long cost(Route route) {
        return route.arcs().stream()
                .mapToLong(arc -> cost(route.commodity(), arc))
                .sum();
    }

    /** A duration times this is an amount, whose prices are not too small for a solver to see. */
    public double widest() {
        return (double) openArcs().stream().mapToLong(this::capacity).max().orElse(1);
    }

    public List<Budget> budgets() {
        return budgets;
    }

    public List<Terminal> terminals() {
        return terminals;
    }

    /** Zero unless the node is one of the commodity's terminals. */
    public long supply(int commodity, int node) {
        return supplies.getOrDefault(new End(commodity, node), 0L);
    }

    public List<Terminal> sources(int commodity) {
        return terminals.stream()
                .filter(end -> end.commodity() == commodity && end.isSource())
                .toList();
    }

    public List<Terminal> sinks(int commodity) {
        return terminals.stream()
                .filter(end -> end.commodity() == commodity && !end.isSource())
                .toList();
    }

    public long amount(int commodity) {
        return instance.commodities().get(commodity).amount();
    }

    String nodeName(int node) {
        return "'" + named.names().get(node) + "'";
    }

    String commodityName(int commodity) {
        return "commodity '" + instance.commodities().get(commodity).name() + "'";
    }

    public boolean isAcyclic() {
        int[] entering = new int[graph().nodeCount()];
        openArcs().forEach(arc -> entering[graph().head(arc)]++);
        List<Integer> order = new ArrayList<>(
                nodes().stream().filter(node -> entering[node] == 0).toList());
        for (int next = 0; next < order.size(); next++) {
            for (int arc : graph().outArcs(order.get(next))) {
                if (capacity(arc) > 0 && --entering[graph().head(arc)] == 0) {
                    order.add(graph().head(arc));
                }
            }
        }
        return order.size() == entering.length;
    }
}
