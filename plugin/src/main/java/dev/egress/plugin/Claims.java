package dev.egress.plugin;

import dev.egress.modeling.Sense;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Holds what a result says of itself against the objective that the checker found. */
final class Claims {
    /** Less than one in a whole-numbered objective of any likely size, and more than round-off. */
    private static final double SAME_VALUE = 1e-9;

    private Claims() {}

    /** What the reader should weigh, though it refutes nothing. */
    static List<String> doubts(Sense sense, Check check, @Nullable Double bound) {
        List<String> doubts = new ArrayList<>(check.unconfirmed());
        if (check.estimated() && bound != null && sense.sign() * (bound - check.objective()) > 0) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "the estimate lies %.2f%% beyond the bound; unless its own error explains that, the bound is wrong",
                    100 * Tolerances.gap(check.objective(), bound)));
        }
        return doubts;
    }

    /** With an {@code original} objective, the other figures are a variant's, and can only be held against each other. */
    static List<String> contradictions(
            Sense sense,
            Check check,
            @Nullable Status status,
            @Nullable Double objective,
            @Nullable Double bound,
            @Nullable Double original) {
        if (original == null) {
            return contradictions(sense, check, status, objective, bound);
        }
        List<String> found = new ArrayList<>(
                contradictions(sense, check, status == Status.OPTIMAL ? Status.FEASIBLE : status, original, null));
        if (status == Status.OPTIMAL
                && (objective == null
                        || bound == null
                        || Tolerances.gap(objective, bound) > Tolerances.GAP + SAME_VALUE)) {
            found.add("the status is optimal, but no bound meets the variant's objective");
        }
        return found;
    }

    private static List<String> contradictions(
            Sense sense, Check check, @Nullable Status status, @Nullable Double objective, @Nullable Double bound) {
        if (check.refutes()) {
            return objective == null && (status == null || status == Status.INFEASIBLE)
                    ? List.of()
                    : List.of("the plan proves that there is no solution, but the result does not say so");
        }
        double checked = check.objective();
        List<String> found = new ArrayList<>();
        if (objective != null && Tolerances.gap(checked, objective) > SAME_VALUE) {
            found.add("the objective is given as " + Figures.exact(objective) + ", but the plan's is "
                    + Figures.exact(checked));
        }
        if (!check.estimated()
                && bound != null
                && sense.sign() * (bound - checked) > 0
                && Tolerances.gap(checked, bound) > Tolerances.GAP) {
            found.add("the bound " + Figures.exact(bound) + " cannot be right, since the plan reaches "
                    + Figures.exact(checked));
        }
        if (status == Status.OPTIMAL && check.estimated()) {
            found.add("the status is optimal, but the plan's objective is only an estimate");
        } else if (status == Status.OPTIMAL
                && (bound == null || Tolerances.gap(checked, bound) > Tolerances.GAP + SAME_VALUE)) {
            found.add("the status is optimal, but no bound meets the plan's objective of " + Figures.exact(checked));
        } else if (status == Status.INFEASIBLE || status == Status.UNKNOWN) {
            found.add("the status is " + status + ", but there is a plan");
        }
        return found;
    }
}
