package dev.egress.models.bep.internal.paper;

import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.Tour;
import dev.egress.plugin.Heap;
import java.nio.LongBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Recognises partial plans that leave the same task, and so have the same completions. It keeps to a quarter of the heap. */
final class Repeats {
    private final boolean ordered;
    private final Set<LongBuffer> seen = new HashSet<>();

    /** With lexicographic pruning, the task includes what the order still asks of each pair of buses. */
    Repeats(boolean ordered) {
        this.ordered = ordered;
    }

    boolean isRepeat(PartialPlan plan) {
        LongBuffer task = task(plan);
        return Heap.holds(seen.size(), 4 * (120 + 8L * task.capacity())) ? !seen.add(task) : seen.contains(task);
    }

    private LongBuffer task(PartialPlan plan) {
        BusSchedule schedule = plan.schedule();
        Region region = schedule.region();
        LongStream.Builder task = LongStream.builder();
        IntStream.range(0, region.lots()).forEach(lot -> task.add(schedule.waiting(lot)));
        IntStream.range(0, region.sinks()).forEach(sink -> task.add(schedule.room(sink)));
        for (int bus = 0; bus < region.buses(); bus++) {
            task.add(schedule.offset(bus)).add(plan.done().get(bus) ? -1 : schedule.stand(bus));
            for (int other = bus + 1;
                    ordered && other < region.buses() && region.depotOf(other) == region.depotOf(bus);
                    other++) {
                addOverhang(task, schedule.tours(bus), schedule.tours(other));
            }
        }
        return LongBuffer.wrap(task.build().toArray());
    }

    private static void addOverhang(LongStream.Builder task, List<Tour> early, List<Tour> late) {
        int shared = Prunings.sharedStart(early, late);
        if (shared < early.size() && shared < late.size()) {
            task.add(Long.MIN_VALUE);
        } else {
            List<Tour> longer = early.size() > late.size() ? early : late;
            task.add((long) early.size() - late.size());
            longer.subList(shared, longer.size())
                    .forEach(tour -> task.add(tour.lot()).add(tour.sink()));
        }
    }
}
