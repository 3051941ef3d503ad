package dev.egress.instances.overtime;

import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Hamacher and Tjandra's networks: capacities from 25 to 50, times from 1 to 10 and storage up to 10, each drawn anew for each step.
 *
 * @param degree the arcs that leave each node but the sink; one of them leads to the next node
 * @param sources 0 for one source without a limit. Otherwise so many nodes have supplies, and nothing changes or limits storage
 */
public record EarliestArrivalRecipe(int nodes, int degree, int horizon, int sources) {
    public static final EarliestArrivalRecipe SMALL = new EarliestArrivalRecipe(12, 3, 30, 0);

    public EarliestArrivalRecipe {
        Parameters.requireBetween("nodes", nodes, 2, 10_000);
        Parameters.requireBetween("degree", degree, 1, 20);
        Parameters.requireBetween("horizon", horizon, 0, 10_000_000 / (nodes * degree));
        Parameters.requireBetween("sources", sources, 0, nodes - 1);
    }

    public EarliestArrivalInstance draw(long seed) {
        Random random = Parameters.random(seed);
        List<EarliestArrivalInstance.Arc> arcs = new ArrayList<>();
        for (int layer = 0; layer < degree; layer++) {
            List<Integer> heads =
                    new ArrayList<>(IntStream.range(1, nodes).boxed().toList());
            if (layer > 0) {
                Collections.shuffle(heads, random);
            }
            for (int tail = 0; tail < nodes - 1; tail++) {
                int head = heads.get(tail) == tail ? RandomArcs.headOtherThan(tail, nodes, random) : heads.get(tail);
                arcs.add(new EarliestArrivalInstance.Arc(
                        Integer.toString(tail), Integer.toString(head), values(25, 50, random), values(1, 10, random)));
            }
        }
        String sink = Integer.toString(nodes - 1);
        if (sources > 0) {
            List<NodeAmount> supplies = IntStream.range(0, sources)
                    .mapToObj(node -> new NodeAmount(Integer.toString(node), 100 + random.nextInt(901)))
                    .toList();
            return new EarliestArrivalInstance(TimeModel.CONTINUOUS, sink, null, null, supplies, arcs, null);
        }
        List<EarliestArrivalInstance.Storage> storage = IntStream.range(1, nodes - 1)
                .mapToObj(node -> new EarliestArrivalInstance.Storage(Integer.toString(node), values(0, 10, random)))
                .toList();
        return new EarliestArrivalInstance(TimeModel.DISCRETE, sink, "0", (long) horizon, null, arcs, storage);
    }

    private List<Long> values(int least, int most, Random random) {
        return IntStream.rangeClosed(0, sources > 0 ? 0 : horizon)
                .mapToObj(step -> (long) least + random.nextInt(most - least + 1))
                .toList();
    }
}
