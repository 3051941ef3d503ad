package dev.egress.modeling.internal.guard;

import dev.egress.modeling.SolverException;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.internal.solving.Pipeline;
import dev.egress.modeling.internal.solving.Task;
import java.util.List;
import java.util.stream.Stream;

/** One way to solve a program: a backend, with or without its presolve. */
record Route(Backend backend, boolean presolve) {
    /** The registered backends that can stand in for the named one. */
    static Stream<Backend> standInsFor(String backendName) {
        return standIns().filter(other -> !other.name().equals(backendName));
    }

    /** The routes that may test the claim. Another backend is the more independent witness, and comes first. */
    static List<Route> witnessesAgainst(Claim claim) {
        return withoutPresolve(Stream.concat(standInsFor(claim.backend()), itself(claim)));
    }

    /** The same with the claim's own backend first, which needs no further library. */
    static List<Route> quickWitnessesAgainst(Claim claim) {
        return withoutPresolve(Stream.concat(itself(claim), standInsFor(claim.backend())));
    }

    private static Stream<Backend> itself(Claim claim) {
        return standIns().filter(same -> claim.presolved() && same.name().equals(claim.backend()));
    }

    private static List<Route> withoutPresolve(Stream<Backend> backends) {
        return backends.map(backend -> new Route(backend, false)).toList();
    }

    private static Stream<Backend> standIns() {
        return Solvers.backends().stream()
                .filter(backend ->
                        backend.givesSecondOpinions() && backend.unavailable().isEmpty());
    }

    /** Loads the backend's library, if it can. */
    boolean load() {
        try {
            return !backend.version().isEmpty();
        } catch (SolverException unloadable) {
            return false;
        }
    }

    /** Solves on an engine of its own. The user's native options apply only if this is the backend that they name. */
    Outcome solve(Program program, Task task, boolean onUsersBackend) {
        try (Pipeline pipeline = new Pipeline(backend, false)) {
            return pipeline.solve(program, task.withAttempt(task.attempt().withRoute(presolve, onUsersBackend)));
        }
    }

    @Override
    public String toString() {
        return backend.name() + (presolve ? "" : " without presolve");
    }
}
