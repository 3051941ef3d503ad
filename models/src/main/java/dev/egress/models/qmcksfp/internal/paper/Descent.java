package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.modeling.StopReason;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import java.util.List;

/** What {@code vlns} and {@code rr} share: one model over a few paths after another, and the figures that the paper prints. */
public final class Descent {
    public static final String FIRST_PLAN = "initial makespan";
    public static final String FIRST_SECONDS = "seconds to the initial plan";
    public static final String BEST_SECONDS = "seconds to the best plan";
    public static final String MOVES = "moves";

    /** The paper stops by the clock alone. Without a time limit, this many failures in a row end the search. */
    private static final int PATIENCE = 1000;

    private final SearchState state;
    private final double solveSeconds;
    private final double endsAt;
    private double secondsAside;
    private int moves;
    private int failures;
    private boolean conclusive;

    /** It ends once it has had this {@code share} of the time that is left. */
    Descent(SearchState state, Start start, List<List<FlowPath>> paths, double solveSeconds, double share) {
        this.state = state;
        this.solveSeconds = solveSeconds;
        this.endsAt = share < 1 ? state.seconds() + share * state.secondsLeft() : Double.POSITIVE_INFINITY;
        start.makeInitialPlan(state, paths, nextLimit());
        state.best().ifPresent(first -> state.count(FIRST_PLAN, first.makespan()));
        state.count(FIRST_SECONDS, state.seconds());
        keepProgress();
    }

    /** Does work that is not part of the paper's method, and so not of the times in its tables. */
    void aside(Runnable work) {
        double startedAt = state.seconds();
        work.run();
        secondsAside += state.seconds() - startedAt;
    }

    boolean goesOn() {
        return !state.isOver()
                && state.seconds() < endsAt
                && (failures < PATIENCE || Double.isFinite(state.secondsLeft()));
    }

    private double nextLimit() {
        return Math.min(solveSeconds, Math.max(0, endsAt - state.seconds()));
    }

    /** Returns whether these paths give a better plan. */
    boolean improvesWith(List<FlowPath> paths) {
        int last = state.nextStep();
        conclusive =
                RestrictedPathModel.improve(state, paths, last, nextLimit()).stopReason() == StopReason.COMPLETED;
        boolean better = state.nextStep() < last;
        failures = better ? 0 : failures + 1;
        if (better) {
            moves++;
            keepProgress();
        }
        return better;
    }

    /** Whether the last model was solved to the end. */
    boolean wasConclusive() {
        return conclusive;
    }

    private void keepProgress() {
        state.count(BEST_SECONDS, state.seconds() - secondsAside);
        state.count(MOVES, moves);
    }
}
