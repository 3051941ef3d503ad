package dev.egress.instances.overtime;

import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Imitates the NETGEN networks of Burkard, Dlaska and Klinz: a path through all nodes that carries 10,000 for each node, and random arcs
 * with capacities from 50 to 5,000. Times are from 1 to 1,000.
 */
public record QuickestFlowRecipe(int nodes, int arcs, long amount, TimeModel time) {
    public static final QuickestFlowRecipe SMALL = new QuickestFlowRecipe(20, 100, 1_000_000, TimeModel.DISCRETE);

    public QuickestFlowRecipe {
        Parameters.requireBetween("nodes", nodes, 2, 100_000);
        Parameters.requireBetween("arcs", arcs, nodes - 1, 1_000_000);
        NodeAmount.require("amount", amount);
    }

    public QuickestFlowInstance draw(long seed) {
        Random random = Parameters.random(seed);
        List<TimedArc> drawn = new ArrayList<>();
        for (int arc = 0; arc < arcs; arc++) {
            boolean onPath = arc < nodes - 1;
            int tail = onPath ? arc : random.nextInt(nodes - 1);
            int head = onPath ? arc + 1 : RandomArcs.headOtherThan(tail, nodes, random);
            drawn.add(new TimedArc(
                    Integer.toString(tail),
                    Integer.toString(head),
                    onPath ? 10_000L * nodes : 50 + random.nextInt(4951),
                    1 + random.nextInt(1000)));
        }
        return new QuickestFlowInstance(time, "0", Integer.toString(nodes - 1), amount, null, drawn);
    }
}
