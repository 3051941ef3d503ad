package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A copy of a model that minimises the violation of its soft conditions. To measure the total, {@code l <= a x <= u} becomes
 * {@code l <= a x + shortfall - excess <= u}. To count, it becomes an indicator constraint that holds unless a binary is 1.
 */
final class ElasticModel {
    private static final double ROUND_OFF = 1e-13;

    private final Model original;
    private final Model copy;
    private final List<SoftCondition> soft;
    private final boolean wholeSlacks;

    /** For each soft condition, its slacks or its binary. */
    private final List<Expression> violations = new ArrayList<>();

    private final Expression penalty;

    /** A soft condition that a point violates, and what must be added to its violated side. */
    record Shift(SoftCondition condition, double amount) {}

    /** @param wholeSlacks for a solver without continuous variables */
    ElasticModel(Model original, List<SoftCondition> soft, Penalties.Measure measure, boolean wholeSlacks) {
        this.original = original;
        this.copy = original.copy();
        this.soft = soft;
        this.wholeSlacks = wholeSlacks;
        // A cut is valid for the model's solutions only, and these points are none.
        copy.annotations().userCuts.clear();
        soft.forEach(this::dropIfBound);
        for (SoftCondition condition : soft) {
            violations.add(measure == Penalties.Measure.TOTAL ? addSlacks(condition) : addSwitch(condition));
        }
        penalty = Expressions.sumOver(
                soft.size(), at -> violations.get(at).times(soft.get(at).weight()));
        if (original.objectiveStore().epigraph().isPresent()) {
            // The variable of a quadratic objective would go with that objective, if no row held it.
            copy.add("own objective", copy.objective().le(Double.POSITIVE_INFINITY));
        }
        copy.minimize(penalty);
    }

    private void dropIfBound(SoftCondition condition) {
        if (condition instanceof SoftCondition.OfBound soft) {
            Variable variable = copy.counterpart(soft.bound().variable());
            Domain widest = SoftCondition.widest(soft.bound().variable().domain());
            if (soft.bound().kind() == Conflict.Kind.LOWER) {
                variable.setBounds(widest.lower(), variable.domain().upper());
            } else {
                variable.setBounds(variable.domain().lower(), widest.upper());
            }
        }
    }

    private Expression addSlacks(SoftCondition condition) {
        Relation relation = new Replacement(copy::counterpart).in(condition.relation());
        Expression shortfall =
                slack(condition.name() + ".shortfall", relation.expression().negate(), -relation.lower());
        Expression excess = slack(condition.name() + ".excess", relation.expression(), relation.upper());
        Expression slacks = shortfall.minus(excess);
        Relation elastic = relation.expression().plus(slacks).between(relation.lower(), relation.upper());
        if (condition instanceof SoftCondition.OfConstraint soft) {
            Constraint constraint = copy.counterpart(soft.constraint());
            if (constraint.isLinear()) {
                // Edited in place, it stays in its block.
                slacks.terms().forEach(term -> constraint.setCoefficient(term.variable(), term.coefficient()));
            } else if (constraint.condition() instanceof Condition.Indicator indicator) {
                copy.remove(constraint);
                copy.add(condition.name(), new Condition.Indicator(indicator.trigger(), indicator.onOne(), elastic));
            }
        } else {
            copy.add(condition.name(), elastic);
        }
        return shortfall.plus(excess);
    }

    /** By how much the expression may exceed the limit. */
    private Expression slack(String name, Expression expression, double limit) {
        if (Double.isInfinite(limit)) {
            return Expressions.ZERO;
        }
        List<Expression.Term> terms = wholeSlacks ? expression.terms() : List.of();
        if (!wholeSlacks
                || !Numbers.isWhole(limit)
                || !terms.stream().allMatch(term -> Numbers.isWhole(term.coefficient()))) {
            return copy.nonNegative(name);
        }
        double most = terms.stream().mapToDouble(ElasticModel::largestValue).sum();
        return copy.integer(name, 0, Math.max(0, most - limit));
    }

    private static double largestValue(Expression.Term term) {
        Domain domain = term.variable().domain();
        double largest = term.coefficient() * (term.coefficient() > 0 ? domain.upper() : domain.lower());
        return domain.orZero() ? Math.max(0, largest) : largest;
    }

    private Expression addSwitch(SoftCondition condition) {
        Relation relation = new Replacement(copy::counterpart).in(condition.relation());
        Variable violated = copy.binary(condition.name() + ".violated");
        Condition switched = relation.unless(violated);
        if (condition instanceof SoftCondition.OfConstraint soft) {
            Constraint constraint = copy.counterpart(soft.constraint());
            if (constraint.condition() instanceof Condition.Indicator indicator) {
                Expression on = indicator.onOne()
                        ? indicator.trigger()
                        : indicator.trigger().negate().plus(1);
                Variable enforced = copy.binary(condition.name() + ".enforced");
                copy.add(enforced.name(), enforced.plus(violated).ge(on));
                switched = relation.when(enforced);
            }
            copy.remove(constraint);
        }
        copy.add(condition.name(), switched);
        return violated;
    }

    Model model() {
        return copy;
    }

    /** Turns to the original's objective, among the points whose penalty is at most this. */
    void optimizeWithin(double budget) {
        copy.add("least violation", penalty.le(budget));
        copy.setObjective(original.sense(), copy.counterpart(original.objective()));
    }

    /** Values of the original's variables, for those of the copy. */
    Map<Variable, Double> counterparts(Map<Variable, Double> values) {
        Map<Variable, Double> translated = new LinkedHashMap<>();
        values.forEach((variable, value) -> translated.put(copy.counterpart(variable), value));
        return translated;
    }

    /**
     * What a solution of the copy violates. The amounts come from the conditions themselves, since a slack may be larger than it
     * need be. A condition that the solution pays nothing for has been checked to hold.
     */
    List<Shift> shiftsAt(Result solution) {
        List<Shift> shifts = new ArrayList<>();
        for (int at = 0; at < soft.size(); at++) {
            SoftCondition condition = soft.get(at);
            if (solution.value(violations.get(at)) > 0 && isSwitchedOn(condition, solution)) {
                Relation relation = condition.relation();
                double value = solution.value(copy.counterpart(relation.expression()));
                double amount = value - Math.max(relation.lower(), Math.min(relation.upper(), value));
                double negligible = Tolerances.FEASIBILITY / Math.max(1, condition.weight());
                if (Math.abs(amount) > Math.max(negligible, ROUND_OFF * Math.abs(value))) {
                    shifts.add(new Shift(condition, amount));
                }
            }
        }
        return shifts;
    }

    private boolean isSwitchedOn(SoftCondition condition, Result solution) {
        return !(condition instanceof SoftCondition.OfConstraint soft
                        && soft.constraint().condition() instanceof Condition.Indicator indicator)
                || solution.isOne(copy.counterpart(indicator.trigger())) == indicator.onOne();
    }
}
