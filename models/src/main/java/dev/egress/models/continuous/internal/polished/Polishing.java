package dev.egress.models.continuous.internal.polished;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.models.continuous.internal.core.Expansion;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.continuous.internal.core.SearchState;
import dev.egress.models.continuous.internal.paper.Purification;
import dev.egress.models.continuous.internal.paper.Refinement;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Our addition to a refinement: purify each flow of DP, and try to prove it optimal by AP on its own breakpoints. */
public record Polishing(SearchState state, Partition coarsest, Refinement inner, int most) implements Refinement {
    /** How many times larger than the round's partition the work of a try may be. */
    private static final int EFFORT = 4;

    @Override
    public Partition thinned(Partition partition, Expansion.Optimum upper) {
        ContinuousNetwork network = state.network();
        long effort = (long) EFFORT * partition.size();
        Purification.Outcome purified =
                Purification.of(coarsest, upper.flow(), (int) Math.min(most, effort), state::isStopped);
        Optional<BigFraction> cost = state.offer(purified.flow());
        if (cost.isPresent() && cost.get().compareTo(upper.value()) < 0 && purified.isExtreme()) {
            Partition.containing(network, Partition.breakpoints(network, purified.flow()), (int) Math.min(most, effort))
                    .ifPresent(state::solveLower);
        }
        return inner.thinned(partition, upper);
    }

    @Override
    public Optional<Partition> next(Partition partition, Expansion.Optimum upper, Expansion.Optimum lower) {
        return inner.next(partition, upper, lower);
    }
}
