package dev.egress.models.continuous.internal.paper;

import dev.egress.models.continuous.internal.core.Expansion;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.continuous.internal.core.SearchState;
import java.util.Optional;

/** How a search moves from one partition to the next. A result is empty if it would have too many intervals. */
public interface Refinement {
    /** The partition for AP, once DP has been solved on this one. */
    default Partition thinned(Partition partition, Expansion.Optimum upper) {
        return partition;
    }

    /** It is only asked while the flow of AP costs more than AP's value. */
    Optional<Partition> next(Partition partition, Expansion.Optimum upper, Expansion.Optimum lower);

    /** Halves every interval. */
    static Refinement uniform(int most) {
        return (partition, upper, lower) -> Optional.of(partition.split(2)).filter(finer -> finer.size() <= most);
    }

    /** The loop that all refinements share: solve DP and AP, stop if they meet, and refine. */
    default void run(SearchState state, Partition first, int iterations) {
        Optional<Partition> partition = Optional.of(first);
        for (int round = 1; partition.isPresent(); round++) {
            Optional<Expansion.Optimum> upper = state.solveUpper(partition.get());
            if (upper.isEmpty()) {
                return;
            }
            Partition thinned = thinned(partition.get(), upper.get());
            Optional<Expansion.Optimum> lower = state.solveLower(thinned);
            if (lower.isEmpty()) {
                return;
            }
            state.add(new SearchState.Round(
                    upper.get().value(),
                    lower.get().value(),
                    thinned.size(),
                    Partition.breakpoints(state.network(), upper.get().flow()).size() - 1));
            if (!state.isOver()
                    && state.replay(lower.get().flow())
                            .cost()
                            .equals(lower.get().value())) {
                // With α = 0, the flow of AP is optimal.
                state.offer(lower.get().flow());
                return;
            }
            if (state.isOver() || round == iterations) {
                return;
            }
            partition = next(thinned, upper.get(), lower.get());
        }
        state.note("The next partition would have more intervals than maxIntervals allows.");
    }
}
