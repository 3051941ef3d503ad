package dev.egress.models.bep;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.internal.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An instance as the methods see it, in ticks. A lot is the loads of one size at one source, so an instance in loads has one for
 * each source where someone waits. A stand is where a bus is between trips: the sinks come first, and then the depots.
 */
final class Region {
    private final BusEvacuation evacuation;
    private final List<Lot> lots = new ArrayList<>();
    private final int[] depotOfBus;
    private final int[] room;
    private final long[][] ticksToStand;
    private final Ticks ticks;
    private final int loads;

    private record Lot(int source, int size, int count) {}

    Region(BusEvacuation evacuation) {
        this(evacuation, Double.POSITIVE_INFINITY);
    }

    /** Longer times count as {@code longest} in ticks, so that one which stands for "no road" does not make the ticks coarse. */
    Region(BusEvacuation evacuation, double longest) {
        this.evacuation = evacuation;
        int full = evacuation.fullLoad();
        for (int source = 0; source < evacuation.waiting().size(); source++) {
            int waiting = evacuation.waiting().get(source);
            if (waiting >= full) {
                lots.add(new Lot(source, full, waiting / full));
            }
            if (waiting % full > 0) {
                lots.add(new Lot(source, waiting % full, 1));
            }
        }
        this.loads = lots.stream().mapToInt(Lot::count).sum();
        // What is beyond all need would only put huge numbers into the models.
        long waiting = Shapes.total(evacuation.waiting());
        this.room = evacuation.capacities().stream()
                .mapToInt(capacity -> (int) Math.min(capacity, waiting))
                .toArray();
        this.depotOfBus = IntStream.range(0, depots())
                .flatMap(depot -> IntStream.generate(() -> depot).limit(busesAt(depot)))
                .toArray();
        List<List<Double>> times = IntStream.range(0, lots())
                .mapToObj(lot -> IntStream.range(0, stands())
                        .mapToObj(stand -> Math.min(longest, time(lot, stand)))
                        .toList())
                .toList();
        this.ticks = new Ticks(times.stream().flatMap(List::stream).toList(), 2 * loads);
        this.ticksToStand = times.stream()
                .map(row -> row.stream().mapToLong(ticks::of).toArray())
                .toArray(long[][]::new);
    }

    BusEvacuation evacuation() {
        return evacuation;
    }

    int lots() {
        return lots.size();
    }

    int loads() {
        return loads;
    }

    int count(int lot) {
        return lots.get(lot).count();
    }

    int size(int lot) {
        return lots.get(lot).size();
    }

    int source(int lot) {
        return lots.get(lot).source();
    }

    int sinks() {
        return room.length;
    }

    int room(int sink) {
        return room[sink];
    }

    boolean fits(int lot, int sink) {
        return size(lot) <= room[sink];
    }

    int depots() {
        return evacuation.fleet().size();
    }

    /** Without those that could have nothing to do. */
    int busesAt(int depot) {
        return Math.min(loads, evacuation.fleet().get(depot).buses());
    }

    /** Those of one depot are neighbours. */
    int buses() {
        return depotOfBus.length;
    }

    int depotOf(int bus) {
        return depotOfBus[bus];
    }

    int stands() {
        return sinks() + depots();
    }

    int standOfDepot(int depot) {
        return sinks() + depot;
    }

    /** Between a lot and a stand, in either direction. */
    long ticks(int lot, int stand) {
        return ticksToStand[lot][stand];
    }

    /** The same in the instance's own unit. */
    double time(int lot, int stand) {
        return stand < sinks()
                ? evacuation.distances().get(source(lot)).get(stand)
                : evacuation.fleet().get(stand - sinks()).start().get(source(lot));
    }

    /** Whether the ticks are exact for every time up to this. */
    boolean isExactUpTo(double longest) {
        return IntStream.range(0, lots())
                .allMatch(lot -> IntStream.range(0, stands())
                        .allMatch(stand -> time(lot, stand) > longest || time(ticks(lot, stand)) == time(lot, stand)));
    }

    double time(long count) {
        return ticks.time(count);
    }
}
