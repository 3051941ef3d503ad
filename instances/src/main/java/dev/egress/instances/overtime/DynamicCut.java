package dev.egress.instances.overtime;

import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** Checks that a dynamic cut proves a flow to be maximum, in a time that depends on the cut and not on the horizon. */
final class DynamicCut {
    private final DynamicNetwork network;
    private final int source;
    private final long last;

    /** The steps at which a node is on the source's side. The source always is, and the sink never. */
    private final Map<Integer, Set<Long>> listed = new HashMap<>();

    private DynamicCut(NamedNetwork named, String source, String sink, long last, List<ArrivalPlan.Side> sides) {
        this.network = named.network();
        this.source = named.node("source", source);
        this.last = last;
        for (ArrivalPlan.Side side : sides) {
            if (!side.node().equals(source) && !side.node().equals(sink)) {
                Set<Long> steps = listed.computeIfAbsent(named.node("node", side.node()), node -> new HashSet<>());
                side.steps().forEach(step -> steps.add(step.longValue()));
            }
        }
    }

    static List<String> violations(
            NamedNetwork named,
            String source,
            String sink,
            Horizon horizon,
            List<ArrivalPlan.Side> sides,
            BigFraction value) {
        long last = horizon.lastStep();
        for (ArrivalPlan.Side side : sides) {
            if (!named.names().contains(side.node())
                    || side.steps().stream().anyMatch(step -> step < 0 || step > last)) {
                return List.of("the cut's entry for '" + side.node() + "' has a node or a step that does not exist");
            }
        }
        BigInteger capacity = new DynamicCut(named, source, sink, last, sides).capacity();
        return value.equals(new BigFraction(capacity))
                ? List.of()
                : List.of("the cut's capacity is " + capacity + ", but the flow's value is " + Fractions.text(value));
    }

    private BigInteger capacity() {
        return Stream.concat(
                        IntStream.range(0, network.arcCount()).mapToObj(this::ofArc),
                        listed.keySet().stream().map(this::ofStorage))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    private BigInteger ofArc(int arc) {
        int tail = network.graph().tail(arc);
        if (tail != source) {
            return crossing(arc, stepsOf(tail).stream().mapToLong(Long::longValue));
        }
        if (network.graph().head(arc) == source) {
            return BigInteger.ZERO;
        }
        return crossing(arc, LongStream.range(0, network.settlesAt(arc))).add(crossingOnceSettled(arc));
    }

    private BigInteger crossing(int arc, LongStream entries) {
        return total(entries.filter(step -> {
                    long arrival = step + network.transit(arc, step);
                    return arrival <= last && !isBefore(network.graph().head(arc), arrival);
                })
                .map(step -> network.capacity(arc, step)));
    }

    /** An arc out of the source crosses at every step, unless its head is listed when it arrives. */
    private BigInteger crossingOnceSettled(int arc) {
        int settled = network.settlesAt(arc);
        long firstArrival = settled + network.transit(arc, settled);
        long spared = stepsOf(network.graph().head(arc)).stream()
                .filter(arrival -> arrival >= firstArrival)
                .count();
        long copies = Math.max(0, last - firstArrival + 1) - spared;
        return BigInteger.valueOf(copies).multiply(BigInteger.valueOf(network.capacity(arc, settled)));
    }

    private BigInteger ofStorage(int node) {
        return total(stepsOf(node).stream()
                .filter(step -> step < last && !isBefore(node, step + 1))
                .mapToLong(network.storage(node)::at));
    }

    private boolean isBefore(int node, long step) {
        return node == source || stepsOf(node).contains(step);
    }

    private Set<Long> stepsOf(int node) {
        return listed.getOrDefault(node, Set.of());
    }

    private static BigInteger total(LongStream amounts) {
        return amounts.mapToObj(BigInteger::valueOf).reduce(BigInteger.ZERO, BigInteger::add);
    }
}
