package dev.egress.instances.overtime;

import java.util.List;
import java.util.Set;

/** A supply or a demand. */
public record NodeAmount(String node, long amount) {
    /** A double holds every whole number up to here. */
    static final long LARGEST = 1_000_000_000_000_000L;

    public NodeAmount {
        require("amount", amount);
    }

    static void require(String field, long amount) {
        if (amount < 1 || amount > LARGEST) {
            throw new IllegalArgumentException(field + " must be from 1 to " + LARGEST + ", not " + amount);
        }
    }

    /** Refuses an empty list, a node that no arc touches, and one that is taken. Returns the total. */
    static long requireNodes(String field, List<NodeAmount> amounts, NamedNetwork network, Set<String> taken) {
        long total = 0;
        for (int at = 0; at < amounts.size(); at++) {
            String place = field + "[" + at + "]";
            network.node(place, amounts.get(at).node());
            if (!taken.add(amounts.get(at).node())) {
                throw new IllegalArgumentException(
                        place + ": node '" + amounts.get(at).node() + "' is a source or a sink already");
            }
            total += amounts.get(at).amount();
            require(field + ": the total", total);
        }
        require(field + ": the total", total);
        return total;
    }
}
