package dev.egress.modeling.backend;

import dev.egress.modeling.InputException;
import dev.egress.modeling.NativeOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an engine is asked to do in one solve. It holds only what the backend's capabilities allow. */
public interface Run {
    /** Wall-clock seconds until the time limit, or infinity. */
    double secondsLeft();

    /** The gap at which to stop. It is safe both as an absolute one and relative to the objective or the bound. */
    double gap();

    /** The primal and dual feasibility tolerance for a linear program. */
    double linearTolerance();

    /** The most nodes to explore, or {@link Long#MAX_VALUE}. */
    long nodeLimit();

    int threads();

    int seed();

    /** Apply these last, and refuse an unknown name or value with an {@link InputException}. */
    List<NativeOption> nativeOptions();

    /** Whether the backend may presolve. It is false only for one that {@link Backend#givesSecondOpinions}. */
    default boolean presolve() {
        return true;
    }

    /**
     * A mixed-integer search may ignore every solution whose objective, offset included, is not below this, and call the
     * program infeasible if there is no other. It is finite only for a backend that {@link Backend#givesSecondOpinions}.
     */
    default double cutoff() {
        return Double.POSITIVE_INFINITY;
    }

    /** Whether the user holds a session, so that a state from which to re-solve is worth more than presolving. */
    boolean expectsResolves();

    /** Whether the backend may print its own log. */
    boolean verbose();

    /** A complete and feasible point to start from. */
    double @Nullable [] start();

    @Nullable
    SimplexBasis startBasis();

    /** To be asked about every point before it is accepted. */
    @Nullable
    RowSeparator lazyConstraints();

    /** To be asked about fractional points. */
    @Nullable
    RowSeparator userCuts();

    /** Passes on the search's state, with infinities for what is unknown. Never throws; any thread may call it. */
    void report(double best, double bound, long nodes);

    /** Passes on a new best point, to be salvaged if the backend then fails to stop on request. */
    void keep(double[] incumbent);

    /** Whether the user has interrupted the solve, or a callback has failed. Any thread may call it. */
    boolean shouldStop();

    /** Keeps an exception that must not cross native code. The solve should stop, and the framework rethrows it. */
    void fail(Throwable failure);

    /** Calls {@code interrupt} again and again from another thread while {@link #shouldStop} holds, until closed. */
    Watch watch(Runnable interrupt);

    /** Once this is closed, the action is not running and will not run again. */
    interface Watch extends AutoCloseable {
        @Override
        void close();
    }
}
