package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A continuous function that is linear between its breakpoints. */
public record PiecewiseLinear(List<Breakpoint> breakpoints) {
    public PiecewiseLinear {
        breakpoints = List.copyOf(breakpoints);
        if (breakpoints.size() < 2) {
            throw new IllegalArgumentException("a piecewise-linear function needs at least two breakpoints");
        }
        for (int k = 1; k < breakpoints.size(); k++) {
            if (breakpoints.get(k).x() <= breakpoints.get(k - 1).x()) {
                throw new IllegalArgumentException("breakpoints must be in strictly increasing order of x, but "
                        + breakpoints.get(k) + " follows " + breakpoints.get(k - 1));
            }
        }
    }

    public static PiecewiseLinear through(double[] xs, double[] ys) {
        if (xs.length != ys.length) {
            throw new IllegalArgumentException("there are " + xs.length + " x values but " + ys.length + " y values");
        }
        return new PiecewiseLinear(IntStream.range(0, xs.length)
                .mapToObj(k -> new Breakpoint(xs[k], ys[k]))
                .toList());
    }

    /** The function's value. Beyond the ends, the end pieces are extended. */
    public double valueAt(double x) {
        int piece = 0;
        while (piece < breakpoints.size() - 2 && x >= breakpoints.get(piece + 1).x()) {
            piece++;
        }
        return breakpoints.get(piece).y()
                + slope(piece) * (x - breakpoints.get(piece).x());
    }

    /** The slope from breakpoint {@code piece} to the next. */
    public double slope(int piece) {
        Breakpoint from = breakpoints.get(piece);
        Breakpoint to = breakpoints.get(piece + 1);
        return (to.y() - from.y()) / (to.x() - from.x());
    }

    @Override
    public String toString() {
        return breakpoints.stream().map(Breakpoint::toString).collect(Collectors.joining(" "));
    }

    /** A point at which the slope may change. */
    public record Breakpoint(double x, double y) {
        public Breakpoint {
            if (!Numbers.isUsable(x) || !Numbers.isUsable(y)) {
                throw new IllegalArgumentException(
                        "cannot use the breakpoint (" + x + ", " + y + "): " + Numbers.USABLE_RULE);
            }
        }

        @Override
        public String toString() {
            return "(" + Numbers.format(x) + ", " + Numbers.format(y) + ")";
        }
    }
}
