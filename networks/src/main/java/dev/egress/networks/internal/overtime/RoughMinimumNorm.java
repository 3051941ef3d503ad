package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/** Wolfe's method in floating point. It only finds a start for the exact one, and so simply stops when it gets no nearer. */
final class RoughMinimumNorm {
    private final List<GreedyVertex> corral = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();

    RoughMinimumNorm(int size, Function<BitSet, BigInteger> function) {
        add(GreedyVertex.against(size, Comparator.naturalOrder(), function), 1);
        double last = Double.POSITIVE_INFINITY;
        while (corral.size() < size) {
            Checkpoint.pass();
            double[] point = point();
            double norm = MathArrays.linearCombination(point, point);
            if (!(norm < last)) {
                return;
            }
            last = norm;
            GreedyVertex vertex =
                    GreedyVertex.against(size, Comparator.comparingDouble(element -> point[element]), function);
            if (MathArrays.linearCombination(point, coordinates(vertex)) >= norm * (1 - 1e-12)
                    || corral.stream().anyMatch(known -> known.gains().equals(vertex.gains()))) {
                return;
            }
            add(vertex, 0);
            approach();
        }
    }

    List<GreedyVertex> corral() {
        return corral;
    }

    /** Moves towards the nearest point of the corral's affine hull, and drops the vertices that are in the way. */
    private void approach() {
        while (true) {
            double[] target = nearestInHull();
            int blocking = -1;
            double step = 1;
            for (int at = 0; at < target.length; at++) {
                double reach = weights.get(at) / (weights.get(at) - target[at]);
                if (target[at] < 0 && reach < step) {
                    blocking = at;
                    step = reach;
                }
            }
            for (int at = 0; at < target.length; at++) {
                weights.set(at, weights.get(at) + step * (target[at] - weights.get(at)));
            }
            if (blocking < 0) {
                return;
            }
            corral.remove(blocking);
            points.remove(blocking);
            weights.remove(blocking);
        }
    }

    private double[] nearestInHull() {
        if (points.size() == 1) {
            return new double[] {1};
        }
        double[] base = points.get(0);
        RealMatrix edges = MatrixUtils.createRealMatrix(points.stream()
                .skip(1)
                .map(point -> MathArrays.ebeSubtract(base, point))
                .toArray(double[][]::new));
        DecompositionSolver solver = new QRDecomposition(edges.transpose()).getSolver();
        if (!solver.isNonSingular()) {
            return weights.stream().mapToDouble(Double::doubleValue).toArray();
        }
        double[] others = solver.solve(MatrixUtils.createRealVector(base)).toArray();
        return DoubleStream.concat(DoubleStream.of(1 - DoubleStream.of(others).sum()), DoubleStream.of(others))
                .toArray();
    }

    private void add(GreedyVertex vertex, double weight) {
        corral.add(vertex);
        points.add(coordinates(vertex));
        weights.add(weight);
    }

    private double[] point() {
        return IntStream.range(0, points.get(0).length)
                .mapToDouble(element -> IntStream.range(0, points.size())
                        .mapToDouble(at -> weights.get(at) * points.get(at)[element])
                        .sum())
                .toArray();
    }

    private static double[] coordinates(GreedyVertex vertex) {
        return vertex.gains().stream().mapToDouble(BigInteger::doubleValue).toArray();
    }
}
