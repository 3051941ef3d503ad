package dev.egress.models.bep.internal.paper;

import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.Tour;
import java.util.ArrayList;
import java.util.List;

/**
 * The tree reductions of section 5.2. Among the optima take one of least total time, and sort each depot's buses: none of its
 * partial plans is dropped by either, whatever the branching.
 */
final class Prunings {
    private Prunings() {}

    /** TR1. A bus that is not done may yet overtake one whose tours start with its own. */
    static boolean breaksOrder(PartialPlan plan, int changed) {
        Region region = plan.schedule().region();
        for (int other = 0; other < region.buses(); other++) {
            if (other != changed
                    && region.depotOf(other) == region.depotOf(changed)
                    && staysGreater(plan, Math.min(other, changed), Math.max(other, changed))) {
                return true;
            }
        }
        return false;
    }

    private static boolean staysGreater(PartialPlan plan, int first, int second) {
        List<Tour> early = plan.schedule().tours(first);
        List<Tour> late = plan.schedule().tours(second);
        int shared = sharedStart(early, late);
        if (shared == early.size()) {
            return false;
        }
        return shared == late.size()
                ? plan.done().get(second)
                : early.get(shared).compareTo(late.get(shared)) > 0;
    }

    static int sharedStart(List<Tour> one, List<Tour> other) {
        int shared = 0;
        while (shared < one.size() && shared < other.size() && one.get(shared).equals(other.get(shared))) {
            shared++;
        }
        return shared;
    }

    /** TR2: whether UB4 finds a quicker way for the bus through the same sources and sinks, to the same last sink. */
    static boolean hasQuickerSubtour(BusSchedule schedule, int bus) {
        Region region = schedule.region();
        List<Tour> given = schedule.tours(bus);
        List<Integer> lots = new ArrayList<>();
        List<Tour> berths = new ArrayList<>(given);
        given.forEach(tour -> lots.add(tour.lot()));
        int depot = region.standOfDepot(region.depotOf(bus));
        List<Tour> greedy = new ArrayList<>();
        while (!lots.isEmpty()) {
            int stand = greedy.isEmpty() ? depot : greedy.get(greedy.size() - 1).sink();
            greedy.add(takeSoonest(region, stand, lots, berths));
        }
        int last = greedy.size() - 1;
        while (greedy.get(last).sink() != schedule.stand(bus)) {
            last--;
        }
        greedy.add(greedy.remove(last));
        long ticks = 0;
        int stand = depot;
        for (Tour tour : greedy) {
            ticks += region.ticks(tour.lot(), stand) + region.ticks(tour.lot(), tour.sink());
            stand = tour.sink();
        }
        return ticks < schedule.offset(bus);
    }

    /** A load may take the berth of another of its size, so that each sink keeps its number of people. */
    private static Tour takeSoonest(Region region, int stand, List<Integer> lots, List<Tour> berths) {
        int bestLot = 0;
        int bestBerth = 0;
        long soonest = Long.MAX_VALUE;
        for (int at = 0; at < lots.size(); at++) {
            int lot = lots.get(at);
            for (int berth = 0; berth < berths.size(); berth++) {
                long end = region.ticks(lot, stand)
                        + region.ticks(lot, berths.get(berth).sink());
                if (end < soonest
                        && region.size(lot) == region.size(berths.get(berth).lot())) {
                    soonest = end;
                    bestLot = at;
                    bestBerth = berth;
                }
            }
        }
        return new Tour(lots.remove(bestLot), berths.remove(bestBerth).sink());
    }
}
