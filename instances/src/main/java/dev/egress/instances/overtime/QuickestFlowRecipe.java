package dev.egress.instances.overtime;

import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * The networks of Burkard, Dlaska and Klinz.
 *
 * @param arcs how many {@code netgen} has
 */
public record QuickestFlowRecipe(int nodes, int arcs, long amount, TimeModel time, Family family) {
    public static final QuickestFlowRecipe SMALL = new QuickestFlowRecipe(20, 100, 1_000_000, TimeModel.DISCRETE);

    /** With more, a capacity of Zadeh's would pass {@link TimedArc#LARGEST}. */
    private static final int MOST_ZADEH_NODES = 62;

    /** The shape of the network. */
    public enum Family {
        /** A path through all nodes that carries 10,000 for each, and random arcs that carry 50 to 5,000. Times are from 1 to 1,000. */
        NETGEN,
        /** Zadeh's network of 2k + 2 nodes, whose shortest augmenting paths have every length up to 2^k − 2. Nothing in it is random. */
        ZADEH;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public QuickestFlowRecipe {
        if (family == Family.ZADEH && (nodes % 2 != 0 || nodes < 6 || nodes > MOST_ZADEH_NODES)) {
            throw new IllegalArgumentException(
                    "nodes must be an even number from 6 to " + MOST_ZADEH_NODES + " for zadeh, not " + nodes);
        }
        Parameters.requireBetween("nodes", nodes, 2, 100_000);
        Parameters.requireBetween("arcs", arcs, nodes - 1, 1_000_000);
        NodeAmount.require("amount", amount);
    }

    public QuickestFlowRecipe(int nodes, int arcs, long amount, TimeModel time) {
        this(nodes, arcs, amount, time, Family.NETGEN);
    }

    public QuickestFlowInstance draw(long seed) {
        List<TimedArc> drawn = family == Family.ZADEH ? zadeh() : netgen(Parameters.random(seed));
        return new QuickestFlowInstance(time, "0", Integer.toString(nodes - 1), amount, null, drawn);
    }

    private List<TimedArc> netgen(Random random) {
        List<TimedArc> drawn = new ArrayList<>();
        for (int arc = 0; arc < arcs; arc++) {
            boolean onPath = arc < nodes - 1;
            int tail = onPath ? arc : random.nextInt(nodes - 1);
            int head = onPath ? arc + 1 : RandomArcs.headOtherThan(tail, nodes, random);
            drawn.add(arc(tail, head, onPath ? 10_000L * nodes : 50 + random.nextInt(4951), 1 + random.nextInt(1000)));
        }
        return drawn;
    }

    /** A transport from k nodes to k others. Each further pair is so far off that its paths undo those of the earlier pairs one by one. */
    private List<TimedArc> zadeh() {
        int pairs = nodes / 2 - 1;
        List<TimedArc> built = new ArrayList<>();
        for (int pair = 1; pair <= pairs; pair++) {
            long supply = pair <= 2 ? 2L * pair - 1 : 5L << (pair - 3);
            built.add(arc(0, pair, supply, 0));
            built.add(arc(pairs + pair, nodes - 1, pair <= 2 ? 2 : supply, 0));
            for (int other = 1; other <= pairs; other++) {
                if (other != pair || pair == 1) {
                    built.add(arc(pair, pairs + other, TimedArc.LARGEST, (1L << (Math.max(pair, other) - 1)) - 1));
                }
            }
        }
        return built;
    }

    private static TimedArc arc(int tail, int head, long capacity, long time) {
        return new TimedArc(Integer.toString(tail), Integer.toString(head), capacity, time);
    }
}
