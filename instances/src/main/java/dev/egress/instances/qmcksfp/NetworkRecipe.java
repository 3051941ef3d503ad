package dev.egress.instances.qmcksfp;

import dev.egress.instances.Place;
import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws networks of the shapes in Melchiori and Sgalambro's papers. Those give the arcs and their times, from 1 to 10, but
 * no capacities, demands or terminals. A size of zero stands for the family's default.
 *
 * @param layers of a grid
 * @param side a grid's layer has this many nodes squared
 * @param nodes of the other families
 * @param arcs of a Carbin-shaped network
 * @param freeFlow the free-flow optimum that a grid's demands are to be scaled to
 */
public record NetworkRecipe(
        Family family, int k, int commodities, int layers, int side, int nodes, int arcs, int freeFlow) {
    public static final NetworkRecipe SMALL = new NetworkRecipe(Family.CARBIN, 3, 0, 2, 5, 32, 0, 24);

    private static final int WIDE = 1000;

    /** Arcs times commodities. Placing a commodity searches the grid, and scaling the demands solves a flow of them all. */
    private static final int LARGEST_GRID = 2_000_000;

    /** The shape of the network. */
    public enum Family {
        /** Layers of wide two-way arcs, and a narrow arc from each node to the next layer. */
        GRID,
        /** An arc from each node to every later one. */
        DENSE,
        /** A ring with random chords. */
        CARBIN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public NetworkRecipe {
        Parameters.requireBetween("k", k, 1, Integer.MAX_VALUE);
        Parameters.requireBetween("commodities", commodities, 0, 10_000);
        Parameters.requireBetween("layers", layers, 2, 100);
        Parameters.requireBetween("side", side, 2, 30);
        Parameters.requireBetween("nodes", nodes, 4, 1000);
        Parameters.requireBetween("freeFlow", freeFlow, 15, 200);
        if (arcs != 0) {
            Parameters.requireBetween("arcs", arcs, nodes, nodes * (nodes - 1));
        }
    }

    /** With the first paper's 32 nodes and 96 arcs. */
    public static NetworkRecipe carbin(int k, int commodities) {
        return new NetworkRecipe(
                Family.CARBIN, k, commodities, SMALL.layers, SMALL.side, SMALL.nodes, SMALL.arcs, SMALL.freeFlow);
    }

    /** How many arcs it draws. */
    public int arcCount() {
        return switch (family) {
            case GRID -> layers * 4 * side * (side - 1) + (layers - 1) * side * side;
            case DENSE -> nodes * (nodes - 1) / 2;
            case CARBIN -> arcs == 0 ? 3 * nodes : arcs;
        };
    }

    /** The same seed gives the same network on every machine, whatever k is. A grid's demands are not scaled yet. */
    public Shipping draw(long seed) {
        Random random = Parameters.random(seed);
        return switch (family) {
            case GRID -> grid(random);
            case DENSE -> dense(random);
            case CARBIN -> carbin(random);
        };
    }

    private static Shipping.Arc narrowArc(int from, int to, Random random) {
        return new Shipping.Arc("n" + from, "n" + to, 1 + random.nextInt(10), 2 + random.nextInt(7));
    }

    private static Shipping.Commodity commodity(int from, int to, Random random) {
        return new Shipping.Commodity("n" + from, "n" + to, 40 + random.nextInt(81));
    }

    private Shipping dense(Random random) {
        List<Shipping.Arc> drawn = new ArrayList<>();
        for (int from = 0; from < nodes; from++) {
            for (int to = from + 1; to < nodes; to++) {
                drawn.add(narrowArc(from, to, random));
            }
        }
        return new Shipping(
                k,
                drawn,
                Stream.generate(() ->
                                commodity(random.nextInt(nodes / 2), nodes - 1 - random.nextInt(nodes / 2), random))
                        .limit(commodities == 0 ? 5 : commodities)
                        .toList());
    }

    private Shipping carbin(Random random) {
        // An arc is kept as one number, since lists of two small ones collide in a hash table.
        Set<Integer> ends = new LinkedHashSet<>();
        IntStream.range(0, nodes).forEach(node -> ends.add(node * nodes + (node + 1) % nodes));
        while (ends.size() < arcCount()) {
            List<Integer> pair = twoNodes(random);
            ends.add(pair.get(0) * nodes + pair.get(1));
        }
        List<Shipping.Arc> drawn = ends.stream()
                .map(pair -> narrowArc(pair / nodes, pair % nodes, random))
                .toList();
        return new Shipping(
                k,
                drawn,
                Stream.generate(() -> twoNodes(random))
                        .limit(commodities == 0 ? 4 : commodities)
                        .map(pair -> commodity(pair.get(0), pair.get(1), random))
                        .toList());
    }

    private List<Integer> twoNodes(Random random) {
        int from = random.nextInt(nodes);
        return List.of(from, (from + 1 + random.nextInt(nodes - 1)) % nodes);
    }

    private Shipping grid(Random random) {
        int count = commodities == 0 ? 3 * (layers - 1) : commodities;
        Parameters.requireBetween("a grid's commodities", count, 1, 500);
        if ((long) count * arcCount() > LARGEST_GRID) {
            throw new IllegalArgumentException("a grid of " + arcCount() + " arcs times " + count
                    + " commodities is more than " + LARGEST_GRID + "; lower layers, side or commodities");
        }
        int size = side * side;
        List<Shipping.Arc> drawn = new ArrayList<>();
        List<Place> places = new ArrayList<>();
        for (int node = 0; node < layers * size; node++) {
            int row = node % size / side;
            int column = node % side;
            int layer = node / size;
            places.add(new Place(
                    "n" + node,
                    1000.0 * (layer * (side + 1) + column),
                    1000.0 * (side - row + (layer % 2) * (side + 1))));
            for (int neighbour : new int[] {column + 1 < side ? node + 1 : -1, row + 1 < side ? node + side : -1}) {
                if (neighbour >= 0) {
                    drawn.add(new Shipping.Arc("n" + node, "n" + neighbour, 1 + random.nextInt(10), WIDE));
                    drawn.add(new Shipping.Arc("n" + neighbour, "n" + node, 1 + random.nextInt(10), WIDE));
                }
            }
            if (layer + 1 < layers) {
                drawn.add(narrowArc(node, node + size, random));
            }
        }
        List<Shipping.Commodity> crossing = IntStream.range(0, count)
                .mapToObj(number -> crossing(number % (layers - 1), drawn, random))
                .toList();
        return new Shipping(k, null, drawn, crossing, places);
    }

    /** From a layer to the next, within two thirds of the makespan. A longer way would leave all other demands no weight. */
    private Shipping.Commodity crossing(int layer, List<Shipping.Arc> drawn, Random random) {
        int size = side * side;
        int from = layer * size + random.nextInt(size);
        Map<String, Integer> times = new HashMap<>(Map.of("n" + from, 0));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Shipping.Arc arc : drawn) {
                Integer before = times.get(arc.from());
                if (before != null && before + arc.time() < times.getOrDefault(arc.to(), 2 * freeFlow / 3 + 1)) {
                    times.put(arc.to(), before + arc.time());
                    changed = true;
                }
            }
        }
        int[] near = IntStream.range((layer + 1) * size, (layer + 2) * size)
                .filter(node -> times.containsKey("n" + node))
                .toArray();
        return commodity(from, near[random.nextInt(near.length)], random);
    }
}
