package dev.egress.modeling.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Sparse Gaussian elimination, in fractions or in floating point. The shortest equation goes first, and pivots on the
 * rarest of its larger coefficients, which keeps both the fill and the solution small.
 */
public final class Elimination<T> {
    private static final double PIVOT_THRESHOLD = 0.01;

    /** What elimination needs of its numbers. */
    public interface Arithmetic<T> {
        T zero();

        boolean isZero(T value);

        /** The absolute value, within a factor of two. */
        double size(T value);

        T quotient(T dividend, T divisor);

        /** {@code from - factor * value}. */
        T lessProduct(T from, T factor, T value);
    }

    /** The factor by which a pivot's equation was subtracted from this one. */
    public record Multiple<T>(int equation, T factor) {}

    /** A step: its terms are a row of U, and its multiples a column of L. Equations are numbered as they were added. */
    public record Pivot<T>(int equation, int unknown, Map<Integer, T> terms, List<Multiple<T>> multiples) {
        public T coefficient() {
            return requireNonNull(terms.get(unknown));
        }
    }

    private final class Equation {
        final int number;
        final Map<Integer, T> terms;

        Equation(int number, Map<Integer, T> terms) {
            this.number = number;
            this.terms = terms;
        }
    }

    private final Arithmetic<T> arithmetic;
    private final TreeSet<Equation> waiting =
            new TreeSet<>(Comparator.<Equation>comparingInt(equation -> equation.terms.size())
                    .thenComparingInt(equation -> equation.number));
    private final Map<Integer, Set<Equation>> equationsByUnknown = new HashMap<>();

    public Elimination(Arithmetic<T> arithmetic) {
        this.arithmetic = arithmetic;
    }

    /** The terms have no zeros, and are not copied. */
    public void add(Map<Integer, T> terms) {
        Equation equation = new Equation(waiting.size(), terms);
        waiting.add(equation);
        terms.keySet().forEach(unknown -> equationsOf(unknown).add(equation));
    }

    private Set<Equation> equationsOf(int unknown) {
        return equationsByUnknown.computeIfAbsent(unknown, key -> new LinkedHashSet<>());
    }

    /** Hands out the pivots in order. An equation that depends on the earlier ones gives none. */
    public void run(Consumer<Pivot<T>> pivots, Runnable checkpoint) {
        for (Equation equation = waiting.pollFirst(); equation != null; equation = waiting.pollFirst()) {
            if (!equation.terms.isEmpty()) {
                pivots.accept(eliminateWith(equation, checkpoint));
            }
        }
    }

    private Pivot<T> eliminateWith(Equation equation, Runnable checkpoint) {
        equation.terms.keySet().forEach(unknown -> equationsOf(unknown).remove(equation));
        int unknown = pivotOf(equation);
        T pivot = requireNonNull(equation.terms.get(unknown));
        List<Multiple<T>> multiples = new ArrayList<>();
        for (Equation other : List.copyOf(equationsOf(unknown))) {
            checkpoint.run();
            waiting.remove(other);
            T factor = arithmetic.quotient(requireNonNull(other.terms.get(unknown)), pivot);
            subtract(factor, equation, other, unknown);
            multiples.add(new Multiple<>(other.number, factor));
            waiting.add(other);
        }
        return new Pivot<>(equation.number, unknown, equation.terms, multiples);
    }

    private int pivotOf(Equation equation) {
        double largest = equation.terms.values().stream()
                .mapToDouble(arithmetic::size)
                .max()
                .orElseThrow();
        return equation.terms.entrySet().stream()
                .filter(term -> arithmetic.size(term.getValue()) >= PIVOT_THRESHOLD * largest)
                .map(Map.Entry::getKey)
                .min(Comparator.comparingInt(unknown -> equationsOf(unknown).size()))
                .orElseThrow();
    }

    private void subtract(T factor, Equation equation, Equation from, int eliminated) {
        equation.terms.forEach((unknown, coefficient) -> {
            T left = unknown == eliminated
                    ? arithmetic.zero()
                    : arithmetic.lessProduct(from.terms.getOrDefault(unknown, arithmetic.zero()), factor, coefficient);
            if (arithmetic.isZero(left)) {
                from.terms.remove(unknown);
                equationsOf(unknown).remove(from);
            } else if (from.terms.put(unknown, left) == null) {
                equationsOf(unknown).add(from);
            }
        });
    }
}
