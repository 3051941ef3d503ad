package dev.egress.models.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.hipparchus.fraction.BigFraction;

/** Sparse Gaussian elimination in fractions. Short rows go first, which keeps the fill of a network's basis small. */
public final class ExactEquations {
    private final List<Equation> equations = new ArrayList<>();
    private final Map<Integer, Set<Equation>> users = new HashMap<>();

    private static final class Equation {
        private final int number;
        private final Map<Integer, BigFraction> terms;
        private BigFraction total;

        Equation(int number, Map<Integer, BigFraction> terms, BigFraction total) {
            this.number = number;
            this.terms = new HashMap<>(terms);
            this.total = total;
        }

        BigFraction coefficient(int unknown) {
            return terms.getOrDefault(unknown, BigFraction.ZERO);
        }
    }

    private record Pivot(Equation equation, int unknown) {}

    public void add(Map<Integer, BigFraction> terms, BigFraction total) {
        Equation equation = new Equation(equations.size(), terms, total);
        equations.add(equation);
        terms.keySet().forEach(unknown -> usersOf(unknown).add(equation));
    }

    /** Writes the unknowns that the equations determine into the array. Dependent equations are passed over. */
    public void solveInto(BigFraction[] values) {
        NavigableSet<Equation> open = new TreeSet<>(
                Comparator.<Equation>comparingInt(row -> row.terms.size()).thenComparingInt(row -> row.number));
        open.addAll(equations);
        Deque<Pivot> pivots = new ArrayDeque<>();
        while (!open.isEmpty()) {
            Equation shortest = open.first();
            open.remove(shortest);
            if (!shortest.terms.isEmpty()) {
                shortest.terms.keySet().forEach(unknown -> usersOf(unknown).remove(shortest));
                int rarest = Collections.min(
                        shortest.terms.keySet(),
                        Comparator.comparingInt(unknown -> usersOf(unknown).size()));
                for (Equation other : List.copyOf(usersOf(rarest))) {
                    open.remove(other);
                    eliminate(rarest, shortest, other);
                    open.add(other);
                }
                pivots.push(new Pivot(shortest, rarest));
            }
        }
        for (Pivot pivot : pivots) {
            BigFraction rest = pivot.equation().total;
            for (Map.Entry<Integer, BigFraction> term : pivot.equation().terms.entrySet()) {
                if (term.getKey() != pivot.unknown()) {
                    rest = rest.subtract(term.getValue().multiply(values[term.getKey()]));
                }
            }
            values[pivot.unknown()] = rest.divide(pivot.equation().coefficient(pivot.unknown()));
        }
    }

    private void eliminate(int unknown, Equation pivot, Equation other) {
        BigFraction factor = other.coefficient(unknown).divide(pivot.coefficient(unknown));
        other.total = other.total.subtract(pivot.total.multiply(factor));
        pivot.terms.forEach((column, coefficient) -> {
            BigFraction left = other.coefficient(column).subtract(coefficient.multiply(factor));
            if (left.signum() == 0) {
                other.terms.remove(column);
                usersOf(column).remove(other);
            } else {
                other.terms.put(column, left);
                usersOf(column).add(other);
            }
        });
    }

    private Set<Equation> usersOf(int unknown) {
        return users.computeIfAbsent(unknown, key -> new LinkedHashSet<>());
    }
}
