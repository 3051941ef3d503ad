package dev.egress.models.continuous;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.networks.FlowOverTime;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.hipparchus.fraction.BigFraction;

/** The loop that all refinements share: solve DP and AP, stop if they meet, and refine. */
final class Search {
    private Search() {}

    static void run(Books books, Partition first, Refinement refinement, int iterations) {
        Optional<Partition> partition = Optional.of(first);
        for (int round = 1; partition.isPresent(); round++) {
            Optional<Expansion.Optimum> upper = books.solveUpper(partition.get());
            if (upper.isEmpty()) {
                return;
            }
            Partition thinned = refinement.thinned(partition.get(), upper.get());
            Optional<Expansion.Optimum> lower = books.solveLower(thinned);
            if (lower.isEmpty()) {
                return;
            }
            books.add(new Books.Round(
                    upper.get().value(),
                    lower.get().value(),
                    thinned.size(),
                    breakpoints(books.network(), upper.get().flow()).size() - 1));
            if (!books.isOver()
                    && books.replay(lower.get().flow())
                            .cost()
                            .equals(lower.get().value())) {
                // With α = 0, the flow of AP is optimal.
                books.offer(lower.get().flow());
                return;
            }
            if (books.isOver() || round == iterations) {
                return;
            }
            partition = refinement.next(thinned, upper.get(), lower.get());
        }
        books.note("The next partition would have more intervals than maxIntervals allows.");
    }

    /** The ends of the horizon, and the moments at which a rate changes. */
    static SortedSet<BigFraction> breakpoints(ContinuousNetwork network, FlowOverTime flow) {
        SortedSet<BigFraction> moments =
                new TreeSet<>(List.of(BigFraction.ZERO, network.span().duration()));
        for (int arc : flow.arcs()) {
            flow.pieces(arc).forEach(piece -> moments.addAll(List.of(piece.from(), piece.to())));
        }
        return moments;
    }
}
