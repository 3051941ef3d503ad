package dev.egress.networks.internal.overtime;

import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.flows.MaximumFlow;
import dev.egress.networks.paths.ShortestPaths;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A network with supplies and demands that add up to the same, each at a node of its own. */
public record Transshipment(DynamicNetwork network, List<Terminal> terminals) {
    public Transshipment {
        terminals = List.copyOf(terminals);
        terminals.forEach(terminal -> Objects.checkIndex(terminal.node(), network.nodeCount()));
        if (terminals.isEmpty()
                || terminals.stream().mapToInt(Terminal::node).distinct().count() < terminals.size()) {
            throw new IllegalArgumentException("there must be terminals, and no two at one node");
        } else if (terminals.stream().mapToLong(Terminal::balance).reduce(0, Math::addExact) != 0) {
            throw new IllegalArgumentException("the supplies and the demands do not add up to the same");
        }
    }

    public static Transshipment between(DynamicNetwork network, int source, int sink, long amount) {
        return new Transshipment(network, List.of(Terminal.source(source, amount), Terminal.sink(sink, amount)));
    }

    public long total() {
        return terminals.stream()
                .filter(Terminal::isSource)
                .mapToLong(Terminal::amount)
                .reduce(0, Math::addExact);
    }

    /**
     * Empty if some horizon is long enough. Otherwise these are sources, and all the sinks that they reach, which take less than they
     * have. Sources that reach no sink at all are given alone.
     */
    public List<Terminal> stranded() {
        int[] sinks = terminals.stream()
                .filter(terminal -> !terminal.isSource())
                .mapToInt(Terminal::node)
                .toArray();
        ShortestPaths toSinks = ShortestPaths.from(
                network.graph().reversed(),
                sinks,
                (arc, length) -> network.capacity(arc) > 0 ? length : ShortestPaths.UNREACHED);
        List<Terminal> cutOff = terminals.stream()
                .filter(terminal -> !toSinks.reaches(terminal.node()))
                .toList();
        if (!cutOff.isEmpty()) {
            return cutOff;
        }
        MaximumFlow flow = new MaximumFlow();
        flow.addNodes(network.nodeCount());
        int origin = flow.addNodes(1);
        int end = flow.addNodes(1);
        long total = total();
        IntStream.range(0, network.arcCount())
                .filter(arc -> network.capacity(arc) > 0)
                .forEach(arc ->
                        flow.addArc(network.graph().tail(arc), network.graph().head(arc), total));
        terminals.forEach(terminal -> flow.addArc(
                terminal.isSource() ? origin : terminal.node(),
                terminal.isSource() ? terminal.node() : end,
                terminal.amount()));
        return flow.solve(origin, end) == total
                ? List.of()
                : terminals.stream()
                        .filter(terminal -> !flow.isOnSinkSide(terminal.node()))
                        .toList();
    }

    void requireSolvable() {
        List<Terminal> stranded = stranded();
        if (!stranded.isEmpty()) {
            throw new IllegalArgumentException("no horizon is long enough for the terminals at the nodes "
                    + stranded.stream().map(Terminal::node).toList());
        }
    }

    List<Port> ports() {
        return IntStream.range(0, terminals.size())
                .mapToObj(id ->
                        Port.of(id, terminals.get(id).node(), terminals.get(id).isSource()))
                .toList();
    }

    /** The terminals that are in the set if they are sources, and outside it if they are sinks. */
    List<Port> portsFrom(BitSet set) {
        return ports().stream()
                .filter(port -> port.isSource() == set.get(port.id()))
                .toList();
    }

    long balance(BitSet set) {
        return set.stream().mapToLong(id -> terminals.get(id).balance()).sum();
    }

    /** The number of the only sink. */
    int onlySink() {
        int[] sinks = IntStream.range(0, terminals.size())
                .filter(id -> !terminals.get(id).isSource())
                .toArray();
        if (sinks.length != 1) {
            throw new IllegalArgumentException("this algorithm needs one sink, but there are " + sinks.length);
        }
        return sinks[0];
    }
}
