package dev.egress.modeling;

import java.util.Optional;
import java.util.Set;

/** Solves models. It keeps no state, so threads may share one. {@link Solvers} finds those that are installed. */
public interface Solver {
    String name();

    String version();

    Set<Capability> capabilities();

    /** Keeps the model loaded, so that it can be edited and solved again warm. */
    Session open(Model model);

    default Result solve(Model model) {
        return solve(model, SolveOptions.DEFAULTS);
    }

    default Result solve(Model model, SolveOptions options) {
        try (Session session = open(model)) {
            return session.solve(options);
        }
    }

    /** Why this solver may answer wrongly once the model's objective is replaced or its optimum is cut off. Usually it does not. */
    default Optional<String> whyTiedToObjective() {
        return Optional.empty();
    }

    /** Finds why a model is infeasible. Empty if it is feasible. */
    default Optional<Conflict> explain(Model model) {
        return explain(model, SolveOptions.DEFAULTS);
    }

    /**
     * Finds why a model is infeasible, within the options' time limit. Lazy constraints take no part.
     *
     * @return empty if the model is feasible
     * @throws SolverException if the solve stops before it knows whether the model is feasible
     */
    Optional<Conflict> explain(Model model, SolveOptions options);

    /** Finds a point that violates the model's constraints and bounds by the least total. */
    default LeastViolation leastViolation(Model model) {
        return leastViolation(model, Penalties.DEFAULTS, SolveOptions.DEFAULTS);
    }

    /**
     * Finds a point of least violation, by solving a copy of the model in which what the penalties name may give. Lazy constraints
     * hold. The limits are for the whole search, and progress events tell of the penalty.
     */
    default LeastViolation leastViolation(Model model, Penalties penalties, SolveOptions options) {
        return new LeastViolationSearch(this, model, penalties, options).run();
    }
}
