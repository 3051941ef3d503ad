package dev.egress.models.bep.internal.paper;

import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The three bounds on the completions of a partial plan, from section 4 of the paper. */
public enum LowerBound {
    /** Each load's shortest way out and way in, spread evenly over the buses. */
    LB1 {
        @Override
        long ofRest(BusSchedule schedule, int[] open) {
            long out = waysOut(schedule);
            if (out == NONE) {
                return NONE;
            }
            long work = out
                    + waysIn(schedule, open)
                    + IntStream.of(open).mapToLong(schedule::offset).sum();
            return divideUp(work, open.length);
        }
    },
    /** The least total time as a minimum-cost flow, spread over the buses that are early enough to go on. */
    LB2 {
        @Override
        long ofRest(BusSchedule schedule, int[] open) {
            long work = TotalTimeFlow.least(schedule, open);
            if (work == NONE) {
                return NONE;
            }
            long[] thresholds = IntStream.of(open)
                    .mapToLong(bus -> soonestEnd(schedule, bus))
                    .toArray();
            long least = NONE;
            for (long threshold : LongStream.of(thresholds).distinct().toArray()) {
                long total = work;
                int sharing = 0;
                for (int at = 0; at < open.length; at++) {
                    if (thresholds[at] <= threshold) {
                        total += schedule.offset(open[at]);
                        sharing++;
                    }
                }
                least = Math.min(least, Math.max(threshold, divideUp(total, sharing)));
            }
            return least;
        }
    },
    /** The linear program in which all sources are one, solved in closed form. */
    LB3 {
        @Override
        long ofRest(BusSchedule schedule, int[] open) {
            Region region = schedule.region();
            long[] toSink = IntStream.range(0, region.sinks())
                    .mapToLong(sink -> nearestLoad(schedule, sink))
                    .toArray();
            long out = fillNearestSinks(schedule, schedule.left(), sink -> toSink[sink], schedule::berths);
            if (out == NONE) {
                return NONE;
            }
            // Every load is charged a way back, which a bus's first trip trades for its way from the depot.
            long back = LongStream.of(toSink).min().orElseThrow();
            long[] ready = IntStream.of(open)
                    .mapToLong(bus -> schedule.isIdle(bus)
                            ? nearestLoad(schedule, schedule.stand(bus)) - back
                            : schedule.offset(bus))
                    .sorted()
                    .toArray();
            long total = out + back * schedule.left();
            long least = NONE;
            for (int sharing = 1; sharing <= ready.length; sharing++) {
                total += ready[sharing - 1];
                least = Math.min(least, divideUp(total, sharing));
            }
            return least;
        }
    };

    /** The bound of a plan that cannot be completed. */
    static final long NONE = Long.MAX_VALUE;

    abstract long ofRest(BusSchedule schedule, int[] open);

    /** In ticks, given that only the open buses get more tours. */
    public long of(BusSchedule schedule, int[] open) {
        if (schedule.left() == 0) {
            return schedule.makespan();
        }
        return open.length == 0 ? NONE : Math.max(schedule.makespan(), ofRest(schedule, open));
    }

    /** Algorithm 6. */
    private static long waysOut(BusSchedule schedule) {
        Region region = schedule.region();
        long total = 0;
        for (int lot : lotsWaiting(schedule)) {
            long own = fillNearestSinks(
                    schedule,
                    schedule.waiting(lot),
                    sink -> region.ticks(lot, sink),
                    sink -> schedule.room(sink) / region.size(lot));
            if (own == NONE) {
                return NONE;
            }
            total += own;
        }
        return total;
    }

    /** Algorithm 5. */
    private static long waysIn(BusSchedule schedule, int[] open) {
        Region region = schedule.region();
        long[] ways = IntStream.of(lotsWaiting(schedule))
                .boxed()
                .flatMapToLong(lot -> {
                    long nearest = IntStream.range(0, region.sinks())
                            .mapToLong(sink -> region.ticks(lot, sink))
                            .min()
                            .orElseThrow();
                    return LongStream.generate(() -> nearest).limit(schedule.waiting(lot));
                })
                .sorted()
                .toArray();
        long[] starts = IntStream.of(open)
                .filter(schedule::isIdle)
                .mapToLong(bus -> nearestLoad(schedule, schedule.stand(bus)))
                .sorted()
                .limit(ways.length)
                .toArray();
        for (int at = 0; at < starts.length; at++) {
            ways[ways.length - 1 - at] = Math.min(ways[ways.length - 1 - at], starts[at]);
        }
        return LongStream.of(ways).sum();
    }

    private static long fillNearestSinks(
            BusSchedule schedule, int loads, IntToLongFunction ticks, IntUnaryOperator berths) {
        BitSet full = new BitSet();
        long total = 0;
        int left = loads;
        while (left > 0) {
            int nearest = -1;
            for (int sink = full.nextClearBit(0);
                    sink < schedule.region().sinks();
                    sink = full.nextClearBit(sink + 1)) {
                nearest = nearest < 0 || ticks.applyAsLong(sink) < ticks.applyAsLong(nearest) ? sink : nearest;
            }
            if (nearest < 0) {
                return NONE;
            }
            int taken = Math.min(left, berths.applyAsInt(nearest));
            total += taken * ticks.applyAsLong(nearest);
            left -= taken;
            full.set(nearest);
        }
        return total;
    }

    private static long soonestEnd(BusSchedule schedule, int bus) {
        long soonest = NONE;
        for (int lot = 0; lot < schedule.region().lots(); lot++) {
            for (int sink = 0; sink < schedule.region().sinks(); sink++) {
                soonest = schedule.allows(lot, sink) ? Math.min(soonest, schedule.endWith(bus, lot, sink)) : soonest;
            }
        }
        return soonest;
    }

    private static long nearestLoad(BusSchedule schedule, int stand) {
        long nearest = NONE;
        for (int lot = 0; lot < schedule.region().lots(); lot++) {
            nearest = schedule.waiting(lot) > 0
                    ? Math.min(nearest, schedule.region().ticks(lot, stand))
                    : nearest;
        }
        return nearest;
    }

    private static int[] lotsWaiting(BusSchedule schedule) {
        return IntStream.range(0, schedule.region().lots())
                .filter(lot -> schedule.waiting(lot) > 0)
                .toArray();
    }

    private static long divideUp(long total, int shares) {
        return -Math.floorDiv(-total, shares);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
