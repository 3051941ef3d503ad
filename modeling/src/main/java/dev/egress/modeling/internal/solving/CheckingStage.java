package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds a backend's claims against proofs. For a linear program, optimality needs feasible duals and infeasibility a
 * Farkas ray. For any program, unboundedness needs a solution and a direction. Mixed-integer points pass unchecked.
 */
final class CheckingStage implements Stage {
    private static final double SCALE_STEP = 0x1p10;

    private final Backend backend;
    private final EngineStage engines;

    CheckingStage(Backend backend, EngineStage engines) {
        this.backend = backend;
        this.engines = engines;
    }

    @Override
    public Outcome solve(Program given, Task task) {
        Program program = withWholeIntegerBounds(given);
        Columns columns = program.columns();
        for (int column = 0; column < columns.size(); column++) {
            if (columns.lower()[column] > columns.upper()[column]) {
                return Outcome.of(Verdict.INFEASIBLE)
                        .withRay(program.isLinear() ? new double[program.rows().size()] : null);
            }
        }
        if (!program.isLinear()) {
            return solveMixedInteger(program, task);
        }
        Outcome outcome = solveLinear(program, task);
        if (outcome.verdict() != Verdict.NUMERICAL_TROUBLE) {
            return outcome;
        }
        engines.forget(task);
        Outcome retried = solveLinear(program, task.strict());
        if (isAnswer(retried) && retried.verdict() != Verdict.NUMERICAL_TROUBLE) {
            return retried;
        }
        Outcome unproven = retried.values() != null ? retried : outcome;
        return unproven.values() != null
                ? solveScaledUp(program, task).orElse(unproven)
                : settleWithoutOptimum(program, null, task);
    }

    private static boolean isAnswer(Outcome outcome) {
        return outcome.values() != null
                || outcome.verdict() == Verdict.INFEASIBLE
                || outcome.verdict() == Verdict.UNBOUNDED;
    }

    /** Magnifies the objective step by step, until the backend sees the reduced costs that spoiled its proof. */
    private Optional<Outcome> solveScaledUp(Program program, Task task) {
        double largest = task.scaleUpTo(Double.POSITIVE_INFINITY, program);
        double scale = 1;
        while (scale < largest && task.stop().isEmpty()) {
            scale = Math.min(largest, scale * SCALE_STEP);
            Outcome outcome = solveLinear(program, task.strict().withObjectiveScale(scale));
            if (outcome.verdict() == Verdict.SOLVED || outcome.verdict() == Verdict.UNBOUNDED) {
                return Optional.of(outcome);
            }
        }
        return Optional.empty();
    }

    private Outcome solveLinear(Program program, Task task) {
        Outcome outcome = engines.solve(program, task);
        if (outcome.verdict() == Verdict.SOLVED && outcome.duals() == null) {
            outcome = UnprovenSolve.lessWhatWasOverlooked(outcome, new FaintCosts(program), task);
        }
        boolean noOptimum = outcome.verdict() == Verdict.INFEASIBLE || outcome.verdict() == Verdict.UNBOUNDED;
        if (!noOptimum) {
            return refined(program, checkOptimum(program, outcome), task);
        }
        Optional<double[]> ray = FarkasRays.checked(program, outcome.ray());
        if (ray.isPresent()) {
            return Outcome.of(Verdict.INFEASIBLE).withRay(ray.get());
        }
        return settleWithoutOptimum(program, outcome.values(), task);
    }

    /** Duals prove the bound, but not that the objective owes nothing to the feasibility tolerance. */
    private Outcome refined(Program program, Outcome checked, Task task) {
        double[] values = checked.values();
        if (values == null || checked.basis() == null || !ToleranceProfit.mayPay(program, values)) {
            return checked;
        }
        Refinement refinement = new Refinement(program, values);
        SimplexBasis basis = backend.capabilities().contains(Capability.START_BASIS) ? checked.basis() : null;
        Outcome correction =
                engines.solve(refinement.magnified(), task.auxiliary().withStartBasis(basis));
        Outcome exact = checkOptimum(program, refinement.corrected(correction));
        if (exact.verdict().isStop()) {
            return Outcome.of(exact.verdict()).withValues(values);
        }
        // Without a correction, the program is feasible only within the tolerance.
        double[] corrected = correction.verdict() == Verdict.SOLVED ? exact.values() : null;
        double claimed = program.objective(values);
        return corrected != null && ToleranceProfit.matters(program.objective(corrected) - claimed, claimed)
                ? exact
                : checked;
    }

