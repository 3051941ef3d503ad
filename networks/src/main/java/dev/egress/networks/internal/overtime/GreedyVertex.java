package dev.egress.networks.internal.overtime;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A vertex of a submodular function's base polytope: what each element adds to those before it in an order. */
record GreedyVertex(List<Integer> order, List<BigInteger> gains) {
    static GreedyVertex of(List<Integer> order, Function<BitSet, BigInteger> function) {
        BigInteger[] gains = new BigInteger[order.size()];
        BitSet prefix = new BitSet();
        BigInteger before = function.apply(prefix);
        for (int element : order) {
            prefix.set(element);
            BigInteger value = function.apply(prefix);
            gains[element] = value.subtract(before);
            before = value;
        }
        return new GreedyVertex(order, List.of(gains));
    }

    /** The vertex with the least inner product with a point, whose coordinates the comparator compares. */
    static GreedyVertex against(int size, Comparator<Integer> rising, Function<BitSet, BigInteger> function) {
        return of(IntStream.range(0, size).boxed().sorted(rising).toList(), function);
    }

    BigInteger dot(List<BigInteger> other) {
        return IntStream.range(0, gains.size())
                .mapToObj(at -> gains.get(at).multiply(other.get(at)))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }
}
