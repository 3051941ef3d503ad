package dev.egress.decomposition.robust;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Retrial;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves a robust model by alternating a master over some scenarios with an oracle that finds the worst one for the
 * master's decision. The master's optimum bounds the robust one from one side, and each decision's worst case from the
 * other. What a scenario adds is up to the user: rows, or columns and rows as in the method of Zeng and Zhao.
 *
 * @param <S> a scenario, with {@code equals} and {@code hashCode}
 */
public final class ScenarioGeneration<S> {
    private final Model master;
    private final Adversary<S> adversary;
    private final Consumer<S> extension;
    private final boolean wholeObjective;
    private final List<Variable> keptNear;

    /** Finds the worst scenario for a decision. An exception fails the solve. */
    @FunctionalInterface
    public interface Adversary<S> {
        /** Returns empty only if the limits, which are to be passed on to any solve, stopped it. */
        Optional<WorstCase<S>> against(Point decision, SolveOptions limits);
    }

    /**
     * A worst scenario.
     *
     * @param objective the decision's whole objective in it, or the bad infinity if the decision then has no recourse. An
     *     adversary that stops at a scenario which is bad enough, but perhaps not the worst, must give that infinity too
     */
    public record WorstCase<S>(S scenario, double objective) {
        public WorstCase {
            if (Double.isNaN(objective)) {
                throw new IllegalArgumentException("the objective in scenario " + scenario + " is NaN");
            }
        }
    }

    private ScenarioGeneration(
            Model master,
            Adversary<S> adversary,
            Consumer<S> extension,
            boolean wholeObjective,
            List<Variable> keptNear) {
        this.wholeObjective = wholeObjective;
        this.keptNear = keptNear;
        this.master = master;
        this.adversary = adversary;
        this.extension = extension;
    }

    /**
     * @param master bounded as it is; solving adds to it
     * @param extension adds a scenario to the master, so that its objective is then no better than in that scenario
     */
    public static <S> ScenarioGeneration<S> of(Model master, Adversary<S> adversary, Consumer<S> extension) {
        return new ScenarioGeneration<>(master, adversary, extension, false, List.of());
    }

    /** Promises that every decision's worst case is whole, so that bounds are rounded. */
    public ScenarioGeneration<S> withWholeObjective() {
        return new ScenarioGeneration<>(master, adversary, extension, true, keptNear);
    }

    /**
     * Makes the same promise, and solves each master after the first by proximity search: with the objective held at the bound, it
     * moves these variables as little as it can, and loosens the bound by one whenever that has no solution.
     */
    public ScenarioGeneration<S> withProximityOn(Iterable<Variable> decision) {
        List<Variable> variables = new ArrayList<>();
        decision.forEach(variables::add);
        return new ScenarioGeneration<>(master, adversary, extension, true, List.copyOf(variables));
    }

    /**
     * The result's objective is the best decision's worst case, on the adversary's word. Its values are the master's in
     * the round that found that decision.
     */
    public Result solve(Solver solver, SolveOptions options) {
        return Retrial.of(options, limits -> generate(solver, new SolveTracker(solver.name(), master, limits)));
    }

    /**
     * @param options those of the master's solves
     * @param reported gives the values that the tracker keeps for a decision, once the adversary has valued it
     */
    StopReason alternate(
            Session session,
            SolveTracker tracker,
            SolveOptions options,
            Function<Point, ToDoubleFunction<Variable>> reported) {
        Set<S> scenarios = new HashSet<>();
        Optional<Result> decision = decide(session, null, tracker, options);
        while (decision.isPresent() && isRefuted(decision.get(), tracker, reported, scenarios)) {
            decision = decide(session, decision.get(), tracker, options);
        }
        return StopReason.COMPLETED;
    }

    private Result generate(Solver solver, SolveTracker tracker) {
        tracker.expectGrowth(wholeObjective);
        try (Session session = solver.open(master)) {
            return tracker.finish(Halt.unlessOverdue(
                    tracker, () -> alternate(session, tracker, tracker.options(), decision -> decision::value)));
        } catch (Halt halt) {
            return tracker.finish(halt.reason());
        }
    }

