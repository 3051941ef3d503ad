package dev.egress.models.continuous.internal.core;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Indices;
import dev.egress.networks.FlowOverTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * A valid partition of the horizon (Definition 2.2): no data change inside an interval, and an arc carries each interval
 * onto exactly one other. Intervals are numbered from zero.
 */
public final class Partition {
    private final ContinuousNetwork network;
    private final List<BigFraction> points;

    /** An arc, entered during one interval and left during another. */
    public record Leg(int arc, int entry, int exit) {
        @Override
        public String toString() {
            return arc + "," + entry;
        }
    }

    /** A node during an interval: the paper's node-time pair. */
    public record Stay(int node, int interval) {
        @Override
        public String toString() {
            return node + "," + interval;
        }
    }

    /** What enters some arc from {@code first} to {@code last} takes this long, and arrives in time. */
    private record Shift(BigFraction first, BigFraction last, BigFraction transit) {
        boolean covers(BigFraction entry) {
            return first.compareTo(entry) <= 0 && entry.compareTo(last) <= 0;
        }
    }

    private Partition(ContinuousNetwork network, Collection<BigFraction> points) {
        this.network = network;
        this.points = List.copyOf(new TreeSet<>(points));
    }

    /** The coarsest one with these breakpoints, unless it has more than {@code most} intervals. */
    public static Optional<Partition> containing(ContinuousNetwork network, Collection<BigFraction> wanted, int most) {
        Set<Shift> shifts = shifts(network);
        Set<BigFraction> points = new HashSet<>(changes(network));
        points.addAll(wanted);
        Deque<BigFraction> open = new ArrayDeque<>(points);
        while (!open.isEmpty() && points.size() - 1 <= most) {
            BigFraction point = open.remove();
            for (Shift shift : shifts) {
                BigFraction later = point.add(shift.transit());
                BigFraction earlier = point.subtract(shift.transit());
                if (shift.covers(point) && points.add(later)) {
                    open.add(later);
                }
                if (shift.covers(earlier) && points.add(earlier)) {
                    open.add(earlier);
                }
            }
        }
        return points.size() - 1 <= most ? Optional.of(new Partition(network, points)) : Optional.empty();
    }

    /** The coarsest one with equal intervals, which in discrete time are the steps, unless it has more than {@code most}. */
    public static Optional<Partition> uniform(ContinuousNetwork network, int most) {
        BigFraction end = network.span().duration();
        BigFraction length = Stream.concat(
                        changes(network).stream(), shifts(network).stream().map(Shift::transit))
                .reduce(network.time() == TimeModel.DISCRETE ? BigFraction.ONE : end, Partition::commonDivisor);
        BigFraction count = end.divide(length);
        return count.compareTo(new BigFraction(most)) > 0
                ? Optional.empty()
                : Optional.of(new Partition(
                        network,
                        IntStream.rangeClosed(0, count.intValue())
                                .mapToObj(length::multiply)
                                .toList()));
    }

    /** The ends of the horizon, and the moments at which a rate changes. */
    public static SortedSet<BigFraction> breakpoints(ContinuousNetwork network, FlowOverTime flow) {
        SortedSet<BigFraction> moments =
                new TreeSet<>(List.of(BigFraction.ZERO, network.span().duration()));
        for (int arc : flow.arcs()) {
            flow.pieces(arc).forEach(piece -> moments.addAll(List.of(piece.from(), piece.to())));
        }
        return moments;
    }

    private static BigFraction commonDivisor(BigFraction one, BigFraction other) {
        return new BigFraction(
                one.getNumerator()
                        .multiply(other.getDenominator())
                        .gcd(other.getNumerator().multiply(one.getDenominator())),
                one.getDenominator().multiply(other.getDenominator()));
    }

    private static List<BigFraction> changes(ContinuousNetwork network) {
        BigFraction end = network.span().duration();
        Stream<Profile> profiles = Stream.concat(
                network.nodes().stream().flatMap(ContinuousNetwork.Node::profiles),
                network.arcs().stream().flatMap(ContinuousNetwork.Arc::profiles));
        return Stream.concat(profiles.flatMap(profile -> profile.starts().headSet(end).stream()), Stream.of(end))
                .distinct()
                .toList();
    }

    private static Set<Shift> shifts(ContinuousNetwork network) {
        Set<Shift> shifts = new LinkedHashSet<>();
        for (ContinuousNetwork.Arc arc : network.arcs()) {
            for (BigFraction first : arc.transit().starts()) {
                BigFraction transit = arc.transit().at(first);
                BigFraction last = arc.transit()
                        .endOfPiece(first, network.span().duration().subtract(transit));
                if (first.compareTo(last) < 0) {
                    shifts.add(new Shift(first, last, transit));
                }
            }
        }
        return shifts;
    }

    /** Cuts every interval at these shares of its length, which keeps the partition valid. */
    public Partition cutAt(List<BigFraction> shares) {
        List<BigFraction> finer = new ArrayList<>(points);
        for (int interval : intervals()) {
            shares.forEach(
                    share -> finer.add(start(interval).add(length(interval).multiply(share))));
        }
        return new Partition(network, finer);
    }

    public Partition split(int parts) {
        return cutAt(IntStream.range(1, parts)
                .mapToObj(part -> new BigFraction(part, parts))
                .toList());
    }

    public ContinuousNetwork network() {
        return network;
    }

    public List<BigFraction> points() {
        return points;
    }

    public int size() {
        return points.size() - 1;
    }

    List<Integer> intervals() {
        return Indices.upTo(size());
    }

    public BigFraction start(int interval) {
        return points.get(interval);
    }

    public BigFraction end(int interval) {
        return points.get(interval + 1);
    }

    public BigFraction middle(int interval) {
        return start(interval).add(end(interval)).divide(2);
    }

    public BigFraction length(int interval) {
        return end(interval).subtract(start(interval));
    }

    /** Those that arrive within the horizon. */
    public List<Leg> legs() {
        List<Leg> legs = new ArrayList<>();
        for (int arc = 0; arc < network.arcs().size(); arc++) {
            for (int entry = 0; entry < size(); entry++) {
                BigFraction arrival =
                        start(entry).add(network.arcs().get(arc).transit().at(start(entry)));
                if (arrival.compareTo(points.get(size())) < 0) {
                    int exit = Collections.binarySearch(points, arrival);
                    if (exit < 0 || !length(exit).equals(length(entry))) {
                        throw new IllegalStateException("the partition is not valid for " + network.arcName(arc));
                    }
                    legs.add(new Leg(arc, entry, exit));
                }
            }
        }
        return legs;
    }

    /** By interval and then by node. */
    public List<Stay> stays() {
        return intervals().stream()
                .flatMap(interval ->
                        IntStream.range(0, network.nodes().size()).mapToObj(node -> new Stay(node, interval)))
                .toList();
    }

    /** Its place in {@link #stays()}. */
    public int indexOf(Stay stay) {
        return stay.interval() * network.nodes().size() + stay.node();
    }
}
