package dev.egress.decomposition.pricing;

import dev.egress.modeling.InputException;
import java.util.function.ToDoubleFunction;

/** A row whose coefficients a function gives. */
record FunctionRow<P>(double lower, double upper, ToDoubleFunction<P> function) implements Decision.Row<P> {
    FunctionRow {
        if (!(lower <= upper)) {
            throw new InputException("a row cannot lie between " + lower + " and " + upper);
        }
    }

    @Override
    public double coefficient(P content) {
        return function.applyAsDouble(content);
    }
}
