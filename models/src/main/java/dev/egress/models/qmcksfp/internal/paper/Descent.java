package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.modeling.StopReason;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.GreedyFlows;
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
    private double secondsAside;
    private int moves;
    private int failures;
    private boolean conclusive;

    Descent(SearchState state, List<List<FlowPath>> paths, double solveSeconds) {
        this.state = state;
        this.solveSeconds = solveSeconds;
        begin(state, paths, solveSeconds);
        state.best().ifPresent(first -> state.count(FIRST_PLAN, first.makespan()));
        state.count(FIRST_SECONDS, state.seconds());
        keepProgress();
    }

    /** Makes the initial plan on each commodity's paths. A greedy one gives its model a horizon. */
    static void begin(SearchState state, List<List<FlowPath>> paths, double seconds) {
        GreedyFlows.offer(state, paths);
        if (!state.isOver()) {
            RestrictedPathModel.improve(
                    state, paths.stream().flatMap(List::stream).toList(), state.nextStep(), seconds);
        }
    }

    /** Does work that is not part of the paper's method, and so not of the times in its tables. */
    void aside(Runnable work) {
        double startedAt = state.seconds();
        work.run();
        secondsAside += state.seconds() - startedAt;
    }

    boolean goesOn() {
        return !state.isOver() && (failures < PATIENCE || Double.isFinite(state.secondsLeft()));
    }

    /** Returns whether these paths give a better plan. */
    boolean improvesWith(List<FlowPath> paths) {
        int last = state.nextStep();
        conclusive =
                RestrictedPathModel.improve(state, paths, last, solveSeconds).stopReason() == StopReason.COMPLETED;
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
