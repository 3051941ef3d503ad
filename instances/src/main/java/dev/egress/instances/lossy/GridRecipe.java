package dev.egress.instances.lossy;

import dev.egress.instances.Place;
import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Goerigk and Ndiaye's square grids, from one corner to the opposite one. Neighbours are joined both ways. */
public record GridRecipe(int side, int badNodes) {
    public static final GridRecipe SMALL = new GridRecipe(5, 2);

    public GridRecipe {
        Parameters.requireBetween("side", side, 2, 100);
    }

    public LossyNetwork draw(long seed) {
        Random random = Parameters.random(seed);
        int last = side * side - 1;
        int budget = 1 + random.nextInt(side);
        List<LossyNetwork.Node> nodes = IntStream.range(1, last)
                .mapToObj(node -> {
                    double low = 0.001 + 0.998 * random.nextDouble();
                    double high = low + (1 - low) * random.nextDouble();
                    return new LossyNetwork.Node(
                            name(node), low, high, (1 - high) * random.nextDouble(), 0.5 + random.nextDouble());
                })
                .toList();
        List<LossyNetwork.Arc> arcs = new ArrayList<>();
        for (int from = 0; from < last; from++) {
            for (int to : List.of(from + 1, from + side, from - 1, from - side)) {
                if (to > 0 && to <= last && (to / side == from / side || to % side == from % side)) {
                    arcs.add(new LossyNetwork.Arc(name(from), name(to), 1 + random.nextInt(100)));
                }
            }
        }
        List<Place> places = IntStream.rangeClosed(0, last)
                .mapToObj(node -> new Place(name(node), node % side, Math.floorDiv(node, side)))
                .toList();
        return new LossyNetwork(name(0), name(last), 100, budget, badNodes, nodes, arcs, null, places);
    }

    private String name(int node) {
        return node % side + "-" + node / side;
    }
}
