package dev.egress.decomposition.internal;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.function.UnaryOperator;

/** Rewrites expressions and conditions over other variables, which may be another model's. */
public final class Substitution {
    private final UnaryOperator<Variable> replacement;

    public Substitution(UnaryOperator<Variable> replacement) {
        this.replacement = replacement;
    }

    public Expression in(Expression original) {
        return sum(original.terms(), term -> replacement.apply(term.variable()).times(term.coefficient()))
                .plus(original.constant());
    }

    public Relation in(Relation original) {
        return in(original.expression()).between(original.lower(), original.upper());
    }

    public Condition in(Condition original) {
        if (original instanceof Relation relation) {
            return in(relation);
        } else if (original instanceof Condition.Indicator indicator) {
            return new Condition.Indicator(
                    replacement.apply(indicator.trigger()), indicator.onOne(), in(indicator.relation()));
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
