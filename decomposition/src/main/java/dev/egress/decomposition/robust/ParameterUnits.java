package dev.egress.decomposition.robust;

import dev.egress.decomposition.robust.ScaledPolytope.Limit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A first estimate of each parameter's place and unit. It uses no solver, which could take a tiny range for none. */
final class ParameterUnits {
    private static final int PROPAGATION_PASSES = 3;
    private static final double VISIBLE_SIDE = 1e-3;
    private static final double CLOSEST_ZOOM = 1e-10;

    /** A parameter's value is {@code origin + unit * coordinate}. The unit of a parameter that has only one value is zero. */
    record Axis(double origin, double unit) {
        double at(double coordinate) {
            return origin + unit * coordinate;
        }
    }

    private final List<Limit> limits;
    private final double[] lower;
    private final double[] upper;

    /** NaN while unknown. */
    private final double[] units;

    private ParameterUnits(List<Limit> limits, int parameters) {
        this.limits = limits;
        lower = new double[parameters];
        upper = new double[parameters];
        units = new double[parameters];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    static List<Axis> estimate(List<Limit> limits, int parameters) {
        return new ParameterUnits(limits, parameters).estimate();
    }

    private List<Axis> estimate() {
        for (int pass = 0; pass < PROPAGATION_PASSES; pass++) {
            limits.forEach(this::propagate);
        }
        Arrays.setAll(units, this::propagatedWidth);
        // A limit whose side is zero tells nothing until one of its parameters has a unit.
        for (int pass = 0; pass < units.length; pass++) {
            Arrays.setAll(units, axis -> Double.isNaN(units[axis]) ? medianIntercept(axis) : units[axis]);
        }
        double zoom = zoomOntoSmallestSide();
        // An origin near zero loses no digits to a bound that is far too wide.
        return IntStream.range(0, units.length)
                .mapToObj(axis -> new Axis(
                        Math.max(lower[axis], Math.min(upper[axis], 0)),
                        Double.isNaN(units[axis]) ? 0 : units[axis] * zoom))
                .toList();
    }

    /** Bounds may be far wider than the set, which would then shrink to a point within a solver's tolerances. */
    private double zoomOntoSmallestSide() {
        double smallest = limits.stream()
                .filter(limit -> limit.side() != 0 && axesOf(limit).count() > 1)
                .mapToDouble(limit -> Math.abs(limit.side()) / largestKnownTerm(limit))
                .reduce(1, Math::min);
        return Math.max(CLOSEST_ZOOM, Math.min(1, smallest / VISIBLE_SIDE));
    }

    private double propagatedWidth(int axis) {
        double width = upper[axis] - lower[axis];
        if (!Double.isFinite(width)) {
            return Double.NaN;
        }
        return width > ScaledPolytope.ROUND_OFF * Math.abs(lower[axis]) ? width : 0;
    }

    private IntStream axesOf(Limit limit) {
        return IntStream.range(0, units.length).filter(axis -> limit.normal().get(axis) != 0);
    }

    private void propagate(Limit limit) {
        List<Double> normal = limit.normal();
        int[] used = axesOf(limit).toArray();
        for (int axis : used) {
            double leastOfOthers = 0;
            for (int other : used) {
                if (other != axis) {
                    leastOfOthers += normal.get(other) * (normal.get(other) > 0 ? lower[other] : upper[other]);
                }
            }
            double bound = (limit.side() - leastOfOthers) / normal.get(axis);
            if (normal.get(axis) > 0) {
                upper[axis] = Math.max(lower[axis], Math.min(upper[axis], bound));
            } else {
                lower[axis] = Math.min(upper[axis], Math.max(lower[axis], bound));
            }
        }
    }

    /** How far the parameter must move to match the largest known term of a limit. */
    private double medianIntercept(int axis) {
        double[] intercepts = limits.stream()
                .filter(limit -> limit.normal().get(axis) != 0)
                .mapToDouble(limit ->
                        largestKnownTerm(limit) / Math.abs(limit.normal().get(axis)))
                .filter(intercept -> intercept > 0)
                .sorted()
                .toArray();
        return intercepts.length == 0 ? Double.NaN : intercepts[intercepts.length / 2];
    }

    private double largestKnownTerm(Limit limit) {
        return axesOf(limit)
                .filter(axis -> !Double.isNaN(units[axis]))
                .mapToDouble(axis ->
                        Math.abs(limit.normal().get(axis)) * (units[axis] > 0 ? units[axis] : Math.abs(lower[axis])))
                .reduce(Math.abs(limit.side()), Math::max);
    }
}
