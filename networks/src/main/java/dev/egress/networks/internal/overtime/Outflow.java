package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.Fractions;
import dev.egress.networks.mincost.MinCostFlow;
import dev.egress.networks.mincost.NetworkSimplex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * The most that some sources can send to some sinks within a duration, by Ford and Fulkerson's circulation. It is convex in the
 * duration and linear between whole numbers. Unless another algorithm is given, each solve starts from the last one's tree.
 */
final class Outflow {
    private static final int REMEMBERED = 200_000;

    private final DynamicNetwork network;
    private final FlowNetwork.Builder circulation;
    private final MinCostFlow algorithm;
    private final Map<Integer, Integer> arcOfPort = new HashMap<>();
    private final Map<Question, Line> answers = new HashMap<>();
    private final long allTransits;
    private long circulations;

    private record Question(List<Port> ports, long end) {}

    Outflow(DynamicNetwork network) {
        this(network, NetworkSimplex.DEFAULTS.warm());
    }

    Outflow(DynamicNetwork network, MinCostFlow algorithm) {
        this.algorithm = algorithm;
        this.network = network;
        this.allTransits = IntStream.range(0, network.arcCount())
                .mapToLong(network::transit)
                .reduce(0, Math::addExact);
        this.circulation = FlowNetwork.builder(network.nodeCount() + 1);
        for (int arc = 0; arc < network.arcCount(); arc++) {
            circulation.addArc(
                    network.graph().tail(arc),
                    network.graph().head(arc),
                    0,
                    network.capacity(arc),
                    Math.multiplyExact(2, network.transit(arc)));
        }
    }

    long circulations() {
        return circulations;
    }

    /** The piece that holds just below this duration, and at it. */
    Line upTo(List<Port> ports, BigFraction duration) {
        return upTo(ports, Fractions.ceiling(duration));
    }

    Line upTo(List<Port> ports, long end) {
        if (answers.size() > REMEMBERED) {
            answers.clear();
        }
        return answers.computeIfAbsent(
                new Question(List.copyOf(ports), end), question -> lineOf(ports, flows(ports, end)));
    }

    /** The least duration in which they send the amount, by Newton's method from a guess. A sink must be within reach. */
    BigFraction timeFor(List<Port> ports, long amount, BigFraction guess) {
        Line line = upTo(ports, guess);
        for (long end = Math.max(1, Fractions.ceiling(guess)); line.rate() == 0; ) {
            end = Math.multiplyExact(end, 16);
            line = upTo(ports, end);
        }
        BigFraction duration = line.timeFor(amount);
        BigFraction next = upTo(ports, duration).timeFor(amount);
        while (!next.equals(duration)) {
            duration = next;
            next = upTo(ports, duration).timeFor(amount);
        }
        return duration;
    }

    /**
     * The flow behind {@link #upTo}, with the network's arcs first. Costs are doubled, so that the duration can be half
     * a step short of the end.
     */
    long[] flows(List<Port> ports, long end) {
        Checkpoint.pass();
        circulations++;
        int hub = network.nodeCount();
        // Nothing changes beyond the longest path, and the costs stay small.
        long reach = Math.min(
                end, allTransits + ports.stream().mapToLong(Port::transit).sum() + 1);
        arcOfPort.values().forEach(arc -> circulation.setBounds(arc, 0, 0));
        for (Port port : ports) {
            int arc = arcOfPort.computeIfAbsent(
                    port.id(),
                    id -> circulation.addArc(
                            port.isSource() ? hub : port.node(), port.isSource() ? port.node() : hub, 0, 0, 0));
            circulation.setBounds(arc, 0, port.capacity());
            circulation.setCost(arc, 2 * port.transit() - (port.isSource() ? 0 : Math.multiplyExact(2, reach) - 1));
        }
        return algorithm.solve(circulation.build(), () -> false).optimum().flows();
    }

    private Line lineOf(List<Port> ports, long[] flows) {
        long rate = 0;
        long cost = 0;
        for (int arc = 0; arc < network.arcCount(); arc++) {
            cost = Math.addExact(cost, Math.multiplyExact(flows[arc], network.transit(arc)));
        }
        for (Port port : ports) {
            long flow = flows[Objects.requireNonNull(arcOfPort.get(port.id()))];
            rate += port.isSource() ? flow : 0;
            cost = Math.addExact(cost, Math.multiplyExact(flow, port.transit()));
        }
        return new Line(rate, cost);
    }
}
