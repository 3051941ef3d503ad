package dev.egress.models.bep;

import java.util.BitSet;
import java.util.stream.IntStream;

/** A node of the paper's search: tours so far, and the buses that get no more. Neither changes once the node is made. */
record PartialPlan(Roster roster, BitSet done) {
    PartialPlan with(int bus, Tour tour) {
        Roster longer = new Roster(roster);
        longer.add(bus, tour);
        return new PartialPlan(longer, done);
    }

    PartialPlan withDone(int bus) {
        BitSet more = new BitSet();
        more.or(done);
        more.set(bus);
        return new PartialPlan(roster, more);
    }

    int[] open() {
        return IntStream.range(0, roster.region().buses())
                .filter(bus -> !done.get(bus))
                .toArray();
    }
}
