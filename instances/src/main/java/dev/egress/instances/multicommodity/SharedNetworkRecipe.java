package dev.egress.instances.multicommodity;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.overtime.TimeModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Makes a chain through all nodes with further random arcs. Sources lie in its first half and sinks in its second, so every instance
 * has a plan.
 *
 * @param time the longest transit time
 * @param amount the most that a source has for each sink
 * @param budgeted whether to set the budget to the cost of sending everything along the chain, whose arcs are the cheap ones
 */
public record SharedNetworkRecipe(
        int nodes,
        int arcs,
        int commodities,
        int sources,
        int sinks,
        int time,
        int amount,
        boolean acyclic,
        boolean budgeted) {
    public static final SharedNetworkRecipe SMALL = new SharedNetworkRecipe(8, 20, 3, 1, 1, 5, 30, false, false);

    private static final int LARGEST_CAPACITY = 4;
    private static final int CHAIN_COST = 2;
    private static final int LARGEST_COST = 8;

    public SharedNetworkRecipe {
        Parameters.requireBetween("nodes", nodes, 2, 1000);
        Parameters.requireBetween("arcs", arcs, nodes - 1, 100_000);
        Parameters.requireBetween("commodities", commodities, 1, 100);
        Parameters.requireBetween("sources", sources, 1, Math.min(10, nodes / 2));
        Parameters.requireBetween("sinks", sinks, 1, Math.min(10, nodes / 2));
        Parameters.requireBetween("time", time, 0, 1_000_000);
        Parameters.requireBetween("amount", amount, 1, 1_000_000);
    }

    /** In continuous time, with storage. */
    public SharedNetwork draw(long seed) {
        Random random = Parameters.random(seed);
        List<SharedNetwork.Arc> made = new ArrayList<>();
        for (int node = 1; node < nodes; node++) {
            made.add(arc(node - 1, node, CHAIN_COST, random));
        }
        while (made.size() < arcs) {
            int tail = random.nextInt(nodes);
            int head = random.nextInt(nodes);
            if (acyclic ? tail < head : tail != head) {
                made.add(arc(tail, head, random.nextInt(LARGEST_COST + 1), random));
            }
        }
        List<Commodity> goods = new ArrayList<>();
        long chainCost = 0;
        for (int index = 1; index <= commodities; index++) {
            Map<Integer, Long> supplies = new TreeMap<>();
            Map<Integer, Long> demands = new TreeMap<>();
            List<Integer> ends = pick(sinks, nodes / 2, nodes, random);
            for (int source : pick(sources, 0, nodes / 2, random)) {
                for (int sink : ends) {
                    long sent = 1L + random.nextInt(amount);
                    supplies.merge(source, sent, Long::sum);
                    demands.merge(sink, sent, Long::sum);
                    chainCost += sent * (sink - source) * CHAIN_COST;
                }
            }
            goods.add(new Commodity("c" + index, terminals(supplies), terminals(demands), null, null));
        }
        return new SharedNetwork(TimeModel.CONTINUOUS, true, budgeted ? Long.valueOf(chainCost) : null, made, goods);
    }

    private SharedNetwork.Arc arc(int tail, int head, long cost, Random random) {
        return new SharedNetwork.Arc(
                "n" + tail, "n" + head, 1L + random.nextInt(LARGEST_CAPACITY), random.nextInt(time + 1), cost);
    }

    private static List<Integer> pick(int count, int from, int to, Random random) {
        return random.ints(from, to).distinct().limit(count).boxed().toList();
    }

    private static List<Commodity.Terminal> terminals(Map<Integer, Long> amounts) {
        return amounts.entrySet().stream()
                .map(entry -> new Commodity.Terminal("n" + entry.getKey(), entry.getValue()))
                .toList();
    }
}
