package dev.egress.plugin;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The search state of a {@link Method} that is made of many solves, or of none: its clock and limits, its incumbent and its bound.
 * The method offers plans and proves bounds until the board {@linkplain #isOver is over}. The status of its {@link #answer} follows
 * from the figures alone, by the rules of a direct solve. A problem may extend it with its instance and its way to score a plan.
 *
 * @param <S> a plan as the method keeps it
 */
public class Scoreboard<S> {
    private static final String CUT_SHORT = "The run was stopped in the middle of a step, such as building a model.";

    private final Solver solver;
    private final SolveOptions options;
    private final SolveTracker tracker;
    private final Sense sense;
    private final boolean whole;
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable S plan;
    private final Map<String, Statistic> statistics = new LinkedHashMap<>();
    private boolean refuted;
    private boolean hasRejected;
    private StopReason reasonIfOpen = StopReason.OTHER_LIMIT;

    /** Starts the clock. With {@code whole}, every plan's score is a whole number, and bounds are rounded. */
    protected Scoreboard(Sense sense, Solver solver, SolveOptions options, boolean whole) {
        this.whole = whole;
        this.solver = solver;
        this.sense = sense;
        Model scores = new Model("scores");
        scores.setObjective(sense, Expressions.constant(0));
        this.tracker = new SolveTracker(solver.name(), scores, options);
        this.options = tracker.options();
        if (!whole) {
            tracker.expectGrowth(false);
        }
    }

    /** Starts the clock. */
    public static <S> Scoreboard<S> of(Sense sense, Solver solver, SolveOptions options) {
        return new Scoreboard<>(sense, solver, options, false);
    }

    /** For a problem in which every plan's score is whole, so that bounds may be rounded. */
    public static <S> Scoreboard<S> whole(Sense sense, Solver solver, SolveOptions options) {
        return new Scoreboard<>(sense, solver, options, true);
    }

    public Solver solver() {
        return solver;
    }

    public SolveOptions options() {
        return options;
    }

    public SolveTracker tracker() {
        return tracker;
    }

    public void offer(S candidate, long score) {
        offer(candidate, (double) score);
    }

    /** Keeps the plan if its score, which is its objective, is the best so far. */
    public synchronized void offer(S candidate, double score) {
        if (whole && Math.abs(score - Math.rint(score)) > Tolerances.INTEGRALITY) {
            throw new IllegalArgumentException(
                    "the score " + score + " is not whole; use Scoreboard.of for such plans");
        }
        if (sense.sign() * score < tracker.best()) {
            plan = candidate;
            tracker.offer(variable -> 0, sense.sign() * score);
        }
    }

    /**
     * Offers a plan with its checker's findings. One that has failed is never kept, and never dropped in silence: the answer gets
     * a warning, and numerical trouble as its reason if the gap stays open. Returns whether the plan has passed.
     */
    public boolean offer(S candidate, double score, List<String> violations) {
        if (violations.isEmpty()) {
            offer(candidate, score);
        } else {
            reject(violations.get(0));
        }
        return violations.isEmpty();
    }

    /** Treats a plan that has failed its check as {@link #offer(Object, double, List)} does. Only the first is described. */
    public synchronized void reject(String violation) {
        if (!hasRejected) {
            tracker.warn("a plan was set aside, because it failed its check: " + violation);
        }
        hasRejected = true;
        stoppedFor(StopReason.NUMERICAL_TROUBLE);
    }

    /** The incumbent's score. Without one it is infinite, on the bad side. */
    public double bestScore() {
        return sense.sign() * tracker.best();
    }

    /** No plan has a better score. It is infinite until something is proved. */
    public double provenBound() {
        return sense.sign() * tracker.bound();
    }

    public synchronized Optional<S> plan() {
        return Optional.ofNullable(plan);
    }

    public void prove(long bound) {
        prove((double) bound);
    }

    /** Records that no plan has a better score. */
    public void prove(double bound) {
        tracker.raiseBound(sense.sign() * bound);
    }

    /** The nearest whole score that a solver's bound leaves possible, after the benefit of the solver's tolerances. */
    public double rounded(double bound) {
        return sense.sign() * Tolerances.wholeBound(sense.sign() * bound) + 0.0;
    }

    /** Whether a limit is reached, or the run is interrupted. */
    public boolean isStopped() {
        return tracker.stop().isPresent();
    }

    public double secondsLeft() {
        return tracker.remaining().build().timeLimit();
    }

    /** Whether the gap is closed or a limit is reached. */
    public boolean isOver() {
        return tracker.isClosed() || isStopped();
    }

    /** For a part of the method: what is left of the limits, and the user's other options except the listener. */
    public SolveOptions.Builder limits() {
        SolveOptions.Builder limits = limitsOfOwnSearch().verbose(options.verbose());
        options.nativeOptions().forEach(option -> limits.nativeOption(option.name(), option.value()));
        return limits;
    }

    /** The same without what only a backend's search has: its log and its own options. */
    public SolveOptions.Builder limitsOfOwnSearch() {
        return tracker.remaining()
                .gap(options.gap())
                .threads(options.threads())
                .nodeLimit(Math.max(0, tracker.nodesLeft()));
    }

    /** Solves a model whose optimum is the best score, and takes over its bounds. The caller scores the solution, if there is one. */
    public Optional<Result> solve(Model exact) {
        tracker.confirmAgainst(exact);
        Result result = relay(limits(), this::prove, relayed -> solver.solve(exact, relayed));
        refuted = result.status() == Status.INFEASIBLE;
        return Optional.of(result).filter(Result::hasSolution);
    }

    /**
     * Runs a sub-solve that bounds the problem, and takes over what it reports. It is cancelled as soon as the board's gap closes.
     *
     * @param prove is given each bound of the sub-solve, in that solve's own terms, as it comes
     */
    public <R> R relay(
            SolveOptions.Builder limits,
            DoubleConsumer prove,
            Function<SolveOptions, R> solve,
            Function<R, Summary> summaryOf) {
        SolveOptions given = limits.build();
        Cancellation closed = given.cancellation().orElseGet(Cancellation::new).child();
        R solved = solve.apply(given.toBuilder()
                .cancellation(closed)
                .onProgress(event -> {
                    given.progress().ifPresent(listener -> listener.accept(event));
                    event.bound().ifPresent(prove);
                    if (isSettled()) {
                        closed.cancel();
                    }
                })
                .build());
        Summary summary = summaryOf.apply(solved);
        absorb(summary);
        summary.bound().ifPresent(prove);
        return solved;
    }

    public Result relay(SolveOptions.Builder limits, DoubleConsumer prove, Function<SolveOptions, Result> solve) {
        return relay(limits, prove, solve, Result::summary);
    }

    /** Whether a running sub-solve has nothing left to add. */
    protected boolean isSettled() {
        return tracker.isClosed();
    }

    /** Runs a sub-solve, books its time to a part of the method, and takes over what it reports, but not its bound. */
    public Result solve(String part, Supplier<Result> solve) {
        return timed(part, () -> {
            Result result = solve.get();
            absorb(result.summary());
            return result;
        });
    }

    /** Does the work, and books its time to a part of the method. */
    public <T> T timed(String part, Supplier<T> work) {
        return tracker.timed(part, work);
    }

    /** Keeps a statistic for the answer, in place of an earlier one of that name. */
    public synchronized void count(String name, double value) {
        statistics.put(name, new Statistic(name, value));
    }

    /** Whether the model of {@link #solve(Model)} was infeasible. */
    public boolean hasNoPlan() {
        return refuted;
    }

    /** Takes over what a part of the method has to report. */
    public void absorb(Summary part) {
        tracker.absorb(part);
        tracker.countNodes(part.nodes());
        part.warnings().forEach(tracker::warn);
        if (part.stopReason() == StopReason.NUMERICAL_TROUBLE) {
            stoppedFor(part.stopReason());
        }
    }

    /** Says why the gap is open, in case that it is at the end and no limit has been reached. */
    public void stoppedFor(StopReason reason) {
        if (reason == StopReason.TIME_LIMIT || reason == StopReason.NUMERICAL_TROUBLE) {
            reasonIfOpen = reason;
        }
    }

    /**
     * Runs the method's search. One that is still building a model or running a graph algorithm shortly after a limit or an
     * interruption is ended there, and what it has offered and proved so far stands. So it does if the search is
     * {@linkplain Heap refused memory} after it has found a plan.
     */
    public void search(Runnable search) {
        try {
            Optional<Runnable> ended = tracker.searchInTime(() -> {
                search.run();
                return search;
            });
            if (ended.isEmpty()) {
                note(CUT_SHORT);
            }
        } catch (Heap.Exceeded refusal) {
            endEarly(refusal);
        }
    }

    /** Runs work that is of no use unless it ends. Empty if a limit or an interruption ended it at a {@link Checkpoint}. */
    public <T> Optional<T> unlessStopped(Supplier<T> work) {
        Optional<T> done = Checkpoint.stoppable(this::isStopped, work);
        if (done.isEmpty()) {
            note(CUT_SHORT);
        }
        return done;
    }

    /** The same for a long build that is handed the checkpoint, to call it as it goes. */
    public <T> Optional<T> buildInTime(Function<Runnable, T> build) {
        return unlessStopped(() -> build.apply(Checkpoint::pass));
    }

    /** Rethrows the refusal unless there is a plan to keep. */
    public void endEarly(InputException refusal) {
        if (plan().isEmpty()) {
            throw refusal;
        }
        note("The search ended early: " + refusal.getMessage() + ".");
    }

    public void note(String line) {
        notes.add(line);
    }

    public <P> Answer<P> answer(Function<S, P> toPlan) {
        return answer(tracker.isClosed() ? StopReason.COMPLETED : tracker.stop().orElse(reasonIfOpen), toPlan);
    }

    /** Says that there is no plan. */
    public <P> Answer<P> infeasible(String why) {
        note(why);
        return new Answer<>(
                tracker.finish(StopReason.COMPLETED).summary(),
                Optional.empty(),
                List.copyOf(notes),
                List.copyOf(statistics.values()));
    }

    private <P> Answer<P> answer(StopReason reason, Function<S, P> toPlan) {
        return new Answer<>(
                tracker.finish(reason).summary(),
                plan().map(toPlan),
                List.copyOf(notes),
                List.copyOf(statistics.values()));
    }
}
