package dev.egress.instances.internal.hurricane;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A random number in each period, reduced to a few values and the chances of moving between them, after Löhndorf and Shapiro. */
public final class Lattice {
    private final List<Cells> periods;

    /** The values of one period, and the one that each sample is nearest to. */
    private record Cells(double[] values, int[] ofSample, double lossPerValue) {}

    /**
     * The last period gets so many values. Each earlier one gets the fewest whose mean error, divided by their number, is no larger.
     *
     * @param samples by period, and then by sample
     */
    public Lattice(List<double[]> samples, int lastCount) {
        double allowed = cells(samples.get(samples.size() - 1), lastCount).lossPerValue();
        this.periods = IntStream.range(0, samples.size())
                .mapToObj(period ->
                        fewest(samples.get(period), period == samples.size() - 1 ? lastCount : 1, lastCount, allowed))
                .toList();
    }

    private static Cells fewest(double[] samples, int least, int most, double allowed) {
        Cells cells = cells(samples, least);
        for (int count = least + 1; count <= most && cells.lossPerValue() > allowed; count++) {
            cells = cells(samples, count);
        }
        return cells;
    }

    /**
     * Starts from quantiles, and moves the nearest value towards each sample by one over its visits. Values without a
     * sample are dropped.
     */
    private static Cells cells(double[] samples, int count) {
        double[] sorted = DoubleStream.of(samples).sorted().toArray();
        double[] moving = IntStream.range(0, count)
                .mapToDouble(at -> sorted[(2 * at + 1) * sorted.length / (2 * count)])
                .toArray();
        int[] visits = new int[count];
        for (double sample : samples) {
            int at = nearest(moving, sample);
            visits[at]++;
            moving[at] += (sample - moving[at]) / (visits[at] + 1);
        }
        double[] values = DoubleStream.of(samples)
                .map(sample -> moving[nearest(moving, sample)])
                .distinct()
                .sorted()
                .toArray();
        int[] ofSample = DoubleStream.of(samples)
                .mapToInt(sample -> nearest(values, sample))
                .toArray();
        double loss = IntStream.range(0, samples.length)
                .mapToDouble(at -> Math.abs(samples[at] - values[ofSample[at]]))
                .average()
                .orElseThrow();
        return new Cells(values, ofSample, loss / values.length);
    }

    private static int nearest(double[] values, double sample) {
        int nearest = 0;
        for (int at = 1; at < values.length; at++) {
            if (Math.abs(values[at] - sample) < Math.abs(values[nearest] - sample)) {
                nearest = at;
            }
        }
        return nearest;
    }

    public double[] values(int period) {
        return periods.get(period).values();
    }

    /** The shares (16), by this period's value and then the next one's. */
    public double[][] moves(int period) {
        Cells from = periods.get(period);
        Cells to = periods.get(period + 1);
        double[][] counts = new double[from.values().length][to.values().length];
        for (int sample = 0; sample < from.ofSample().length; sample++) {
            counts[from.ofSample()[sample]][to.ofSample()[sample]]++;
        }
        return shares(counts);
    }

    /** A row without counts stays where it is. */
    public static double[][] shares(double[][] counts) {
        return IntStream.range(0, counts.length)
                .mapToObj(row -> {
                    double total = DoubleStream.of(counts[row]).sum();
                    return IntStream.range(0, counts[row].length)
                            .mapToDouble(to -> total > 0 ? counts[row][to] / total : to == row ? 1 : 0)
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
