package dev.egress.decomposition.pricing;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Tolerances;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Grows a pool of candidates for a master in which each brings rows of its own. The master's bound holds for the pool
 * alone, unless the proposer proves that no other candidate would help.
 *
 * @param <C> a candidate, such as a path
 * @param <S> what the caller reads from the master's solution
 */
public final class PoolGeneration<C, S> {
    private final Master<C, S> master;
    private final Proposer<C, S> proposer;
    private final int rounds;

    /** Solves the master over a pool. Empty if it finds no solution within the limits. */
    @FunctionalInterface
    public interface Master<C, S> {
        Optional<Solved<S>> solve(List<C> pool, Optional<S> best, SolveOptions limits);
    }

    /** Suggests candidates that may improve a solution. None at all ends the search. */
    @FunctionalInterface
    public interface Proposer<C, S> {
        /** {@code idleRounds} have passed since the cost last fell. */
        List<C> propose(List<C> pool, S solution, int idleRounds);
    }

    /** Less cost is better. */
    public record Solved<S>(S solution, double cost) {}

    /**
     * The pool at the end, with the master's best solution and its last.
     *
     * @param converged whether it ended because nothing was proposed, and not at a limit or for want of a solution
     */
    public record Found<C, S>(List<C> pool, Optional<S> best, Optional<S> last, boolean converged) {
        public Found(List<C> pool, Optional<S> best, Optional<S> last) {
            this(pool, best, last, false);
        }
    }

    private static final int UNLIMITED = Integer.MAX_VALUE;

    /** Goes on until nothing is proposed or a master finds no solution. Each master may take all the time that is left. */
    public PoolGeneration(Master<C, S> master, Proposer<C, S> proposer) {
        this(master, proposer, UNLIMITED);
    }

    /** The pool is grown at most {@code rounds} times. */
    public PoolGeneration(Master<C, S> master, Proposer<C, S> proposer, int rounds) {
        if (rounds < 0) {
            throw new InputException("the rounds must be zero or more, not " + rounds);
        }
        this.master = master;
        this.proposer = proposer;
        this.rounds = rounds;
    }

    /** Each master gets an equal share of the time that is left, and the other options as they are. */
    public Found<C, S> run(List<C> initial, SolveOptions options) {
        SolveTracker clock = new SolveTracker(
                "pool generation",
                new Model("pool"),
                SolveOptions.builder()
                        .timeLimit(options.timeLimit())
                        .cancellation(options.cancellation().orElseGet(Cancellation::new))
                        .build());
        Set<C> pool = new LinkedHashSet<>(initial);
        Optional<Solved<S>> best = Optional.empty();
        Optional<Solved<S>> last = Optional.empty();
        int idleRounds = 0;
        boolean converged = false;
        for (int round = 0; clock.stop().isEmpty(); round++) {
            double seconds = clock.remaining().build().timeLimit() / (rounds == UNLIMITED ? 1 : 1.0 + rounds - round);
            Optional<Solved<S>> solved = master.solve(
                    List.copyOf(pool),
                    best.map(Solved::solution),
                    options.toBuilder().timeLimit(seconds).build());
            boolean improved = solved.isPresent()
                    && (best.isEmpty() || solved.get().cost() < best.get().cost() - Tolerances.FEASIBILITY);
            best = improved ? solved : best;
            idleRounds = improved ? 0 : idleRounds + 1;
            last = solved.isPresent() ? solved : last;
            if (round == rounds || (rounds == UNLIMITED && solved.isEmpty())) {
                break;
            } else if (best.isPresent()) {
                List<C> more = proposer.propose(
                        List.copyOf(pool), solved.orElse(best.get()).solution(), idleRounds);
                if (more.isEmpty()) {
                    converged = true;
                    break;
                }
                pool.addAll(more);
            }
        }
        return new Found<>(List.copyOf(pool), best.map(Solved::solution), last.map(Solved::solution), converged);
    }
}
