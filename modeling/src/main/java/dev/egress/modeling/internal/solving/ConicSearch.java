package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.conic.Cones;
import dev.egress.modeling.internal.conic.OuterApproximation;
import dev.egress.modeling.internal.conic.Switch;
import dev.egress.modeling.internal.reformulation.Disjunctions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Solves a mixed-integer program with cones by the outer approximation of Duran and Grossmann. The backend solves a master with the
 * cuts so far, for a bound and a choice of the integers. With those fixed, the rest is solved exactly, for a solution and further cuts.
 */
final class ConicSearch {
    /** A master leaves this share of the time for making a solution of its point. */
    private static final double SHARE_FOR_RESTRICTION = 0.05;

    /** So many masters come first that stop at the first good solution, which is where the cuts are needed. */
    private static final int QUICK_MASTERS = 2;

    private static final int MOST_DIRECTIONS = 50;
    private static final int MOST_SHRINKINGS = 3;

    private final Backend backend;
    private final Program linear;
    private final ConvexSolve convex;
    private final OuterApproximation approximation;
    private final ConicIncumbent incumbent;
    private final Stage next;
    private final Task task;
    private final boolean isNative;
    private final Set<Switch> switches = new LinkedHashSet<>();
    private double bound = Double.NEGATIVE_INFINITY;
    private int directions;
    private int shrinkings;

    ConicSearch(Backend backend, Program program, ConvexSolve convex, Stage next, Task task) {
        this.backend = backend;
        this.linear = Cones.without(program);
        this.convex = convex;
        this.approximation = convex.approximation;
        this.incumbent = convex.incumbent;
        this.next = next;
        this.task = task;
        this.isNative = backend.capabilities().contains(Capability.CONES)
                && approximation.smallCones().stream().allMatch(backend::accepts);
    }

    Outcome run() {
        if (!isNative) {
            task.control().emulated(ConicStage.EMULATION);
        }
        double[] start = task.start();
        double[] partialStart = start == null || incumbent.offer(start) ? null : start;
        ConvexSolve.Ending root = convex.run(linear.relaxation(), ConvexSolve.Purpose.RELAXATION);
        bound = root.bound();
        Optional<Outcome> withoutOptimum =
                root.verdict() == Verdict.UNBOUNDED ? convex.unboundedIfFeasible() : Optional.empty();
        if (withoutOptimum.isPresent()) {
            return withoutOptimum.get();
        } else if (root.verdict() == Verdict.INFEASIBLE || root.verdict().isStop()) {
            return convex.conclude(root.verdict(), bound);
        }
        approximation.keepCutsAround(root.last());
        if (partialStart != null) {
            complete(partialStart);
        }
        for (int round = 0; !isClosed(); round++) {
            task.report(incumbent.preciseObjective(), bound, 0);
            Optional<Verdict> ending = solveMaster(round < QUICK_MASTERS);
            if (ending.isPresent() && !isClosed()) {
                return convex.conclude(ending.get(), bound);
            }
        }
        return convex.conclude(Verdict.SOLVED, bound);
    }

    private void complete(double[] start) {
        double[] guess = next.solve(approximation.over(StartStage.withIntegersFixed(linear, start)), task.completion())
                .values();
        if (guess != null) {
            solveRestriction(guess);
        }
        if (incumbent.point() == null) {
            task.control().warn(StartStage.UNUSED);
        }
    }

    private boolean isClosed() {
        // The master stops at the task's gap, and its cuts leave a little more.
        return bound >= task.cutoff() || incumbent.isWithin(Math.max(task.gap(), 0.9 * Tolerances.GAP), bound);
    }

    /** Returns a verdict if the search cannot go on. */
    private Optional<Verdict> solveMaster(boolean isQuick) {
        Program master = master();
        double scale = approximation.objectiveScale();
        Outcome outcome = next.solve(master, masterTask(master, isQuick));
        double[] values = outcome.values();
        if (outcome.verdict() == Verdict.UNBOUNDED) {
            return cutOffDirectionOf(master);
        } else if (values == null) {
            bound = Math.max(bound, outcome.bound() / scale);
            return isQuick && outcome.verdict() != Verdict.INFEASIBLE ? task.stop() : Optional.of(outcome.verdict());
        }
        double before = incumbent.objective();
        boolean cut = approximation.cutOff(values, Tolerances.GAP / 100);
        cut |= !isQuick && switches.addAll(approximation.switchesBrokenAt(values));
        approximation.holdUnits(true);
        boolean refitted = approximation.fit(values);
        approximation.holdUnits(true);
        // In units that are far off, the backend's tolerances make its bound worthless.
        if (!refitted && outcome.verdict() != Verdict.NUMERICAL_TROUBLE) {
            bound = Math.max(bound, outcome.bound() / scale);
        }
        solveRestriction(values);
        if (isQuick) {
            return task.stop();
        } else if (outcome.verdict() != Verdict.SOLVED) {
            return Optional.of(outcome.verdict());
        }
        boolean progressed = cut || refitted || incumbent.objective() < before;
        return progressed || isClosed() || sharpensAt(values) ? Optional.empty() : Optional.of(Verdict.SOLVED);
    }

    /** For a point at which the approximation has gone as far as its units allow. Returns whether they could be made finer. */
    private boolean sharpensAt(double[] values) {
        approximation.holdUnits(false);
        boolean shrunk = ++shrinkings <= MOST_SHRINKINGS && approximation.fit(values);
        if (shrunk) {
            solveRestriction(values);
        }
        return shrunk || approximation.magnify();
    }

    private Program master() {
        ProgramEditor editor = new ProgramEditor(approximation.over(linear));
        editor.structures().addAll(isNative ? approximation.smallCones() : List.of());
        switches.forEach(off -> editor.structures().add(off.asIndicator()));
        return editor.build();
    }

    private Task masterTask(Program master, boolean isQuick) {
        double[] known = incumbent.point();
        double[] start = known == null || !backend.capabilities().contains(Capability.MIP_STARTS)
                ? null
                : approximation.extend(known);
        Task own = isQuick ? task.completion() : task.as(Task.Role.PART).withStartBasis(null);
        Attempt attempt = own.attempt()
                .withDeadline(task.control().seconds() + (1 - SHARE_FOR_RESTRICTION) * task.secondsLeft())
                .withCutoff(task.cutoff() * approximation.objectiveScale());
        boolean isUsable =
                start != null && !isQuick && incumbent.objective() < task.cutoff() && Feasibility.holds(master, start);
        return own.withAttempt(attempt).withStart(isUsable ? start : null);
    }

    private Optional<Verdict> cutOffDirectionOf(Program master) {
        if (++directions <= MOST_DIRECTIONS && convex.cutOffDirectionOf(master)) {
            approximation.keepAllCuts();
            return Optional.empty();
        }
        task.control().warn(ConicRays.NO_BOUND);
        return Optional.of(Verdict.NUMERICAL_TROUBLE);
    }

    private void solveRestriction(double[] values) {
        approximation.keepAllCuts();
        Program restriction = Disjunctions.pieceAt(linear, values);
        approximation.keepEssentialCuts(
                convex.run(restriction, ConvexSolve.Purpose.RESTRICTION).last());
        if (incumbent.point() == null) {
            incumbent.offer(values);
        }
    }
}
