package dev.egress.modeling.internal.guard;

import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.solving.BackendFailure;
import dev.egress.modeling.internal.solving.Control;
import dev.egress.modeling.internal.solving.SideQuestions;
import dev.egress.modeling.internal.solving.Task;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tests a {@link Claim} by searching, without presolve, for a solution that it says does not exist. */
final class SecondOpinion {
    /** The time for a direct solve's verdict is this share of the solve's own, and at least {@link #LEAST_SECONDS}. */
    static final double SHARE = 0.2;

    static final double LEAST_SECONDS = 0.15;

    // Between the rates of HiGHS and SCIP. Loading cannot be stopped, so a program that it would take too long for is
    // left alone.
    private static final double SECONDS_TO_LOAD_A_LINE = 4e-6;
    private static final double SECONDS_TO_LOAD_AN_ENTRY = 2e-7;

    sealed interface Finding {}

    record Confirmed() implements Finding {}

    record Undecided() implements Finding {}

    /** @param solution null if the witness showed that the program is unbounded */
    record Refuted(Route witness, double @Nullable [] solution, double objective) implements Finding {}

    private final Claim claim;
    private final @Nullable RowSeparator lazyConstraints;
    private final Control solve;

    /** It keeps to the solve's limits, and books its time to it. */
    SecondOpinion(Claim claim, @Nullable RowSeparator lazyConstraints, Control solve) {
        this.claim = claim;
        this.lazyConstraints = lazyConstraints;
        this.solve = solve;
    }

    /** Asks the witnesses in turn, for these seconds in all, until one decides. */
    Finding ask(List<Route> witnesses, double seconds) {
        double startedAt = solve.seconds();
        try {
            return firstFinding(witnesses, seconds);
        } finally {
            solve.bookSecondOpinion(solve.seconds() - startedAt);
        }
    }

    private Finding firstFinding(List<Route> witnesses, double seconds) {
        Program program = claim.program();
        double secondsToLoad = SECONDS_TO_LOAD_A_LINE
                        * (program.columns().size() + program.rows().size())
                + SECONDS_TO_LOAD_AN_ENTRY * program.rows().matrix().entries();
        double left = seconds;
        for (Route witness : witnesses) {
            Task limits = Task.of(solve.aside(left));
            // The library is loaded before the clock starts, or a program's first verdict would never be tested.
            if (limits.stop().isPresent() || limits.secondsLeft() < secondsToLoad || !witness.load()) {
                continue;
            }
            Control aside = solve.aside(left);
            try {
                Optional<Finding> finding = ask(witness, Task.of(aside).withSeparators(lazyConstraints, null));
                if (finding.isPresent()) {
                    return finding.get();
                }
            } catch (BackendFailure | UnsupportedFeatureException unable) {
                aside.rethrowFailure();
            }
            left -= aside.seconds();
        }
        return new Undecided();
    }

    private Optional<Finding> ask(Route witness, Task task) {
        Program program = claim.program();
        Outcome outcome = witness.solve(
                claim.deniesAnySolution() ? SideQuestions.withoutObjective(program) : program,
                task.withAttempt(task.attempt().withCutoff(claim.cutoff())),
                false);
        if (outcome.verdict() == Verdict.UNBOUNDED) {
            return Optional.of(new Refuted(witness, null, Double.NEGATIVE_INFINITY));
        }
        double[] found = outcome.values();
        if (found != null && program.objective(found) < claim.cutoff()) {
            return beyondDoubt(found, witness)
                    .map(solution -> new Refuted(witness, solution, program.objective(solution)));
        }
        boolean agrees = outcome.verdict() == Verdict.INFEASIBLE
                || (outcome.verdict() != Verdict.NUMERICAL_TROUBLE && outcome.bound() >= claim.cutoff());
        return agrees ? Optional.of(new Confirmed()) : Optional.empty();
    }

    /** A witness may owe its better solution to the feasibility tolerance, and must not overrule a right answer by it. */
    private Optional<double[]> beyondDoubt(double[] found, Route witness) {
        Program program = claim.program();
        boolean cannotBePolished =
                program.columns().firstContinuous() < 0 || !program.structures().isEmpty() || lazyConstraints != null;
        if (cannotBePolished && refutes(found)) {
            return Optional.of(found);
        }
        // The search may have used up its time, and this one linear program decides whether that was in vain.
        Task polishing = Task.of(solve.aside(LEAST_SECONDS)).strict();
        Program fixed = SideQuestions.withDecisionsOf(program, found, program.structures());
        // With any other structure the polished point may be no solution, and is then turned down.
        return Optional.ofNullable(
                        witness.solve(fixed.relaxation(), polishing, false).values())
                .map(polished -> Feasibility.rounded(program, polished))
                .filter(this::refutes);
    }

    private boolean refutes(double[] point) {
        return claim.program().objective(point) < claim.cutoff()
                && Feasibility.holdsTightly(claim.program(), point)
                && (lazyConstraints == null || lazyConstraints.separate(point).isEmpty());
    }
}
