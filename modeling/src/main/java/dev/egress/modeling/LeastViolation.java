package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A point that violates a model's constraints and bounds as little as possible, with what it violates and by how much. It is
 * also known as a feasibility relaxation. Later edits of the model do not change it.
 *
 * <p>Without a point, asking for anything of the point throws an {@link IllegalStateException} that says how the search ended.
 */
public final class LeastViolation implements Point {
    private static final MathContext DIGITS_SHOWN = new MathContext(10);

    private final Status status;
    private final Summary summary;
    private final Optional<Summary> objectiveSummary;
    private final Model elastic;
    private final Result solution;
    private final List<Variable> variables;
    private final Map<Constraint, Double> constraints = new LinkedHashMap<>();
    private final Map<Conflict.Bound, Double> bounds = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();
    private final double penalty;

    LeastViolation(
            Model model,
            Penalties.Measure measure,
            Status status,
            Summary summary,
            Optional<Summary> objectiveSummary,
            LeastViolationSearch.Attempt answer) {
        this.status = status;
        this.summary = summary;
        this.objectiveSummary = objectiveSummary;
        this.elastic = answer.elastic().model();
        this.solution = answer.result();
        this.variables = model.variables();
        List<ElasticModel.Shift> shifts =
                solution.hasSolution() ? answer.elastic().shiftsAt(solution) : List.of();
        shifts.forEach(this::add);
        this.penalty = shifts.stream()
                .mapToDouble(shift -> shift.condition().weight()
                        * (measure == Penalties.Measure.TOTAL ? Math.abs(shift.amount()) : 1))
                .sum();
    }

    private void add(ElasticModel.Shift shift) {
        double size =
                BigDecimal.valueOf(Math.abs(shift.amount())).round(DIGITS_SHOWN).doubleValue();
        String how = (shift.amount() > 0 ? " is exceeded by " : " falls short by ") + Numbers.format(size);
        if (shift.condition() instanceof SoftCondition.OfConstraint soft) {
            constraints.put(soft.constraint(), shift.amount());
            lines.add(soft.constraint() + how);
        } else if (shift.condition() instanceof SoftCondition.OfBound soft) {
            bounds.put(soft.bound(), shift.amount());
            lines.add(soft.bound() + how);
        }
    }

    /**
     * {@code OPTIMAL} if all that was asked for is proved, and {@code FEASIBLE} for a point without that proof. {@code INFEASIBLE}
     * says that what may not give is infeasible by itself, and {@code UNKNOWN} that the search stopped without a point.
     * {@code UNBOUNDED} says that the violation is the least, but that the objective has no bound among such points.
     */
    public Status status() {
        return status;
    }

    /** The solve that minimised the violation. Its objective and bound are penalties. */
    public Summary summary() {
        return summary;
    }

    /** The solve that went on to optimise the model's objective, if that was asked for and there was a point. */
    public Optional<Summary> objectiveSummary() {
        return objectiveSummary;
    }

    public boolean hasPoint() {
        return solution.hasSolution();
    }

    /** The point's violation by the {@link Penalties.Measure}. It is zero for a solution of the model. */
    public double penalty() {
        requirePoint();
        return penalty;
    }

    /** The violated constraints, with what to add to the violated side: more than zero for an upper side, less for a lower. */
    public Map<Constraint, Double> constraints() {
        requirePoint();
        return Collections.unmodifiableMap(constraints);
    }

    /** The violated bounds, with what to add to each: more than zero for an upper bound, less for a lower. */
    public Map<Conflict.Bound, Double> bounds() {
        requirePoint();
        return Collections.unmodifiableMap(bounds);
    }

    @Override
    public double value(Expression expression) {
        requirePoint();
        return solution.value(elastic.counterpart(expression));
    }

    /** Every variable's value, oldest first. */
    public Map<Variable, Double> values() {
        requirePoint();
        Map<Variable, Double> values = new LinkedHashMap<>();
        variables.forEach(variable -> values.put(variable, solution.value(elastic.counterpart(variable))));
        return values;
    }

    private void requirePoint() {
        if (!hasPoint()) {
            throw new IllegalStateException("model '" + elastic.name() + "' has " + this);
        }
    }

    /** One line for each violation. */
    @Override
    public String toString() {
        if (!hasPoint()) {
            return "no point of least violation: "
                    + (status == Status.INFEASIBLE
                            ? "what may not give is infeasible by itself"
                            : "the search ended " + summary);
        }
        return lines.isEmpty() ? "nothing is violated" : String.join("\n", lines);
    }
}
