package dev.egress.modeling;

import java.util.Locale;

/** What a backend does itself. What it lacks is reformulated, emulated or refused by name. */
public enum Capability {
    /** Otherwise refused. */
    CONTINUOUS_VARIABLES,
    /** Otherwise refused. */
    INTEGER_VARIABLES,
    /** Otherwise bounds are derived from the model, or the variable is refused. */
    UNBOUNDED_VARIABLES,
    INDICATORS,
    SOS,
    SEMI_CONTINUOUS,
    /** Minimum, maximum and absolute value. */
    MIN_MAX,
    PIECEWISE_LINEAR,
    DUALS,
    /** Reports the optimal basis. */
    BASIS,
    /** Starts from a given basis. */
    START_BASIS,
    /** Otherwise a second linear program finds the ray. */
    FARKAS_RAYS,
    /** Re-solves an edited model warm. Otherwise it is loaded again. */
    LIVE_EDITS,
    /** Lazy constraints and user cuts in one search tree. Otherwise by re-solving, or in a tree of ours. */
    CUT_CALLBACKS,
    /** Otherwise the start is kept aside, and returned if nothing better is found. */
    MIP_STARTS,
    /** Otherwise refused. */
    NODE_LIMIT,
    /** Otherwise the seed shuffles the rows. */
    SEED,
    /** Otherwise refused. */
    NATIVE_OPTIONS,
    /** Reports during the search. Otherwise only its end is reported. */
    PROGRESS,
    /** Stops on request and gives what it has found. */
    INTERRUPTION,
    /** Minimises a convex quadratic over linear constraints and continuous variables. Otherwise by outer approximation. */
    QUADRATIC_OBJECTIVE,
    /** Holds small cones in a mixed-integer search. Otherwise by outer approximation. */
    CONES;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
