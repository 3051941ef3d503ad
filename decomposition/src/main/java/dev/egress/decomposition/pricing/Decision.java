package dev.egress.decomposition.pricing;

import dev.egress.modeling.Variable;
import java.util.function.ToDoubleFunction;

/** What holds in one child of a branching. */
public sealed interface Decision<P> {
    /** Forbids some columns. Pricers see it, and must keep to it. */
    non-sealed interface Restriction<P> extends Decision<P> {
        boolean admits(P content);
    }

    /** A row over the columns, which is also the form of a cut. Pricers see it with its price, and must count it. */
    non-sealed interface Row<P> extends Decision<P> {
        double coefficient(P content);

        double lower();

        double upper();

        static <P> Row<P> atMost(double upper, ToDoubleFunction<P> coefficient) {
            return between(Double.NEGATIVE_INFINITY, upper, coefficient);
        }

        static <P> Row<P> atLeast(double lower, ToDoubleFunction<P> coefficient) {
            return between(lower, Double.POSITIVE_INFINITY, coefficient);
        }

        static <P> Row<P> between(double lower, double upper, ToDoubleFunction<P> coefficient) {
            return new FunctionRow<>(lower, upper, coefficient);
        }
    }

    /** Narrows one of the master's own variables. */
    record Range<P>(Variable variable, double lower, double upper) implements Decision<P> {}
}
