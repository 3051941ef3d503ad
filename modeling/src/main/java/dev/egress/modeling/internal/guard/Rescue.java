package dev.egress.modeling.internal.guard;

import dev.egress.modeling.BackendFault;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.solving.BackendFailure;
import dev.egress.modeling.internal.solving.Conclusion;
import dev.egress.modeling.internal.solving.Pipeline;
import dev.egress.modeling.internal.solving.StallWatch;
import dev.egress.modeling.internal.solving.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One solve on the user's backend, which other routes take over if it fails or stalls. */
final class Rescue {
    // A run has stalled if it has neither a solution nor a new node after these seconds, which are some hundred times
    // what is usual.
    private static final double LEAST_PATIENCE = 2;
    private static final double PATIENCE_PER_LINEAR_ENTRY = 1e-4;
    private static final double PATIENCE_PER_MIXED_INTEGER_ENTRY = 2e-3;

    /** A larger program may simply be hard, and starting its search again would lose too much. */
    private static final double MOST_PATIENCE = 6;

    /** Under a shorter time limit than twice this, no run is taken for stalled. */
    private static final double LEAST_PATIENCE_UNDER_A_LIMIT = 1;

    record Answer(Route route, Outcome outcome) {}

    private final Route own;
    private final Pipeline pipeline;
    private final Program program;
    private final Task task;
    private final SeparatedRows separated;

    Rescue(Backend backend, Pipeline pipeline, Program program, Task task, SeparatedRows separated) {
        this.own = new Route(backend, true);
        this.pipeline = pipeline;
        this.program = program;
        this.task = task;
        this.separated = separated;
    }

    Answer solve() {
        StallWatch watch = newStallWatch();
        double startedAt = task.control().seconds();
        try {
            Outcome outcome =
                    pipeline.solve(program, task.withAttempt(task.attempt().withStallWatch(watch)));
            if (outcome.verdict() == Verdict.INTERRUPTED && watch.hasFired() && !task.shouldStop()) {
                Optional<Answer> other = afterStall(outcome, watch.patience());
                if (other.isPresent()) {
                    return other.get();
                }
                // The backend starts again, and the detour is not to be counted against it.
                task.control().bookSecondOpinion(task.control().seconds() - startedAt);
                outcome = pipeline.solve(separated.addedTo(program), startingFrom(outcome));
            } else if (hasFailed(outcome) && watch.hasFired()) {
                return firstAnswer(otherBackends().toList(), startingFrom(outcome), BackendFault.Kind.FAILED, "hung")
                        .orElse(new Answer(own, outcome));
            }
            Answer first = new Answer(own, outcome);
            return hasFailed(outcome)
                    ? afterFailure(outcome, "gave no sound answer").orElse(first)
                    : first;
        } catch (BackendFailure failure) {
            task.control().rethrowFailure();
            return afterFailure(Outcome.of(Verdict.NUMERICAL_TROUBLE), "failed (" + failure.getMessage() + ")")
                    .orElseThrow(failure::thrown);
        }
    }

    private StallWatch newStallWatch() {
        var capabilities = own.backend().capabilities();
        boolean observable = capabilities.contains(Capability.INTERRUPTION)
                && (program.isLinear() || capabilities.contains(Capability.PROGRESS));
        double bySize = LEAST_PATIENCE
                + program.rows().matrix().entries()
                        * (program.isLinear() ? PATIENCE_PER_LINEAR_ENTRY : PATIENCE_PER_MIXED_INTEGER_ENTRY);
        double patience = Math.min(bySize, task.secondsLeft() / 2);
        return observable && bySize <= MOST_PATIENCE && patience >= LEAST_PATIENCE_UNDER_A_LIMIT
                ? new StallWatch(patience, !hasUnboundedInteger())
                : StallWatch.NEVER;
    }

    private boolean hasUnboundedInteger() {
        Columns columns = program.columns();
        return IntStream.range(0, columns.size())
                .anyMatch(column -> columns.integer()[column]
                        && Double.isInfinite(columns.upper()[column] - columns.lower()[column]));
    }

    /** The other backends get a short turn, since the first may only be slow. */
    private Optional<Answer> afterStall(Outcome stopped, double patience) {
        List<Route> others = Route.standInsFor(own.backend().name())
                .map(other -> new Route(other, true))
                .filter(Route::load)
                .toList();
        Task brief = startingFrom(stopped)
                .withAttempt(task.attempt().withDeadline(task.control().seconds() + patience / 4));
        return firstAnswer(others, brief, BackendFault.Kind.STALLED, "stalled");
    }

    private Optional<Answer> afterFailure(Outcome failed, String what) {
        Stream<Route> ownWithoutPresolve = Stream.of(new Route(own.backend(), false))
                .filter(route -> own.backend().givesSecondOpinions());
        return firstAnswer(
                Stream.concat(ownWithoutPresolve, otherBackends()).toList(),
                startingFrom(failed),
                BackendFault.Kind.FAILED,
                what);
    }

    private Stream<Route> otherBackends() {
        return Route.standInsFor(own.backend().name())
                .flatMap(other -> Stream.of(new Route(other, true), new Route(other, false)));
    }

    private Optional<Answer> firstAnswer(List<Route> routes, Task retry, BackendFault.Kind kind, String what) {
        for (Route route : routes) {
            if (retry.stop().isPresent()) {
                break;
            }
            Optional<Outcome> outcome = attempt(route, retry)
                    .filter(found -> !hasFailed(found))
                    .filter(found ->
                            !found.verdict().isStop() || (kind == BackendFault.Kind.FAILED && found.values() != null));
            if (outcome.isPresent()) {
                String name = own.backend().name();
                task.control().blame(new BackendFault(name, kind, name + " " + what + ", so " + route + " took over"));
                return Optional.of(new Answer(route, outcome.get()));
            }
        }
        return Optional.empty();
    }

    private Optional<Outcome> attempt(Route route, Task retry) {
        task.control().withdrawBound();
        try {
            return Optional.of(route.solve(
                    separated.addedTo(program), retry, route.backend().equals(own.backend())));
        } catch (BackendFailure | UnsupportedFeatureException unable) {
            task.control().rethrowFailure();
            return Optional.empty();
        }
    }

    private Task startingFrom(Outcome earlier) {
        double[] known = earlier.values();
        return (known == null || program.isLinear() ? task : task.withStart(known)).withStartBasis(null);
    }

    private boolean hasFailed(Outcome outcome) {
        double[] values = outcome.values();
        boolean beatsItsOwnBound = values != null
                && outcome.bound() > program.objective(values)
                && Tolerances.gap(program.objective(values), outcome.bound()) > Tolerances.GAP;
        return outcome.verdict() == Verdict.NUMERICAL_TROUBLE || beatsItsOwnBound || fallsShortOfItsClaim(outcome);
    }

    /** HiGHS can lose its best solution when it restarts a search, and then calls an earlier one optimal. */
    private boolean fallsShortOfItsClaim(Outcome outcome) {
        double[] values = outcome.values();
        if (values == null
                || outcome.verdict() != Verdict.SOLVED
                || program.isLinear()
                || !Double.isFinite(outcome.bound())
                || !task.nativeOptions().isEmpty()) {
            return false;
        }
        double bound = Conclusion.hasWholeObjective(program)
                ? Conclusion.roundUp(outcome.bound(), program.offset())
                : outcome.bound();
        return Tolerances.gap(program.objective(values), bound)
                > task.control().options().gap() + Tolerances.GAP;
    }
}
