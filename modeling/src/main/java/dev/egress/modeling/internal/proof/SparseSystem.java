package dev.egress.modeling.internal.proof;

import dev.egress.modeling.internal.Elimination;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** Sparse linear equations, solved exactly by {@link Elimination}. */
final class SparseSystem {
    private static final class Exact implements Elimination.Arithmetic<BigFraction> {
        @Override
        public BigFraction zero() {
            return BigFraction.ZERO;
        }

        @Override
        public boolean isZero(BigFraction value) {
            return value.signum() == 0;
        }

        /** Without the overflow of a quotient of doubles. */
        @Override
        public double size(BigFraction value) {
            return Math.scalb(
                    1.0,
                    value.getNumerator().bitLength() - value.getDenominator().bitLength());
        }

        @Override
        public BigFraction quotient(BigFraction dividend, BigFraction divisor) {
            return dividend.divide(divisor);
        }

        @Override
        public BigFraction lessProduct(BigFraction from, BigFraction factor, BigFraction value) {
            return from.subtract(factor.multiply(value));
        }
    }

    private final Elimination<BigFraction> elimination = new Elimination<>(new Exact());
    private final List<BigFraction> sides = new ArrayList<>();

    /** The terms have no zeros, and are not copied. */
    void add(Map<Integer, BigFraction> terms, BigFraction side) {
        elimination.add(terms);
        sides.add(side);
    }

    /** Unknowns that are left out are zero. An equation that contradicts the earlier ones is not satisfied. */
    Map<Integer, BigFraction> solve(Runnable checkpoint) {
        Deque<Elimination.Pivot<BigFraction>> pivots = new ArrayDeque<>();
        elimination.run(pivots::push, checkpoint);
        pivots.descendingIterator().forEachRemaining(pivot -> subtractSide(pivot, checkpoint));
        Map<Integer, BigFraction> solution = new HashMap<>();
        for (Elimination.Pivot<BigFraction> pivot : pivots) {
            checkpoint.run();
            BigFraction rest = sides.get(pivot.equation());
            for (Map.Entry<Integer, BigFraction> term : pivot.terms().entrySet()) {
                BigFraction known = solution.get(term.getKey());
                rest = known == null ? rest : rest.subtract(known.multiply(term.getValue()));
            }
            if (rest.signum() != 0) {
                solution.put(pivot.unknown(), rest.divide(pivot.coefficient()));
            }
        }
        return solution;
    }

    private void subtractSide(Elimination.Pivot<BigFraction> pivot, Runnable checkpoint) {
        BigFraction side = sides.get(pivot.equation());
        for (Elimination.Multiple<BigFraction> multiple : pivot.multiples()) {
            checkpoint.run();
            int other = multiple.equation();
            sides.set(other, sides.get(other).subtract(multiple.factor().multiply(side)));
        }
    }
}
