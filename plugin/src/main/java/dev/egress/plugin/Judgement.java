package dev.egress.plugin;

import dev.egress.modeling.Assurance;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** A method's answer after its check. A plan that fails takes the method's status, objective and bound down with it. */
record Judgement(Summary summary, List<String> violations) {
    static <I, P> Judgement of(Problem<I, P> problem, I instance, Answer<P> answer, double seconds) {
        Summary claimed = answer.summary();
        List<String> violations = new ArrayList<>();
        List<String> warnings = new ArrayList<>(claimed.warnings());
        boolean estimated = claimed.estimated();
        Assurance assurance = claimed.assurance();
        if (answer.plan().isPresent()) {
            Check check = problem.check(instance, answer.plan().get());
            violations.addAll(check.violations());
            Double original = Report.orNull(answer.originalObjective());
            warnings.addAll(Claims.doubts(
                    problem.sense(instance), check, original == null ? Report.orNull(claimed.bound()) : null));
            estimated |= check.estimated();
            assurance = check.refutes() ? assurance.withEvidence(Evidence.CHECKED_PROOF) : assurance;
            if (check.passed()) {
                violations.addAll(Claims.contradictions(
                        problem.sense(instance),
                        check,
                        claimed.status(),
                        Report.orNull(claimed.objective()),
                        Report.orNull(claimed.bound()),
                        original));
            }
        } else if (claimed.objective().isPresent()
                || claimed.status() == Status.OPTIMAL
                || claimed.status() == Status.FEASIBLE) {
            violations.add("the status is " + claimed.status() + ", but there is no plan");
        }
        boolean sound = violations.isEmpty();
        var summary = new Summary(
                claimed.solver(),
                sound ? claimed.status() : Status.UNKNOWN,
                claimed.stopReason(),
                sound ? claimed.objective() : OptionalDouble.empty(),
                sound ? claimed.bound() : OptionalDouble.empty(),
                seconds,
                claimed.nodes(),
                claimed.iterations(),
                claimed.emulations(),
                warnings,
                claimed.timeSplit(),
                sound && estimated,
                assurance);
        return new Judgement(summary, List.copyOf(violations));
    }

    /** The answer with the judged summary. It throws if the answer has failed. */
    <P> Answer<P> require(Answer<P> answer, String source) {
        if (!violations.isEmpty()) {
            throw new SolverException("the answer of " + source + " fails its check: " + String.join("; ", violations));
        }
        return answer.with(summary);
    }
}
