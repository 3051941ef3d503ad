package dev.egress.modeling;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.internal.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable linear expression over the variables of one model.
 *
 * <p>Each operation takes constant time: terms are collected when the expression is used.
 */
public abstract sealed class Expression permits Variable, Expression.Flat, Expression.Scaled, Expression.Sum {
    /** The model of the variables, or null for a constant. */
    final @Nullable Model owner;

    /** How many nodes and terms a walk over this expression visits. */
    final int weight;

    Expression(@Nullable Model owner, int weight) {
        this.owner = owner;
        this.weight = weight;
    }

    abstract void addTo(TermBuffer buffer, double factor);

    public final Expression plus(Expression other) {
        Sum sum = new Sum(this, other);
        // An expression added to itself again and again would otherwise take exponential time to walk.
        boolean repeatsItself = sum.weight > 64
                && sum.weight / 8
                        > (sum.owner == null ? 0 : sum.owner.variableStore().size());
        return repeatsItself ? sum.flatten() : sum;
    }

    public final Expression plus(double constant) {
        return plus(Expressions.constant(constant));
    }

    public final Expression minus(Expression other) {
        return plus(other.negate());
    }

    public final Expression minus(double constant) {
        return plus(-constant);
    }

    public final Expression times(double factor) {
        if (!Numbers.isUsable(factor)) {
            throw new IllegalArgumentException(
                    "cannot multiply " + brief() + " by " + factor + ": " + Numbers.USABLE_RULE);
        }
        return this instanceof Scaled scaled
                ? new Scaled(scaled.inner, factor * scaled.factor)
                : new Scaled(this, factor);
    }

    /** The product, which is no longer linear. */
    public final Quadratic times(Expression other) {
        return Quadratic.of(new Quadratic.Product(1, this, other));
    }

    public final Quadratic squared() {
        return times(this);
    }

    public final Quadratic plus(Quadratic other) {
        return other.plus(this);
    }

    public final Quadratic minus(Quadratic other) {
        return other.negate().plus(this);
    }

    public final Expression negate() {
        return times(-1);
    }

    /** States that this is at most {@code limit}. */
    public final Relation le(double limit) {
        return between(Double.NEGATIVE_INFINITY, limit);
    }

    public final Relation le(Expression other) {
        return minus(other).le(0);
    }

    public final Condition.QuadraticInequality le(Quadratic other) {
        return other.ge(this);
    }

    /** States that this is at least {@code limit}. */
    public final Relation ge(double limit) {
        return between(limit, Double.POSITIVE_INFINITY);
    }

    public final Relation ge(Expression other) {
        return minus(other).ge(0);
    }

    public final Condition.QuadraticInequality ge(Quadratic other) {
        return other.le(this);
    }

    /** States that this equals {@code value}. */
    public final Relation eq(double value) {
        return between(value, value);
    }

    public final Relation eq(Expression other) {
        return minus(other).eq(0);
    }

    /** States a range. Either end may be infinite. */
    public final Relation between(double lower, double upper) {
        return new Relation(this, lower, upper);
    }

    /** The terms in order of first appearance, each variable once, without zeros. */
    public final List<Term> terms() {
        Flat flat = flatten();
        List<Term> terms = new ArrayList<>(flat.ids.length);
        for (int k = 0; k < flat.ids.length; k++) {
            terms.add(new Term(new Variable(requireNonNull(flat.owner), flat.ids[k]), flat.coefficients[k]));
        }
        return Collections.unmodifiableList(terms);
    }

    public final double constant() {
        return flatten().constant;
    }

    @Override
    public String toString() {
        return ModelPrinter.expression(this, Integer.MAX_VALUE);
    }

    /** Short enough for an error message. */
    final String brief() {
        return ModelPrinter.expression(this, 4);
    }

    Flat flatten() {
        TermBuffer buffer = new TermBuffer(0);
        buffer.add(this);
        return buffer.toFlat();
    }

    static @Nullable Model commonOwner(@Nullable Model model, Expression added) {
        Model other = added.owner;
        if (model != null && other != null && model != other) {
            throw model.ownership().foreign(added);
        }
        return model == null ? other : model;
    }

    /** One variable with its coefficient. */
    public record Term(Variable variable, double coefficient) {}

    static final class Flat extends Expression {
        final int[] ids;
        final double[] coefficients;
        final double constant;

        Flat(@Nullable Model owner, int[] ids, double[] coefficients, double constant) {
            super(owner, 1 + ids.length);
            this.ids = ids;
            this.coefficients = coefficients;
            this.constant = constant;
        }

        @Override
        void addTo(TermBuffer buffer, double factor) {
            buffer.addFlat(this, factor);
        }

        @Override
        Flat flatten() {
            return this;
        }
    }

    static final class Scaled extends Expression {
        final Expression inner;
        final double factor;

        Scaled(Expression inner, double factor) {
            super(inner.owner, 1 + inner.weight);
            this.inner = inner;
            this.factor = factor;
        }

        @Override
        void addTo(TermBuffer buffer, double outer) {
            inner.addTo(buffer, outer * factor);
        }
    }

    static final class Sum extends Expression {
        final Expression left;
        final Expression right;

        Sum(Expression left, Expression right) {
            super(commonOwner(left.owner, right), Math.addExact(1 + left.weight, right.weight));
            this.left = left;
            this.right = right;
        }

        @Override
        void addTo(TermBuffer buffer, double factor) {
            left.addTo(buffer, factor);
            right.addTo(buffer, factor);
        }
    }
}
