package dev.egress.models.multicommodity.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Slices;
import dev.egress.modeling.Variables;
import dev.egress.models.multicommodity.internal.core.ExactVertex;
import dev.egress.models.multicommodity.internal.core.Flows;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.PathDecomposition;
import dev.egress.models.multicommodity.internal.core.Route;
import dev.egress.networks.Digraph;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.hipparchus.fraction.BigFraction;

/** The static multicommodity flow, in amounts, in a network with a copy of each node for each layer of time (sections 4.1 and 5.3). */
final class ExpandedProgram {
    private static final long BYTES_PER_VARIABLE = 1000;

    private final Network network;
    private final Layers layers;
    private final Variables<Entry> sent;
    private final Variables<Exchange> exchanged;

    enum Waiting {
        ANYWHERE,
        AT_OWN_TERMINALS,
        NOWHERE;

        static Waiting allowedIn(Network network) {
            return network.instance().storage() ? ANYWHERE : AT_OWN_TERMINALS;
        }
    }

    /** The layer that flow reaches if it enters an arc in some layer. It may lie beyond the last. */
    @FunctionalInterface
    interface Arrival {
        long layer(int arc, int entered);
    }

    record Layers(long count, IntFunction<Expression> length, Arrival arrival) {
        /** Transit times are rounded up to whole layers. */
        static Layers uniform(Network network, long count, long step) {
            return new Layers(
                    count,
                    layer -> Expressions.constant((double) step),
                    (arc, entered) -> entered + (network.transit(arc) + step - 1) / step);
        }
    }

    record Entry(int commodity, int arc, int layer) {}

    private record Copy(int commodity, int node, int layer) {}

    private record ArcCopy(int arc, int layer) {}

    /** What a source releases or a sink takes in one layer. */
    private record Exchange(Network.Terminal terminal, int layer) {}

    /** @param scale of supplies, demands and budgets */
    ExpandedProgram(Model model, Network network, Layers layers, Waiting waiting, double scale) {
        this.network = network;
        this.layers = layers;
        requireRoom(network, layers.count());
        List<Integer> times = Indices.upTo((int) layers.count());
        sent = model.nonNegatives("sent", entries(times));
        exchanged = model.nonNegatives(
                "exchanged",
                network.terminals().stream()
                        .flatMap(terminal -> times.stream().map(layer -> new Exchange(terminal, layer)))
                        .toList());
        addBalances(model, times, waiting);
        Slices<Network.Terminal, Exchange> byTerminal = exchanged.groupedBy(Exchange::terminal);
        model.forAll(
                "served",
                network.terminals(),
                terminal -> byTerminal.sum(terminal).eq(scale * (double) terminal.amount()));
        Slices<ArcCopy, Entry> together = sent.groupedBy(entry -> new ArcCopy(entry.arc(), entry.layer()));
        model.forAll(
                "capacity",
                together.groups(),
                copy -> together.sum(copy)
                        .le(layers.length().apply(copy.layer()).times((double) network.capacity(copy.arc()))));
        model.forAll("budget", network.budgets(), budget -> cost(budget).le(scale * (double) budget.most()));
    }

    static void requireRoom(Network network, long layerCount) {
        long perLayer = (long) network.commodities().size()
                * (network.graph().arcCount() + network.graph().nodeCount());
        Heap.require(
                layerCount,
                perLayer * BYTES_PER_VARIABLE,
                "the time expansion has " + layerCount + " layers",
                "use a condensed method with a larger epsilon, or length-bounded");
    }

    private List<Entry> entries(List<Integer> times) {
        List<Entry> entries = new ArrayList<>();
        for (int commodity : network.commodities()) {
            for (int arc : network.openArcs()) {
                times.stream()
                        .filter(layer -> layers.arrival().layer(arc, layer) < layers.count())
                        .forEach(layer -> entries.add(new Entry(commodity, arc, layer)));
            }
        }
        return entries;
    }

