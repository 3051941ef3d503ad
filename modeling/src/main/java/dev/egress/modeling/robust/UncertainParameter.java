package dev.egress.modeling.robust;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import java.util.Map;

/** A number that is not known when the decisions are made. It belongs to no model, and equals only itself. */
public final class UncertainParameter extends UncertainExpression {
    private final String name;

    public UncertainParameter(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    @Override
    public Expression certain() {
        return Expressions.constant(0);
    }

    @Override
    public Map<UncertainParameter, Expression> coefficients() {
        return Map.of(this, Expressions.constant(1));
    }

    @Override
    public String toString() {
        return name;
    }
}
