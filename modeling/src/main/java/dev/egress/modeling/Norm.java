package dev.egress.modeling;

import java.util.List;
import java.util.function.Function;

/**
 * The Euclidean length of a vector of linear expressions. An upper limit on it is a second-order cone.
 *
 * <pre>{@code
 * model.add("within reach", Norm.of(x.minus(3), y.minus(4)).le(radius));
 * }</pre>
 */
public record Norm(List<Expression> members) {
    public Norm {
        members = List.copyOf(members);
    }

    public static Norm of(Expression... members) {
        return new Norm(List.of(members));
    }

    /** The norm of the vector that has a member for each key. */
    public static <K> Norm of(Iterable<K> keys, Function<? super K, ? extends Expression> member) {
        return new Norm(Keys.toList(keys).stream().<Expression>map(member).toList());
    }

    /** States that the length is at most {@code limit}. */
    public Condition.Cone le(Expression limit) {
        return new Condition.Cone(this, limit);
    }

    public Condition.Cone le(double limit) {
        return le(Expressions.constant(limit));
    }

    /** The length at a point, such as a {@link Result}. */
    public double valueAt(Point point) {
        return Math.sqrt(members.stream()
                .mapToDouble(point::value)
                .map(value -> value * value)
                .sum());
    }

    @Override
    public String toString() {
        return ModelPrinter.norm(this, Integer.MAX_VALUE);
    }
}
