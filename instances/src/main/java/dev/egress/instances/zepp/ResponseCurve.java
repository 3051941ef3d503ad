package dev.egress.instances.zepp;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a zone empties from its first departure on. A step curve has a {@code rate}, or else like an S-shaped or Rayleigh one a
 * number of {@code steps}. A given one has {@code shares}.
 *
 * @param rate the vehicles that leave in each step
 * @param steps how long the zone takes to empty
 * @param shares a weight for each step
 */
public record ResponseCurve(
        Shape shape,
        @Nullable Integer rate,
        @Nullable Integer steps,
        @Nullable List<Double> shares) {
    /** The logistic curve is cut off this far to either side of its middle, and Rayleigh's at this many times its mode. */
    private static final double LOGISTIC_REACH = 4;

    private static final double RAYLEIGH_REACH = 3;

    /** How departures spread over time. */
    public enum Shape {
        STEP,
        S_SHAPED,
        RAYLEIGH,
        GIVEN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public ResponseCurve {
        shares = shares == null ? null : List.copyOf(shares);
        long given = Stream.of(rate, steps, shares).filter(Objects::nonNull).count();
        boolean fits = shape == Shape.GIVEN ? shares != null : steps != null || (shape == Shape.STEP && rate != null);
        if (given != 1 || !fits) {
            String wanted = shape == Shape.GIVEN ? "shares" : shape == Shape.STEP ? "either rate or steps" : "steps";
            throw new IllegalArgumentException("a curve of shape " + shape + " takes " + wanted + ", and nothing else");
        } else if (rate != null && rate < 1) {
            throw new IllegalArgumentException("rate must be at least 1, not " + rate);
        } else if (steps != null && (steps < 1 || steps > Scenario.LONGEST_HORIZON)) {
            throw new IllegalArgumentException(
                    "steps must be from 1 to " + Scenario.LONGEST_HORIZON + ", not " + steps);
        } else if (shares != null && !areWeights(shares)) {
            throw new IllegalArgumentException("shares must be zero or more, and add up to a finite number above zero");
        } else if (shares != null && shares.get(0) == 0) {
            throw new IllegalArgumentException(
                    "the first share must be above zero, because a curve begins with the first departure");
        }
    }

    private static boolean areWeights(List<Double> shares) {
        double total = shares.stream().mapToDouble(Double::doubleValue).sum();
        return total > 0 && Double.isFinite(total) && shares.stream().allMatch(share -> share >= 0);
    }

    public static ResponseCurve atRate(int rate) {
        return new ResponseCurve(Shape.STEP, rate, null, null);
    }

    public static ResponseCurve over(Shape shape, int steps) {
        return new ResponseCurve(shape, null, steps, null);
    }

    public static ResponseCurve of(List<Double> shares) {
        return new ResponseCurve(Shape.GIVEN, null, null, shares);
    }

    /** 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150 and so on, beyond any zone's size. */
    static LongStream roundRates() {
        return LongStream.iterate(1, power -> power <= Integer.MAX_VALUE, power -> 10 * power)
                .flatMap(power -> LongStream.of(10, 15, 20, 30, 50, 70).map(tenths -> tenths * power / 10))
                .distinct();
    }

    /**
     * The whole vehicles that leave in each step, from the first step in which one does to the last.
     *
     * @param mostSteps the steps after these are left out
     */
    public int[] departures(int vehicles, int mostSteps) {
        if (rate != null) {
            int perStep = rate;
            return LongStream.iterate(vehicles, left -> left > 0, left -> left - perStep)
                    .limit(mostSteps)
                    .mapToInt(left -> (int) Math.min(left, perStep))
                    .toArray();
        }
        double[] totals = runningTotals();
        IntStream.Builder counts = IntStream.builder();
        long gone = 0;
        for (int step = 0; gone < vehicles; step++) {
            long before = gone;
            gone = Math.round(vehicles * (totals[step] / totals[totals.length - 1]));
            if (gone > 0) {
                counts.add((int) (gone - before));
            }
        }
        return counts.build().limit(mostSteps).toArray();
    }

    /** In proportion to the vehicles that have left by the end of each step. Strict arithmetic rounds alike everywhere. */
    private double[] runningTotals() {
        if (shares != null) {
            double[] totals = shares.stream().mapToDouble(Double::doubleValue).toArray();
            for (int step = 1; step < totals.length; step++) {
                totals[step] += totals[step - 1];
            }
            return totals;
        }
        int count = Objects.requireNonNull(steps);
        return IntStream.rangeClosed(1, count)
                .mapToDouble(step -> (double) step / count)
                .map(elapsed -> switch (shape) {
                    case S_SHAPED -> logistic(LOGISTIC_REACH * (2 * elapsed - 1)) - logistic(-LOGISTIC_REACH);
                    case RAYLEIGH -> -StrictMath.expm1(-StrictMath.pow(RAYLEIGH_REACH * elapsed, 2) / 2);
                    case STEP, GIVEN -> elapsed;
                })
                .toArray();
    }

    private static double logistic(double x) {
        return 1 / (1 + StrictMath.exp(-x));
    }
}
