package dev.egress.modeling.internal.solving;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.conic.Cones;
import dev.egress.modeling.internal.conic.Epigraphs;
import dev.egress.modeling.internal.conic.OuterApproximation;
import dev.egress.modeling.internal.reformulation.Disjunctions;
import java.util.Arrays;
import java.util.Optional;

/** Solves the continuous relaxation of a program with cones, or a restriction of it, by Kelley's method on the outer approximation. */
final class ConvexSolve {
    /** Each round about quarters the error, so a few dozen suffice unless there is no optimum. */
    private static final int MOST_ROUNDS = 400;

    /** The gap at which to stop. The variables are then right to about its square root. */
    private static final double FINE_GAP = 1e-10;

    /** The gap that is worth magnifying the approximation for. */
    private static final double NEEDED_GAP = Tolerances.GAP / 10;

    /** The accuracy for a relaxation, and for a restriction that cannot improve on the incumbent. */
    private static final double ROUGH = 1e-4;

    final OuterApproximation approximation;
    final ConicIncumbent incumbent;
    private final Program program;
    private final Epigraphs epigraphs;
    private final Stage linearSolver;
    private final Stage conicSolver;
    private final Task task;

    /** What a run is for. */
    enum Purpose {
        /** The linear program is the whole one, whose progress is the user's. */
        WHOLE,
        RELAXATION,
        RESTRICTION
    }

    /**
     * @param bound in the program's terms
     * @param last the answer to the last approximation
     */
    record Ending(Verdict verdict, double bound, Outcome last) {}

    ConvexSolve(Program program, Stage linearSolver, Stage conicSolver, Task task) {
        this.epigraphs = new Epigraphs(program);
        this.approximation = new OuterApproximation(program, epigraphs);
        this.incumbent = new ConicIncumbent(program, epigraphs);
        this.program = program;
        this.linearSolver = linearSolver;
        this.conicSolver = conicSolver;
        this.task = task;
    }

    /** For a program without integers. The duals of the last approximation are the program's, and prove the bound. */
    Outcome solveWhole() {
        Ending ending = run(Cones.without(program), Purpose.WHOLE);
        if (ending.verdict() == Verdict.UNBOUNDED) {
            return unboundedIfFeasible().orElseThrow();
        }
        Outcome outcome = conclude(ending.verdict(), ending.bound());
        double[] duals = ending.last().duals();
        double[] reducedCosts = ending.last().reducedCosts();
        if (outcome.verdict() != Verdict.SOLVED
                || duals == null
                || reducedCosts == null
                || !incumbent.isWithin(Tolerances.GAP, ending.bound())) {
            return outcome;
        }
        return outcome.withDuals(unscaled(duals, program.rows().size()))
                .withReducedCosts(unscaled(reducedCosts, program.columns().size()));
    }

    private double[] unscaled(double[] multipliers, int count) {
        return Arrays.stream(multipliers, 0, count)
                .map(value -> value / approximation.objectiveScale())
                .toArray();
    }

    /** The answer with the incumbent, after a search that ended with this verdict and bound. */
    Outcome conclude(Verdict verdict, double bound) {
        double[] point = incumbent.point();
        if (verdict == Verdict.INFEASIBLE && incumbent.preciseObjective() >= task.cutoff()) {
            return Outcome.of(verdict);
        }
        boolean contradicts =
                verdict == Verdict.INFEASIBLE || (verdict == Verdict.SOLVED && point == null && bound < task.cutoff());
        // A solution that needs the tolerance may be a little better than the bound.
        boolean profits = !incumbent.isExact() && incumbent.isSmall(bound - incumbent.objective(), ROUGH);
        double consistent = profits ? Math.min(bound, incumbent.objective()) : bound;
        return Outcome.of(contradicts ? Verdict.NUMERICAL_TROUBLE : verdict)
                .withValues(point)
                .withBound(consistent);
    }

    /** For a program whose relaxation has a direction of endless improvement. Empty if its other structures may forbid that. */
    Optional<Outcome> unboundedIfFeasible() {
        Outcome any = conicSolver.solve(SideQuestions.withoutObjective(program), task.auxiliary());
        double[] solution = any.values();
        if (solution == null) {
            return Optional.of(Outcome.of(any.verdict()));
        }
        Program linear = Cones.without(program);
        boolean isUnbounded = linear.structures().isEmpty()
                || ConicRays.improvesEndlessly(
                        Disjunctions.pieceAt(linear, solution), Cones.of(program), conicSolver, task);
        return isUnbounded ? Optional.of(Outcome.of(Verdict.UNBOUNDED)) : Optional.empty();
    }

