package dev.egress.modeling.internal.proof;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.hipparchus.fraction.BigFraction;

/**
 * Sparse linear equations, solved exactly by Gaussian elimination. The shortest equation goes first, and pivots on the
 * rarest of its larger coefficients, which keeps both the fill and the solution small.
 */
final class SparseSystem {
    private static final double PIVOT_THRESHOLD = 0.01;

    private static final class Equation {
        final int number;
        final Map<Integer, BigFraction> terms;
        BigFraction side;

        Equation(int number, Map<Integer, BigFraction> terms, BigFraction side) {
            this.number = number;
            this.terms = terms;
            this.side = side;
        }
    }

    private record Pivot(Equation equation, int unknown) {}

    private final TreeSet<Equation> waiting =
            new TreeSet<>(Comparator.<Equation>comparingInt(equation -> equation.terms.size())
                    .thenComparingInt(equation -> equation.number));
    private final Map<Integer, Set<Equation>> equationsByUnknown = new HashMap<>();

    /** The terms have no zeros, and are not copied. */
    void add(Map<Integer, BigFraction> terms, BigFraction side) {
        Equation equation = new Equation(waiting.size(), terms, side);
        waiting.add(equation);
        terms.keySet().forEach(unknown -> equationsOf(unknown).add(equation));
    }

    private Set<Equation> equationsOf(int unknown) {
        return equationsByUnknown.computeIfAbsent(unknown, key -> new LinkedHashSet<>());
    }

    /** Unknowns that are left out are zero. An equation that contradicts the earlier ones is not satisfied. */
    Map<Integer, BigFraction> solve(Runnable checkpoint) {
        Deque<Pivot> pivots = new ArrayDeque<>();
        for (Equation equation = waiting.pollFirst(); equation != null; equation = waiting.pollFirst()) {
            if (!equation.terms.isEmpty()) {
                pivots.push(eliminateWith(equation, checkpoint));
            }
        }
        Map<Integer, BigFraction> solution = new HashMap<>();
        for (Pivot pivot : pivots) {
            checkpoint.run();
            BigFraction rest = pivot.equation().side;
            for (Map.Entry<Integer, BigFraction> term : pivot.equation().terms.entrySet()) {
                BigFraction known = solution.get(term.getKey());
                rest = known == null ? rest : rest.subtract(known.multiply(term.getValue()));
            }
            if (rest.signum() != 0) {
                solution.put(pivot.unknown(), rest.divide(pivot.equation().terms.get(pivot.unknown())));
            }
        }
        return solution;
    }

    private Pivot eliminateWith(Equation equation, Runnable checkpoint) {
        equation.terms.keySet().forEach(unknown -> equationsOf(unknown).remove(equation));
        int unknown = pivotOf(equation);
        BigFraction pivot = requireNonNull(equation.terms.get(unknown));
        List<Equation> others = new ArrayList<>(equationsOf(unknown));
        for (Equation other : others) {
            checkpoint.run();
            waiting.remove(other);
            subtract(requireNonNull(other.terms.get(unknown)).divide(pivot), equation, other);
            waiting.add(other);
        }
        return new Pivot(equation, unknown);
    }

    private int pivotOf(Equation equation) {
        double largest = equation.terms.values().stream()
                .mapToDouble(SparseSystem::size)
                .max()
                .orElseThrow();
        return equation.terms.entrySet().stream()
                .filter(term -> size(term.getValue()) >= PIVOT_THRESHOLD * largest)
                .map(Map.Entry::getKey)
                .min(Comparator.comparingInt(unknown -> equationsOf(unknown).size()))
                .orElseThrow();
    }

    /** Within a factor of two, and without the overflow of a quotient of doubles. */
    private static double size(BigFraction value) {
        return Math.scalb(
                1.0, value.getNumerator().bitLength() - value.getDenominator().bitLength());
    }

    private void subtract(BigFraction factor, Equation equation, Equation from) {
        from.side = from.side.subtract(factor.multiply(equation.side));
        equation.terms.forEach((unknown, coefficient) -> {
            BigFraction left =
                    from.terms.getOrDefault(unknown, BigFraction.ZERO).subtract(factor.multiply(coefficient));
            if (left.signum() == 0) {
                from.terms.remove(unknown);
                equationsOf(unknown).remove(from);
            } else {
                from.terms.put(unknown, left);
                equationsOf(unknown).add(from);
            }
        });
    }
}
