package dev.egress.instances.multicommodity;

import dev.egress.instances.overtime.TimedArc;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Goods of one kind: any of its sources may serve any of its sinks.
 *
 * @param costs for a unit of this commodity on each arc, in place of the arcs' own
 * @param budget the most that this commodity may cost
 */
public record Commodity(
        String name,
        List<Terminal> sources,
        List<Terminal> sinks,
        @Nullable List<Long> costs,
        @Nullable Long budget) {
    /** A node with the amount that leaves it or must reach it. */
    public record Terminal(String node, long amount) {
        public Terminal {
            Ranges.require("amount", amount, 1, TimedArc.LARGEST);
        }
    }

    public Commodity {
        sources = List.copyOf(sources);
        sinks = List.copyOf(sinks);
        if (costs != null) {
            costs = List.copyOf(costs);
            costs.forEach(Ranges::requireCost);
        }
        Ranges.requireBudget(budget);
        if (sources.isEmpty() || total(sources) != total(sinks)) {
            throw new IllegalArgumentException("the sources have " + total(sources) + " and the sinks want "
                    + total(sinks) + ", but these must be equal and above zero");
        }
        Set<String> seen = new HashSet<>();
        for (Terminal terminal : Stream.concat(sources.stream(), sinks.stream()).toList()) {
            if (!seen.add(terminal.node())) {
                throw new IllegalArgumentException(
                        "node '" + terminal.node() + "' stands twice among the sources and sinks");
            }
        }
    }

    /** One source and one sink, at the arcs' own costs. */
    public static Commodity between(String name, String source, String sink, long amount) {
        return new Commodity(
                name, List.of(new Terminal(source, amount)), List.of(new Terminal(sink, amount)), null, null);
    }

    public long amount() {
        return total(sources);
    }

    private static long total(List<Terminal> terminals) {
        return terminals.stream().mapToLong(Terminal::amount).sum();
    }
}
