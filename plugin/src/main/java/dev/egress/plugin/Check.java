package dev.egress.plugin;

import java.util.List;

/**
 * What a problem's checker found.
 *
 * @param objective recomputed from the plan
 * @param violations one line for each rule that the plan breaks
 * @param refutes whether the plan is no solution, but a proof that there is none
 * @param unconfirmed one line for each part of the plan's claim that the checker could not settle either way
 * @param estimated whether the objective is only an estimate of the plan's worth, which can neither meet nor refute a bound
 */
public record Check(
        double objective, List<String> violations, boolean refutes, List<String> unconfirmed, boolean estimated) {
    public Check(double objective, List<String> violations) {
        this(objective, violations, false, List.of(), false);
    }

    public Check {
        violations = List.copyOf(violations);
        unconfirmed = List.copyOf(unconfirmed);
    }

    /** The same for a plan that is no solution, but a proof that there is none. */
    public Check asRefutation() {
        return new Check(objective, violations, true, unconfirmed, estimated);
    }

    /** The same for a plan whose objective is only an estimate. */
    public Check asEstimate() {
        return new Check(objective, violations, refutes, unconfirmed, true);
    }

    public Check withUnconfirmed(List<String> lines) {
        return new Check(objective, violations, refutes, lines, estimated);
    }

    public boolean passed() {
        return violations.isEmpty();
    }
}
