package dev.egress.networks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An immutable network whose arcs take time. A capacity limits the rate at which flow enters an arc, which in discrete time is the
 * amount in a step. Capacity and transit time are those of the step of entry. Nodes and arcs are numbered from zero.
 */
public final class DynamicNetwork {
    /** The storage of a node that has no limit. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    private static final StepProfile ANY_AMOUNT = StepProfile.of(UNLIMITED);

    private final Digraph graph;
    private final List<StepProfile> capacities;
    private final List<StepProfile> transits;
    private final Map<Integer, StepProfile> storage;

    private DynamicNetwork(Builder builder) {
        this.graph = new Digraph(
                builder.nodeCount,
                builder.tails.stream().mapToInt(Integer::intValue).toArray(),
                builder.heads.stream().mapToInt(Integer::intValue).toArray());
        this.capacities = List.copyOf(builder.capacities);
        this.transits = List.copyOf(builder.transits);
        this.storage = Map.copyOf(builder.storage);
    }

    public static Builder builder(int nodeCount) {
        return new Builder(nodeCount);
    }

    /** A builder that starts with this network. */
    public Builder toBuilder() {
        Builder builder = new Builder(nodeCount());
        IntStream.range(0, arcCount())
                .forEach(arc ->
                        builder.addArc(graph.tail(arc), graph.head(arc), capacities.get(arc), transits.get(arc)));
        builder.storage.putAll(storage);
        return builder;
    }

    public Digraph graph() {
        return graph;
    }

    public int nodeCount() {
        return graph.nodeCount();
    }

    public int arcCount() {
        return graph.arcCount();
    }

    /** @throws IllegalStateException if it changes over time */
    public long capacity(int arc) {
        return constant(capacities.get(arc), arc);
    }

    /** @throws IllegalStateException if it changes over time */
    public long transit(int arc) {
        return constant(transits.get(arc), arc);
    }

    public long capacity(int arc, long step) {
        return capacities.get(arc).at(step);
    }

    public long transit(int arc, long step) {
        return transits.get(arc).at(step);
    }

    /** The step from which the arc no longer changes. */
    public int settlesAt(int arc) {
        return Math.max(capacities.get(arc).settlesAt(), transits.get(arc).settlesAt());
    }

    /** What may wait at the node from each step to the next. */
    public StepProfile storage(int node) {
        return storage.getOrDefault(node, ANY_AMOUNT);
    }

    private static long constant(StepProfile profile, int arc) {
        if (profile.settlesAt() > 0) {
            throw new IllegalStateException("arc " + arc + " changes over time, which this algorithm does not allow");
        }
        return profile.at(0);
    }

    /** Collects the arcs and the limits on storage. */
    public static final class Builder {
        private final List<Integer> tails = new ArrayList<>();
        private final List<Integer> heads = new ArrayList<>();
        private final List<StepProfile> capacities = new ArrayList<>();
        private final List<StepProfile> transits = new ArrayList<>();
        private final Map<Integer, StepProfile> storage = new HashMap<>();
        private final int nodeCount;

        private Builder(int nodeCount) {
            this.nodeCount = nodeCount;
        }

        /** Returns the arc's number. Parallel arcs are allowed. */
        public int addArc(int tail, int head, long capacity, long transit) {
            return addArc(tail, head, StepProfile.of(capacity), StepProfile.of(transit));
        }

        public int addArc(int tail, int head, StepProfile capacity, StepProfile transit) {
            tails.add(Objects.checkIndex(tail, nodeCount));
            heads.add(Objects.checkIndex(head, nodeCount));
            capacities.add(capacity);
            transits.add(transit);
            return tails.size() - 1;
        }

        /** By default any amount may wait. */
        public void limitStorage(int node, StepProfile most) {
            storage.put(Objects.checkIndex(node, nodeCount), most);
        }

        public DynamicNetwork build() {
            return new DynamicNetwork(this);
        }
    }
}
