package dev.egress.plugin.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A figure that is worked out from a study's runs, with a 95% interval over the instances. The function that each kind takes must give
 * one observation for each independent instance; {@link Trials} has helpers for that.
 */
public final class Measure {
    private static final double TAIL = 0.025;

    /** Two observations that happen to agree would give an interval of no width. */
    private static final int LEAST_OBSERVATIONS = 3;

    private final String words;
    private final Function<List<Trial>, Optional<Interval>> interval;

    /** An instance's value {@code y} at the setting {@code x}. */
    public record Observation(double x, double y) {}

    private Measure(String words, Function<List<Trial>, Optional<Interval>> interval) {
        this.words = words;
        this.interval = interval;
    }

    /** With Student's interval. */
    public static Measure mean(String what, String unit, Function<List<Trial>, List<Double>> observations) {
        return new Measure("The mean of " + what, observations.andThen(values -> meanOf(values, unit)));
    }

    /** For ratios, which must be above zero. The interval is Student's on their logarithms. */
    public static Measure geometricMean(String what, Function<List<Trial>, List<Double>> ratios) {
        return new Measure(
                "The geometric mean of " + what,
                ratios.andThen(values -> meanOf(values.stream().map(Math::log).toList(), "")
                        .map(logs -> new Interval(
                                Math.exp(logs.value()),
                                Math.exp(logs.lower()),
                                Math.exp(logs.upper()),
                                logs.instances(),
                                " times"))));
    }

    /** The percentage of the instances that have a property, with the exact interval of Clopper and Pearson. */
    public static Measure share(String what, Function<List<Trial>, List<Boolean>> outcomes) {
        return new Measure("The percentage of " + what, outcomes.andThen(Measure::shareOf));
    }

    /** For a claim about every instance, such as a theorem, which one exception refutes. True marks an exception. */
    public static Measure exceptions(String what, Function<List<Trial>, List<Boolean>> outcomes) {
        return new Measure(
                "The number of " + what,
                outcomes.andThen(all -> Optional.of(Interval.exactly(
                                count(all), all.size(), count(all) == 1 ? " exception" : " exceptions"))
                        .filter(found -> found.instances() > 0)));
    }

    /**
     * The slope of the least-squares line, for a trend across different instances. Take logarithms of both for an exponent. Where the
     * same instances are run at each setting, use the {@link #mean} of their differences instead.
     */
    public static Measure slope(String what, String unit, Function<List<Trial>, List<Observation>> observations) {
        return new Measure("The slope of " + what, observations.andThen(points -> slopeOf(points, unit)));
    }

    /** A figure with an interval of its own, as from one instance's simulated paths, or with none. */
    public static Measure single(String what, Function<List<Trial>, Optional<Interval>> figure) {
        return new Measure(Character.toUpperCase(what.charAt(0)) + what.substring(1), figure);
    }

    /** Empty if the runs give no observation. */
    public Optional<Interval> of(List<Trial> trials) {
        return interval.apply(trials);
    }

    private static Optional<Interval> meanOf(List<Double> values, String unit) {
        if (values.isEmpty()) {
            return Optional.empty();
        }
        values.forEach(Measure::requireFinite);
        double mean = values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        double squares = values.stream()
                .mapToDouble(value -> (value - mean) * (value - mean))
                .sum();
        return Optional.of(student(mean, squares / values.size(), values.size() - 1, values.size(), unit));
    }

    private static Optional<Interval> slopeOf(List<Observation> points, String unit) {
        points.forEach(point -> requireFinite(point.x() + point.y()));
        if (points.stream().mapToDouble(Observation::x).distinct().count() < 2) {
            return Optional.empty();
        }
        double meanX = points.stream().mapToDouble(Observation::x).average().orElseThrow();
        double meanY = points.stream().mapToDouble(Observation::y).average().orElseThrow();
        double spread = points.stream()
                .mapToDouble(point -> Math.pow(point.x() - meanX, 2))
                .sum();
        double slope = points.stream()
                        .mapToDouble(point -> (point.x() - meanX) * (point.y() - meanY))
                        .sum()
                / spread;
        double residuals = points.stream()
                .mapToDouble(point -> Math.pow(point.y() - meanY - slope * (point.x() - meanX), 2))
                .sum();
        return Optional.of(student(slope, residuals / spread, points.size() - 2, points.size(), unit));
    }

    /** The value's variance is {@code squares / degrees}. */
    private static Interval student(double value, double squares, int degrees, int instances, String unit) {
        double halfWidth = degrees + 1 < LEAST_OBSERVATIONS
                ? Double.POSITIVE_INFINITY
                : new TDistribution(degrees).inverseCumulativeProbability(1 - TAIL) * Math.sqrt(squares / degrees);
        return new Interval(value, value - halfWidth, value + halfWidth, instances, unit);
    }

    private static Optional<Interval> shareOf(List<Boolean> outcomes) {
        if (outcomes.isEmpty()) {
            return Optional.empty();
        }
        int with = count(outcomes);
        int without = outcomes.size() - with;
        double lower = with == 0 ? 0 : new BetaDistribution(with, without + 1.0).inverseCumulativeProbability(TAIL);
        double upper =
                without == 0 ? 1 : new BetaDistribution(with + 1.0, without).inverseCumulativeProbability(1 - TAIL);
        return Optional.of(
                new Interval(100.0 * with / outcomes.size(), 100 * lower, 100 * upper, outcomes.size(), "%"));
    }

    private static int count(List<Boolean> outcomes) {
        return (int) outcomes.stream().filter(Boolean::booleanValue).count();
    }

    private static void requireFinite(double observation) {
        if (!Double.isFinite(observation)) {
            throw new IllegalArgumentException(
                    "an observation is " + observation + "; decide in the study what such a run counts as");
        }
    }

    @Override
    public String toString() {
        return words;
    }
}
