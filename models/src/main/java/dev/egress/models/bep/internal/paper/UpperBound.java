package dev.egress.models.bep.internal.paper;

import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.Tour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The four greedy completions of a partial plan, from section 3 of the paper. */
enum UpperBound {
    /** Each load to its nearest sink with room; the tours go to the buses in random order. */
    UB1 {
        @Override
        void extend(BusSchedule schedule, Random random) {
            Region region = schedule.region();
            BusSchedule scratch = new BusSchedule(schedule);
            List<Tour> tours = new ArrayList<>();
            for (int lot = 0; lot < region.lots(); lot++) {
                tours.addAll(takeShortestFirst(scratch, toursOf(region, lot)));
            }
            Collections.shuffle(tours, random);
            dealOut(schedule, tours);
        }
    },
    /** The shortest tours that fit; they go to the buses longest first. */
    UB2 {
        @Override
        void extend(BusSchedule schedule, Random random) {
            Region region = schedule.region();
            List<Tour> tours = takeShortestFirst(
                    new BusSchedule(schedule),
                    IntStream.range(0, region.lots()).boxed().flatMap(lot -> toursOf(region, lot)));
            Collections.reverse(tours);
            dealOut(schedule, tours);
        }
    },
    /** The same with each bus's new tours reversed, since the last has no way back. */
    UB3 {
        @Override
        void extend(BusSchedule schedule, Random random) {
            BusSchedule forwards = new BusSchedule(schedule);
            UB2.extend(forwards, random);
            for (int bus = 0; bus < schedule.region().buses(); bus++) {
                List<Tour> tours = forwards.tours(bus);
                int fixed = schedule.tours(bus).size();
                for (int at = tours.size() - 1; at >= fixed; at--) {
                    schedule.add(bus, tours.get(at));
                }
            }
        }
    },
    /** Always the tour that can end soonest. */
    UB4 {
        @Override
        void extend(BusSchedule schedule, Random random) {
            boolean added = true;
            while (added) {
                added = addSoonest(schedule);
            }
        }
    };

    /** Adds tours while any fits. */
    abstract void extend(BusSchedule schedule, Random random);

    /** Empty if part loads have used the room so badly that some loads are left. */
    Optional<BusSchedule> complete(BusSchedule partial, Random random) {
        BusSchedule schedule = new BusSchedule(partial);
        extend(schedule, random);
        return schedule.left() == 0 ? Optional.of(schedule) : Optional.empty();
    }

    /** Gives each tour to the bus that has driven least. */
    static void dealOut(BusSchedule schedule, List<Tour> tours) {
        Queue<Integer> buses =
                new PriorityQueue<>(Comparator.comparingLong(schedule::offset).thenComparing(bus -> bus));
        IntStream.range(0, schedule.region().buses()).forEach(buses::add);
        for (Tour tour : tours) {
            int bus = buses.remove();
            schedule.add(bus, tour);
            buses.add(bus);
        }
    }

    private static Stream<Tour> toursOf(Region region, int lot) {
        return IntStream.range(0, region.sinks()).mapToObj(sink -> new Tour(lot, sink));
    }

    private static List<Tour> takeShortestFirst(BusSchedule scratch, Stream<Tour> candidates) {
        List<Tour> taken = new ArrayList<>();
        candidates
                .filter(tour -> scratch.allows(tour.lot(), tour.sink()))
                .sorted(Comparator.comparingLong(tour -> scratch.region().ticks(tour.lot(), tour.sink())))
                .forEachOrdered(tour -> {
                    while (scratch.allows(tour.lot(), tour.sink())) {
                        scratch.add(0, tour);
                        taken.add(tour);
                    }
                });
        return taken;
    }

    private static boolean addSoonest(BusSchedule schedule) {
        Region region = schedule.region();
        Tour soonest = null;
        int driver = 0;
        long end = Long.MAX_VALUE;
        for (int lot = 0; lot < region.lots(); lot++) {
            int nearest = -1;
            for (int sink = 0; sink < region.sinks(); sink++) {
                if (schedule.allows(lot, sink)
                        && (nearest < 0 || region.ticks(lot, sink) < region.ticks(lot, nearest))) {
                    nearest = sink;
                }
            }
            for (int bus = 0; nearest >= 0 && bus < region.buses(); bus++) {
                if (schedule.endWith(bus, lot, nearest) < end) {
                    end = schedule.endWith(bus, lot, nearest);
                    soonest = new Tour(lot, nearest);
                    driver = bus;
                }
            }
        }
        if (soonest != null) {
            schedule.add(driver, soonest);
        }
        return soonest != null;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
