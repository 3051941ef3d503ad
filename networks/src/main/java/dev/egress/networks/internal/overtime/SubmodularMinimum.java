package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * The minimum of a submodular function with whole values, by the Fujishige-Wolfe method. The point of the base polytope that is nearest
 * to zero is found in floating point, and then confirmed or corrected in exact arithmetic.
 */
final class SubmodularMinimum {
    private final List<GreedyVertex> corral;
    private final List<BigFraction> weights = new ArrayList<>();
    private final BitSet minimiser = new BitSet();
    private final BigInteger value;

    /** An order of the elements, which stands for its greedy vertex. */
    record Share(BigFraction weight, List<Integer> order) {}

    /** @param function of the subsets of 0 to {@code size} - 1; it must not keep or change its argument */
    SubmodularMinimum(int size, Function<BitSet, BigInteger> function) {
        corral = new RoughMinimumNorm(size, function).corral();
        corral.forEach(vertex -> weights.add(new BigFraction(1, corral.size())));
        while (true) {
            List<BigInteger> point = approach(size);
            GreedyVertex vertex = GreedyVertex.against(size, Comparator.comparing(point::get), function);
            if (vertex.dot(point).compareTo(corral.get(0).dot(point)) >= 0) {
                IntStream.range(0, size)
                        .filter(element -> point.get(element).signum() < 0)
                        .forEach(minimiser::set);
                break;
            }
            corral.add(vertex);
            weights.add(BigFraction.ZERO);
        }
        value = function.apply(minimiser);
    }

    /** The smallest set with the least value. */
    BitSet minimiser() {
        return (BitSet) minimiser.clone();
    }

    BigInteger value() {
        return value;
    }

    /** The nearest point as a mixture of vertices. */
    List<Share> shares() {
        return IntStream.range(0, corral.size())
                .filter(at -> weights.get(at).signum() > 0)
                .mapToObj(at -> new Share(weights.get(at), corral.get(at).order()))
                .toList();
    }

    /** Wolfe's minor cycles. Returns a positive multiple of the point at which they end. */
    private List<BigInteger> approach(int size) {
        while (true) {
            List<BigInteger> multiples = nearestInHull();
            BigInteger total = multiples.stream().reduce(BigInteger.ZERO, BigInteger::add);
            if (!moveTowards(multiples.stream()
                    .map(multiple -> new BigFraction(multiple, total))
                    .toList())) {
                return IntStream.range(0, size)
                        .mapToObj(element -> IntStream.range(0, corral.size())
                                .mapToObj(at ->
                                        corral.get(at).gains().get(element).multiply(multiples.get(at)))
                                .reduce(BigInteger.ZERO, BigInteger::add))
                        .toList();
            }
        }
    }

    /** Returns whether a vertex was in the way, and was dropped. */
    private boolean moveTowards(List<BigFraction> target) {
        int blocking = -1;
        BigFraction step = BigFraction.ONE;
        for (int at = 0; at < target.size(); at++) {
            if (target.get(at).signum() <= 0 && !target.get(at).equals(weights.get(at))) {
                BigFraction reach = weights.get(at).divide(weights.get(at).subtract(target.get(at)));
                if (reach.compareTo(step) <= 0) {
                    blocking = at;
                    step = reach;
                }
            }
        }
        for (int at = 0; at < target.size(); at++) {
            weights.set(
                    at,
                    blocking < 0
                            ? target.get(at)
                            : weights.get(at).add(step.multiply(target.get(at).subtract(weights.get(at)))));
        }
        if (blocking >= 0) {
            corral.remove(blocking);
            weights.remove(blocking);
        }
        return blocking >= 0;
    }

    /** Multiples of the weights of the affine hull's nearest point, by Bareiss's elimination, which needs no fractions. */
    private List<BigInteger> nearestInHull() {
        int count = corral.size();
        BigInteger[][] rows = new BigInteger[count][count + 1];
        for (int row = 0; row < count; row++) {
            Checkpoint.pass();
            for (int column = row; column < count; column++) {
                rows[row][column] =
                        corral.get(row).dot(corral.get(column).gains()).add(BigInteger.ONE);
            }
            rows[row][count] = BigInteger.ONE;
        }
        BigInteger determinant = BigInteger.ONE;
        for (int pivot = 0; pivot < count; pivot++) {
            if (rows[pivot][pivot].signum() == 0) {
                dropDependent(pivot);
                return nearestInHull();
            }
            // The matrix stays symmetric, so its upper half is enough.
            for (int row = pivot + 1; row < count; row++) {
                Checkpoint.pass();
                for (int column = row; column <= count; column++) {
                    rows[row][column] = rows[row][column]
                            .multiply(rows[pivot][pivot])
                            .subtract(rows[pivot][row].multiply(rows[pivot][column]))
                            .divide(determinant);
                }
            }
            determinant = rows[pivot][pivot];
        }
        BigInteger[] solution = new BigInteger[count];
        for (int row = count - 1; row >= 0; row--) {
            BigInteger rest = rows[row][count].multiply(determinant);
            for (int column = row + 1; column < count; column++) {
                rest = rest.subtract(rows[row][column].multiply(solution[column]));
            }
            solution[row] = rest.divide(rows[row][row]);
        }
        return List.of(solution);
    }

    /** Only the start can hold such a vertex, and its weights are arbitrary. */
    private void dropDependent(int at) {
        corral.remove(at);
        BigFraction freed = weights.remove(at);
        weights.set(0, weights.get(0).add(freed));
    }
}
