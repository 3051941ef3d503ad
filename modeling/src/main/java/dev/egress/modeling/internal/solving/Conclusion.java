package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Evidence;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Numbers;
import dev.egress.modeling.internal.conic.Cones;
import java.util.List;
import java.util.OptionalDouble;

/** The one place that decides a solve's status. */
public final class Conclusion {
    /** How a warning starts that a later proof of the bound makes void. */
    public static final String BOUND_DROPPED = "the bound was dropped, because ";

    private Conclusion() {}

    public static Summary summarize(String solver, Program program, Outcome claimed, Control control) {
        Outcome outcome = HugeAmounts.discount(program, claimed, control);
        double[] values = outcome.values();
        double objective = values == null ? Double.POSITIVE_INFINITY : program.objective(values);
        double bound = hasWholeObjective(program) ? roundUp(outcome.bound(), program.offset()) : outcome.bound();
        control.setObjectiveUnit(Cones.objectiveUnit(program));
        return summarize(solver, objective, bound, outcome.verdict(), evidence(program, outcome), control, List.of());
    }

    /** The pipeline passes on duals, rays and unboundedness only after it has checked them. */
    private static Evidence evidence(Program program, Outcome outcome) {
        if (outcome.verdict() == Verdict.UNBOUNDED) {
            return Evidence.CHECKED_RAY;
        }
        boolean byDuals = outcome.duals() != null || (program.isLinear() && outcome.verdict() == Verdict.INFEASIBLE);
        return byDuals ? Evidence.CHECKED_DUALS : Evidence.BACKEND;
    }

    /** {@code objective} is that of a checked solution, or infinity. */
    public static Summary summarize(
            String solver,
            double objective,
            double claimedBound,
            Verdict verdict,
            Evidence evidence,
            Control control,
            List<Summary.Share> timeSplit) {
        double bound = claimedBound;
        StopReason reason = reason(verdict);
        if (bound > objective) {
            if (control.gap(objective, bound) <= Tolerances.GAP) {
                bound = objective;
            } else {
                control.warn("the backend's bound was dropped, because a checked solution is better than it");
                bound = Double.NEGATIVE_INFINITY;
                reason = StopReason.NUMERICAL_TROUBLE;
            }
        }
        Status status = status(Double.isFinite(objective), verdict, control.gap(objective, bound));
        if (status == Status.FEASIBLE && reason == StopReason.COMPLETED) {
            boolean withinGap =
                    control.gap(objective, bound) <= control.options().gap() + Tolerances.GAP;
            StopReason otherwise =
                    control.options().nativeOptions().isEmpty() ? StopReason.NUMERICAL_TROUBLE : StopReason.OTHER_LIMIT;
            reason = withinGap ? StopReason.GAP_LIMIT : otherwise;
        }
        boolean hasBound = status != Status.INFEASIBLE && status != Status.UNBOUNDED;
        return new Summary(
                solver,
                status,
                reason,
                control.inModelSense(objective),
                hasBound ? control.inModelSense(bound) : OptionalDouble.empty(),
                control.seconds(),
                control.nodes(),
                control.iterations(),
                control.emulations(),
                control.warnings(),
                timeSplit,
                false,
                control.assurance(evidence));
    }

    private static Status status(boolean hasSolution, Verdict verdict, double gap) {
        if (hasSolution) {
            return gap <= Tolerances.GAP && verdict != Verdict.NUMERICAL_TROUBLE ? Status.OPTIMAL : Status.FEASIBLE;
        }
        return switch (verdict) {
            case INFEASIBLE -> Status.INFEASIBLE;
            case UNBOUNDED -> Status.UNBOUNDED;
            default -> Status.UNKNOWN;
        };
    }

    public static StopReason reason(Verdict verdict) {
        return switch (verdict) {
            case SOLVED, INFEASIBLE, UNBOUNDED -> StopReason.COMPLETED;
            case TIME_LIMIT -> StopReason.TIME_LIMIT;
            case NODE_LIMIT -> StopReason.NODE_LIMIT;
            case INTERRUPTED -> StopReason.INTERRUPTED;
            case OTHER_LIMIT -> StopReason.OTHER_LIMIT;
            case NUMERICAL_TROUBLE -> StopReason.NUMERICAL_TROUBLE;
        };
    }

    /** Whether every solution's objective is whole, apart from the offset. */
    public static boolean hasWholeObjective(Program program) {
        Columns columns = program.columns();
        for (int column = 0; column < columns.size(); column++) {
            double cost = columns.cost()[column];
            if (cost != 0 && !(columns.integer()[column] && Numbers.isWhole(cost))) {
                return false;
            }
        }
        return true;
    }

    /** The next objective value that is possible, if they are whole apart from the offset. */
    public static double roundUp(double bound, double offset) {
        return Tolerances.wholeBound(bound - offset) + offset;
    }
}
