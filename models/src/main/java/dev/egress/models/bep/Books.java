package dev.egress.models.bep;

import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.plugin.Scoreboard;

/** The best plan and bound of a run, in ticks for the methods and in the instance's times for the user. */
final class Books {
    private final Region region;
    private final Scoreboard<Roster> board;
    private long best = Long.MAX_VALUE;
    private long bound;

    Books(Region region, Solver solver, SolveOptions limits) {
        this.region = region;
        this.board = Scoreboard.of(Sense.MINIMIZE, solver, limits);
    }

    Region region() {
        return region;
    }

    Scoreboard<Roster> board() {
        return board;
    }

    /** Returns whether it is the best so far. */
    boolean offer(Roster roster) {
        if (roster.makespan() >= best) {
            return false;
        } else if (!roster.isFeasible()) {
            throw new IllegalStateException("a method made an infeasible plan: " + roster.toPlan());
        }
        best = roster.makespan();
        board.offer(roster, roster.evacuationTime());
        return true;
    }

    /** Records that no plan takes fewer ticks, unless the best one does. */
    void prove(long ticks) {
        bound = Math.max(bound, Math.min(ticks, best));
        board.prove(region.time(bound));
    }

    long best() {
        return best;
    }

    long bound() {
        return bound;
    }

    boolean isOver() {
        // The board's gap is absolute below one, which would close any instance in tiny units.
        return (double) (best - bound) <= board.options().gap() * (double) best
                || board.tracker().stop().isPresent();
    }
}
