package dev.egress.models.bep;

import java.util.BitSet;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The three bounds on the completions of a partial plan, from section 4 of the paper. */
enum LowerBound {
    /** Each load's shortest way out and way in, spread evenly over the buses. */
    LB1 {
        @Override
        long ofRest(Roster roster, int[] open) {
            long out = waysOut(roster);
            if (out == NONE) {
                return NONE;
            }
            long work = out
                    + waysIn(roster, open)
                    + IntStream.of(open).mapToLong(roster::offset).sum();
            return divideUp(work, open.length);
        }
    },
    /** The least total time as a minimum-cost flow, spread over the buses that are early enough to go on. */
    LB2 {
        @Override
        long ofRest(Roster roster, int[] open) {
            long work = TotalTimeFlow.least(roster, open);
            if (work == NONE) {
                return NONE;
            }
            long[] thresholds =
                    IntStream.of(open).mapToLong(bus -> soonestEnd(roster, bus)).toArray();
            long least = NONE;
            for (long threshold : LongStream.of(thresholds).distinct().toArray()) {
                long total = work;
                int sharing = 0;
                for (int at = 0; at < open.length; at++) {
                    if (thresholds[at] <= threshold) {
                        total += roster.offset(open[at]);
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
        long ofRest(Roster roster, int[] open) {
            Region region = roster.region();
            long[] toSink = IntStream.range(0, region.sinks())
                    .mapToLong(sink -> nearestLoad(roster, sink))
                    .toArray();
            long out = fillNearestSinks(roster, roster.left(), sink -> toSink[sink], roster::berths);
            if (out == NONE) {
                return NONE;
            }
            // Every load is charged a way back, which a bus's first trip trades for its way from the depot.
            long back = LongStream.of(toSink).min().orElseThrow();
            long[] ready = IntStream.of(open)
                    .mapToLong(bus ->
                            roster.isIdle(bus) ? nearestLoad(roster, roster.stand(bus)) - back : roster.offset(bus))
                    .sorted()
                    .toArray();
            long total = out + back * roster.left();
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

    abstract long ofRest(Roster roster, int[] open);

    /** In ticks, given that only the open buses get more tours. */
    long of(Roster roster, int[] open) {
        if (roster.left() == 0) {
            return roster.makespan();
        }
        return open.length == 0 ? NONE : Math.max(roster.makespan(), ofRest(roster, open));
    }

    /** Algorithm 6. */
    private static long waysOut(Roster roster) {
        Region region = roster.region();
        long total = 0;
        for (int lot : lotsWaiting(roster)) {
            long own = fillNearestSinks(
                    roster,
                    roster.waiting(lot),
                    sink -> region.ticks(lot, sink),
                    sink -> roster.room(sink) / region.size(lot));
            if (own == NONE) {
                return NONE;
            }
            total += own;
        }
        return total;
    }

    /** Algorithm 5. */
    private static long waysIn(Roster roster, int[] open) {
        Region region = roster.region();
        long[] ways = IntStream.of(lotsWaiting(roster))
                .boxed()
                .flatMapToLong(lot -> {
                    long nearest = IntStream.range(0, region.sinks())
                            .mapToLong(sink -> region.ticks(lot, sink))
                            .min()
                            .orElseThrow();
                    return LongStream.generate(() -> nearest).limit(roster.waiting(lot));
                })
                .sorted()
                .toArray();
        long[] starts = IntStream.of(open)
                .filter(roster::isIdle)
                .mapToLong(bus -> nearestLoad(roster, roster.stand(bus)))
                .sorted()
                .limit(ways.length)
                .toArray();
        for (int at = 0; at < starts.length; at++) {
            ways[ways.length - 1 - at] = Math.min(ways[ways.length - 1 - at], starts[at]);
        }
        return LongStream.of(ways).sum();
    }

    private static long fillNearestSinks(Roster roster, int loads, IntToLongFunction ticks, IntUnaryOperator berths) {
        BitSet full = new BitSet();
        long total = 0;
        int left = loads;
        while (left > 0) {
            int nearest = -1;
            for (int sink = full.nextClearBit(0); sink < roster.region().sinks(); sink = full.nextClearBit(sink + 1)) {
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

    private static long soonestEnd(Roster roster, int bus) {
        long soonest = NONE;
        for (int lot = 0; lot < roster.region().lots(); lot++) {
            for (int sink = 0; sink < roster.region().sinks(); sink++) {
                soonest = roster.allows(lot, sink) ? Math.min(soonest, roster.endWith(bus, lot, sink)) : soonest;
            }
        }
        return soonest;
    }

    private static long nearestLoad(Roster roster, int stand) {
        long nearest = NONE;
        for (int lot = 0; lot < roster.region().lots(); lot++) {
            nearest =
                    roster.waiting(lot) > 0 ? Math.min(nearest, roster.region().ticks(lot, stand)) : nearest;
        }
        return nearest;
    }

    private static int[] lotsWaiting(Roster roster) {
        return IntStream.range(0, roster.region().lots())
                .filter(lot -> roster.waiting(lot) > 0)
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
