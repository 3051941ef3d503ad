package dev.egress.modeling.internal.proof;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.solving.BackendFailure;
import dev.egress.modeling.internal.solving.Pipeline;
import dev.egress.modeling.internal.solving.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** A backend whose simplex method can guide a proof. */
record LinearBackend(Backend backend) {
    /** It has the least cost for each call, which is most of the time on a small model. */
    private static final String PREFERRED = "scip";

    /** At least one, the best first. */
    static List<LinearBackend> all() {
        List<LinearBackend> usable = Solvers.backends().stream()
                .filter(backend ->
                        backend.capabilities().containsAll(Set.of(Capability.FARKAS_RAYS, Capability.START_BASIS))
                                && backend.givesSecondOpinions()
                                && backend.unavailable().isEmpty())
                .sorted(Comparator.comparing(backend -> !backend.name().equals(PREFERRED)))
                .map(LinearBackend::new)
                .toList();
        if (usable.isEmpty()) {
            throw new NoProof("it takes highs or scip, and neither is on the class path");
        }
        return usable;
    }

    /** From nothing, with tight tolerances, and checked. */
    Outcome solveCarefully(Program linear, Task task) {
        try (Pipeline pipeline = new Pipeline(backend, true)) {
            return pipeline.solve(linear, task.strict());
        } catch (BackendFailure failure) {
            return Outcome.of(Verdict.NUMERICAL_TROUBLE);
        }
    }
}
