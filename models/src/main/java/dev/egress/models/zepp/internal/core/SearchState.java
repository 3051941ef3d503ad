package dev.egress.models.zepp.internal.core;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Scoreboard;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The search for the plan that saves the most by one horizon. It starts with the plan in which nobody leaves. */
public final class SearchState extends Scoreboard<Schedule> {
    private final Roads roads;
    private final boolean allOrNothing;
    /** What a running solve has found, and will hand in when it ends. */
    private final AtomicLong promised;

    private @Nullable SearchState wider;
    private @Nullable String restriction;

    /** With {@code allOrNothing}, the search is over as soon as it is clear that someone must stay. */
    public SearchState(Roads roads, Solver solver, SolveOptions options, boolean allOrNothing) {
        this(roads, solver, options, allOrNothing, new AtomicLong());
    }

    private SearchState(Roads roads, Solver solver, SolveOptions options, boolean allOrNothing, AtomicLong promised) {
        super(Sense.MAXIMIZE, solver, showing(promised, options), true);
        this.roads = roads;
        this.allOrNothing = allOrNothing;
        this.promised = promised;
        offer(new Schedule(roads), 0);
        prove(roads.scenario().vehicles());
    }

    private static SolveOptions showing(AtomicLong promised, SolveOptions options) {
        SolveOptions.Builder relayed = options.toBuilder();
        options.progress()
                .ifPresent(listener -> relayed.onProgress(event -> listener.accept(new Progress(
                        event.seconds(),
                        OptionalDouble.of(Math.max(event.best().orElse(0), promised.doubleValue())),
                        event.bound(),
                        event.nodes()))));
        return relayed.build();
    }

    /** Runs a search for one kind of plan only. Its plans count here, but its bounds do not. */
    public void restrictTo(String kind, Scenario stricter, Consumer<SearchState> search) {
        boundByFreeFlow();
        SearchState inner = new SearchState(
                new Roads(stricter),
                solver(),
                limits().onProgress(event -> prove(bound())).build(),
                allOrNothing,
                promised);
        inner.wider = this;
        inner.prove(bound());
        search.accept(inner);
        absorb(inner.answer(Schedule::toPlan).summary());
        restriction = "The method makes " + kind + " plans only.";
        note(restriction);
        note(
                inner.best() == inner.bound()
                        ? "This is the best of them."
                        : "None of them saves more than " + inner.bound() + ".");
    }

    public Optional<String> restriction() {
        return Optional.ofNullable(restriction);
    }

    public Roads roads() {
        return roads;
    }

    public long best() {
        return (long) bestScore();
    }

    public long bound() {
        return (long) provenBound();
    }

    /** The least that a plan must save to be of interest. */
    public long target() {
        return allOrNothing ? roads.scenario().vehicles() : best() + 1;
    }

    public Schedule schedule() {
        return plan().orElseThrow();
    }

    public void offer(Schedule schedule) {
        offer(schedule, schedule.saved());
        if (wider != null) {
            wider.offer(schedule);
        }
    }

    /** Bounds the plans by the {@link FreeFlow}, unless the matter is settled. */
    public void boundByFreeFlow() {
        if (best() < bound()) {
            timed("maximum flow", () -> unlessStopped(() -> new FreeFlow(roads).bound()))
                    .ifPresent(most -> prove((long) most));
        }
    }

    /** For a solve whose solutions are shown at once. {@code saved} says what one of some objective is sure to save. */
    public SolveOptions.Builder promising(SolveOptions.Builder limits, DoubleUnaryOperator saved) {
        return limits.onProgress(event -> event.best().ifPresent(objective -> {
            promised.accumulateAndGet(
                    (long) Math.floor(saved.applyAsDouble(objective) + Tolerances.INTEGRALITY), Math::max);
            // This passes the event on.
            prove(bound());
        }));
    }

    /** The plan in which nobody leaves is not worth keeping. */
    @Override
    public void endEarly(InputException refusal) {
        if (best() == 0) {
            throw refusal;
        }
        super.endEarly(refusal);
    }

    @Override
    protected boolean isSettled() {
        return bound() < target()
                || super.isSettled()
                || Tolerances.gap(promised.doubleValue(), provenBound())
                        <= options().gap();
    }

    @Override
    public boolean isOver() {
        return bound() < target() || super.isOver();
    }
}
