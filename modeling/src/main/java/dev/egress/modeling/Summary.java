package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The figures of a finished solve.
 *
 * @param objective of the best checked solution
 * @param bound no solution is better than this
 * @param iterations of the simplex or another linear method, as far as the backend counts them
 * @param emulations what the framework did in the backend's place
 * @param warnings what the user should know, such as a start that was infeasible
 * @param timeSplit empty for a direct solve
 * @param estimated whether the objective is only an estimate, such as a policy's mean over sampled paths. It then proves nothing, and
 *     may lie beyond the bound
 * @param assurance what the bound or verdict rests on, and which backends were found at fault
 */
public record Summary(
        String solver,
        Status status,
        StopReason stopReason,
        OptionalDouble objective,
        OptionalDouble bound,
        double seconds,
        long nodes,
        long iterations,
        List<String> emulations,
        List<String> warnings,
        List<Share> timeSplit,
        boolean estimated,
        Assurance assurance) {

    /** The wall-clock time that a decomposition spent on one of its parts, such as the master. */
    public record Share(String part, double seconds) {}

    public Summary {
        emulations = List.copyOf(emulations);
        warnings = List.copyOf(warnings);
        timeSplit = List.copyOf(timeSplit);
        if (bound.isEmpty() && status != Status.INFEASIBLE && status != Status.UNBOUNDED) {
            assurance = assurance.withEvidence(Evidence.NONE);
        }
    }

    /** For figures that rest on the method's word. */
    public Summary(
            String solver,
            Status status,
            StopReason stopReason,
            OptionalDouble objective,
            OptionalDouble bound,
            double seconds,
            long nodes,
            long iterations,
            List<String> emulations,
            List<String> warnings,
            List<Share> timeSplit,
            boolean estimated) {
        this(
                solver,
                status,
                stopReason,
                objective,
                bound,
                seconds,
                nodes,
                iterations,
                emulations,
                warnings,
                timeSplit,
                estimated,
                Assurance.of(Evidence.METHOD));
    }

    /** What the bound rests on, or the finding that the model is infeasible or unbounded. */
    public Evidence evidence() {
        return assurance.evidence();
    }

    /** The seconds without those of second opinions and a certificate, which is the figure to compare solvers by. */
    public double searchSeconds() {
        return Math.max(0, seconds - assurance.secondOpinionSeconds() - assurance.certificateSeconds());
    }

    /** These figures for a run that followed another, with the time, the effort and the backends' faults of both. */
    public Summary after(Summary earlier) {
        return new Summary(
                solver,
                status,
                stopReason,
                objective,
                bound,
                earlier.seconds + seconds,
                earlier.nodes + nodes,
                earlier.iterations + iterations,
                emulations,
                warnings,
                timeSplit,
                estimated,
                assurance.after(earlier.assurance));
    }

    /** The same run with a plan whose objective is an estimate. It is never optimal. */
    public Summary withEstimate(double estimate) {
        return new Summary(
                solver,
                Status.FEASIBLE,
                stopReason,
                OptionalDouble.of(estimate),
                bound,
                seconds,
                nodes,
                iterations,
                emulations,
                warnings,
                timeSplit,
                true,
                assurance);
    }

    /** The same run with its bound withdrawn, because the numbers were too badly scaled to trust it. */
    public Summary withoutBound() {
        return new Summary(
                solver,
                objective.isPresent() ? Status.FEASIBLE : Status.UNKNOWN,
                stopReason == StopReason.COMPLETED ? StopReason.NUMERICAL_TROUBLE : stopReason,
                objective,
                OptionalDouble.empty(),
                seconds,
                nodes,
                iterations,
                emulations,
                warnings,
                timeSplit,
                estimated,
                assurance);
    }

    /** The {@link Tolerances#gap} between objective and bound. */
    public OptionalDouble gap() {
        return new Progress(seconds, objective, bound, nodes).gap();
    }

    @Override
    public String toString() {
        var text = new StringBuilder(status + " on " + solver + " (" + stopReason + ")");
        objective.ifPresent(value -> text.append(estimated ? ", estimated objective " : ", objective ")
                .append(Numbers.format(value)));
        bound.ifPresent(value -> text.append(", bound ").append(Numbers.format(value)));
        assurance.faults().forEach(fault -> text.append("; ").append(fault.description()));
        warnings.forEach(warning -> text.append("; ").append(warning));
        return text.toString();
    }
}
