package dev.egress.decomposition.internal;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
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
        return original.replacing(replacement);
    }
}
