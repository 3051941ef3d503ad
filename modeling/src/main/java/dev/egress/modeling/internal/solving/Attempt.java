package dev.egress.modeling.internal.solving;

/**
 * The terms on which one backend is tried.
 *
 * @param deadline the solve's age in seconds at which to stop
 * @param cutoff only solutions with a lower objective are of interest
 * @param onUsersBackend whether this is the backend that the user's native options are meant for
 */
public record Attempt(
        double deadline,
        StallWatch stallWatch,
        boolean presolve,
        double cutoff,
        boolean onUsersBackend,
        Lifeline lifeline) {
    static Attempt until(double deadline) {
        return new Attempt(deadline, StallWatch.NEVER, true, Double.POSITIVE_INFINITY, true, new Lifeline());
    }

    public Attempt withDeadline(double other) {
        return new Attempt(Math.min(deadline, other), stallWatch, presolve, cutoff, onUsersBackend, lifeline);
    }

    public Attempt withStallWatch(StallWatch watch) {
        return new Attempt(deadline, watch, presolve, cutoff, onUsersBackend, lifeline);
    }

    public Attempt withCutoff(double objective) {
        return new Attempt(deadline, stallWatch, presolve, objective, onUsersBackend, lifeline);
    }

    public Attempt withRoute(boolean presolving, boolean usersBackend) {
        return new Attempt(deadline, stallWatch, presolving, cutoff, usersBackend, lifeline);
    }

    Attempt withNewLifeline() {
        return new Attempt(deadline, stallWatch, presolve, cutoff, onUsersBackend, new Lifeline());
    }
}
