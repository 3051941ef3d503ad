package dev.egress.instances.qmcksfp;

import dev.egress.instances.Place;
import dev.egress.instances.internal.Slips;
import dev.egress.networks.Digraph;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What ties the parts of a {@link Shipping} together. */
final class ShippingRules {
    /** A demand below this share of the largest would drown in the solvers' tolerances. */
    private static final double LEAST_SHARE = 1e-6;

    private ShippingRules() {}

    static List<String> nodes(List<Shipping.Arc> arcs) {
        return arcs.stream()
                .flatMap(arc -> Stream.of(arc.from(), arc.to()))
                .distinct()
                .toList();
    }

    private static Map<String, Integer> numbers(List<Shipping.Arc> arcs) {
        Map<String, Integer> numbers = new HashMap<>();
        nodes(arcs).forEach(node -> numbers.put(node, numbers.size()));
        return numbers;
    }

    static Digraph graph(List<Shipping.Arc> arcs) {
        Map<String, Integer> numbers = numbers(arcs);
        return new Digraph(
                numbers.size(),
                arcs.stream()
                        .mapToInt(arc -> Objects.requireNonNull(numbers.get(arc.from())))
                        .toArray(),
                arcs.stream()
                        .mapToInt(arc -> Objects.requireNonNull(numbers.get(arc.to())))
                        .toArray());
    }

    static void check(List<Shipping.Arc> arcs, List<Shipping.Commodity> commodities, @Nullable List<Place> places) {
        double largest = commodities.stream()
                .mapToDouble(Shipping.Commodity::demand)
                .max()
                .orElseThrow(() -> new IllegalArgumentException("commodities is empty; give at least one"));
        Map<String, Integer> numbers = numbers(arcs);
        Digraph graph = graph(arcs);
        Map<Integer, BitSet> reached = new HashMap<>();
        for (int number = 0; number < commodities.size(); number++) {
            Shipping.Commodity commodity = commodities.get(number);
            String who = "commodities[" + number + "]: commodity " + commodity + ": ";
            Integer origin = numbers.get(commodity.from());
            Integer destination = numbers.get(commodity.to());
            if (origin == null || destination == null) {
                String unknown = origin == null ? commodity.from() : commodity.to();
                throw new IllegalArgumentException(
                        who + "no arc touches node '" + unknown + "'" + Slips.suggestion(unknown, numbers.keySet()));
            } else if (!reached.computeIfAbsent(origin, node -> reachedFrom(graph, node))
                    .get(destination)) {
                throw new IllegalArgumentException(who + "no path leads to its destination");
            } else if (commodity.demand() < LEAST_SHARE * largest) {
                throw new IllegalArgumentException(
                        who + "its demand is less than a millionth of the largest, which is too little to solve for");
            }
        }
        if (places != null) {
            Place.requireOneEach(
                    places,
                    "arcs",
                    arcs.stream().map(arc -> List.of(arc.from(), arc.to())).toList());
        }
    }

    private static BitSet reachedFrom(Digraph graph, int origin) {
        BitSet reached = new BitSet();
        Deque<Integer> waiting = new ArrayDeque<>(List.of(origin));
        while (!waiting.isEmpty()) {
            for (int arc : graph.outArcs(waiting.pop())) {
                if (!reached.get(graph.head(arc))) {
                    reached.set(graph.head(arc));
                    waiting.push(graph.head(arc));
                }
            }
        }
        return reached;
    }
}
