package dev.egress.models.continuous;

import dev.egress.instances.continuous.ContinuousNetwork;
import java.util.Optional;

/** Our addition to a refinement: purify each flow of DP, and try to prove it optimal by AP on its own breakpoints. */
record Polishing(Books books, Partition coarsest, Refinement inner, int most) implements Refinement {
    /** How many times larger than the round's partition the work of a try may be. */
    private static final int EFFORT = 4;

    @Override
    public Partition thinned(Partition partition, Expansion.Optimum upper) {
        ContinuousNetwork network = books.network();
        long effort = (long) EFFORT * partition.size();
        Purification.Outcome purified =
                Purification.of(coarsest, upper.flow(), (int) Math.min(most, effort), books::isStopped);
        if (books.offer(purified.flow()).compareTo(upper.value()) < 0 && purified.isExtreme()) {
            Partition.containing(network, Search.breakpoints(network, purified.flow()), (int) Math.min(most, effort))
                    .ifPresent(books::solveLower);
        }
        return inner.thinned(partition, upper);
    }

    @Override
    public Optional<Partition> next(Partition partition, Expansion.Optimum upper, Expansion.Optimum lower) {
        return inner.next(partition, upper, lower);
    }
}
