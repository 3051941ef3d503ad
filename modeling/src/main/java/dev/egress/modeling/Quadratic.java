package dev.egress.modeling;

import static java.util.Objects.requireNonNull;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.internal.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sum of products of two linear expressions, plus a linear one. It starts from {@link Expression#squared} or
 * {@link Expression#times(Expression)}, and a model takes it as an objective or in an inequality if that is convex.
 *
 * <pre>{@code
 * Quadratic variance = Quadratic.sum(assets, assets, (a, b) -> weight.get(a).times(weight.get(b)).times(covariance(a, b)));
 * model.add("risk", variance.le(1e-4));
 * model.minimize(x.minus(3).squared().plus(y));
 * }</pre>
 *
 * <p>Each operation takes constant time. Squares are solved as they are written, which is faster and more accurate than their expansion.
 */
public final class Quadratic {
    private final @Nullable Node products;
    private final Expression linear;

    private sealed interface Node {}

    private record Single(Product product) implements Node {}

    private record Scaled(Node inner, double factor) implements Node {}

    private record Sum(Node left, Node right) implements Node {}

    /** A coefficient times two linear expressions. */
    public record Product(double coefficient, Expression first, Expression second) {
        /** Whether it was written as a multiple of a square. */
        public boolean isSquare() {
            return first.equals(second);
        }
    }

    private Quadratic(@Nullable Node products, Expression linear) {
        this.products = products;
        this.linear = linear;
    }

    /** The linear expression as a quadratic without products. */
    public static Quadratic of(Expression linear) {
        return new Quadratic(null, linear);
    }

    static Quadratic of(Product product) {
        Expression.commonOwner(product.first().owner, product.second());
        return new Quadratic(new Single(product), Expressions.ZERO);
    }

    public static <K> Quadratic sum(Iterable<K> keys, Function<? super K, Quadratic> term) {
        Node products = null;
        TermBuffer linear = new TermBuffer(0);
        for (K key : keys) {
            Checkpoint.count(Model.WORK_PER_ITEM);
            Quadratic next = term.apply(key);
            products = join(products, next.products);
            linear.add(next.linear);
        }
        return new Quadratic(products, linear.toFlat());
    }

    /** Sums over every combination of two sets. */
    public static <A, B> Quadratic sum(
            Iterable<A> firsts, Iterable<B> seconds, BiFunction<? super A, ? super B, Quadratic> term) {
        return sum(firsts, first -> sum(seconds, second -> term.apply(first, second)));
    }

    private static @Nullable Node join(@Nullable Node left, @Nullable Node right) {
        return left == null ? right : right == null ? left : new Sum(left, right);
    }

    public Quadratic plus(Quadratic other) {
        return new Quadratic(join(products, other.products), linear.plus(other.linear));
    }

    public Quadratic plus(Expression other) {
        return new Quadratic(products, linear.plus(other));
    }

    public Quadratic plus(double constant) {
        return new Quadratic(products, linear.plus(constant));
    }

    public Quadratic minus(Quadratic other) {
        return plus(other.negate());
    }

    public Quadratic minus(Expression other) {
        return plus(other.negate());
    }

    public Quadratic minus(double constant) {
        return plus(-constant);
    }

    public Quadratic times(double factor) {
        if (!Numbers.isUsable(factor)) {
            throw new IllegalArgumentException("cannot multiply a quadratic by " + factor + ": " + Numbers.USABLE_RULE);
        }
        return new Quadratic(products == null ? null : new Scaled(products, factor), linear.times(factor));
    }

    public Quadratic negate() {
        return times(-1);
    }

    /** States that this is at most {@code limit}. */
    public Condition.QuadraticInequality le(double limit) {
        return le(Expressions.constant(limit));
    }

    public Condition.QuadraticInequality le(Expression other) {
        return le(of(other));
    }

    public Condition.QuadraticInequality le(Quadratic other) {
        return new Condition.QuadraticInequality(minus(other));
    }

    /** States that this is at least {@code limit}. */
    public Condition.QuadraticInequality ge(double limit) {
        return ge(Expressions.constant(limit));
    }

    public Condition.QuadraticInequality ge(Expression other) {
        return ge(of(other));
    }

    public Condition.QuadraticInequality ge(Quadratic other) {
        return other.le(this);
    }

    /** The products as they were written, without those whose coefficient is zero. */
    public List<Product> products() {
        List<Product> found = new ArrayList<>();
        Deque<Scaled> waiting = new ArrayDeque<>();
        if (products != null) {
            waiting.push(new Scaled(products, 1));
        }
        while (!waiting.isEmpty()) {
            Scaled next = waiting.pop();
            if (next.inner() instanceof Sum sum) {
                waiting.push(new Scaled(sum.right(), next.factor()));
                waiting.push(new Scaled(sum.left(), next.factor()));
            } else if (next.inner() instanceof Scaled scaled) {
                waiting.push(new Scaled(scaled.inner(), next.factor() * scaled.factor()));
            } else if (next.inner() instanceof Single single && next.factor() != 0) {
                Product product = single.product();
                found.add(new Product(next.factor() * product.coefficient(), product.first(), product.second()));
            }
        }
        return Collections.unmodifiableList(found);
    }

    /** What is added to the products. */
    public Expression linear() {
        return linear;
    }

    /** The same function multiplied out: each product is of two variables, the older one first, and no pair comes twice. */
    public Quadratic expanded() {
        record Pair(int older, int newer) {}
        Map<Pair, Double> coefficients = new LinkedHashMap<>();
        TermBuffer rest = new TermBuffer(0);
        rest.add(linear);
        Model owner = linear.owner;
        for (Product product : products()) {
            Expression.Flat first = product.first().flatten();
            Expression.Flat second = product.second().flatten();
            owner = Expression.commonOwner(Expression.commonOwner(owner, first), second);
            for (int i = 0; i < first.ids.length; i++) {
                Checkpoint.count(10L * second.ids.length);
                for (int j = 0; j < second.ids.length; j++) {
                    coefficients.merge(
                            new Pair(Math.min(first.ids[i], second.ids[j]), Math.max(first.ids[i], second.ids[j])),
                            product.coefficient() * first.coefficients[i] * second.coefficients[j],
                            Double::sum);
                }
            }
            if (first.constant != 0 || second.constant != 0) {
                rest.add(first.times(product.coefficient() * second.constant));
                rest.add(second.minus(second.constant).times(product.coefficient() * first.constant));
            }
        }
        Model model = owner;
        coefficients.values().removeIf(coefficient -> coefficient == 0);
        return sum(
                        coefficients.entrySet(),
                        entry -> of(new Product(
                                entry.getValue(),
                                new Variable(
                                        requireNonNull(model), entry.getKey().older()),
                                new Variable(model, entry.getKey().newer()))))
                .plus(rest.toFlat());
    }

    /** The same with each linear expression in it replaced. A square stays one. */
    Quadratic map(Function<Expression, Expression> replacement) {
        return sum(products(), product -> {
                    Expression first = replacement.apply(product.first());
                    Expression second = product.isSquare() ? first : replacement.apply(product.second());
                    return of(new Product(product.coefficient(), first, second));
                })
                .plus(replacement.apply(linear));
    }

    /** Its value at a point, such as a {@link Result}. */
    public double valueAt(Point point) {
        double value = point.value(linear);
        for (Product product : products()) {
            value += product.coefficient() * point.value(product.first()) * point.value(product.second());
        }
        return value;
    }

    @Override
    public String toString() {
        return ModelPrinter.quadratic(this, Integer.MAX_VALUE);
    }
}
