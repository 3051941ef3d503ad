package dev.egress.modeling.robust;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An immutable expression that is linear in a model's variables for fixed parameters, and linear in the parameters for fixed
 * variables. So parameters can stand in coefficients and in right-hand sides.
 */
public abstract sealed class UncertainExpression permits UncertainParameter, UncertainExpression.Terms {
    private static final Expression ZERO = Expressions.constant(0);

    static final class Terms extends UncertainExpression {
        private final Expression certain;
        private final Map<UncertainParameter, Expression> coefficients;

        Terms(Expression certain, Map<UncertainParameter, Expression> coefficients) {
            this.certain = certain;
            this.coefficients = coefficients;
        }

        @Override
        public Expression certain() {
            return certain;
        }

        @Override
        public Map<UncertainParameter, Expression> coefficients() {
            return Collections.unmodifiableMap(coefficients);
        }
    }

    UncertainExpression() {}

    /** What is left when every parameter is zero. */
    public abstract Expression certain();

    /** What each parameter multiplies, in order of first appearance. */
    public abstract Map<UncertainParameter, Expression> coefficients();

    public static UncertainExpression of(Expression certain) {
        return new Terms(certain, Map.of());
    }

    /** It takes time in proportion to the terms, where a chain of {@link #plus} copies them again and again. */
    public static <K> UncertainExpression sumOf(
            Iterable<K> keys, Function<? super K, ? extends UncertainExpression> term) {
        List<Expression> certain = new ArrayList<>();
        Map<UncertainParameter, Expression> coefficients = new LinkedHashMap<>();
        for (K key : keys) {
            UncertainExpression each = term.apply(key);
            certain.add(each.certain());
            each.coefficients()
                    .forEach((parameter, coefficient) -> coefficients.merge(parameter, coefficient, Expression::plus));
        }
        return new Terms(Expressions.sum(certain), coefficients);
    }

    public final UncertainExpression plus(UncertainExpression other) {
        return sumOf(List.of(this, other), term -> term);
    }

    public final UncertainExpression plus(Expression other) {
        return new Terms(certain().plus(other), coefficients());
    }

    public final UncertainExpression plus(double constant) {
        return plus(Expressions.constant(constant));
    }

    public final UncertainExpression minus(UncertainExpression other) {
        return plus(other.negate());
    }

    public final UncertainExpression minus(Expression other) {
        return plus(other.negate());
    }

    public final UncertainExpression minus(double constant) {
        return plus(-constant);
    }

    public final UncertainExpression negate() {
        return times(-1);
    }

    public final UncertainExpression times(double factor) {
        return mapped(part -> part.times(factor));
    }

    /** @throws IllegalArgumentException if this has variables too, since the product would not be linear */
    public final UncertainExpression times(Expression decision) {
        requireNoVariables("cannot multiply " + this + " by " + decision);
        return mapped(part -> decision.times(part.constant()));
    }

    public final UncertainRelation le(UncertainExpression other) {
        return new UncertainRelation(minus(other), false);
    }

    public final UncertainRelation le(Expression other) {
        return le(of(other));
    }

    public final UncertainRelation le(double limit) {
        return le(Expressions.constant(limit));
    }

    public final UncertainRelation ge(UncertainExpression other) {
        return other.le(this);
    }

    public final UncertainRelation ge(Expression other) {
        return ge(of(other));
    }

    public final UncertainRelation ge(double limit) {
        return ge(Expressions.constant(limit));
    }

    public final UncertainRelation eq(UncertainExpression other) {
        return new UncertainRelation(minus(other), true);
    }

    public final UncertainRelation eq(Expression other) {
        return eq(of(other));
    }

    public final UncertainRelation eq(double value) {
        return eq(Expressions.constant(value));
    }

    /** The ordinary expression that this is for some values of the parameters. */
    public final Expression at(Realisation values) {
        return certain()
                .plus(Expressions.sum(
                        coefficients().entrySet(), term -> term.getValue().times(values.of(term.getKey()))));
    }

    final Expression coefficientOf(UncertainParameter parameter) {
        return coefficients().getOrDefault(parameter, ZERO);
    }

    final void requireNoVariables(String what) {
        if (!certain().terms().isEmpty()
                || coefficients().values().stream()
                        .anyMatch(coefficient -> !coefficient.terms().isEmpty())) {
            throw new IllegalArgumentException(
                    what + ": only parameters and numbers may stand there, and no variables");
        }
    }

    private UncertainExpression mapped(UnaryOperator<Expression> change) {
        Map<UncertainParameter, Expression> changed = new LinkedHashMap<>();
        coefficients().forEach((parameter, coefficient) -> changed.put(parameter, change.apply(coefficient)));
        return new Terms(change.apply(certain()), changed);
    }

    @Override
    public String toString() {
        return Stream.concat(
                        coefficients().entrySet().stream()
                                .limit(6)
                                .map(term -> "(" + term.getValue() + ") " + term.getKey()),
                        Stream.of(coefficients().size() > 6 ? "..." : certain().toString()))
                .collect(Collectors.joining(" + "));
    }
}
