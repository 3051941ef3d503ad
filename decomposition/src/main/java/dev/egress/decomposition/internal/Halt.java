package dev.egress.decomposition.internal;

import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import java.util.function.Supplier;

/** Unwinds a decomposition to its entry point when it may not or cannot go on. */
public final class Halt extends RuntimeException {
    private final StopReason reason;

    public Halt(StopReason reason) {
        super(reason.toString(), null, false, false);
        this.reason = reason;
    }

    public static void ifStopped(SolveTracker tracker) {
        tracker.stop().ifPresent(reason -> {
            throw new Halt(reason);
        });
    }

    /** The result, if it is optimal, infeasible or unbounded. Anything else must never pass for convergence. */
    public static Result unlessConclusive(Result result) {
        if (result.status() == Status.FEASIBLE || result.status() == Status.UNKNOWN) {
            throw new Halt(
                    result.stopReason() == StopReason.GAP_LIMIT ? StopReason.NUMERICAL_TROUBLE : result.stopReason());
        }
        return result;
    }

    /** Runs a search, which is halted in the middle of a long step if it is {@linkplain SolveTracker#searchInTime overdue}. */
    public static <T> T unlessOverdue(SolveTracker tracker, Supplier<T> search) {
        return tracker.searchInTime(search)
                .orElseThrow(() -> new Halt(tracker.stop().orElse(StopReason.INTERRUPTED)));
    }

    public StopReason reason() {
        return reason;
    }
}
