package dev.egress.models.mincost;

import dev.egress.instances.internal.Parameters;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.flows.MaximumFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Draws networks that imitate the families of Király and Kovács and of Goldberg. The recipes are ours, after the papers'
 * descriptions, so the instances are not those of the original generators.
 *
 * @param nodes about how many
 * @param degree the arcs for each node, in both kinds of {@code netgen} and in {@code goto}
 * @param supply what each source of {@code netgen} has on average
 */
public record FlowRecipe(Family family, int nodes, int degree, int largestCapacity, int largestCost, int supply) {
    public static final FlowRecipe SMALL = of(Family.NETGEN, 256);

    /** How much of a road grid is kept beyond a spanning tree, which gives about 2.5 arcs a node. */
    private static final double EXTRA_ROADS = 0.25;

    private static final int SHORT_SIDE = 16;

    /** The shape of the network. */
    public enum Family {
        /** Random arcs, and dear chains from √n sources to as many sinks that make it feasible. */
        NETGEN,
        /** A grid on a torus, cut open between one source and one sink. Long arcs are narrow, and a dear path visits every node. */
        GOTO,
        /** A square with arcs to the right and down, through which the most is sent from left to right. */
        GRID,
        /** A sparse planar map of two-way roads of capacity one, with as many paths as fit between √n/10 sources and as many sinks. */
        ROAD,
        /** As {@code grid}, but 16 nodes from left to right. */
        GRID_WIDE,
        /** As {@code grid}, but 16 nodes from top to bottom. */
        GRID_LONG,
        /** As {@code netgen}, but a quarter of the nodes are sources, and a quarter sinks. */
        NETGEN_QUARTER,
        /** The most that can be sent from the bright to the dark voxels of a noisy cubic image, each joined to its six neighbours. */
        VISION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public FlowRecipe {
        Parameters.requireBetween("nodes", nodes, 16, 1 << 24);
        Parameters.requireBetween("degree", degree, 2, (1 << 27) / nodes);
        Parameters.requireBetween("largestCapacity", largestCapacity, 1, Integer.MAX_VALUE);
        Parameters.requireBetween("largestCost", largestCost, 1, Integer.MAX_VALUE);
        Parameters.requireBetween("supply", supply, 1, Integer.MAX_VALUE);
    }

    /** With Király and Kovács's parameters. */
    public static FlowRecipe of(Family family, int nodes) {
        return new FlowRecipe(family, nodes, 8, 1000, 10_000, 1000);
    }

    /** The same seed gives the same network on every machine. */
    public FlowNetwork draw(long seed) {
        Random random = Parameters.random(seed);
        return switch (family) {
            case NETGEN -> netgen((int) Math.round(Math.sqrt(nodes)), random);
            case GOTO -> torus(random);
            case GRID -> grid((int) Math.sqrt(nodes), (int) Math.sqrt(nodes), random);
            case ROAD -> roads(random);
            case GRID_WIDE -> grid(Math.max(2, nodes / SHORT_SIDE), SHORT_SIDE, random);
            case GRID_LONG -> grid(SHORT_SIDE, Math.max(2, nodes / SHORT_SIDE), random);
            case NETGEN_QUARTER -> netgen(nodes / 4, random);
            case VISION -> {
                Segmentation image = new Segmentation(this, random);
                yield withMostSupply(image.arcs(), new int[] {image.source()}, new int[] {image.sink()});
            }
        };
    }

    private static int[] shuffled(int from, int to, Random random) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(from, to).boxed().toList());
        Collections.shuffle(numbers, random);
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Arcs are listed by their tails along the chains, as NETGEN lists them. None enters a source or leaves a sink. */
    private FlowNetwork netgen(int terminals, Random random) {
        int[] inner = shuffled(terminals, nodes - terminals, random);
        int[] sinks = shuffled(nodes - terminals, nodes, random);
        FlowNetwork.Builder builder = FlowNetwork.builder(nodes);
        long[] demands = new long[nodes];
        int tailsLeft = nodes - terminals;
        for (int source = 0; source < terminals; source++) {
            int[] chain = IntStream.concat(
                            IntStream.of(source),
                            Arrays.stream(inner, (int) ((long) inner.length * source / terminals), (int)
                                    (inner.length * (source + 1L) / terminals)))
                    .toArray();
            long amount = 1 + (long) (random.nextDouble() * (2.0 * supply - 1));
            builder.setSupply(source, amount);
            int branch = random.nextInt(chain.length);
            long diverted = (long) (random.nextDouble() * (double) amount);
            for (int at = 0; at < chain.length; at++, tailsLeft--) {
                builder.addArc(
                        chain[at], at + 1 < chain.length ? chain[at + 1] : sinks[source], 0, amount, largestCost);
                if (at == branch) {
                    int sink = sinks[random.nextInt(terminals)];
                    builder.addArc(chain[at], sink, 0, amount, largestCost);
                    demands[sink] += diverted;
                    demands[sinks[source]] += amount - diverted;
                }
                int arcsLeft = Math.max(0, nodes * degree - builder.arcCount() - (tailsLeft - 1));
                int count = tailsLeft == 1
                        ? arcsLeft
                        : Math.min(arcsLeft, (int) Math.round(2.0 * random.nextDouble() * arcsLeft / tailsLeft));
                addRandomArcs(builder, chain[at], count, terminals, random);
            }
        }
        IntStream.of(sinks).forEach(sink -> builder.setSupply(sink, -demands[sink]));
        return builder.build();
    }

