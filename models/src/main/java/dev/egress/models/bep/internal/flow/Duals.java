package dev.egress.models.bep.internal.flow;

import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.Tour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A reward for each load and a fee for each place in a sink, with the best that a bus can earn in any time. Whatever they are, the
 * buses of a plan earn together at least all duals less all fees. That rules out horizons, and within a horizon most tours.
 */
public final class Duals {
    private final Region region;
    private final double[] duals;
    private final double[] fees;
    private final List<NavigableMap<Long, Rest>> fromLot;
    private final List<NavigableMap<Long, Rest>> fromStand;

    /** The rest of a route. No quicker one earns as much. */
    private record Rest(
            long ticks,
            double earned,
            @Nullable Tour first,
            @Nullable Rest then) {}

    private Duals(Region region, double[] duals, double[] fees) {
        this.region = region;
        this.duals = duals;
        this.fees = fees;
        this.fromLot = fronts(region.lots());
        this.fromStand = fronts(region.stands());
    }

    /** Knows routes of up to {@code reach} ticks. Empty if it is told to stop. Fees must not be negative. */
    public static Optional<Duals> of(Region region, double[] duals, double[] fees, long reach, BooleanSupplier stop) {
        Duals made = new Duals(region, duals, fees);
        return made.growRoutes(reach, stop) ? Optional.of(made) : Optional.empty();
    }

    double earned(int lot, int sink) {
        return duals[lot] - fees[sink] * region.size(lot);
    }

    /** The most that a bus at the stand can earn in so many ticks. */
    double bestFromStand(int stand, long ticks) {
        return best(fromStand.get(stand), ticks);
    }

    /** The same for a bus that is about to load. It is minus infinity if it reaches no sink. */
    double bestFromLot(int lot, long ticks) {
        return best(fromLot.get(lot), ticks);
    }

    /** How much less than its best the fleet may earn, with a margin for round-off. If negative, no plan ends by the horizon. */
    public double slack(long horizon) {
        double slack = 0;
        double size = 0;
        for (int depot = 0; depot < region.depots(); depot++) {
            slack += region.busesAt(depot) * bestFromStand(region.standOfDepot(depot), horizon);
        }
        for (int lot = 0; lot < region.lots(); lot++) {
            slack -= duals[lot] * region.count(lot);
            size += Math.abs(duals[lot]) * region.count(lot);
        }
        for (int sink = 0; sink < region.sinks(); sink++) {
            slack += fees[sink] * region.room(sink);
            size += fees[sink] * region.room(sink);
        }
        return slack + 1e-9 * size;
    }

    /** The best route from the depot by way of the lot, which is empty if there is none. */
    List<Tour> bestRoute(int depot, int firstLot, long horizon) {
        Map.Entry<Long, Rest> best =
                fromLot.get(firstLot).floorEntry(horizon - region.ticks(firstLot, region.standOfDepot(depot)));
        List<Tour> tours = new ArrayList<>();
        for (Rest rest = best == null ? null : best.getValue();
                rest != null && rest.first() != null;
                rest = rest.then()) {
            tours.add(rest.first());
        }
        return tours;
    }

    private static double best(NavigableMap<Long, Rest> front, long ticks) {
        Map.Entry<Long, Rest> best = front.floorEntry(ticks);
        return best == null ? Double.NEGATIVE_INFINITY : best.getValue().earned();
    }

    /** Each round puts one more tour in front. The number of loads ends it even where tours take no time. */
    private boolean growRoutes(long reach, BooleanSupplier stop) {
        Rest stay = new Rest(0, 0, null, null);
        fromStand.forEach(front -> keep(front, stay));
        List<List<Rest>> fresh = Collections.nCopies(region.sinks(), List.of(stay));
        for (int round = 0; round < region.loads() && fresh.stream().anyMatch(rests -> !rests.isEmpty()); round++) {
            List<List<Rest>> loaded = new ArrayList<>();
            for (int lot = 0; lot < region.lots(); lot++) {
                if (stop.getAsBoolean()) {
                    return false;
                }
                loaded.add(loadAt(lot, fresh, reach));
            }
            fresh = IntStream.range(0, region.stands())
                    .mapToObj(stand -> setOutFrom(stand, loaded, reach))
                    .toList()
                    .subList(0, region.sinks());
        }
        return true;
    }

    private List<Rest> loadAt(int lot, List<List<Rest>> fromSinks, long reach) {
        NavigableMap<Long, Rest> front = fromLot.get(lot);
        List<Rest> added = new ArrayList<>();
        for (int sink = 0; sink < region.sinks(); sink++) {
            for (Rest then : region.fits(lot, sink) ? fromSinks.get(sink) : List.<Rest>of()) {
                long ticks = region.ticks(lot, sink) + then.ticks();
                double earned = earned(lot, sink) + then.earned();
                if (ticks <= reach && earned > best(front, ticks)) {
                    added.add(keep(front, new Rest(ticks, earned, new Tour(lot, sink), then)));
                }
            }
        }
        return survivors(front, added);
    }

    private List<Rest> setOutFrom(int stand, List<List<Rest>> fromLots, long reach) {
        NavigableMap<Long, Rest> front = fromStand.get(stand);
        List<Rest> added = new ArrayList<>();
        for (int lot = 0; lot < region.lots(); lot++) {
            for (Rest loaded : fromLots.get(lot)) {
                long ticks = region.ticks(lot, stand) + loaded.ticks();
                if (ticks <= reach && loaded.earned() > best(front, ticks)) {
                    added.add(keep(front, new Rest(ticks, loaded.earned(), loaded.first(), loaded.then())));
                }
            }
        }
        return survivors(front, added);
    }

    private static Rest keep(NavigableMap<Long, Rest> front, Rest rest) {
        Iterator<Rest> slower = front.tailMap(rest.ticks(), true).values().iterator();
        while (slower.hasNext() && slower.next().earned() <= rest.earned()) {
            slower.remove();
        }
        front.put(rest.ticks(), rest);
        return rest;
    }

    /** Of two that were added for one time, the later earns more. */
    private static List<Rest> survivors(NavigableMap<Long, Rest> front, List<Rest> added) {
        return added.stream()
                .filter(rest -> front.containsKey(rest.ticks()) && best(front, rest.ticks()) == rest.earned())
                .toList();
    }

    private static List<NavigableMap<Long, Rest>> fronts(int count) {
        return Stream.<NavigableMap<Long, Rest>>generate(TreeMap::new)
                .limit(count)
                .toList();
    }
}
