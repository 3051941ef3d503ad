package dev.egress.modeling;

import java.util.List;
import java.util.function.UnaryOperator;

/** Restates conditions over other variables. */
record Replacement(UnaryOperator<Variable> replacement) {
    Expression in(Expression original) {
        return original instanceof Variable variable
                ? replacement.apply(variable)
                : Expressions.sum(
                                original.terms(),
                                term -> replacement.apply(term.variable()).times(term.coefficient()))
                        .plus(original.constant());
    }

    Relation in(Relation original) {
        return in(original.expression()).between(original.lower(), original.upper());
    }

    Condition in(Condition original) {
        if (original instanceof Relation relation) {
            return in(relation);
        } else if (original instanceof Condition.Indicator indicator) {
            return new Condition.Indicator(
                    replacement.apply(indicator.trigger()), indicator.onOne(), in(indicator.relation()));
        } else if (original instanceof Condition.QuadraticInequality inequality) {
            return new Condition.QuadraticInequality(inequality.function().map(this::in));
        } else if (original instanceof Condition.Cone cone) {
            return Norm.of(cone.norm().members(), this::in).le(in(cone.limit()));
        }
        List<Variable> variables =
                original.variables().stream().map(replacement).toList();
        if (original instanceof Condition.Sos sos) {
            return new Condition.Sos(sos.type(), variables);
        } else if (original instanceof Condition.Extremum extremum) {
            return new Condition.Extremum(variables.get(0), extremum.isMax(), variables.subList(1, variables.size()));
        } else if (original instanceof Condition.Piecewise piecewise) {
            return new Condition.Piecewise(variables.get(0), variables.get(1), piecewise.function());
        }
        return new Condition.Absolute(variables.get(0), variables.get(1));
    }
}
