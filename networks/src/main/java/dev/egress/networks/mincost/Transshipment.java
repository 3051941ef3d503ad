package dev.egress.networks.mincost;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.FlowNetwork;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The uncapacitated network of Orlin's algorithms, with its flows in multiples of Δ. An arc whose capacity can bind
 * becomes a node that demands it, fed from the tail at the arc's cost and from the head for nothing. A hub joins the
 * original nodes at a prohibitive cost.
 */
final class Transshipment {
    private static final long UNLIMITED = 2 * StandardForm.LARGE;

    final int nodeCount;
    final long[] supplies;

    private final int hub;
    private final Residual net;
    private final boolean[] runsBackward;

    /** The node that stands for each, and a ring through all that one stands for. */
    private final int[] leaders;

    private final int[] nextMembers;
    private final int[] sizes;

    /** A member's potential is its leader's plus its offset. */
    private final long[] potentials;

    private final long[] offsets;
    private final NearestSearch search;

    Transshipment(StandardForm form) {
        form.requireSmallExcesses();
        hub = form.nodeCount;
        IntPredicate binds = arc -> form.capacities[arc] <= form.totalSupply;
        nodeCount = hub
                + 1
                + (int) IntStream.range(0, form.arcCount)
                        .filter(arc -> form.capacities[arc] > 0)
                        .filter(binds)
                        .count();
        supplies = Arrays.copyOf(form.supplies, nodeCount);
        FlowNetwork.Builder arcs = FlowNetwork.builder(nodeCount);
        int added = hub;
        for (int arc : IntStream.range(0, form.arcCount)
                .filter(arc -> form.capacities[arc] > 0)
                .toArray()) {
            Checkpoint.count(1);
            if (binds.test(arc)) {
                supplies[++added] = -form.capacities[arc];
                supplies[form.heads[arc]] += form.capacities[arc];
                arcs.addArc(form.heads[arc], added, 0, UNLIMITED, 0);
            }
            arcs.addArc(form.tails[arc], binds.test(arc) ? added : form.heads[arc], 0, UNLIMITED, form.costs[arc]);
        }
        for (int node = 0; node < hub; node++) {
            arcs.addArc(node, hub, 0, UNLIMITED, form.prohibitiveCost());
            arcs.addArc(hub, node, 0, UNLIMITED, form.prohibitiveCost());
        }
        net = Residual.of(arcs.build());
        Checkpoint.pass();
        runsBackward = new boolean[net.head.length];
        IntStream.range(0, runsBackward.length).forEach(arc -> runsBackward[arc] = net.room[arc] == 0);
        leaders = IntStream.range(0, nodeCount).toArray();
        nextMembers = leaders.clone();
        sizes = new int[nodeCount];
        Arrays.fill(sizes, 1);
        potentials = new long[nodeCount];
        offsets = new long[nodeCount];
        search = new NearestSearch(nodeCount);
    }

    private long potential(int node) {
        return potentials[leaders[node]] + offsets[node];
    }

    long[] originalPotentials() {
        return IntStream.range(0, hub).mapToLong(this::potential).toArray();
    }

    /** The arcs between different leaders that have flow, each in the direction that would undo it. */
    private IntStream carrying() {
        return IntStream.range(0, runsBackward.length)
                .filter(arc ->
                        runsBackward[arc] && net.room[arc] > 0 && leaders[net.head[arc]] != leaders[net.tail(arc)]);
    }

    boolean carriesNothing() {
        return carrying().findAny().isEmpty();
    }

    /** For when Δ is halved. */
    void doubleFlows() {
        Checkpoint.count(runsBackward.length);
        carrying().forEach(arc -> net.room[arc] = StandardForm.requireSmall(2 * net.room[arc]));
    }

    /** Merges the ends of each arc that carries so much. {@code merged} is given the leader that stays and the one that goes. */
    void contract(long multiples, BiConsumer<Integer, Integer> merged) {
        for (int arc : carrying().filter(arc -> net.room[arc] >= multiples).toArray()) {
            int one = leaders[net.head[arc]];
            int other = leaders[net.tail(arc)];
            if (one != other) {
                int stays = sizes[one] >= sizes[other] ? one : other;
                absorb(stays, one + other - stays);
                merged.accept(stays, one + other - stays);
            }
        }
    }

    private void absorb(int stays, int goes) {
        for (int member = goes; leaders[member] == goes; member = nextMembers[member]) {
            offsets[member] = potential(member) - potentials[stays];
            leaders[member] = stays;
        }
        int after = nextMembers[stays];
        nextMembers[stays] = nextMembers[goes];
        nextMembers[goes] = after;
        sizes[stays] += sizes[goes];
    }

    private void carry(int arc) {
        net.room[runsBackward[arc] ? arc : net.reverse[arc]] += runsBackward[arc] ? -1 : 1;
    }

    /** Sends Δ on each arc of zero reduced cost between leaders for as long as {@code takes} agrees. */
    void sendNextDoor(BiPredicate<Integer, Integer> takes) {
        for (int arc = 0; arc < net.head.length; arc++) {
            while (net.room[arc] > 0
                    && net.cost[arc] + potential(net.tail(arc)) == potential(net.head[arc])
                    && takes.test(leaders[net.tail(arc)], leaders[net.head[arc]])) {
                Checkpoint.count(16);
                carry(arc);
            }
            Checkpoint.count(1);
        }
    }

    /** Sends Δ from a leader to the nearest of the targets, and returns that one. */
    int send(int source, BitSet targets) {
        search.start(source);
        int leader = search.next();
        for (; !targets.get(leader); leader = search.next()) {
            scan(leader, targets);
        }
        search.reprice(potentials, leader);
        for (int node = leader; node != source; node = leaders[net.tail(search.lastArc(node))]) {
            carry(search.lastArc(node));
        }
        return leader;
    }

    /** A node that stands for one arc is passed at once, so that the heap is no larger than the original network. */
    private void scan(int leader, BitSet targets) {
        int member = leader;
        do {
            long here = search.distance(leader) + potential(member);
            for (int arc = net.first[member]; arc < net.first[member + 1]; arc++) {
                int next = leaders[net.head[arc]];
                if (net.room[arc] > 0
                        && next != leader
                        && search.improves(next, here + net.cost[arc] - potential(net.head[arc]), arc)) {
                    if (next > hub && sizes[next] == 1 && !targets.get(next)) {
                        scan(next, targets);
                    } else {
                        search.enqueue(next, targets.get(next));
                    }
                }
            }
            member = nextMembers[member];
        } while (member != leader);
    }
}
