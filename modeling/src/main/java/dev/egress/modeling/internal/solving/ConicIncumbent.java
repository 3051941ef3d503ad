package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.conic.Cones;
import dev.egress.modeling.internal.conic.Epigraphs;
import org.jspecify.annotations.Nullable;

/** The best solution of a program with cones. One that needs their tolerance gives way to any that does not. */
final class ConicIncumbent {
    /** An objective that is below this share of its terms is held to an absolute gap. */
    private static final double CANCELLED = 1e-3;

    /** A new solution must be better by this share, or round-off would replace a backend's exact optimum. */
    private static final double IMPROVEMENT = 1e-10;

    private final Program program;
    private final Epigraphs epigraphs;
    private double @Nullable [] point;
    private double objective = Double.POSITIVE_INFINITY;
    private double unit = 1;
    private boolean isPrecise;

    ConicIncumbent(Program program, Epigraphs epigraphs) {
        this.program = program;
        this.epigraphs = epigraphs;
    }

    /** Keeps the values, with their epigraph columns settled, if they are the best solution so far. Returns whether they are one. */
    boolean offer(double[] values) {
        double[] offered = Feasibility.rounded(program, values);
        epigraphs.settle(offered);
        if (!Feasibility.holds(program, offered)) {
            return false;
        }
        boolean precise = Cones.of(program).stream().allMatch(cone -> Cones.holds(cone, offered, Cones.PRECISE));
        double value = program.objective(offered);
        if (!isPrecise || (precise && !isSmall(objective - value, IMPROVEMENT))) {
            point = offered;
            objective = value;
            unit = Math.min(Cones.objectiveUnit(program), CANCELLED * epigraphs.objectiveSize(offered));
            isPrecise = precise;
        }
        return true;
    }

    /** Lets any later solution replace this one, if it owes its objective to the tolerance. */
    void doubtIfBelow(double bound) {
        isPrecise &= objective >= bound || isExact();
    }

    /** Whether the solution needs no more than round-off to be in its cones. */
    boolean isExact() {
        double[] solution = point;
        return solution != null
                && Cones.of(program).stream().allMatch(cone -> Cones.holds(cone, solution, Cones.ROUND_OFF));
    }

    /** Whether the difference is at most this share of the objective. */
    boolean isSmall(double difference, double share) {
        return difference <= share * Math.max(unit, Math.abs(objective));
    }

    double @Nullable [] point() {
        return point;
    }

    /** Infinity if there is no solution. */
    double objective() {
        return objective;
    }

    /** The objective, if the solution does not need the tolerance, and otherwise infinity. */
    double preciseObjective() {
        return isPrecise ? objective : Double.POSITIVE_INFINITY;
    }

    /** Whether the solution is precise, and within this relative gap of the bound. */
    boolean isWithin(double gap, double bound) {
        return isPrecise && isSmall(objective - bound, gap);
    }
}
