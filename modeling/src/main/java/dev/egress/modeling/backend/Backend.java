package dev.egress.modeling.backend;

import dev.egress.modeling.Capability;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/** A solver library, found by {@link ServiceLoader}. The constructor must be cheap and load no native code. */
public interface Backend {
    /** The name that users pick it by. */
    String name();

    String version();

    Set<Capability> capabilities();

    /** Why it cannot run on this machine, if so. */
    default Optional<String> unavailable() {
        return Optional.empty();
    }

    /**
     * Whether it takes this structure as it is. Otherwise the framework reformulates it. A backend that takes quadratic terms must
     * say so here too, because one that lists its capabilities by what it lacks may never have heard of them.
     */
    default boolean accepts(Structure structure) {
        Capability needed = structure.capability();
        return needed != Capability.CONES
                && needed != Capability.QUADRATIC_OBJECTIVE
                && capabilities().contains(needed);
    }

    /**
     * Whether it may test the verdicts of other backends, and take over when they fail. It must then take continuous,
     * integer and unbounded variables, give duals, and heed {@link Run#presolve} and {@link Run#cutoff}.
     */
    default boolean givesSecondOpinions() {
        return false;
    }

    /** Whether it is a first-order method. Those cannot tell the nearly parallel cuts of a cone apart, so such models are refused. */
    default boolean isFirstOrder() {
        return false;
    }

    /** Takes a program, which has no crossed bounds and, if it is linear, at least one entry in its matrix. */
    Engine load(Program program);
}