    private void addBalances(Model model, List<Integer> times, Waiting waiting) {
        List<Copy> copies = new ArrayList<>();
        for (int commodity : network.commodities()) {
            network.nodes().forEach(node -> times.forEach(layer -> copies.add(new Copy(commodity, node, layer))));
        }
        Map<Copy, Expression> released = new HashMap<>();
        for (Exchange exchange : exchanged.keys()) {
            Network.Terminal terminal = exchange.terminal();
            released.put(
                    new Copy(terminal.commodity(), terminal.node(), exchange.layer()),
                    exchanged.get(exchange).times(Long.signum(terminal.supply())));
        }
        Variables<Copy> held = model.nonNegatives(
                "held",
                copies.stream()
                        .filter(copy -> copy.layer() < layers.count() - 1)
                        .filter(copy -> waiting == Waiting.ANYWHERE
                                || (waiting == Waiting.AT_OWN_TERMINALS && released.containsKey(copy)))
                        .toList());
        Slices<Copy, Entry> leaving = sent.groupedBy(this::tail);
        Slices<Copy, Entry> entering = sent.groupedBy(this::head);
        model.forAll(
                "balance",
                copies,
                copy -> entering.sum(copy)
                        .plus(held.getOrZero(new Copy(copy.commodity(), copy.node(), copy.layer() - 1)))
                        .plus(released.getOrDefault(copy, Expressions.constant(0)))
                        .eq(leaving.sum(copy).plus(held.getOrZero(copy))));
    }

    private Copy tail(Entry entry) {
        return new Copy(entry.commodity(), network.graph().tail(entry.arc()), entry.layer());
    }

    private Copy head(Entry entry) {
        return new Copy(entry.commodity(), network.graph().head(entry.arc()), (int)
                layers.arrival().layer(entry.arc(), entry.layer()));
    }

    private Expression cost(Network.Budget budget) {
        return sum(
                sent.keys().stream()
                        .filter(entry -> budget.commodities().contains(entry.commodity()))
                        .toList(),
                entry -> sent.get(entry).times((double) network.cost(entry.commodity(), entry.arc())));
    }

    /** What enters all arcs together. */
    Expression traffic() {
        return sent.sum();
    }

    /** The sum of the layers in which the units arrive. With one commodity and one sink, its minimum is a lexicographic maximum. */
    Expression lateness() {
        return sum(
                exchanged.keys().stream()
                        .filter(exchange -> !exchange.terminal().isSource())
                        .toList(),
                exchange -> exchanged.get(exchange).times(exchange.layer()));
    }

    /** Each amount enters its arc evenly during its layer. Where the arc is quicker than its copy, the flow waits at the head. */
    Flows flows(ExactVertex vertex, IntFunction<BigFraction> start) {
        Flows flows = new Flows(network);
        for (Entry entry : used(vertex)) {
            BigFraction from = start.apply(entry.layer());
            BigFraction to = start.apply(entry.layer() + 1);
            flows.enter(
                    entry.commodity(),
                    entry.arc(),
                    from,
                    to,
                    vertex.value(sent.get(entry)).divide(to.subtract(from)));
        }
        return flows;
    }

    /** So much sets out on a route in one layer. */
    record Departure(Route route, int layer, BigFraction amount) {}

    /** The paths of a flow that waits nowhere. */
    List<Departure> departures(ExactVertex vertex) {
        List<Entry> used = used(vertex);
        Map<Copy, Integer> numbers = new HashMap<>();
        ToIntFunction<Copy> number = copy -> numbers.computeIfAbsent(copy, key -> numbers.size());
        int[] tails = used.stream().map(this::tail).mapToInt(number).toArray();
        int[] heads = used.stream().map(this::head).mapToInt(number).toArray();
        return PathDecomposition.of(
                        new Digraph(numbers.size(), tails, heads), index -> vertex.value(sent.get(used.get(index))))
                .stream()
                .map(share -> {
                    Entry first = used.get(share.arcs().get(0));
                    List<Integer> arcs = share.arcs().stream()
                            .map(index -> used.get(index).arc())
                            .toList();
                    return new Departure(new Route(first.commodity(), arcs), first.layer(), share.amount());
                })
                .toList();
    }

    private List<Entry> used(ExactVertex vertex) {
        return sent.keys().stream()
                .filter(entry -> vertex.value(sent.get(entry)).signum() > 0)
                .toList();
    }
}
