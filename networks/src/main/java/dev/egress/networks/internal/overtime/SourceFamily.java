package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.Fractions;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The sets of sources that can decide the horizon when all arcs have one capacity and there is one sink, after Higashikawa, Katoh,
 * Teruyama and Tokuni. There is one for each sequence of origins that successive shortest paths can have.
 */
final class SourceFamily {
    /** The search recurses once for each. */
    private static final int MOST_ARCS_INTO_SINK = 500;

    private final List<Terminal> terminals;
    private final int sink;
    private final long capacity;
    private final Residual residual;
    private final List<Member> members = new ArrayList<>();

    /** The largest set with a sequence of origins, and what its first one, two and more paths deliver. */
    record Member(BitSet sources, List<Line> lines) {
        /** Formula (10). */
        BigFraction timeFor(long amount) {
            return lines.stream()
                    .map(line -> line.timeFor(amount))
                    .reduce(Fractions::min)
                    .orElseThrow();
        }

        /** Formula (9), times the duration's denominator. */
        BigInteger scaledAt(BigFraction duration) {
            return lines.stream().map(line -> line.scaledAt(duration)).reduce(BigInteger.ZERO, BigInteger::max);
        }
    }

    SourceFamily(Transshipment instance) {
        DynamicNetwork network = instance.network();
        int sinkId = instance.onlySink();
        this.terminals = instance.terminals();
        this.sink = terminals.get(sinkId).node();
        this.capacity = network.capacity(0);
        this.residual = Residual.of(network);
        IntStream.range(0, network.arcCount())
                .filter(arc -> network.capacity(arc) != capacity)
                .findFirst()
                .ifPresent(arc -> {
                    throw new IllegalArgumentException("this algorithm needs equal capacities, but arc 0 has "
                            + capacity + " and arc " + arc + " has " + network.capacity(arc));
                });
        int degree = network.graph().inArcs(sink).length;
        if (degree > MOST_ARCS_INTO_SINK) {
            throw new IllegalArgumentException(
                    "this algorithm allows " + MOST_ARCS_INTO_SINK + " arcs into the sink, but there are " + degree);
        }
        BitSet sources = new BitSet();
        sources.set(0, terminals.size());
        sources.clear(sinkId);
        grow(sources, List.of(), List.of());
    }

    List<Member> members() {
        return members;
    }

    /** A source can be the next origin once all nearer ones are left out, which no earlier origin may be. */
    private void grow(BitSet allowed, List<Integer> origins, List<Line> lines) {
        Checkpoint.pass();
        Distances toSink = Distances.to(residual, sink);
        BitSet left = (BitSet) allowed.clone();
        List<Integer> nearestFirst = allowed.stream()
                .filter(source -> toSink.reaches(terminals.get(source).node()))
                .boxed()
                .sorted(Comparator.comparingLong(
                        source -> toSink.of(terminals.get(source).node())))
                .toList();
        Line last = lines.isEmpty() ? new Line(0, 0) : lines.get(lines.size() - 1);
        for (int source : nearestFirst) {
            int node = terminals.get(source).node();
            Line next = new Line(
                    last.rate() + capacity, Math.addExact(last.cost(), Math.multiplyExact(capacity, toSink.of(node))));
            residual.push(toSink.path(node), capacity);
            grow(left, plus(origins, source), plus(lines, next));
            residual.push(toSink.path(node), -capacity);
            if (origins.contains(source)) {
                return;
            }
            left.clear(source);
        }
        if (!origins.isEmpty()) {
            members.add(new Member(left, lines));
        }
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
