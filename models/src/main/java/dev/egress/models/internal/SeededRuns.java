package dev.egress.models.internal;

import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Observations for claims about generated instances, whose variations of one seed are not independent. */
public final class SeededRuns {
    private SeededRuns() {}

    /** A parameter of the run's generator, or its {@code seed}. */
    public static String parameter(Trial run, String key) {
        return Setting.find(run.variation(), key).orElse("");
    }

    /** The runs in which a parameter has one of these values. */
    public static List<Trial> where(List<Trial> runs, String key, String... values) {
        return runs.stream()
                .filter(run -> List.of(values).contains(parameter(run, key)))
                .toList();
    }

    /** For each seed that has the figure, its mean over that seed's runs. */
    public static List<Double> means(List<Trial> runs, Function<Trial, OptionalDouble> figure) {
        return Trials.bySeed(runs).stream()
                .flatMap(own -> Trials.mean(own, figure).stream().boxed())
                .toList();
    }

    /** The same for ratios. */
    public static List<Double> geometricMeans(List<Trial> runs, Function<Trial, OptionalDouble> ratio) {
        return means(runs, ratio.andThen(value -> value.stream().map(Math::log).findFirst())).stream()
                .map(Math::exp)
                .toList();
    }

    /** Compares a run with that one of the others which has the same seed, and the same values of these parameters. */
    public static Function<Trial, OptionalDouble> against(
            List<Trial> others, List<String> keys, BiFunction<Trial, Trial, OptionalDouble> comparison) {
        return run -> others.stream()
                .filter(other -> Stream.concat(Stream.of("seed"), keys.stream())
                        .allMatch(key -> parameter(run, key).equals(parameter(other, key))))
                .flatMapToDouble(other -> comparison.apply(run, other).stream())
                .findFirst();
    }

    /** Of a method's leads over several rivals, those with the least mean. A claim to be the best stands or falls with them. */
    public static List<Double> narrowest(Stream<List<Double>> leads) {
        return leads.min(Comparator.comparingDouble(lead ->
                        lead.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NEGATIVE_INFINITY)))
                .orElseThrow();
    }
}
