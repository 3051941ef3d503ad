package dev.egress.models.rates.internal.coresearch;

import dev.egress.models.rates.internal.core.Sequencing;
import dev.egress.models.rates.internal.core.Workload;
import dev.egress.models.rates.internal.core.Workload.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** For each pair of tasks with a common resource, the ways in which they may still lie, and the ranges that follow from them. */
final class PartialOrder {
    /** The ways in which a pair may lie, as bits of a set. */
    static final int BEFORE = 1;

    static final int AFTER = 2;
    static final int TOGETHER = 4;

    private final Layout layout;
    private final Ranges ranges;
    private final byte[] ways;

    /** For each task, those that it is known to run together with. The sets are shared between copies, and never edited. */
    private final BitSet[] companions;

    /** Intervals that overlap in pairs have a common instant, so each clique of companions on a resource is a group. */
    private List<Clique> cliques;

    /** Two tasks, and the least capacity that they share. */
    record Pair(int first, int second, double capacity) {}

    private record Clique(BitSet set, int[] members, double capacity) {}

    private record Layout(Workload workload, List<Pair> pairs, List<Clique> resources) {}

    PartialOrder(Workload workload) {
        double[][] shared = workload.sharedCapacities();
        List<Pair> pairs = workload.all().stream()
                .flatMap(j -> IntStream.range(0, j).mapToObj(i -> new Pair(i, j, shared[i][j])))
                .filter(pair -> Double.isFinite(pair.capacity()))
                .toList();
        this.layout = new Layout(
                workload,
                pairs,
                workload.resources().stream().map(PartialOrder::clique).toList());
        this.ranges = new Ranges(workload);
        this.ways = new byte[pairs.size()];
        Arrays.fill(ways, (byte) (BEFORE | AFTER | TOGETHER));
        this.companions = Stream.generate(BitSet::new).limit(workload.size()).toArray(BitSet[]::new);
        this.cliques = List.of();
    }

    PartialOrder(PartialOrder other) {
        this.layout = other.layout;
        this.ranges = new Ranges(other.ranges);
        this.ways = other.ways.clone();
        this.companions = other.companions.clone();
        this.cliques = other.cliques;
    }

    private static Clique clique(Group group) {
        BitSet set = new BitSet();
        group.members().forEach(set::set);
        return new Clique(set, set.stream().toArray(), group.capacity());
    }

    List<Pair> pairs() {
        return layout.pairs();
    }

    int ways(int pair) {
        return ways[pair];
    }

    boolean isDecided(int pair) {
        return Integer.bitCount(ways[pair]) <= 1;
    }

    double logVolume() {
        return ranges.logVolume();
    }

    /** Keeps only the schedules with at least this margin. Returns false if that leaves none. */
    boolean require(double margin) {
        layout.workload()
                .all()
                .forEach(j -> ranges.endBy(j, layout.workload().task(j).deadline() - margin));
        return propagate();
    }

    /** Keeps only the schedules in which the pair lies in one of these ways. Returns false if that leaves none. */
    boolean restrict(int pair, int allowed) {
        narrow(pair, allowed);
        return propagate();
    }

    Sequencing sequencing() {
        List<Sequencing.Precedence> precedences = new ArrayList<>();
        for (int at = 0; at < ways.length; at++) {
            Pair pair = pairs().get(at);
            if (ways[at] == BEFORE) {
                precedences.add(new Sequencing.Precedence(pair.first(), pair.second()));
            } else if (ways[at] == AFTER) {
                precedences.add(new Sequencing.Precedence(pair.second(), pair.first()));
            }
        }
        return new Sequencing(
                precedences,
                cliques.stream()
                        .map(clique -> new Group(clique.set().stream().boxed().toList(), clique.capacity()))
                        .toList());
    }

