package dev.egress.models.bep.internal.core;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.internal.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An instance as the methods see it, in ticks. A lot is the loads of one size at one source, so an instance in loads has one for
 * each source where someone waits. A stand is where a bus is between trips: the sinks come first, and then the depots.
 */
public final class Region {
    /** The share by which a sum of times may miss. */
    static final double ROUND_OFF = 1e-9;

    private final BusEvacuation evacuation;
    private final List<Lot> lots = new ArrayList<>();
    private final int[] depotOfBus;
    private final int[] room;
    private final long[][] ticksToStand;
    private final Ticks ticks;
    private final int loads;

    private record Lot(int source, int size, int count) {}

    public Region(BusEvacuation evacuation) {
        this(evacuation, Double.POSITIVE_INFINITY);
    }

    /** Longer times count as {@code longest} in ticks, so that one which stands for "no road" does not make the ticks coarse. */
    public Region(BusEvacuation evacuation, double longest) {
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

    public BusEvacuation evacuation() {
        return evacuation;
    }

    public int lots() {
        return lots.size();
    }

    public int loads() {
        return loads;
    }

    public int count(int lot) {
        return lots.get(lot).count();
    }

    public int size(int lot) {
        return lots.get(lot).size();
    }

    public int source(int lot) {
        return lots.get(lot).source();
    }

    public int sinks() {
        return room.length;
    }

    public int room(int sink) {
        return room[sink];
    }

    public boolean fits(int lot, int sink) {
        return size(lot) <= room[sink];
    }

    public int depots() {
        return evacuation.fleet().size();
    }

    /** Without those that could have nothing to do. */
    public int busesAt(int depot) {
        return Math.min(loads, evacuation.fleet().get(depot).buses());
    }

    /** Those of one depot are neighbours. */
    public int buses() {
        return depotOfBus.length;
    }

    public int depotOf(int bus) {
        return depotOfBus[bus];
    }

    public int stands() {
        return sinks() + depots();
    }

    public int standOfDepot(int depot) {
        return sinks() + depot;
    }

    /** Between a lot and a stand, in either direction. */
    public long ticks(int lot, int stand) {
        return ticksToStand[lot][stand];
    }

    /** The same in the instance's own unit. */
    public double time(int lot, int stand) {
        return stand < sinks()
                ? evacuation.distances().get(source(lot)).get(stand)
                : evacuation.fleet().get(stand - sinks()).start().get(source(lot));
    }

    public boolean hasWholeTimes() {
        return IntStream.range(0, lots())
                .allMatch(lot -> IntStream.range(0, stands()).allMatch(stand -> time(lot, stand) % 1 == 0));
    }

    /** No bus makes more tours than the shortest ones that fit in the horizon. It is at least one. */
    public int mostRounds(double horizon) {
        double[] shortest = IntStream.range(0, lots())
                .boxed()
                .flatMapToDouble(lot -> {
                    double nearest = IntStream.range(0, sinks())
                            .mapToDouble(sink -> time(lot, sink))
                            .min()
                            .orElse(0);
                    return DoubleStream.generate(() -> nearest).limit(count(lot));
                })
                .sorted()
                .toArray();
        int count = 0;
        // Each tour but the first also has a way in from a sink.
        for (double outward = 0;
                count < shortest.length && 2 * outward + shortest[count] <= horizon * (1 + ROUND_OFF);
                count++) {
            outward += shortest[count];
        }
        return Math.max(1, count);
    }

    /** The instance with its times in units of so many ticks. Longer times count as {@code longest} ticks. */
    public BusEvacuation inUnitsOf(double unit, long longest) {
        double[][] times = new double[evacuation.waiting().size()][stands()];
        IntStream.range(0, lots())
                .forEach(lot -> Arrays.setAll(
                        times[source(lot)], stand -> (double) Math.min(longest, ticks(lot, stand)) / unit));
        List<BusEvacuation.Depot> fleet = IntStream.range(0, depots())
                .mapToObj(depot -> new BusEvacuation.Depot(
                        busesAt(depot),
                        Stream.of(times).map(row -> row[standOfDepot(depot)]).toList()))
                .toList();
        List<List<Double>> distances = Stream.of(times)
                .map(row -> Arrays.stream(row, 0, sinks()).boxed().toList())
                .toList();
        return BusEvacuation.ofPeople(
                fleet, evacuation.waiting(), evacuation.fullLoad(), evacuation.capacities(), distances);
    }

    /** Whether the ticks are exact for every time up to this. */
    public boolean isExactUpTo(double longest) {
        return IntStream.range(0, lots())
                .allMatch(lot -> IntStream.range(0, stands())
                        .allMatch(stand -> time(lot, stand) > longest || time(ticks(lot, stand)) == time(lot, stand)));
    }

    public double time(long count) {
        return ticks.time(count);
    }
}
