package dev.egress.models.bep.internal.core;

import dev.egress.instances.bep.BusPlanChecker;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.plugin.Scoreboard;
import java.util.List;

/** The incumbent and the bound, in ticks for the methods and in the instance's times for the user. */
public final class SearchState extends Scoreboard<BusSchedule> {
    private final Region region;
    private long best = Long.MAX_VALUE;
    private long bound;

    public SearchState(Region region, Solver solver, SolveOptions limits) {
        super(Sense.MINIMIZE, solver, limits, false);
        this.region = region;
    }

    public Region region() {
        return region;
    }

    /** Returns whether it is the best so far. */
    public boolean offer(BusSchedule schedule) {
        boolean kept = schedule.makespan() < best
                && offer(
                        schedule,
                        schedule.evacuationTime(),
                        schedule.isFeasible()
                                ? List.of()
                                : BusPlanChecker.check(region.evacuation(), schedule.toPlan())
                                        .violations());
        best = kept ? schedule.makespan() : best;
        return kept;
    }

    /** Records that no plan takes fewer ticks, unless the best one does. */
    public void proveTicks(long ticks) {
        bound = Math.max(bound, Math.min(ticks, best));
        prove(region.time(bound));
    }

    public long best() {
        return best;
    }

    public long bound() {
        return bound;
    }

    /** The board's gap is absolute below one, which would close any instance in tiny units. */
    @Override
    protected boolean isSettled() {
        return (double) (best - bound) <= options().gap() * (double) best;
    }

    @Override
    public boolean isOver() {
        return isSettled() || isStopped();
    }
}
