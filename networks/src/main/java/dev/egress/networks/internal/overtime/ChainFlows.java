package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Builds a flow over time from shortest augmenting paths, each of which is used for ever from the moment at which it is reached. Since
 * distances never fall, an arc's rate at any moment is its static flow after some path, and so within its capacity.
 */
final class ChainFlows {
    private final DynamicNetwork network;
    private final Residual residual;
    private final Set<Port> open = new LinkedHashSet<>();
    private final FlowOverTime.Builder flow = FlowOverTime.builder();
    private final NavigableMap<BigFraction, BigFraction> arrivalRate = new TreeMap<>();
    private final List<Port> ports;

    /** At first all sources are open, and no sink. */
    ChainFlows(DynamicNetwork network, List<Port> ports) {
        this.network = network;
        this.ports = ports.stream().sorted(Comparator.comparingInt(Port::id)).toList();
        FlowNetwork.Builder arcs = Residual.staticArcs(network, ports.size(), 1, 2);
        for (Port port : this.ports) {
            arcs.addArc(
                    port.isSource() ? outerEnd(port) : port.node(),
                    port.isSource() ? port.node() : outerEnd(port),
                    0,
                    port.capacity(),
                    2 * port.transit());
        }
        this.residual = new Residual(arcs.build());
        ports.stream().filter(Port::isSource).forEach(open::add);
    }

    /** Hoppe and Tardos's lexicographically maximum flow, in which the most leaves each prefix of the order. */
    static FlowOverTime lexicographic(DynamicNetwork network, List<Port> order, Horizon horizon) {
        ChainFlows chains = new ChainFlows(network, order);
        for (int at = order.size() - 1; at >= 0; at--) {
            Port port = order.get(at);
            if (port.isSource()) {
                chains.close(port, horizon.duration());
            } else {
                chains.sendTo(port, horizon.duration());
            }
        }
        return chains.flow(horizon.duration());
    }

    /** Opens a sink, or prolongs it, and adds the paths that reach it within the duration. */
    void sendTo(Port sink, BigFraction duration) {
        open.remove(sink);
        augment(sink, duration, doubled(duration));
        open.add(sink);
    }

    /** Other sources take over what they can of this one's flow. The rest stops in time to arrive within the duration. */
    void close(Port source, BigFraction duration) {
        open.remove(source);
        augment(source, duration, Distances.UNREACHED);
    }

    /** All sources must be closed. What is left then circles on arcs that take no time, and is stopped here. */
    FlowOverTime flow(BigFraction end) {
        IntStream.range(0, network.arcCount())
                .filter(arc -> residual.flow(arc) > 0)
                .forEach(arc -> flow.change(arc, end, new BigFraction(-residual.flow(arc))));
        return flow.build();
    }

    /** What has reached the sinks' nodes. */
    ArrivalCurve arrivals() {
        return ArrivalCurve.ofRateChanges(arrivalRate);
    }

    private void augment(Port target, BigFraction duration, long shorterThan) {
        long late = doubled(duration);
        while (true) {
            Checkpoint.pass();
            long[] roots = Distances.noRoots(residual);
            open.forEach(port -> roots[outerEnd(port)] = port.isSource() ? 0 : late);
            Distances distances = Distances.from(residual, roots);
            if (distances.of(outerEnd(target)) >= shorterThan) {
                return;
            }
            int[] path = distances.path(outerEnd(target));
            long amount = residual.room(path);
            residual.push(path, amount);
            for (int edge : path) {
                long entered = distances.of(residual.tail(edge & ~1));
                BigFraction moment =
                        entered % 2 == 0 ? new BigFraction(entered / 2) : duration.add((entered - late) / 2);
                record(edge / 2, moment, new BigFraction(edge % 2 == 0 ? amount : -amount));
            }
        }
    }

    private void record(int arc, BigFraction moment, BigFraction change) {
        if (arc < network.arcCount()) {
            flow.change(arc, moment, change);
        } else if (!ports.get(arc - network.arcCount()).isSource()) {
            arrivalRate.merge(moment, change, BigFraction::add);
        }
    }

    /** Lengths are doubled. A fractional duration becomes the odd number between its neighbours, which keeps every comparison. */
    private static long doubled(BigFraction duration) {
        return Math.addExact(Fractions.floor(duration), Fractions.ceiling(duration));
    }

    private int outerEnd(Port port) {
        return network.nodeCount() + port.id();
    }
}
