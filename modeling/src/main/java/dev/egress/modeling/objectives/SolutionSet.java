package dev.egress.modeling.objectives;

import dev.egress.modeling.Evidence;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import java.util.List;

/** What a series of solves found, under one time limit and one cancellation. */
public abstract sealed class SolutionSet permits Lexicographic, ParetoFront, BestSolutions {
    private final List<Solution> solutions;
    private final Series.Ending ending;

    SolutionSet(List<Solution> solutions, Series.Ending ending) {
        this.solutions = List.copyOf(solutions);
        this.ending = ending;
    }

    public List<Solution> solutions() {
        return solutions;
    }

    /**
     * It is optimal if all that was asked for is found and proved, and feasible if there are solutions without that. It is unbounded
     * if an objective has no best value, which a warning names.
     */
    public Status status() {
        if (ending.unbounded()) {
            return Status.UNBOUNDED;
        } else if (ending.reason() == StopReason.COMPLETED) {
            return solutions.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL;
        }
        return solutions.isEmpty() ? Status.UNKNOWN : Status.FEASIBLE;
    }

    /** Whether the status is optimal or infeasible, so that nothing is missing and all is proved. */
    public boolean isComplete() {
        return status() == Status.OPTIMAL || status() == Status.INFEASIBLE;
    }

    public StopReason stopReason() {
        return ending.reason();
    }

    /** What the status rests on: the weakest evidence of any solve, or {@link Evidence#NONE} if one ended without a proof. */
    public Evidence evidence() {
        return ending.evidence();
    }

    /** Those of the method and of all its solves, each once. */
    public List<String> warnings() {
        return ending.warnings();
    }

    /** What the framework did in the backend's place in any of the solves. */
    public List<String> emulations() {
        return ending.emulations();
    }

    public int solves() {
        return ending.solves();
    }

    public double seconds() {
        return ending.seconds();
    }

    @Override
    public String toString() {
        var text = new StringBuilder(status() + " (" + stopReason() + "), solutions: " + solutions.size());
        warnings().forEach(warning -> text.append("; ").append(warning));
        return text.toString();
    }
}