    private boolean propagate() {
        do {
            do {
                for (int j = 0; j < companions.length; j++) {
                    ranges.fitWork(j);
                }
                for (int pair = 0; pair < ways.length; pair++) {
                    if (ranges.isEmpty() || !fitPair(pair)) {
                        return false;
                    }
                }
                cliques.forEach(this::fitRates);
            } while (ranges.takeChange() && !ranges.isEmpty());
            layout.resources().forEach(resource -> ranges.fitEnergy(resource.members(), resource.capacity()));
        } while (ranges.takeChange() && !ranges.isEmpty());
        return !ranges.isEmpty();
    }

    private boolean fitPair(int at) {
        Pair pair = pairs().get(at);
        int i = pair.first();
        int j = pair.second();
        boolean apart = Ranges.exceeds(ranges.slowest[i] + ranges.slowest[j], pair.capacity())
                || Ranges.exceeds(ranges.firstStart[i], ranges.lastEnd[j])
                || Ranges.exceeds(ranges.firstStart[j], ranges.lastEnd[i]);
        narrow(
                at,
                (Ranges.exceeds(ranges.firstEnd[i], ranges.lastStart[j]) ? 0 : BEFORE)
                        | (Ranges.exceeds(ranges.firstEnd[j], ranges.lastStart[i]) ? 0 : AFTER)
                        | (apart ? 0 : TOGETHER));
        fitOrder(i, j, ways[at], BEFORE);
        fitOrder(j, i, ways[at], AFTER);
        return ways[at] != 0;
    }

    /** Acts on its being certain, or impossible, that one task ends before the other starts. */
    private void fitOrder(int first, int second, int possible, int thatWay) {
        if (possible == thatWay) {
            ranges.startFrom(second, ranges.firstEnd[first]);
            ranges.endBy(first, ranges.lastStart[second]);
        } else if ((possible & thatWay) == 0) {
            ranges.endFrom(first, ranges.firstStart[second]);
            ranges.startBy(second, ranges.lastEnd[first]);
        }
    }

    private void fitRates(Clique clique) {
        double room = clique.capacity() * (1 + 1e-12);
        for (int j : clique.members()) {
            room -= ranges.slowest[j];
        }
        for (int j : clique.members()) {
            ranges.limitRate(j, ranges.slowest[j] + room);
        }
    }

    private void narrow(int pair, int allowed) {
        int left = ways[pair] & allowed;
        if (left != ways[pair]) {
            ways[pair] = (byte) left;
            if (left == TOGETHER) {
                join(pairs().get(pair).first(), pairs().get(pair).second());
            }
        }
    }

    private void join(int i, int j) {
        companions[i] = with(companions[i], j);
        companions[j] = with(companions[j], i);
        cliques = new ArrayList<>(cliques);
        for (Clique resource : layout.resources()) {
            if (resource.set().get(i) && resource.set().get(j)) {
                extend(
                        with(with(new BitSet(), i), j),
                        common(resource.set(), common(companions[i], companions[j])),
                        resource.capacity());
            }
        }
    }

    /** Adds the maximal cliques that consist of the given one and some candidates. */
    private void extend(BitSet clique, BitSet candidates, double capacity) {
        if (candidates.isEmpty()) {
            if (cliques.stream().noneMatch(known -> known.capacity() <= capacity && contains(known.set(), clique))) {
                cliques.removeIf(known -> known.capacity() >= capacity && contains(clique, known.set()));
                cliques.add(new Clique(clique, clique.stream().toArray(), capacity));
            }
            return;
        }
        // A maximal clique holds the pivot, or a task that is not its companion.
        BitSet pivots = companions[candidates.nextSetBit(0)];
        for (int j = candidates.nextSetBit(0); j >= 0; j = candidates.nextSetBit(j + 1)) {
            if (!pivots.get(j)) {
                extend(with(clique, j), common(candidates, companions[j]), capacity);
            }
        }
    }

    private static BitSet with(BitSet set, int member) {
        BitSet larger = (BitSet) set.clone();
        larger.set(member);
        return larger;
    }

    private static BitSet common(BitSet one, BitSet other) {
        BitSet both = (BitSet) one.clone();
        both.and(other);
        return both;
    }

    private static boolean contains(BitSet outer, BitSet inner) {
        return common(outer, inner).equals(inner);
    }
}
