package dev.egress.modeling;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.guard.Claim;
import dev.egress.modeling.internal.guard.Docket;
import dev.egress.modeling.internal.solving.Conclusion;
import dev.egress.modeling.internal.solving.Control;
import dev.egress.modeling.internal.solving.Task;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the books for a {@link Solver} that is made of solvers: the clock and the limits, the best checked solution, the
 * bound and the progress events. It decides the status by the same rules as a direct solve.
 *
 * <p>The mixed-integer solves that take their options from it get their second opinions when it finishes. If one is overruled,
 * the bound is withdrawn, and {@link Retrial} can run the method again.
 *
 * <p>Its figures are costs: the objective times {@link Sense#sign()}, so that less is always better.
 */
public final class SolveTracker {
    // From the first checkpoint after a stop, a search gets this long to hand in what it has.
    private static final double LEAST_GRACE_SECONDS = 0.3;
    private static final double GRACE_SHARE = 0.03;

    private final String solver;
    private final Model model;
    private final SolveOptions options;
    private final Control control;
    private final Task limits;
    private final Docket docket;

    /** Whether this solve is not a part of another, and so is the one to test the verdicts. */
    private final boolean outermost;

    private final Map<String, Double> secondsByPart = new LinkedHashMap<>();
    private Snapshot snapshot;
    private @Nullable Snapshot exact;
    private boolean grows;
    private boolean wholeObjective;

    private Snapshot bestSnapshot;
    private double @Nullable [] bestValues;
    private double best = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private double timedSeconds;
    private volatile double overdueAt = Double.POSITIVE_INFINITY;

    /** Starts the clock. */
    public SolveTracker(String solver, Model model, SolveOptions options) {
        this.solver = solver;
        this.model = model;
        this.control = new Control(options, column -> "a variable", model.sense(), false);
        this.limits = Task.of(control);
        Docket outer = options.docket();
        this.outermost = outer == null;
        this.docket = outer == null ? new Docket(control) : outer;
        this.options = options.toBuilder().docket(docket).build();
        options.overruledRun().ifPresent(earlier -> earlier.assurance().faults().forEach(control::blame));
        this.snapshot = new Snapshot(model);
        this.bestSnapshot = snapshot;
        this.wholeObjective = Conclusion.hasWholeObjective(snapshot.program());
        model.warnings().forEach(control::warn);
    }

    /** Says that the model gains variables during the solve, so that only the caller knows if its objective stays whole. */
    public void expectGrowth(boolean objectiveStaysWhole) {
        grows = true;
        wholeObjective = objectiveStaysWhole;
    }

    /**
     * Says that this solve's optimum is that of the model as it stands, so that a direct search of it can confirm or overrule
     * the verdict. That is not done for a model with lazy constraints.
     */
    public void confirmAgainst(Model equivalent) {
        exact = equivalent.hasLazyConstraints() ? null : equivalent == model ? snapshot : new Snapshot(equivalent);
    }

    /** Keeps the values if they are a solution of the model, and the best so far. Returns whether they are a solution. */
    public synchronized boolean offer(ToDoubleFunction<Variable> values) {
        double[] point = read(values);
        return Feasibility.holds(snapshot.program(), point)
                && keep(point, snapshot.program().objective(point));
    }

    /** Like {@link #offer}, for a solution of a relaxation whose true cost the caller has worked out and vouches for. */
    public synchronized boolean offer(ToDoubleFunction<Variable> values, double trueCost) {
        double[] point = read(values);
        return Feasibility.holds(snapshot.program(), point) && keep(point, trueCost);
    }

    private double[] read(ToDoubleFunction<Variable> values) {
        if (grows) {
            snapshot = new Snapshot(model);
        }
        double[] point = new double[snapshot.program().columns().size()];
        Arrays.setAll(point, column -> values.applyAsDouble(snapshot.variable(column)));
        return Feasibility.rounded(snapshot.program(), point);
    }

    private boolean keep(double[] point, double cost) {
        if (cost < best) {
            best = cost;
            bestValues = point;
            bestSnapshot = snapshot;
            control.report(best, bound, 0);
        }
        return true;
    }

    /** Records that no solution costs less than this. */
    public synchronized void raiseBound(double proven) {
        bound = Math.max(bound, rounded(proven));
        control.report(best, bound, 0);
    }

    /** The bound, raised to the next possible cost if costs are whole. */
    public double rounded(double proven) {
        return wholeObjective ? Conclusion.roundUp(proven, snapshot.program().offset()) : proven;
    }

    /** The cost of the best solution, or infinity. */
    public synchronized double best() {
        return best;
    }

    public synchronized double bound() {
        return bound;
    }

    /** Whether nothing with this bound can improve on the best solution by more than the gap asked for. */
    public synchronized boolean closes(double proven) {
        return Double.isFinite(best) && limits.closes(best, rounded(proven));
    }

    public synchronized boolean isClosed() {
        return closes(bound);
    }

    /** The limit or interruption that forbids going on, if there is one. It rethrows what a listener has thrown. */
    public Optional<StopReason> stop() {
        return limits.stop().map(Conclusion::reason);
    }

    /**
     * Runs a search that should heed {@link #stop} by itself. If it is still building a model or running a graph algorithm shortly
     * after the time limit or an interruption, it is ended at its next {@link Checkpoint}, and the result is empty.
     */
    public <T> Optional<T> searchInTime(Supplier<T> search) {
        return Checkpoint.stoppable(this::isOverdue, search);
    }

    private boolean isOverdue() {
        double now = control.seconds();
        if (overdueAt == Double.POSITIVE_INFINITY) {
            if (limits.shouldStop()) {
                overdueAt = now + LEAST_GRACE_SECONDS;
            } else if (now > options.timeLimit()) {
                overdueAt = now + Math.max(LEAST_GRACE_SECONDS, GRACE_SHARE * options.timeLimit());
            }
        }
        return now > overdueAt;
    }

    /** The options that this solve was given, marked so that a solve with them counts as an inner one. */
    public SolveOptions options() {
        return options;
    }

    /** Options for an inner solve: the time that is left, the seed, the cancellation and the second opinions. */
    public SolveOptions.Builder remaining() {
        SolveOptions.Builder inner = SolveOptions.builder()
                .timeLimit(limits.secondsLeft())
                .seed(options.seed())
                .secondOpinions(options.secondOpinions())
                .docket(docket);
        options.cancellation().ifPresent(inner::cancellation);
        return inner;
    }

    /** The nodes that the limit still allows, or {@link Long#MAX_VALUE}. */
    public long nodesLeft() {
        return limits.nodeLimit();
    }

    public synchronized void countNodes(long nodes) {
        control.count(nodes, 0);
    }

    /** Takes over an inner solve's iterations and emulations, and returns its result. */
    public synchronized Result absorb(Result inner) {
        absorb(inner.summary());
        return inner;
    }

    /** Takes over an inner solve's iterations, its emulations and, if it is itself made of parts, their times. */
    public synchronized void absorb(Summary inner) {
        control.count(0, inner.iterations());
        inner.emulations().forEach(control::emulated);
        for (Summary.Share share : inner.timeSplit()) {
            timedSeconds += share.seconds();
            secondsByPart.merge(share.part(), share.seconds(), Double::sum);
        }
    }

    public synchronized void emulated(String what) {
        control.emulated(what);
    }

    public synchronized void warn(String what) {
        control.warn(what);
    }

    /** Does the work, and books its time to a part, less what was booked to other parts inside it. */
    public <T> T timed(String part, Supplier<T> work) {
        double startedAt = control.seconds() - timedSeconds;
        try {
            return work.get();
        } finally {
            double own = control.seconds() - timedSeconds - startedAt;
            timedSeconds += own;
            secondsByPart.merge(part, own, Double::sum);
        }
    }

    /** Ends the solve. If it is {@code COMPLETED} without a solution, the model is infeasible. */
    public Result finish(StopReason reason) {
        return conclude(
                switch (reason) {
                    case COMPLETED, GAP_LIMIT -> bestValues == null ? Verdict.INFEASIBLE : Verdict.SOLVED;
                    case TIME_LIMIT -> Verdict.TIME_LIMIT;
                    case NODE_LIMIT -> Verdict.NODE_LIMIT;
                    case INTERRUPTED -> Verdict.INTERRUPTED;
                    case OTHER_LIMIT -> Verdict.OTHER_LIMIT;
                    case NUMERICAL_TROUBLE -> Verdict.NUMERICAL_TROUBLE;
                });
    }

    public synchronized Result finishUnbounded() {
        bestValues = null;
        best = Double.POSITIVE_INFINITY;
        return conclude(Verdict.UNBOUNDED);
    }

    /** The verdict after its second opinion. */
    private Verdict reviewed(Verdict verdict) {
        List<Claim> inner = docket.close();
        boolean claimsAnEnd =
                !verdict.isStop() || (bestValues != null && Tolerances.gap(best, bound) <= Tolerances.GAP);
        if (!claimsAnEnd
                || verdict == Verdict.UNBOUNDED
                || options.secondOpinions() == SecondOpinions.NONE
                || Solvers.isRaw(solver)) {
            return verdict;
        }
        Docket.Review review = docket.review(claimOnWholeModel(verdict), inner);
        if (!review.overruled() && !isRefutedByEarlierRun(verdict)) {
            return verdict;
        }
        bound = Double.NEGATIVE_INFINITY;
        control.withdrawBound();
        double[] better = review.betterSolution();
        if (better != null && snapshot.equals(exact)) {
            keep(better, snapshot.program().objective(better));
        }
        return Verdict.NUMERICAL_TROUBLE;
    }

    private boolean isRefutedByEarlierRun(Verdict verdict) {
        return options.overruledRun().stream()
                .flatMapToDouble(earlier -> earlier.objective().stream())
                .map(objective -> model.sense().sign() * objective)
                .anyMatch(cost -> verdict == Verdict.INFEASIBLE
                        || (cost < bound && Tolerances.gap(cost, bound) > Tolerances.GAP));
    }

    private @Nullable Claim claimOnWholeModel(Verdict verdict) {
        double claimed = verdict == Verdict.INFEASIBLE ? Double.POSITIVE_INFINITY : Math.min(bound, best);
        return exact == null
                        || claimed == Double.NEGATIVE_INFINITY
                        || (claimed == Double.POSITIVE_INFINITY && verdict != Verdict.INFEASIBLE)
                ? null
                : new Claim(solver, true, exact.program(), claimed, model.sense());
    }

    private synchronized Result conclude(Verdict claimed) {
        Verdict verdict = outermost ? reviewed(claimed) : claimed;
        List<Summary.Share> shares = secondsByPart.entrySet().stream()
                .map(entry -> new Summary.Share(entry.getKey(), entry.getValue()))
                .toList();
        Summary summary = Conclusion.summarize(solver, best, bound, verdict, Evidence.METHOD, control, shares);
        control.finish(summary);
        return new Result(bestSnapshot, summary, Outcome.of(verdict).withValues(bestValues));
    }
}
