package dev.egress.models.bep.internal.core;

import dev.egress.instances.bep.BusPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tours of each bus so far, with what is left to do. */
public final class BusSchedule {
    private final Region region;
    private final @Nullable Step[] last;
    private final int[] waiting;
    private final int[] room;
    private int left;

    /** Copies of a schedule share the steps that they have in common. */
    private record Step(Tour tour, long ticks, @Nullable Step before) {}

    public BusSchedule(Region region) {
        this.region = region;
        this.last = new Step[region.buses()];
        this.waiting = IntStream.range(0, region.lots()).map(region::count).toArray();
        this.room = IntStream.range(0, region.sinks()).map(region::room).toArray();
        this.left = region.loads();
    }

    public BusSchedule(BusSchedule other) {
        this.region = other.region;
        this.last = other.last.clone();
        this.waiting = other.waiting.clone();
        this.room = other.room.clone();
        this.left = other.left;
    }

    public static BusSchedule of(Region region, List<List<Tour>> toursByBus) {
        BusSchedule schedule = new BusSchedule(region);
        for (int bus = 0; bus < toursByBus.size(); bus++) {
            for (Tour tour : toursByBus.get(bus)) {
                schedule.add(bus, tour);
            }
        }
        return schedule;
    }

    public Region region() {
        return region;
    }

    public void add(int bus, Tour tour) {
        last[bus] = new Step(tour, endWith(bus, tour.lot(), tour.sink()), last[bus]);
        waiting[tour.lot()]--;
        room[tour.sink()] -= region.size(tour.lot());
        left--;
    }

    public long endWith(int bus, int lot, int sink) {
        return offset(bus) + region.ticks(lot, stand(bus)) + region.ticks(lot, sink);
    }

    public boolean allows(int lot, int sink) {
        return waiting[lot] > 0 && region.size(lot) <= room[sink];
    }

    public int waiting(int lot) {
        return waiting[lot];
    }

    public int room(int sink) {
        return room[sink];
    }

    /** The most of the waiting loads that the sink could still take. */
    public int berths(int sink) {
        int smallest = Integer.MAX_VALUE;
        for (int lot = 0; lot < waiting.length; lot++) {
            smallest = waiting[lot] > 0 ? Math.min(smallest, region.size(lot)) : smallest;
        }
        return room[sink] / smallest;
    }

    /** The loads that still wait. */
    public int left() {
        return left;
    }

    public boolean isFeasible() {
        return IntStream.of(waiting).allMatch(count -> count == 0)
                && IntStream.of(room).allMatch(free -> free >= 0);
    }

    public boolean isIdle(int bus) {
        return last[bus] == null;
    }

    public int stand(int bus) {
        Step step = last[bus];
        return step == null
                ? region.standOfDepot(region.depotOf(bus))
                : step.tour().sink();
    }

    /** When the bus ends its tours so far. */
    public long offset(int bus) {
        Step step = last[bus];
        return step == null ? 0 : step.ticks();
    }

    public long makespan() {
        long latest = 0;
        for (int bus = 0; bus < last.length; bus++) {
            latest = Math.max(latest, offset(bus));
        }
        return latest;
    }

    /** The makespan in the instance's own times, which ticks may have rounded. */
    public double evacuationTime() {
        double latest = 0;
        for (int bus = 0; bus < last.length; bus++) {
            double clock = 0;
            int stand = region.standOfDepot(region.depotOf(bus));
            for (Tour tour : tours(bus)) {
                clock = clock + region.time(tour.lot(), stand) + region.time(tour.lot(), tour.sink());
                stand = tour.sink();
            }
            latest = Math.max(latest, clock);
        }
        return latest;
    }

    public List<Tour> tours(int bus) {
        List<Tour> tours = new ArrayList<>();
        for (Step step = last[bus]; step != null; step = step.before()) {
            tours.add(step.tour());
        }
        Collections.reverse(tours);
        return tours;
    }

    public BusPlan toPlan() {
        return new BusPlan(IntStream.range(0, last.length)
                .filter(bus -> !isIdle(bus))
                .mapToObj(bus -> new BusPlan.Route(
                        region.depotOf(bus), tours(bus).stream().map(this::trip).toList()))
                .toList());
    }

    private BusPlan.Trip trip(Tour tour) {
        Integer people = region.evacuation().people() == null ? null : region.size(tour.lot());
        return new BusPlan.Trip(region.source(tour.lot()), tour.sink(), people);
    }
}