    /** Empty if the master leaves nothing to try. */
    private Optional<Result> decide(
            Session session, @Nullable Result last, SolveTracker tracker, SolveOptions options) {
        Halt.ifStopped(tracker);
        SolveOptions limits = options.toBuilder()
                .timeLimit(tracker.remaining().build().timeLimit())
                .gap(options.gap() / 4)
                .nodeLimit(tracker.nodesLeft())
                .start(last == null ? options.start() : Map.of())
                .onProgress(event -> {})
                .build();
        Result decision = tracker.timed(
                "master",
                () -> last == null || keptNear.isEmpty()
                        ? solveMaster(session, tracker, limits)
                        : new ProximityMaster(master, keptNear, session, tracker).solveNear(last, limits));
        tracker.countNodes(decision.summary().nodes());
        if (decision.status() == Status.UNBOUNDED) {
            throw new InputException("the master '" + master.name()
                    + "' is unbounded with the scenarios that it has; bound its objective or its variables");
        } else if (decision.status() == Status.INFEASIBLE || tracker.isClosed()) {
            return Optional.empty();
        } else if (decision.hasSolution() && tracker.stop().isPresent()) {
            // The adversary may still be able to value what a stopped master had found.
            return Optional.of(decision);
        } else if (decision.hasSolution()
                && keptNear.isEmpty()
                && decision.stopReason() == StopReason.NUMERICAL_TROUBLE) {
            // A master that has lost its bound still has a decision to offer.
            return Optional.of(decision);
        } else if (decision.stopReason() != StopReason.COMPLETED && decision.stopReason() != StopReason.GAP_LIMIT) {
            throw new Halt(decision.stopReason());
        }
        return Optional.of(decision);
    }

    /** Only the final bound counts, since the checks may withdraw one that the backend has announced on its way. */
    private Result solveMaster(Session session, SolveTracker tracker, SolveOptions limits) {
        Result result = tracker.absorb(session.solve(limits));
        if (Double.isFinite(result.bound())) {
            tracker.raiseBound(master.sense().sign() * result.bound());
        }
        if (result.stopReason() == StopReason.NUMERICAL_TROUBLE) {
            result.summary().warnings().forEach(tracker::warn);
        }
        return result;
    }

    /** Asks the adversary. If the decision is not good enough, the master gets the scenario. */
    private boolean isRefuted(
            Result decision,
            SolveTracker tracker,
            Function<Point, ToDoubleFunction<Variable>> reported,
            Set<S> scenarios) {
        int sign = master.sense().sign();
        WorstCase<S> worst = tracker.timed(
                        "oracle",
                        () -> adversary.against(
                                decision,
                                tracker.remaining()
                                        .threads(tracker.options().threads())
                                        .build()))
                .orElseThrow(() -> tracker.stop()
                        .<RuntimeException>map(Halt::new)
                        .orElseGet(() -> new IllegalStateException(
                                "the adversary found no scenario, though no limit was reached")));
        if (sign * worst.objective() < tracker.bound()
                && Tolerances.gap(sign * worst.objective(), tracker.bound()) > Tolerances.GAP) {
            throw new IllegalStateException("the adversary's worst case " + worst.objective()
                    + " is better than the master's bound " + sign * tracker.bound() + ", so one of the two is wrong");
        }
        if (sign * worst.objective() < Double.POSITIVE_INFINITY) {
            tracker.offer(reported.apply(decision), sign * worst.objective());
        }
        if (tracker.isClosed()) {
            return false;
        }
        Halt.ifStopped(tracker);
        if (!scenarios.add(worst.scenario())) {
            tracker.warn("the adversary returned a scenario that the master already has, and they disagree about it");
            throw new Halt(StopReason.NUMERICAL_TROUBLE);
        }
        extension.accept(worst.scenario());
        return true;
    }
}
