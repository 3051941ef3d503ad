package dev.egress.models.multicommodity.internal.core;

import dev.egress.networks.Digraph;
import dev.egress.networks.Fractions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** Splits a static flow into simple paths from the nodes that send to those that receive. Its cycles are dropped. */
public final class PathDecomposition {
    private final Digraph graph;
    private final BigFraction[] left;
    private final BigFraction[] surplus;

    public record Share(List<Integer> arcs, BigFraction amount) {}

    private PathDecomposition(Digraph graph, IntFunction<BigFraction> flow) {
        this.graph = graph;
        this.left = IntStream.range(0, graph.arcCount()).mapToObj(flow).toArray(BigFraction[]::new);
        this.surplus = new BigFraction[graph.nodeCount()];
        Arrays.fill(surplus, BigFraction.ZERO);
        for (int arc = 0; arc < left.length; arc++) {
            surplus[graph.tail(arc)] = surplus[graph.tail(arc)].add(left[arc]);
            surplus[graph.head(arc)] = surplus[graph.head(arc)].subtract(left[arc]);
        }
    }

    public static List<Share> of(Digraph graph, IntFunction<BigFraction> flow) {
        PathDecomposition rest = new PathDecomposition(graph, flow);
        List<Share> shares = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            while (rest.surplus[node].signum() > 0) {
                rest.walkFrom(node).ifPresent(shares::add);
            }
        }
        return shares;
    }

    /** Takes away a path, or a cycle if the walk meets itself first. */
    private Optional<Share> walkFrom(int start) {
        List<Integer> arcs = new ArrayList<>();
        Map<Integer, Integer> leftAt = new HashMap<>();
        int node = start;
        while (surplus[node].signum() >= 0) {
            Integer earlier = leftAt.put(node, arcs.size());
            if (earlier != null) {
                List<Integer> cycle = arcs.subList(earlier, arcs.size());
                remove(cycle, bottleneck(cycle));
                return Optional.empty();
            }
            int next = Arrays.stream(graph.outArcs(node))
                    .filter(arc -> left[arc].signum() > 0)
                    .findFirst()
                    .orElseThrow();
            arcs.add(next);
            node = graph.head(next);
        }
        BigFraction amount = Fractions.min(bottleneck(arcs), Fractions.min(surplus[start], surplus[node].negate()));
        remove(arcs, amount);
        surplus[start] = surplus[start].subtract(amount);
        surplus[node] = surplus[node].add(amount);
        return Optional.of(new Share(arcs, amount));
    }

    private BigFraction bottleneck(List<Integer> arcs) {
        return arcs.stream().map(arc -> left[arc]).reduce(Fractions::min).orElseThrow();
    }

    private void remove(List<Integer> arcs, BigFraction amount) {
        arcs.forEach(arc -> left[arc] = left[arc].subtract(amount));
    }
}
