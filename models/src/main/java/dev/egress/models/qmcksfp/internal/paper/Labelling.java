package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.modeling.Countdown;
import dev.egress.models.qmcksfp.PricerOptions;
import dev.egress.models.qmcksfp.internal.core.ArcPrices;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.networks.paths.ShortestPaths;
import dev.egress.plugin.Heap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pricing problem of sections 3.5 and 3.6: a commodity's cheapest elementary path and step that is not forbidden. */
public final class Labelling {
    private static final int LABELS_BETWEEN_LOOKS = 256;
    private static final long BYTES_PER_LABEL = 400;

    private final Network network;
    private final int commodity;
    private final ArcPrices prices;
    private final ShortestPaths remaining;
    private final Countdown clock;
    private final Effort effort;
    private final BitSet trackedNodes = new BitSet();
    private final Prefix trackedPaths = new Prefix();

    /** A tree of the forbidden paths' beginnings. Paths share arcs, so only a match from the origin on counts. */
    private static final class Prefix {
        private final Map<Integer, Prefix> longer = new HashMap<>();

        void add(FlowPath path) {
            Prefix prefix = this;
            for (int arc : path.arcs()) {
                prefix = prefix.longer.computeIfAbsent(arc, key -> new Prefix());
            }
        }
    }

    /** {@code prefix} is null once the way has left every forbidden path. */
    private record Label(
            int node,
            int step,
            double cost,
            BitSet visited,
            @Nullable Prefix prefix,
            int arc,
            @Nullable Label before) {
        boolean dominates(Label other) {
            return cost <= other.cost
                    && (prefix == null || prefix.equals(other.prefix))
                    && visited.stream().allMatch(other.visited::get);
        }
    }

    public Labelling(Network network, int commodity, ArcPrices prices, Countdown clock, Effort effort) {
        this.network = network;
        this.commodity = commodity;
        this.prices = prices;
        this.clock = clock;
        this.effort = effort;
        this.remaining = network.timesToDestination(commodity);
    }

    /** Empty if none costs less than the limit, or if the time is up. */
    public Optional<FlowPath> cheapest(PricerOptions.Pricer pricer, List<FlowPath> forbidden, double limit) {
        if (pricer == PricerOptions.Pricer.DEFAULT) {
            trackedNodes.set(0, network.graph().nodeCount());
            forbidden.forEach(trackedPaths::add);
        }
        if (prices.hasNegative()) {
            // A cycle that takes no time could pay for ever.
            IntStream.range(0, network.graph().arcCount())
                    .filter(arc -> network.time(arc) == 0)
                    .forEach(arc -> trackedNodes.set(network.graph().head(arc)));
        }
        while (true) {
            Optional<FlowPath> way = setLabels(limit);
            Optional<Integer> repeated = way.flatMap(this::mostRepeatedNode);
            if (repeated.isPresent()) {
                effort.add(Effort.Count.NODES_TRACKED, 1);
                trackedNodes.set(repeated.get());
            } else if (way.filter(forbidden::contains).isPresent()) {
                effort.add(Effort.Count.PATHS_TRACKED, 1);
                trackedPaths.add(way.get());
            } else {
                return way;
            }
        }
    }

    private Optional<Integer> mostRepeatedNode(FlowPath way) {
        return way.arcs().stream()
                .collect(Collectors.groupingBy(network.graph()::head, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(visits -> visits.getValue() > 1)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** Without negative prices, the first label that reaches the destination is the cheapest. With them, all are set, step by step. */
    private Optional<FlowPath> setLabels(double limit) {
        Queue<Label> waiting = new PriorityQueue<>(
                prices.hasNegative()
                        ? Comparator.comparingInt(Label::step).thenComparingDouble(Label::cost)
                        : Comparator.comparingDouble(Label::cost)
                                .thenComparingLong(label -> remaining.distance(label.node())));
        Map<Long, List<Label>> settled = new HashMap<>();
        for (int step = 0; step + remaining.distance(network.origin(commodity)) <= prices.horizon(); step++) {
            waiting.add(new Label(network.origin(commodity), step, 0, new BitSet(), trackedPaths, -1, null));
        }
        long made = 0;
        Optional<FlowPath> found = Optional.empty();
        double toBeat = limit;
        while (!waiting.isEmpty() && (prices.hasNegative() || waiting.element().cost() < toBeat)) {
            Label label = waiting.remove();
            List<Label> rivals = settled.computeIfAbsent(
                    (long) label.step() * network.graph().nodeCount() + label.node(), state -> new ArrayList<>());
            if (label.node() == network.destination(commodity)) {
                found = label.cost() < toBeat ? Optional.of(wayOf(label)) : found;
                toBeat = Math.min(toBeat, label.cost());
            } else if (rivals.stream().noneMatch(rival -> rival.dominates(label))) {
                rivals.add(label);
                IntStream.of(network.exits(label.node()))
                        .forEach(arc -> extend(label, arc).ifPresent(waiting::add));
                if (++made % LABELS_BETWEEN_LOOKS == 0) {
                    Heap.require(
                            made + waiting.size(),
                            BYTES_PER_LABEL,
                            "pricing has " + (made + waiting.size()) + " labels",
                            "use the enhanced pricer or the default method");
                    if (clock.isUsedUp()) {
                        found = Optional.empty();
                        break;
                    }
                }
            }
        }
        effort.labelled(made);
        return found;
    }

    private Optional<Label> extend(Label label, int arc) {
        int head = network.graph().head(arc);
        int step = label.step() + network.time(arc);
        boolean arrives = head == network.destination(commodity);
        Prefix prefix = label.prefix() == null ? null : label.prefix().longer.get(arc);
        if (head == network.origin(commodity)
                || label.visited().get(head)
                || !remaining.reaches(head)
                || step + remaining.distance(head) > prices.horizon()
                || (arrives && prefix != null)) {
            return Optional.empty();
        }
        BitSet visited = label.visited();
        if (trackedNodes.get(head)) {
            visited = (BitSet) visited.clone();
            visited.set(head);
        }
        return Optional.of(
                new Label(head, step, label.cost() + prices.at(arc, label.step()), visited, prefix, arc, label));
    }

    private FlowPath wayOf(Label last) {
        Deque<Integer> arcs = new ArrayDeque<>();
        for (Label label = last; label.before() != null; label = label.before()) {
            arcs.push(label.arc());
        }
        return new FlowPath(
                network, commodity, arcs.stream().mapToInt(Integer::intValue).toArray());
    }
}
