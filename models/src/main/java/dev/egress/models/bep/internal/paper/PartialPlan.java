package dev.egress.models.bep.internal.paper;

import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Tour;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A node of the paper's search: tours so far, and the buses that get no more. Neither changes once the node is made. */
record PartialPlan(BusSchedule schedule, BitSet done) {
    PartialPlan with(int bus, Tour tour) {
        BusSchedule longer = new BusSchedule(schedule);
        longer.add(bus, tour);
        return new PartialPlan(longer, done);
    }

    PartialPlan withDone(int bus) {
        BitSet more = new BitSet();
        more.or(done);
        more.set(bus);
        return new PartialPlan(schedule, more);
    }

    int[] open() {
        return IntStream.range(0, schedule.region().buses())
                .filter(bus -> !done.get(bus))
                .toArray();
    }
}
