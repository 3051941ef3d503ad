package dev.egress.models.zepp;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Scoreboard;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The books of a search for the plan that saves the most by one horizon. It starts with the plan in which nobody leaves. */
final class Ledger {
    private final Roads roads;
    private final Scoreboard<Schedule> board;
    private final boolean allOrNothing;
    private volatile long best;
    private volatile long bound;

    /** What a running solve has found, and will hand in when it ends. */
    private volatile long promised;

    private final @Nullable Ledger wider;
    private @Nullable String restriction;

    /** With {@code allOrNothing}, the search is over as soon as it is clear that someone must stay. */
    Ledger(Roads roads, Solver solver, SolveOptions options, boolean allOrNothing) {
        this(roads, solver, options, allOrNothing, null);
    }

    private Ledger(Roads roads, Solver solver, SolveOptions options, boolean allOrNothing, @Nullable Ledger wider) {
        this.roads = roads;
        this.allOrNothing = allOrNothing;
        this.wider = wider;
        this.bound = roads.scenario().vehicles();
        SolveOptions.Builder relayed = options.toBuilder();
        options.progress()
                .ifPresent(listener -> relayed.onProgress(event -> listener.accept(new Progress(
                        event.seconds(),
                        OptionalDouble.of((double) Math.max(best, promised)),
                        event.bound(),
                        event.nodes()))));
        this.board = Scoreboard.whole(Sense.MAXIMIZE, solver, relayed.build());
        board.offer(new Schedule(roads), 0);
        board.prove(bound);
    }

    /** Runs a search for one kind of plan only. Its plans count here, but its bounds do not. */
    void restrictTo(String kind, Scenario stricter, Consumer<Ledger> search) {
        boundByFreeFlow();
        Ledger inner = new Ledger(new Roads(stricter), solver(), limits().build(), allOrNothing, this);
        inner.lowerBoundTo((double) bound);
        search.accept(inner);
        absorb(inner.answer().summary());
        restriction = "The method makes " + kind + " plans only.";
        note(restriction);
        note(
                inner.best == inner.bound
                        ? "This is the best of them."
                        : "None of them saves more than " + inner.bound + ".");
    }

    void search(Consumer<Ledger> method) {
        board.search(() -> method.accept(this));
    }

    Optional<String> restriction() {
        return Optional.ofNullable(restriction);
    }

    /** Passes on that the method's main solve ended at a limit, although time was left for what follows it. */
    void stoppedFor(StopReason reason) {
        board.stoppedFor(reason);
    }

    Roads roads() {
        return roads;
    }

    Solver solver() {
        return board.solver();
    }

    int seed() {
        return board.options().seed();
    }

    long best() {
        return best;
    }

    long bound() {
        return bound;
    }

    /** The least that a plan must save to be of interest. */
    long target() {
        return allOrNothing ? roads.scenario().vehicles() : best + 1;
    }

    Schedule schedule() {
        return board.plan().orElseThrow();
    }

    synchronized void offer(Schedule schedule) {
        best = Math.max(best, schedule.saved());
        board.offer(schedule, schedule.saved());
        if (wider != null) {
            wider.offer(schedule);
        }
    }

    /** Records that no plan saves more. A solver's figure is given the benefit of its tolerance before it is rounded. */
    synchronized void lowerBoundTo(double proven) {
        double whole = Math.floor(proven + Math.min(0.5, 10 * Tolerances.GAP * Math.max(1, Math.abs(proven))));
        if (whole < bound) {
            bound = (long) whole;
            board.prove(bound);
        }
    }

    /** Bounds the plans by the {@link FreeFlow}, unless the matter is settled. */
    void boundByFreeFlow() {
        if (best < bound) {
            lowerBoundTo((double) timed("maximum flow", () -> new FreeFlow(roads).bound()));
        }
    }

    boolean isOver() {
        return bound < target() || board.isOver();
    }

    double secondsLeft() {
        return board.tracker().remaining().build().timeLimit();
    }

    /** For a solve whose figures say nothing of the plans. */
    SolveOptions.Builder limits() {
        return board.limits();
    }

    /**
     * For a solve that is stopped as soon as it has settled the matter.
     *
     * @param plans what a solution of this objective is sure to save, once it is handed in
     * @param bounds what the solve's bound proves of all plans
     */
    SolveOptions.Builder watching(DoubleUnaryOperator plans, DoubleUnaryOperator bounds) {
        return watching(limits(), plans, bounds);
    }

    /** The same for branch-and-price, which has no backend log and takes no backend options. */
    SolveOptions.Builder watchingOwnSearch(DoubleUnaryOperator plans, DoubleUnaryOperator bounds) {
        if (board.options().verbose() || !board.options().nativeOptions().isEmpty()) {
            note("The backend's log and options do not apply to branch-and-price.");
        }
        return watching(board.limitsOfOwnSearch(), plans, bounds);
    }

    private SolveOptions.Builder watching(
            SolveOptions.Builder limits, DoubleUnaryOperator plans, DoubleUnaryOperator bounds) {
        Cancellation settled =
                board.options().cancellation().orElseGet(Cancellation::new).child();
        return limits.cancellation(settled).onProgress(event -> {
            event.best().ifPresent(objective -> promise((long) Math.floor(plans.applyAsDouble(objective) + 1e-6)));
            event.bound().ifPresent(proven -> lowerBoundTo(bounds.applyAsDouble(proven)));
            if (bound < target()
                    || board.tracker().isClosed()
                    || Tolerances.gap((double) promised, (double) bound)
                            <= board.options().gap()) {
                settled.cancel();
            }
        });
    }

    private void promise(long saved) {
        promised = Math.max(promised, saved);
        board.prove(bound);
        if (wider != null) {
            wider.promise(saved);
        }
    }

    /** Runs a solve, and books its time, its effort and its warnings. */
    Result solve(String part, Supplier<Result> solve) {
        return timed(part, () -> {
            Result result = solve.get();
            absorb(result.summary());
            return result;
        });
    }

    void absorb(Summary part) {
        board.absorb(part);
    }

    <T> T timed(String part, Supplier<T> work) {
        return board.tracker().timed(part, work);
    }

    void note(String line) {
        board.note(line);
    }

    Answer<Plan> answer() {
        return board.answer(Schedule::toPlan);
    }
}
