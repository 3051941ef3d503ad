package dev.egress.plugin.study;

import dev.egress.plugin.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Works out the figures of a paper's tables. */
public final class Trials {
    /** Shorter times are mostly the JVM's warming up. */
    private static final double SECONDS_SHIFT = 0.1;

    private Trials() {}

    /** Over the items that have the figure. */
    public static <T> OptionalDouble mean(List<T> items, Function<T, OptionalDouble> figure) {
        return items.stream()
                .flatMapToDouble(item -> figure.apply(item).stream())
                .average();
    }

    /** How many in a hundred of the items pass the test, if there are any items. */
    public static <T> OptionalDouble percentage(List<T> items, Predicate<T> counts) {
        return items.stream().mapToDouble(item -> counts.test(item) ? 100 : 0).average();
    }

    /** The runs of a method with just these options, of which there must be one combination. */
    public static List<Trial> runsOf(Choice method, List<Trial> trials) {
        List<List<Setting>> combinations = method.options().combinations();
        if (combinations.size() != 1) {
            throw new IllegalArgumentException(
                    "the options of '" + method.name() + "' have " + combinations.size() + " combinations, not one");
        }
        Set<Setting> options = Set.copyOf(combinations.get(0));
        return trials.stream()
                .filter(trial -> trial.method().equals(method.name())
                        && Set.copyOf(trial.options()).equals(options))
                .toList();
    }

    /** The runs of one of a study's experiments. */
    public static List<Trial> in(String experiment, List<Trial> trials) {
        return trials.stream()
                .filter(trial -> trial.experiment().equals(experiment))
                .toList();
    }

    /** The runs on the instances that each seed of a generator gave. Those are not independent, whatever their other parameters. */
    public static List<List<Trial>> bySeed(List<Trial> trials) {
        return List.copyOf(trials.stream()
                .collect(Collectors.groupingBy(
                        trial -> Setting.find(trial.variation(), "seed"), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** For each instance that has the figure, its mean over the solvers and their seeds. */
    public static List<Double> perInstance(List<Trial> runs, Function<Trial, OptionalDouble> figure) {
        return byInstance(runs).values().stream()
                .flatMap(own -> mean(own, figure).stream().boxed())
                .toList();
    }

    /** For each instance in both lists, a comparison of the runs that have the same solver and seed, or the mean of several. */
    public static List<Double> paired(
            List<Trial> firsts, List<Trial> seconds, BiFunction<Trial, Trial, OptionalDouble> comparison) {
        Map<Instance, List<Trial>> others = byInstance(seconds);
        return perInstance(
                firsts,
                first -> mean(
                        others.getOrDefault(Instance.of(first), List.of()).stream()
                                .filter(second ->
                                        second.solver().equals(first.solver()) && second.seed() == first.seed())
                                .toList(),
                        second -> comparison.apply(first, second)));
    }

    /**
     * The first run's time to a proof divided by the second's, each shifted by a tenth of a second. A run without a proof counts as its
     * time limit, which can only understate the difference. It is empty if neither has a proof.
     */
    public static OptionalDouble ratioOfTimes(Trial first, Trial second) {
        return first.isProved() || second.isProved()
                ? OptionalDouble.of(shiftedSeconds(first) / shiftedSeconds(second))
                : OptionalDouble.empty();
    }

    private static double shiftedSeconds(Trial trial) {
        return SECONDS_SHIFT + (trial.isProved() ? trial.seconds().orElseThrow() : trial.timeLimit());
    }

    private record Instance(String name, List<Setting> variation) {
        static Instance of(Trial trial) {
            return new Instance(trial.instance(), trial.variation());
        }
    }

    private static Map<Instance, List<Trial>> byInstance(List<Trial> trials) {
        return trials.stream().collect(Collectors.groupingBy(Instance::of, LinkedHashMap::new, Collectors.toList()));
    }
}
