package dev.egress.models.qmcksfp.internal.core;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.paths.ShortestPaths;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * A depth-first search over a commodity's elementary paths, for those that gain enough. A path gains what it would earn
 * at its full rate in every step at which a unit is worth more than it costs.
 */
public final class PathSearch {
    private static final long BYTES_PER_COEFFICIENT = 300;

    private final Network network;
    private final int commodity;
    private final ArcPrices prices;
    private final double unitWorth;
    private final double leastVolume;
    private final ShortestPaths remaining;
    private final CheapestWalks onward;
    private final BitSet visited = new BitSet();
    private final int[] way;
    private double threshold;
    private long steps;
    private boolean stopped;

    /** Takes a path, and returns a gain that the next must exceed too. */
    @FunctionalInterface
    interface Visitor {
        double visit(FlowPath path, double gain);
    }

    private record Stage(int arc, int offset, double bottleneck, double[] paid, double bound) {}

    public PathSearch(Network network, int commodity, ArcPrices prices, double unitWorth) {
        this(network, commodity, prices, unitWorth, 0);
    }

    /** Leaves out the paths that cannot carry {@code leastVolume} by the horizon. */
    public PathSearch(Network network, int commodity, ArcPrices prices, double unitWorth, double leastVolume) {
        this.leastVolume = leastVolume;
        this.remaining = network.timesToDestination(commodity);
        this.network = network;
        this.commodity = commodity;
        this.prices = prices;
        this.unitWorth = unitWorth;
        this.onward = new CheapestWalks(network, commodity, prices);
        this.way = new int[network.graph().nodeCount()];
    }

    /** All paths that arrive by the horizon. Empty if {@code stop}, which is told their coefficients so far, has ended the search. */
    public static Optional<List<FlowPath>> all(Network network, int horizon, LongPredicate stop) {
        List<FlowPath> paths = new ArrayList<>();
        LongAdder size = new LongAdder();
        boolean complete = network.commodities().stream()
                .allMatch(commodity -> new PathSearch(network, commodity, new ArcPrices(network, horizon), 1)
                        .run(0, steps -> stop.test(size.sum()), (path, gain) -> {
                            paths.add(path);
                            size.add(path.coefficients(horizon));
                            if (!stop.test(size.sum())) {
                                requireRoom(size.sum(), paths.size());
                            }
                            return 0;
                        }));
        return Optional.of(paths).filter(all -> complete && !stop.test(size.sum()));
    }

    static void requireRoom(long coefficients, int paths) {
        Heap.require(
                coefficients,
                BYTES_PER_COEFFICIENT,
                "the first " + paths + " paths have " + coefficients + " coefficients",
                "take a pool with --set quickest=N, or the default method");
    }

    public double gain(FlowPath path) {
        return path.bottleneck()
                * Arrays.stream(prices.along(path))
                        .map(cost -> Math.max(0, unitWorth - cost))
                        .sum();
    }

    /** Returns whether the search was complete. {@code stop} is asked now and then, with the number of partial paths so far. */
    boolean run(double moreThan, LongPredicate stop, Visitor visitor) {
        threshold = moreThan;
        steps = 0;
        stopped = false;
        explore(
                network.origin(commodity),
                0,
                new Stage(-1, 0, Double.POSITIVE_INFINITY, new double[prices.horizon() + 1], Double.POSITIVE_INFINITY),
                stop,
                visitor);
        return !stopped;
    }

    /** Up to this many of the admitted paths that gain most, the best first. */
    public List<FlowPath> best(int count, LongPredicate stop, Predicate<FlowPath> admits) {
        record Gaining(FlowPath path, double gain) {}
        List<Gaining> found = new ArrayList<>();
        run(0, stop, (path, gain) -> {
            if (admits.test(path)) {
                found.add(new Gaining(path, gain));
                found.sort(Comparator.comparingDouble(one -> -one.gain()));
                found.subList(Math.min(count, found.size()), found.size()).clear();
            }
            return found.size() < count ? 0 : found.get(count - 1).gain();
        });
        return found.stream().map(Gaining::path).toList();
    }

    private void explore(int node, int legs, Stage stage, LongPredicate stop, Visitor visitor) {
        Checkpoint.count(prices.horizon());
        stopped |= ++steps % 256 == 0 && stop.test(steps);
        if (node == network.destination(commodity)) {
            threshold = Math.max(
                    threshold,
                    visitor.visit(new FlowPath(network, commodity, Arrays.copyOf(way, legs)), stage.bound()));
            return;
        }
        visited.set(node);
        List<Stage> children = new ArrayList<>();
        for (int arc : network.exits(node)) {
            int head = network.graph().head(arc);
            double departures = (double) prices.horizon()
                    - stage.offset()
                    - network.time(arc)
                    - (double) remaining.distance(head)
                    + 1;
            if (!visited.get(head)
                    && departures > 0
                    && Math.min(stage.bottleneck(), network.capacity(arc)) * departures >= leastVolume) {
                children.add(extend(stage, arc));
            }
        }

        children.sort(Comparator.comparingDouble(child -> -child.bound()));
        for (Stage child : children) {
            if (child.bound() > threshold && !stopped) {
                way[legs] = child.arc();
                explore(network.graph().head(child.arc()), legs + 1, child, stop, visitor);
            }
        }
        visited.clear(node);
    }

    private Stage extend(Stage stage, int arc) {
        int offset = stage.offset() + network.time(arc);
        double bottleneck = Math.min(stage.bottleneck(), network.capacity(arc));
        double[] paid = Arrays.copyOf(stage.paid(), prices.horizon() - offset + 1);
        double margins = 0;
        for (int step = 0; step < paid.length; step++) {
            paid[step] += prices.at(arc, step + stage.offset());
            double margin = unitWorth - paid[step] - onward.cost(network.graph().head(arc), step + offset);
            margins += margin > 0 ? margin : 0;
        }
        return new Stage(arc, offset, bottleneck, paid, bottleneck * margins);
    }
}
