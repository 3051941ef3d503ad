package dev.egress.models.milp;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Domain;
import dev.egress.modeling.LeastViolation;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sensitivity;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.plugin.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Ranges and least violations, as lines for the user. A failure here does not cost them the answer of the solve. */
final class SensitivityNotes {
    private SensitivityNotes() {}

    static List<String> ranges(Model model, Result result, Countdown limits) {
        List<String> lines = new ArrayList<>();
        try {
            if (Checkpoint.stoppable(limits::isUsedUp, () -> addRanges(model, result, lines))
                    .isEmpty()) {
                lines.add("The time limit or an interruption ended the list of ranges here.");
            }
        } catch (CancellationException byCaller) {
            throw byCaller;
        } catch (IllegalStateException | SolverException refused) {
            lines.add("There are no ranges: " + refused.getMessage());
        }
        return lines;
    }

    private static List<String> addRanges(Model model, Result result, List<String> lines) {
        Sensitivity ranges = result.sensitivity();
        lines.add("The basis stays optimal while any one of these numbers moves within its range:");
        for (Variable variable : model.variables()) {
            Domain domain = variable.domain();
            List<String> parts = new ArrayList<>(List.of(part("cost", variable.cost(), ranges.cost(variable))));
            if (domain.lower() == domain.upper() && !domain.orZero()) {
                parts.add(part("fixed at", domain.lower(), ranges.lowerBound(variable)));
            } else if (!domain.orZero()) {
                if (Double.isFinite(domain.lower())) {
                    parts.add(part("lower bound", domain.lower(), ranges.lowerBound(variable)));
                }
                if (Double.isFinite(domain.upper())) {
                    parts.add(part("upper bound", domain.upper(), ranges.upperBound(variable)));
                }
            }
            lines.add("  variable " + variable + " (reduced cost " + number(result.reducedCost(variable)) + "): "
                    + String.join(", ", parts));
        }
        for (Constraint constraint : model.constraints()) {
            if (constraint.condition() instanceof Relation row
                    && (Double.isFinite(row.lower()) || Double.isFinite(row.upper()))) {
                lines.add("  constraint " + constraint.name() + " (dual " + number(result.dual(constraint)) + "): "
                        + sides(constraint, row, ranges));
            }
        }
        return lines;
    }

    private static String sides(Constraint constraint, Relation row, Sensitivity ranges) {
        if (row.lower() < row.upper() && Double.isFinite(row.upper() - row.lower())) {
            return part("lower side", row.lower(), ranges.lowerSide(constraint)) + ", "
                    + part("upper side", row.upper(), ranges.upperSide(constraint));
        }
        return part("side", Double.isFinite(row.lower()) ? row.lower() : row.upper(), ranges.side(constraint));
    }

    private static String part(String what, double present, Sensitivity.Range range) {
        return what + " " + number(present) + " in [" + number(range.lower()) + ", " + number(range.upper()) + "]";
    }

    private static String number(double value) {
        return Figures.of(value).replace("Infinity", "inf");
    }

    static List<String> leastViolation(Model model, DirectOptions options, Solver solver, Countdown limits) {
        // The listener draws the bound on the model's objective, which a penalty is not.
        SolveOptions quiet = limits.remaining().onProgress(ignored -> {}).build();
        LeastViolation found;
        try {
            found = solver.leastViolation(model, options.penalties(), quiet);
        } catch (SolverException | UnsupportedFeatureException failed) {
            return List.of("There is no point of least violation: " + failed.getMessage());
        }
        if (!found.hasPoint()) {
            return List.of("There is " + found + ".");
        }
        List<String> lines = new ArrayList<>();
        lines.add(heading(found, options));
        found.toString().lines().forEach(line -> lines.add("  " + line));
        lines.add("The point has the objective "
                + number(model.quadraticObjective().valueAt(found))
                + found.objectiveSummary().map(SensitivityNotes::standing).orElse("")
                + ". Its values other than zero are:");
        for (Variable variable : MilpProblem.statedVariables(model)) {
            if (found.value(variable) != 0) {
                lines.add("  " + variable + " = " + number(found.value(variable)));
            }
        }
        Stream.concat(Stream.of(found.summary()), found.objectiveSummary().stream())
                .flatMap(summary -> summary.assurance().faults().stream())
                .forEach(fault -> lines.add("In this search, " + fault.description() + "."));
        found.summary().emulations().forEach(what -> lines.add("Emulated in this search: " + what));
        return lines;
    }

    private static String heading(LeastViolation found, DirectOptions options) {
        String measure =
                options.leastViolation() == DirectOptions.Measure.COUNT ? "number of violations" : "total violation";
        Summary search = found.summary();
        return search.status() == Status.OPTIMAL
                ? "The least " + measure + " is " + number(found.penalty()) + ":"
                : "The search ended (" + search.stopReason() + ") with a " + measure + " of " + number(found.penalty())
                        + ", and proved only that the least is no less than "
                        + number(Math.max(0, search.bound().orElse(0))) + ":";
    }

    private static String standing(Summary optimized) {
        return switch (optimized.status()) {
            case OPTIMAL -> ", the best with no more violation";
            case UNBOUNDED -> ", which has no bound among the points with no more violation";
            default -> ", which is not proved the best (" + optimized.stopReason() + ")";
        };
    }
}
