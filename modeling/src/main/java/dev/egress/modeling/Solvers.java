package dev.egress.modeling;

import dev.egress.modeling.backend.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds solvers among the {@link Backend}s on the class path. */
public final class Solvers {
    private static final String RAW = ":raw";

    private Solvers() {}

    /**
     * The solver of this name. A name such as {@code highs:raw} gives the {@linkplain #raw raw} one.
     *
     * @throws InputException if there is none, or it cannot run here
     */
    public static Solver named(String solverName) {
        boolean raw = isRaw(solverName);
        String name = raw ? solverName.substring(0, solverName.length() - RAW.length()) : solverName;
        List<String> names = new ArrayList<>();
        for (Backend backend : ServiceLoader.load(Backend.class)) {
            if (backend.name().equalsIgnoreCase(name)) {
                Optional<String> obstacle = backend.unavailable();
                if (obstacle.isPresent()) {
                    throw new InputException("solver '" + name + "' cannot run here: " + obstacle.get());
                }
                return new BackendSolver(backend, raw);
            }
            names.add(backend.name());
        }
        if (names.isEmpty()) {
            throw new InputException("no solver is on the class path; add the dependency dev.egress:egress-solvers");
        }
        throw InputException.unknown("solver", name, names);
    }

    /**
     * The first registered solver that runs here and has these capabilities, for a side computation in which the choice does not matter.
     *
     * @throws InputException if there is none
     */
    public static Solver preferred(Capability... needed) {
        return backends().stream()
                .filter(backend -> backend.unavailable().isEmpty())
                .map(Solvers::of)
                .filter(solver -> solver.capabilities().containsAll(List.of(needed)))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("no solver on the class path runs here and offers " + List.of(needed)));
    }

    /** Wraps a backend that need not be registered. */
    public static Solver of(Backend backend) {
        return new BackendSolver(backend, false);
    }

    /**
     * A solver that gives the backend's own answer, for measuring the backend or reporting a fault to its makers. Solutions
     * and duals are still checked, but no known trigger of a wrong answer is removed, no verdict gets a second opinion, and no
     * other route takes over after a failure.
     */
    public static Solver raw(Backend backend) {
        return new BackendSolver(backend, true);
    }

    /** The name under which {@link #named} finds the raw solver. */
    public static String rawName(String name) {
        return isRaw(name) ? name : name + RAW;
    }

    static boolean isRaw(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(RAW);
    }

    /** Every registered backend, whether or not it can run here. */
    public static List<Backend> backends() {
        return Keys.toList(ServiceLoader.load(Backend.class));
    }
}
