package dev.egress.instances.overtime;

import dev.egress.instances.internal.Slips;
import dev.egress.networks.DynamicNetwork;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A network with the names of its nodes, which are numbered in the order in which the arcs name them. */
public record NamedNetwork(DynamicNetwork network, List<String> names) {
    public static NamedNetwork of(List<TimedArc> arcs) {
        Map<String, Integer> numbers = numbers(arcs.stream().flatMap(arc -> Stream.of(arc.from(), arc.to())));
        DynamicNetwork.Builder builder = DynamicNetwork.builder(numbers.size());
        arcs.forEach(arc -> builder.addArc(
                Objects.requireNonNull(numbers.get(arc.from())),
                Objects.requireNonNull(numbers.get(arc.to())),
                arc.capacity(),
                arc.time()));
        return new NamedNetwork(builder.build(), List.copyOf(numbers.keySet()));
    }

    static Map<String, Integer> numbers(Stream<String> ends) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        ends.forEachOrdered(name -> numbers.putIfAbsent(name, numbers.size()));
        return numbers;
    }

    /** @param field where the name stands, for the message if no arc has it */
    public int node(String field, String name) {
        int number = names.indexOf(name);
        if (number < 0) {
            throw new IllegalArgumentException(
                    field + ": no arc touches node '" + name + "'" + Slips.suggestion(name, names));
        }
        return number;
    }

    public String arcName(int arc) {
        return "arc " + arc + " (" + names.get(network.graph().tail(arc)) + "->"
                + names.get(network.graph().head(arc)) + ")";
    }
}
