package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import java.util.Arrays;
import java.util.Optional;

/**
 * Sees that the objective of a mixed-integer solution owes nothing to the feasibility tolerance. If it did, the backend's bound
 * is too weak for the polished solution, and the program is solved once more with a tighter tolerance.
 */
final class PolishingStage implements Stage {
    private final Stage next;

    PolishingStage(Stage next) {
        this.next = next;
    }

    @Override
    public Outcome solve(Program program, Task task) {
        Outcome claimed = next.solve(program, task);
        if (program.isLinear()) {
            return claimed;
        }
        Outcome first = polished(program, claimed, task);
        if (isSettled(program, claimed, first, task)) {
            return first;
        }
        if (claimed.verdict() != Verdict.SOLVED) {
            return first.values() == null ? unpolished(program, claimed, claimed.verdict()) : first;
        }
        Outcome strict = next.solve(program, task.strict().withStart(first.values()));
        Outcome second = polished(program, strict, task);
        if (second.values() == null && first.values() == null) {
            // A program that is feasible only within the tolerance keeps its answer.
            return task.stop().map(stop -> unpolished(program, claimed, stop)).orElse(claimed);
        }
        Outcome best = (objective(program, second) <= objective(program, first) ? second : first)
                .withBound(Math.max(claimed.bound(), strict.bound()));
        boolean proved = strict.verdict() == Verdict.SOLVED && isSettled(program, strict, best, task);
        return best.withVerdict(proved ? Verdict.SOLVED : task.stop().orElse(Verdict.NUMERICAL_TROUBLE));
    }

    /** Has no values if polishing found none. A point that rounding spoils is left to {@link BranchingStage}. */
    private Outcome polished(Program program, Outcome outcome, Task task) {
        double[] raw = outcome.values();
        if (raw == null) {
            return outcome;
        }
        double[] point = Feasibility.rounded(program, raw);
        if (!Polisher.isSuspect(program, point) || !Feasibility.holds(program, point)) {
            return outcome;
        }
        Optional<double[]> honest = new Polisher(next, task).polish(program, point, task.lazyConstraints());
        if (honest.isPresent() && Arrays.equals(honest.get(), point)) {
            return outcome;
        }
        if (!task.isAuxiliary()) {
            task.control()
                    .emulated("exactness by polishing, where the objective profited from the feasibility tolerance");
        }
        return outcome.withValues(honest.orElse(null));
    }

    private static boolean isSettled(Program program, Outcome claimed, Outcome polished, Task task) {
        double objective = objective(program, polished);
        return Arrays.equals(claimed.values(), polished.values())
                || (polished.values() != null && task.closes(objective, polished.bound()))
                || Tolerances.gap(objective, polished.bound()) <= Tolerances.GAP;
    }

    private static double objective(Program program, Outcome outcome) {
        double[] values = outcome.values();
        return values == null ? Double.POSITIVE_INFINITY : program.objective(values);
    }

    /** The solution is not thrown away. Its bound is, if the two together would say "optimal". */
    private static Outcome unpolished(Program program, Outcome claimed, Verdict verdict) {
        boolean looksOptimal = Tolerances.gap(objective(program, claimed), claimed.bound()) <= Tolerances.GAP;
        return claimed.withVerdict(verdict).withBound(looksOptimal ? Double.NEGATIVE_INFINITY : claimed.bound());
    }
}
