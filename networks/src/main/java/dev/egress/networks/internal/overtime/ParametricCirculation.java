package dev.egress.networks.internal.overtime;

import static java.util.Objects.requireNonNull;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowNetwork;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Orlin's strongly polynomial algorithm on Ford and Fulkerson's circulation, for a duration that is not known: section 6 of Burkard,
 * Dlaska and Klinz. Costs are linear functions of the duration, and comparing two asks on which side of their crossing it lies. At the end
 * one circulation is optimal for every duration that agrees with all the answers.
 *
 * <p>As in Orlin's paper, each arc becomes a node that demands its capacity, fed from the tail at the arc's cost and from the head for
 * nothing, and a hub joins the other nodes at a prohibitive cost.
 */
final class ParametricCirculation {
    private final LongPredicate isTooShort;
    private final Residual residual;
    private final Cost[] costs;
    private final Cost[] potentials;

    /** Only the leader of a set of contracted nodes has an excess. */
    private final long[] excesses;

    private final int[] leaders;

    /** These arcs carry so much that they stay open in both directions, and their flow is no longer kept. */
    private final BitSet contracted = new BitSet();

    private record Cost(long constant, long slope) {
        static final Cost ZERO = new Cost(0, 0);

        Cost plus(Cost other) {
            return new Cost(Math.addExact(constant, other.constant), Math.addExact(slope, other.slope));
        }

        Cost minus(Cost other) {
            return new Cost(Math.subtractExact(constant, other.constant), Math.subtractExact(slope, other.slope));
        }
    }

    private record Label(int node, Cost distance, int lastEdge) {}

    /** @param isTooShort whether a whole duration is below the unknown one, which lies just under a whole number */
    ParametricCirculation(Delivery delivery, LongPredicate isTooShort) {
        this.isTooShort = isTooShort;
        DynamicNetwork network = delivery.network();
        int hub = network.nodeCount();
        int returnNode = hub + 1 + network.arcCount();
        FlowNetwork.Builder arcs = FlowNetwork.builder(returnNode + 1);
        excesses = new long[returnNode + 1];
        costs = new Cost[2 * (network.arcCount() + 1 + hub)];
        long allTransits = 0;
        for (int arc = 0; arc < network.arcCount(); arc++) {
            int head = network.graph().head(arc);
            join(arcs, network.graph().tail(arc), hub + 1 + arc, new Cost(network.transit(arc), 0));
            feedFromHead(arcs, head, hub + 1 + arc, network.capacity(arc));
            allTransits = Math.addExact(allTransits, network.transit(arc));
        }
        Cost reward = new Cost(0, -1);
        long mostFlow = IntStream.of(network.graph().outArcs(delivery.source()))
                .mapToLong(network::capacity)
                .reduce(0, Math::addExact);
        join(arcs, delivery.sink(), returnNode, reward);
        feedFromHead(arcs, delivery.source(), returnNode, mostFlow);
        Cost prohibitive = new Cost(allTransits + 1, 1);
        for (int node = 0; node < hub; node++) {
            join(arcs, node, hub, prohibitive);
            join(arcs, hub, node, prohibitive);
        }
        residual = new Residual(arcs.build());
        leaders = IntStream.rangeClosed(0, returnNode).toArray();
        potentials = new Cost[returnNode + 1];
        Arrays.fill(potentials, Cost.ZERO);
        potentials[returnNode] = reward;
    }

    private void join(FlowNetwork.Builder arcs, int tail, int head, Cost cost) {
        costs[arcs.addArc(tail, head, 0, FlowNetwork.UNLIMITED, 0)] = cost;
    }

    private void feedFromHead(FlowNetwork.Builder arcs, int head, int arcNode, long capacity) {
        join(arcs, head, arcNode, Cost.ZERO);
        excesses[head] = Math.addExact(excesses[head], capacity);
        excesses[arcNode] = -capacity;
    }

    /** Δ is a power of two, so the flows stay whole and the phase with a Δ of one leaves no excess. */
    void solve() {
        for (long delta = Long.MAX_VALUE; largestExcess() > 0; delta /= 2) {
            if (carrying().findAny().isEmpty()) {
                delta = Math.min(delta, Long.highestOneBit(Math.multiplyExact(2, largestExcess()) - 1));
            }
            contract(delta);
            long threshold = delta - delta / 4;
            for (int source = 0; source < excesses.length; source++) {
                while (excesses[source] >= threshold && Arrays.stream(excesses).anyMatch(left -> left <= -threshold)) {
                    augment(source, delta, threshold);
                }
            }
        }
    }

    private long largestExcess() {
        return Arrays.stream(excesses).max().orElseThrow();
    }

    private IntStream carrying() {
        return IntStream.range(0, costs.length).filter(arc -> !contracted.get(arc) && residual.flow(arc) > 0);
    }

    private void contract(long delta) {
        for (int arc : carrying().toArray()) {
            int stays = leader(residual.tail(2 * arc));
            int goes = leader(residual.head(2 * arc));
            if (stays == goes) {
                contracted.set(arc);
            } else if (residual.flow(arc) / delta >= 3L * excesses.length) {
                contracted.set(arc);
                leaders[goes] = stays;
                excesses[stays] += excesses[goes];
                excesses[goes] = 0;
            }
        }
    }

    private int leader(int node) {
        int at = node;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }

    /** Sends Δ to the nearest large deficit, by Dijkstra's method. */
    private void augment(int source, long delta, long threshold) {
        Map<Integer, Label> settled = new HashMap<>();
        Queue<Label> open =
                new PriorityQueue<>((one, other) -> sign(one.distance().minus(other.distance())));
        Label nearest = new Label(source, Cost.ZERO, -1);
        while (excesses[nearest.node()] > -threshold) {
            if (settled.putIfAbsent(nearest.node(), nearest) == null) {
                scan(nearest, settled, open);
            }
            nearest = open.remove();
        }
        for (Label label : settled.values()) {
            potentials[label.node()] =
                    potentials[label.node()].plus(label.distance().minus(nearest.distance()));
        }
        for (int edge = nearest.lastEdge();
                edge >= 0;
                edge = requireNonNull(settled.get(residual.tail(edge))).lastEdge()) {
            if (!contracted.get(edge / 2)) {
                residual.push(edge, delta);
            }
        }
        excesses[source] -= delta;
        excesses[nearest.node()] += delta;
    }

    private void scan(Label label, Map<Integer, Label> settled, Queue<Label> open) {
        Checkpoint.count(1 + residual.leaving(label.node()).length);
        Cost here = label.distance().plus(potentials[label.node()]);
        for (int edge : residual.leaving(label.node())) {
            int head = residual.head(edge);
            if ((residual.room(edge) > 0 || contracted.get(edge / 2)) && !settled.containsKey(head)) {
                Cost there = edge % 2 == 0 ? here.plus(costs[edge / 2]) : here.minus(costs[edge / 2]);
                open.add(new Label(head, there.minus(potentials[head]), edge));
            }
        }
    }

    /** At the unknown duration. */
    private int sign(Cost cost) {
        if (cost.slope() == 0) {
            return Long.signum(cost.constant());
        }
        boolean isPastRoot = isTooShort.test(Math.floorDiv(-cost.constant(), cost.slope()));
        return isPastRoot ? Long.signum(cost.slope()) : -Long.signum(cost.slope());
    }
}