    /** The verdict is {@code UNBOUNDED} only if the cones leave a direction of endless improvement. */
    Ending run(Program linear, Purpose purpose) {
        ConicIncumbent best = purpose == Purpose.WHOLE ? incumbent : new ConicIncumbent(program, epigraphs);
        Ending ending = run(linear, purpose, best);
        approximation.margins().reset();
        double[] found = best.point();
        if (purpose != Purpose.WHOLE && found != null) {
            incumbent.offer(found);
        }
        return ending;
    }

    /** @param best the best solution that this run knows of */
    private Ending run(Program linear, Purpose purpose, ConicIncumbent best) {
        double bound = Double.NEGATIVE_INFINITY;
        Outcome outcome = Outcome.of(Verdict.NUMERICAL_TROUBLE);
        boolean mayHaveRay = SideQuestions.mayBeUnbounded(linear);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Program approximated = approximation.over(linear);
            outcome = linearSolver.solve(approximated, linearTask(purpose));
            double[] values = outcome.values();
            if ((outcome.duals() == null || outcome.reducedCosts() == null)
                    && !outcome.verdict().isStop()
                    && approximation.margins().withdrawAll()) {
                continue;
            } else if (outcome.verdict() == Verdict.INFEASIBLE
                    || outcome.verdict().isStop()) {
                return new Ending(outcome.verdict(), bound, outcome);
            } else if (values == null) {
                if (mayHaveRay && ConicRays.improvesEndlessly(linear, Cones.of(program), conicSolver, task)) {
                    return new Ending(Verdict.UNBOUNDED, bound, outcome);
                }
                mayHaveRay = false;
                if (!cutOffDirectionOf(approximated)) {
                    break;
                }
                continue;
            }

            double proved = approximation.margins().boundWithout(outcome) / approximation.objectiveScale();
            double rise = proved - bound;
            bound = Math.max(bound, proved);
            best.doubtIfBelow(bound);
            best.offer(values);
            if (purpose == Purpose.WHOLE) {
                task.report(best.isExact() ? best.objective() : Double.POSITIVE_INFINITY, bound, 0);
            }
            // Where cones only touch, the objective profits by the square root of their violation, and the bound goes
            // on rising.
            boolean isSteady = best.isExact() || best.isSmall(rise, NEEDED_GAP);
            // The first round only proves a backend's own optimum, which further rounds would not improve.
            boolean isClosed = isSteady && best.isWithin(round == 0 ? NEEDED_GAP / 10 : FINE_GAP, bound);
            boolean isRough = purpose == Purpose.RELAXATION
                    || (purpose == Purpose.RESTRICTION && incumbent.isWithin(-ROUGH, bound));
            boolean isEnough = purpose != Purpose.WHOLE || (isSteady && best.isWithin(NEEDED_GAP, bound));
            if ((isClosed && !isRough)
                    || !(tighten(outcome, purpose, isRough) || (!isEnough && approximation.magnify()))) {
                return new Ending(Verdict.SOLVED, bound, outcome);
            }
        }
        if (bound == Double.NEGATIVE_INFINITY
                && purpose == Purpose.WHOLE
                && task.stop().isEmpty()) {
            task.control().warn(ConicRays.NO_BOUND);
        }
        Verdict gaveUp = best.isWithin(Tolerances.GAP, bound) ? Verdict.SOLVED : Verdict.NUMERICAL_TROUBLE;
        return new Ending(task.stop().orElse(gaveUp), bound, Outcome.of(gaveUp));
    }

    /** Returns whether the next approximation will differ. */
    private boolean tighten(Outcome solved, Purpose purpose, boolean isRough) {
        double[] values = requireNonNull(solved.values());
        boolean cut = approximation.cutOff(values, isRough ? ROUGH : 0);
        boolean refitted = approximation.fit(values);
        if (cut && purpose != Purpose.RESTRICTION) {
            approximation.addGridsWhereBroken(values);
        }
        boolean shifted =
                purpose != Purpose.RELAXATION && approximation.margins().adjustTo(solved);
        return cut || refitted || shifted;
    }

    /** The user's native options and log are meant for the linear programs only if there is nothing else. */
    private Task linearTask(Purpose purpose) {
        boolean isUsers = purpose == Purpose.WHOLE
                && (task.verbose() || !task.nativeOptions().isEmpty());
        return (isUsers ? task.as(Task.Role.PART).withStart(null) : task.auxiliary()).strict();
    }

    /** Returns whether the approximation had a direction of endless improvement that the cones forbid. */
    boolean cutOffDirectionOf(Program approximated) {
        Program recession = SideQuestions.recession(approximated);
        double[] direction =
                linearSolver.solve(recession, task.auxiliary().strict()).values();
        return direction != null && recession.objective(direction) < 0 && approximation.cutOffDirection(direction);
    }
}
