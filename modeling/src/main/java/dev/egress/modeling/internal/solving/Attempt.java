package dev.egress.modeling.internal.solving;

/**
 * The terms on which one backend is tried.
 *
 * @param deadline the solve's age in seconds at which to stop
 * @param patience the seconds after which a solve that has found no solution counts as stalled, and is stopped
 * @param cutoff only solutions with a lower objective are of interest
 * @param onUsersBackend whether this is the backend that the user's native options are meant for
 */
public record Attempt(double deadline, double patience, boolean presolve, double cutoff, boolean onUsersBackend) {
    static Attempt until(double deadline) {
        return new Attempt(deadline, Double.POSITIVE_INFINITY, true, Double.POSITIVE_INFINITY, true);
    }

    public Attempt withDeadline(double other) {
        return new Attempt(Math.min(deadline, other), patience, presolve, cutoff, onUsersBackend);
    }

    public Attempt withPatience(double seconds) {
        return new Attempt(deadline, seconds, presolve, cutoff, onUsersBackend);
    }

    public Attempt withCutoff(double objective) {
        return new Attempt(deadline, patience, presolve, objective, onUsersBackend);
    }

    public Attempt withRoute(boolean presolving, boolean usersBackend) {
        return new Attempt(deadline, patience, presolving, cutoff, usersBackend);
    }
}
