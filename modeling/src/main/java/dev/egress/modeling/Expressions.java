package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Sums and constants. Import {@code sum} statically. */
public final class Expressions {
    static final Expression ZERO = constant(0);

    private Expressions() {}

    public static Expression constant(double value) {
        if (!Numbers.isUsable(value)) {
            throw new IllegalArgumentException("cannot use the constant " + value + ": " + Numbers.USABLE_RULE);
        }
        return new Expression.Flat(null, new int[0], new double[0], value);
    }

    public static Expression sum(Iterable<? extends Expression> terms) {
        return sum(terms, term -> term);
    }

    public static Expression sum(Expression... terms) {
        return sum(List.of(terms));
    }

    public static <K> Expression sum(Iterable<K> keys, Function<? super K, ? extends Expression> term) {
        TermBuffer buffer = new TermBuffer(expectedSize(keys));
        for (K key : keys) {
            buffer.add(term.apply(key));
        }
        return buffer.toFlat();
    }

    /** Sums over every combination of two sets. */
    public static <A, B> Expression sum(
            Iterable<A> firsts, Iterable<B> seconds, BiFunction<? super A, ? super B, ? extends Expression> term) {
        TermBuffer buffer =
                new TermBuffer((int) Math.min(1 << 24, (long) expectedSize(firsts) * expectedSize(seconds)));
        for (A first : firsts) {
            for (B second : seconds) {
                buffer.add(term.apply(first, second));
            }
        }
        return buffer.toFlat();
    }

    public static <A, B> Expression sum(
            Pairs<A, B> pairs, BiFunction<? super A, ? super B, ? extends Expression> term) {
        return sumOver(pairs.size(), at -> term.apply(pairs.first(at), pairs.second(at)));
    }

    public static <A, B, C> Expression sum(
            Triples<A, B, C> triples, TriFunction<? super A, ? super B, ? super C, ? extends Expression> term) {
        return sumOver(triples.size(), at -> term.apply(triples.first(at), triples.second(at), triples.third(at)));
    }

    static Expression sumOver(int count, IntFunction<? extends Expression> term) {
        TermBuffer buffer = new TermBuffer(count);
        for (int at = 0; at < count; at++) {
            buffer.add(term.apply(at));
        }
        return buffer.toFlat();
    }

    private static int expectedSize(Iterable<?> keys) {
        return keys instanceof Collection<?> collection ? collection.size() : 0;
    }
}
