package dev.egress.instances.relief;

import dev.egress.instances.internal.Amounts;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the supplies that one person needs. All tables are by supply and then period.
 *
 * @param deviation the most that the mean absolute deviation is
 * @param risk the probability with which a supply may run short
 * @param cumulativeDeviation by period, the same limit for the sum over all supplies and the periods so far
 * @param samples observed tables, for the sample-average model
 * @param heldOut more of them, for judging a plan out of sample
 */
public record Demand(
        List<List<Double>> mean,
        List<List<Double>> deviation,
        List<List<Double>> lower,
        List<List<Double>> upper,
        List<List<Double>> risk,
        List<Double> cumulativeDeviation,
        @Nullable List<List<List<Double>>> samples,
        @Nullable List<List<List<Double>>> heldOut) {
    public Demand {
        int supplies = mean.size();
        int periods = cumulativeDeviation.size();
        Amounts.Shape shape = new Amounts.Shape(supplies, "supplies", periods, "periods");
        cumulativeDeviation = Amounts.list("cumulativeDeviation", cumulativeDeviation, periods, "periods");
        mean = shape.table("mean", mean);
        deviation = shape.table("deviation", deviation);
        lower = shape.table("lower", lower);
        upper = shape.table("upper", upper);
        risk = shape.table("risk", risk);
        samples = samples == null ? null : shape.tables("samples", samples, samples.size(), "samples");
        heldOut = heldOut == null ? null : shape.tables("heldOut", heldOut, heldOut.size(), "samples");
        for (int supply = 0; supply < supplies; supply++) {
            for (int period = 0; period < periods; period++) {
                double centre = mean.get(supply).get(period);
                double chance = risk.get(supply).get(period);
                if (centre < lower.get(supply).get(period)
                        || centre > upper.get(supply).get(period)) {
                    throw new IllegalArgumentException("mean[" + supply + "]: the mean of " + centre + " in period "
                            + period + " is not between lower and upper, so no distribution has it");
                } else if (!(chance >= 1e-4 && chance < 1)) {
                    throw new IllegalArgumentException("risk[" + supply + "]: the risk in period " + period
                            + " must be at least 0.0001 and below 1, not " + chance);
                }
            }
        }
    }

    /**
     * Fits the set as the paper does: the observations' mean and range, and their mean absolute deviations over {@code divisor}.
     *
     * @param observed tables by supply and period
     */
    public static Demand fitted(List<List<List<Double>>> observed, double risk, double divisor) {
        int supplies = observed.get(0).size();
        int periods = observed.get(0).get(0).size();
        Function<ToDoubleFunction<double[]>, List<List<Double>>> byCell = statistic -> IntStream.range(0, supplies)
                .mapToObj(supply -> IntStream.range(0, periods)
                        .mapToObj(period -> statistic.applyAsDouble(observed.stream()
                                .mapToDouble(table -> table.get(supply).get(period))
                                .toArray()))
                        .toList())
                .toList();
        List<Double> cumulative = IntStream.rangeClosed(1, periods)
                .mapToObj(end -> deviationOf(observed.stream()
                                .mapToDouble(table -> table.stream()
                                        .flatMap(row -> row.stream().limit(end))
                                        .mapToDouble(Double::doubleValue)
                                        .sum())
                                .toArray())
                        / divisor)
                .toList();
        return new Demand(
                byCell.apply(Demand::meanOf),
                byCell.apply(values -> deviationOf(values) / divisor),
                byCell.apply(values -> DoubleStream.of(values).min().orElseThrow()),
                byCell.apply(values -> DoubleStream.of(values).max().orElseThrow()),
                byCell.apply(values -> risk),
                cumulative,
                observed,
                null);
    }

    public Demand withSamples(@Nullable List<List<List<Double>>> training, @Nullable List<List<List<Double>>> testing) {
        return new Demand(mean, deviation, lower, upper, risk, cumulativeDeviation, training, testing);
    }

    public int supplies() {
        return mean.size();
    }

    /** Round-off must not carry the mean of equal values outside them. */
    private static double meanOf(double[] values) {
        DoubleSummaryStatistics all = DoubleStream.of(values).summaryStatistics();
        return Math.max(all.getMin(), Math.min(all.getMax(), all.getAverage()));
    }

    private static double deviationOf(double[] values) {
        double mean = meanOf(values);
        return DoubleStream.of(values)
                .map(value -> Math.abs(value - mean))
                .average()
                .orElseThrow();
    }
}