    private void addRandomArcs(FlowNetwork.Builder builder, int tail, int count, int sources, Random random) {
        for (int added = 0; added < count; ) {
            int head = sources + random.nextInt(nodes - sources);
            if (head != tail) {
                builder.addArc(tail, head, 0, 1 + random.nextInt(largestCapacity), 1 + random.nextInt(largestCost));
                added++;
            }
        }
    }

    private FlowNetwork torus(Random random) {
        int height = (int) Math.round(StrictMath.cbrt(nodes));
        int width = (nodes - 2) / height;
        int down = Math.max(1, Math.min(height - 1, (degree - 1) / 3));
        int across = Math.max(1, degree - 1 - down);
        int source = width * height;
        int sink = source + 1;
        FlowNetwork.Builder builder = FlowNetwork.builder(sink + 1);
        long total = 0;
        for (int node = 0; node < source; node++) {
            int column = node % width;
            for (int reach = 1; reach <= across; reach++) {
                long capacity = 1
                        + (long) (random.nextDouble()
                                * StrictMath.pow(largestCapacity, 1 - (reach - 1.0) / (across + 1)));
                int head = node - column + (column + reach) % width;
                builder.addArc(node, column + reach < width ? head : sink, 0, capacity, random.nextInt(largestCost));
                if (column + reach >= width) {
                    builder.addArc(source, head, 0, capacity, random.nextInt(largestCost));
                    total += capacity;
                }
            }
            for (int reach = 1; reach <= down; reach++) {
                builder.addArc(node, (node + reach * width) % source, 0, largestCapacity, random.nextInt(9));
            }
        }
        int previous = source;
        for (int place = 0; place <= source; place++) {
            int node = place == source ? sink : place % height * width + place / height;
            builder.addArc(previous, node, 0, total, Math.max(1, largestCost / height) + 8L);
            previous = node;
        }
        builder.setSupply(source, total);
        builder.setSupply(sink, -total);
        return builder.build();
    }

    private FlowNetwork grid(int rows, int columns, Random random) {
        int source = rows * columns;
        FlowNetwork.Builder builder = FlowNetwork.builder(source + 2);
        for (int node = 0; node < source; node++) {
            if (node % columns == 0) {
                builder.addArc(source, node, 0, 2L * largestCapacity, 0);
            }
            if (node % columns + 1 == columns) {
                builder.addArc(node, source + 1, 0, 2L * largestCapacity, 0);
            } else {
                builder.addArc(node, node + 1, 0, 1 + random.nextInt(largestCapacity), 1 + random.nextInt(largestCost));
            }
            if (node + columns < source) {
                builder.addArc(
                        node, node + columns, 0, 1 + random.nextInt(largestCapacity), 1 + random.nextInt(largestCost));
            }
        }
        return withMostSupply(builder, new int[] {source}, new int[] {source + 1});
    }

    /** A random spanning tree of a grid, and some more of its edges. Every tenth line is a quick main road. */
    private FlowNetwork roads(Random random) {
        int side = (int) Math.sqrt(nodes);
        int count = side * side;
        int[] parts = IntStream.range(0, count).toArray();
        BitSet kept = new BitSet();
        IntUnaryOperator otherEnd = edge -> edge / 2 + (edge % 2 == 0 ? 1 : side);
        IntPredicate isMain = edge -> (edge % 2 == 0 ? edge / 2 / side : edge / 2 % side) % 10 == 0;
        for (int edge : shuffled(0, 2 * count, random)) {
            if (edge % 2 == 0 ? edge / 2 % side + 1 < side : edge / 2 + side < count) {
                int one = part(parts, edge / 2);
                int other = part(parts, otherEnd.applyAsInt(edge));
                kept.set(edge, one != other || random.nextDouble() < EXTRA_ROADS || isMain.test(edge));
                parts[one] = other;
            }
        }
        FlowNetwork.Builder builder = FlowNetwork.builder(count);
        kept.stream().forEach(edge -> {
            long time = 1L + random.nextInt(largestCost) / (isMain.test(edge) ? 3 : 1);
            builder.addArc(edge / 2, otherEnd.applyAsInt(edge), 0, 1, time);
            builder.addArc(otherEnd.applyAsInt(edge), edge / 2, 0, 1, time);
        });
        int terminals = Math.max(1, side / 10);
        int[] order = shuffled(0, count, random);
        return withMostSupply(
                builder, Arrays.copyOf(order, terminals), Arrays.copyOfRange(order, terminals, 2 * terminals));
    }

    private static int part(int[] parts, int node) {
        int at = node;
        while (parts[at] != at) {
            parts[at] = parts[parts[at]];
            at = parts[at];
        }
        return at;
    }

    private static FlowNetwork withMostSupply(FlowNetwork.Builder builder, int[] sources, int[] sinks) {
        FlowNetwork network = builder.build();
        MaximumFlow flow = new MaximumFlow();
        flow.addNodes(network.nodeCount());
        int start = flow.addNodes(1);
        int end = flow.addNodes(1);
        IntStream.range(0, network.arcCount())
                .forEach(arc -> flow.addArc(network.tail(arc), network.head(arc), network.upper(arc)));
        long plenty = Long.MAX_VALUE / (2L * sources.length);
        int[] given = IntStream.of(sources)
                .map(source -> flow.addArc(start, source, plenty))
                .toArray();
        int[] taken =
                IntStream.of(sinks).map(sink -> flow.addArc(sink, end, plenty)).toArray();
        flow.solve(start, end);
        for (int at = 0; at < sources.length; at++) {
            builder.setSupply(sources[at], flow.flow(given[at]));
            builder.setSupply(sinks[at], -flow.flow(taken[at]));
        }
        return builder.build();
    }
}