    /** Proves a linear program infeasible or unbounded, if it is either. {@code known} may be a solution. */
    private Outcome settleWithoutOptimum(Program program, double @Nullable [] known, Task task) {
        if (known != null && Feasibility.holds(program, known)) {
            return unboundedIfThereIsADirection(program, task);
        }
        Outcome loosened = solveSideQuestion(SideQuestions.elastic(program), task);
        double[] point = loosened.values();
        if (loosened.verdict() != Verdict.SOLVED || point == null) {
            return unanswered(loosened);
        }
        Optional<double[]> ray = FarkasRays.checked(program, loosened.duals());
        if (ray.isPresent() || loosened.bound() > Tolerances.FEASIBILITY) {
            if (ray.isPresent() && !task.isAuxiliary()) {
                task.control().emulated("the Farkas ray by a second linear program");
            }
            return Outcome.of(Verdict.INFEASIBLE).withRay(ray.orElse(null));
        }
        return Feasibility.holds(program, point) ? unboundedIfThereIsADirection(program, task) : unanswered(loosened);
    }

    private static Outcome checkOptimum(Program program, Outcome outcome) {
        boolean claimed = outcome.verdict() == Verdict.SOLVED;
        double[] values = outcome.values();
        if (values == null || !Feasibility.holds(program, values)) {
            return unanswered(outcome);
        }
        double[] duals = outcome.duals();
        if (!claimed || duals == null) {
            return Outcome.of(outcome.verdict()).withValues(values).withBound(outcome.bound());
        }
        DualProof proof = new DualProof(program, duals, values);
        double bound = proof.bound();
        if (Tolerances.gap(program.objective(values), bound) > Tolerances.GAP) {
            return Outcome.of(Verdict.NUMERICAL_TROUBLE).withValues(values).withBound(bound);
        }
        SimplexBasis basis = outcome.basis();
        return outcome.withBound(bound)
                .withReducedCosts(proof.reducedCosts())
                .withBasis(basis == null ? null : Bases.withSidesOf(values, basis, program));
    }

    /**
     * A program whose relaxation is unbounded has no optimum. Backends call it infeasible, or search for ever, so they
     * are asked only whether it has a solution.
     */
    private Outcome solveMixedInteger(Program program, Task task) {
        boolean hasNoOptimum = program.structures().isEmpty()
                && unboundedIfThereIsADirection(program, task).verdict() == Verdict.UNBOUNDED
                && solve(program.relaxation(), task.auxiliary()).verdict() == Verdict.UNBOUNDED;
        if (!hasNoOptimum) {
            Outcome outcome = UnprovenSolve.run(engines, program, task)
                    .withDuals(null)
                    .withBasis(null)
                    .withRay(null);
            if (outcome.verdict() != Verdict.UNBOUNDED) {
                return outcome;
            }
        }
        Outcome any = engines.solve(
                SideQuestions.withoutObjective(program), task.auxiliary().withSeparators(task.lazyConstraints(), null));
        if (any.verdict() == Verdict.INFEASIBLE || any.verdict() == Verdict.UNBOUNDED) {
            return Outcome.of(Verdict.INFEASIBLE);
        }
        double[] point = any.values();
        boolean feasible = point != null && Feasibility.holds(program, Feasibility.rounded(program, point));
        return hasNoOptimum && feasible ? Outcome.of(Verdict.UNBOUNDED) : unanswered(any);
    }

    private Outcome unboundedIfThereIsADirection(Program program, Task task) {
        if (!SideQuestions.mayBeUnbounded(program)
                || !backend.capabilities().contains(Capability.CONTINUOUS_VARIABLES)) {
            return Outcome.of(Verdict.NUMERICAL_TROUBLE);
        }
        Program recession = SideQuestions.recession(program);
        Outcome direction = solveSideQuestion(recession, task);
        double[] step = direction.values();
        return step != null && recession.objective(step) < -Tolerances.FEASIBILITY
                ? Outcome.of(Verdict.UNBOUNDED)
                : unanswered(direction);
    }

    private Outcome solveSideQuestion(Program linear, Task task) {
        Task aside = task.auxiliary();
        Outcome outcome = checkOptimum(linear, engines.solve(linear, aside));
        if (outcome.verdict() != Verdict.NUMERICAL_TROUBLE) {
            return outcome;
        }
        engines.forget(aside);
        Outcome retried = checkOptimum(linear, engines.solve(linear, aside.strict()));
        return retried.values() == null ? outcome : retried;
    }

    private static Outcome unanswered(Outcome outcome) {
        return Outcome.of(outcome.verdict().isStop() ? outcome.verdict() : Verdict.NUMERICAL_TROUBLE);
    }

    private static Program withWholeIntegerBounds(Program program) {
        Columns columns = program.columns();
        if (columns.firstInteger() < 0) {
            return program;
        }
        double[] lower = columns.lower().clone();
        double[] upper = columns.upper().clone();
        for (int column = 0; column < columns.size(); column++) {
            if (columns.integer()[column]) {
                lower[column] = Math.ceil(lower[column] - Tolerances.INTEGRALITY) + 0.0;
                upper[column] = Math.floor(upper[column] + Tolerances.INTEGRALITY) + 0.0;
            }
        }
        return program.withBounds(lower, upper);
    }
}
