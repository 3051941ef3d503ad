package dev.egress.modeling.robust;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;

/** Decisions that wait for some parameters. */
public final class DecisionRules {
    private DecisionRules() {}

    /**
     * A decision that is a constant plus a multiple of each observed parameter; the model chooses those numbers. It has no bounds, so
     * state them as robust constraints. After a solve, {@code result.value(rule.at(values))} is the decision.
     */
    public static UncertainExpression affine(Model model, String name, Iterable<UncertainParameter> observed) {
        return affine(model, name, observed, Domain.free());
    }

    /** The same with the constant and the multiples kept in a domain, as for a decision that may only rise with the parameters. */
    public static UncertainExpression affine(
            Model model, String name, Iterable<UncertainParameter> observed, Domain numbers) {
        Variable intercept = model.variable(name, numbers);
        Variables<UncertainParameter> slopes = model.variables(name + "_per", observed, parameter -> numbers);
        return UncertainExpression.sumOf(slopes.keys(), parameter -> parameter.times(slopes.get(parameter)))
                .plus(intercept);
    }
}
