package dev.egress.modeling.internal.solving;

import dev.egress.modeling.NativeOption;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.backend.Run;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One request to a stage or an engine.
 *
 * @param start values for the first columns, with NaN where there is none; complete when it reaches an engine
 * @param objectiveScale the factor by which the engine's objective exceeds the program's
 */
public record Task(
        Control control,
        Role role,
        double @Nullable [] start,
        @Nullable SimplexBasis startBasis,
        @Nullable RowSeparator lazyConstraints,
        @Nullable RowSeparator userCuts,
        double linearTolerance,
        Attempt attempt,
        double objectiveScale)
        implements Run {

    private static final long NODES_TO_COMPLETE_A_START = 500;

    /** How the program relates to the user's model, and so which of its figures are the user's. */
    public enum Role {
        /** Its solutions and bounds are the model's. */
        WHOLE,
        /** Only its bounds are. */
        RELAXATION,
        /** It is one part of a split. */
        PART,
        /** It answers a side question, without the user's native options, log or node limit. */
        AUXILIARY,
        /** A side question for which any solution will do. */
        COMPLETION
    }

    public static Task of(Control control) {
        return new Task(
                control,
                Role.WHOLE,
                null,
                null,
                null,
                null,
                1e-7,
                Attempt.until(control.options().timeLimit()),
                1);
    }

    public Task withStart(double @Nullable [] values) {
        return new Task(
                control, role, values, startBasis, lazyConstraints, userCuts, linearTolerance, attempt, objectiveScale);
    }

    public Task withStartBasis(@Nullable SimplexBasis basis) {
        return new Task(
                control, role, start, basis, lazyConstraints, userCuts, linearTolerance, attempt, objectiveScale);
    }

    public Task withSeparators(@Nullable RowSeparator lazy, @Nullable RowSeparator cuts) {
        return new Task(control, role, start, startBasis, lazy, cuts, linearTolerance, attempt, objectiveScale);
    }

    public Task withAttempt(Attempt other) {
        return new Task(
                control, role, start, startBasis, lazyConstraints, userCuts, linearTolerance, other, objectiveScale);
    }

    /** Takes the role, unless the present one says even less about the model. */
    Task as(Role other) {
        Role weaker = other.compareTo(role) > 0 ? other : role;
        return new Task(
                control,
                weaker,
                start,
                startBasis,
                lazyConstraints,
                userCuts,
                linearTolerance,
                attempt,
                objectiveScale);
    }

    public Task auxiliary() {
        return new Task(control, Role.AUXILIARY, null, null, null, null, linearTolerance, attempt, 1);
    }

    /** For completing a start, in a tenth of the time that is left. */
    Task completion() {
        double soon = control.seconds() + secondsLeft() / 10;
        return new Task(
                control,
                Role.COMPLETION,
                null,
                null,
                lazyConstraints,
                null,
                linearTolerance,
                attempt.withDeadline(soon),
                1);
    }

    /** For a second attempt after an answer that failed its check. */
    public Task strict() {
        return new Task(control, role, start, null, lazyConstraints, userCuts, 1e-9, attempt, objectiveScale);
    }

    Task withObjectiveScale(double scale) {
        return new Task(control, role, start, startBasis, lazyConstraints, userCuts, linearTolerance, attempt, scale);
    }

    /** The scale that may be used. Native options rule out any, since one may be a cutoff in the model's units. */
    double scaleUpTo(double wanted, Program program) {
        return wanted <= 1 || !nativeOptions().isEmpty() ? 1 : ObjectiveScale.upTo(wanted, program);
    }

    boolean isAuxiliary() {
        return role.compareTo(Role.AUXILIARY) >= 0;
    }

    /** Why nothing more may be started, if so. */
    public Optional<Verdict> stop() {
        control.rethrowFailure();
        if (shouldStop()) {
            return Optional.of(Verdict.INTERRUPTED);
        } else if (secondsLeft() <= 0) {
            return Optional.of(Verdict.TIME_LIMIT);
        }
        return nodeLimit() <= 0 ? Optional.of(Verdict.NODE_LIMIT) : Optional.empty();
    }

    /** Whether nothing with this bound can improve on the objective by more than the gap that the user accepts. */
    public boolean closes(double objective, double bound) {
        return bound >= objective
                || Tolerances.gap(objective, bound)
                        <= Math.max(control.options().gap(), 1e-9);
    }

    @Override
    public double secondsLeft() {
        return Math.max(0, attempt.deadline() - control.seconds());
    }

    @Override
    public double gap() {
        double wanted = role == Role.COMPLETION
                ? 0.1
                : role == Role.AUXILIARY ? Tolerances.GAP : control.options().gap();
        // Some backends divide by the bound, and rounding the solution may move the objective a little.
        return wanted <= Tolerances.GAP ? wanted / 2 : wanted / (1 + wanted);
    }

    @Override
    public long nodeLimit() {
        if (isAuxiliary()) {
            return role == Role.COMPLETION ? NODES_TO_COMPLETE_A_START : Long.MAX_VALUE;
        }
        long limit = control.options().nodeLimit();
        return limit == Long.MAX_VALUE ? limit : limit - control.nodes();
    }

    @Override
    public int threads() {
        return control.options().threads();
    }

    @Override
    public int seed() {
        return control.options().seed();
    }

    @Override
    public List<NativeOption> nativeOptions() {
        return isAuxiliary() || !attempt.onUsersBackend()
                ? List.of()
                : control.options().nativeOptions();
    }

    @Override
    public boolean presolve() {
        return attempt.presolve();
    }

    @Override
    public double cutoff() {
        return isAuxiliary() ? Double.POSITIVE_INFINITY : attempt.cutoff() * objectiveScale;
    }

    @Override
    public boolean expectsResolves() {
        return !isAuxiliary() && control.inSession();
    }

    @Override
    public boolean verbose() {
        return !isAuxiliary() && control.options().verbose();
    }

    @Override
    public void keep(double[] incumbent) {
        attempt.lifeline().keep(incumbent);
    }

    @Override
    public void report(double best, double bound, long nodes) {
        attempt.stallWatch().noteReport(control.seconds(), best, bound, nodes);
        attempt.lifeline().report(bound, nodes, () -> tellListener(best, bound, nodes));
    }

    private void tellListener(double best, double bound, long nodes) {
        if (!isAuxiliary()) {
            control.report(
                    role == Role.WHOLE ? best / objectiveScale : Double.POSITIVE_INFINITY,
                    role == Role.PART ? Double.NEGATIVE_INFINITY : bound / objectiveScale,
                    nodes);
        }
    }

    @Override
    public boolean shouldStop() {
        return control.shouldStop()
                || attempt.lifeline().isCut()
                || attempt.stallWatch().hasStalledBy(control.seconds());
    }

    @Override
    public void fail(Throwable failure) {
        control.fail(failure);
    }

    @Override
    public Watch watch(Runnable interrupt) {
        return StopWatcher.open(this, interrupt);
    }
}
