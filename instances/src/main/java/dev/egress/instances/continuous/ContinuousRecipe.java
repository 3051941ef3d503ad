package dev.egress.instances.continuous;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Draws a feasible instance: a chain of dear arcs that could carry everything from the first node to the last, and
 * random cheaper ones.
 *
 * @param arcs how many there are beside the chain
 * @param varying whether transit times, capacities and storage limits change over time, and a second source fills up
 */
public record ContinuousRecipe(int nodes, int arcs, TimeModel time, boolean varying) {
    public static final ContinuousRecipe SMALL = new ContinuousRecipe(5, 7, TimeModel.CONTINUOUS, false);

    /** How long the chain may be entered. Each of its arcs takes one unit of time. */
    private static final int WINDOW = 5;

    public ContinuousRecipe {
        Parameters.requireBetween("nodes", nodes, 2, 200);
        Parameters.requireBetween("arcs", arcs, 0, 2000);
    }

    public ContinuousNetwork draw(long seed) {
        Random random = Parameters.random(seed);
        BigFraction amount = tenths(random, 40, 90);
        List<ContinuousNetwork.Node> places = IntStream.range(0, nodes)
                .mapToObj(node -> node(random, node, amount))
                .toList();
        List<ContinuousNetwork.Arc> links = new ArrayList<>();
        for (int node = 1; node < nodes; node++) {
            links.add(new ContinuousNetwork.Arc(
                    name(node - 1),
                    name(node),
                    Profile.constant(BigFraction.ONE),
                    Profile.constant(amount.divide(WINDOW).add(tenths(random, 0, 5))),
                    cost(random, 10)));
        }
        for (int arc = 0; arc < arcs; arc++) {
            int tail = random.nextInt(nodes - 1);
            int head = (tail + 1 + random.nextInt(nodes - 1)) % nodes;
            links.add(new ContinuousNetwork.Arc(
                    name(tail),
                    name(head),
                    steps(random, () -> new BigFraction(random.nextInt(4))),
                    steps(random, () -> tenths(random, 2, 12)),
                    cost(random, 1)));
        }
        return new ContinuousNetwork(
                time, Exact.of(time.stated(Horizon.lasting(new BigFraction(duration())))), places, links);
    }

    private int duration() {
        return nodes - 1 + WINDOW;
    }

    private ContinuousNetwork.Node node(Random random, int node, BigFraction amount) {
        if (node == nodes - 1) {
            return new ContinuousNetwork.Node(name(node), null, Exact.of(amount), null, null, null);
        }
        Profile storageCost = steps(random, () -> tenths(random, 0, 10));
        if (node == 0) {
            return new ContinuousNetwork.Node(name(node), Exact.of(amount), null, null, storageCost, null);
        } else if (varying && node == 1) {
            return new ContinuousNetwork.Node(
                    name(node), null, null, steps(random, () -> tenths(random, 0, 3)), storageCost, null);
        }
        Line room = new Line(tenths(random, 0, 15), varying ? tenths(random, 0, 2) : BigFraction.ZERO);
        return new ContinuousNetwork.Node(name(node), null, null, null, storageCost, Profile.of(room));
    }

    /** It rises or falls, and stays above the floor. */
    private Profile cost(Random random, int floor) {
        BigFraction slope = tenths(random, -15, 15);
        BigFraction fall = Fractions.max(BigFraction.ZERO, slope.negate().multiply(duration()));
        return Profile.of(new Line(fall.add(floor + random.nextInt(5)), slope));
    }

    private Profile steps(Random random, Supplier<BigFraction> value) {
        SortedMap<BigFraction, Line> pieces = new TreeMap<>(Map.of(BigFraction.ZERO, Line.constant(value.get())));
        if (varying) {
            pieces.put(new BigFraction(1 + random.nextInt(duration() - 1)), Line.constant(value.get()));
        }
        return Profile.of(pieces);
    }

    private static BigFraction tenths(Random random, int least, int most) {
        return new BigFraction(least + random.nextInt(most - least + 1), 10);
    }

    private static String name(int node) {
        return "n" + (node + 1);
    }
}
