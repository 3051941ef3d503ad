package dev.egress.models.relief;

import dev.egress.modeling.StopReason;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Selects and compares the runs of the paper's studies. The runs of one seed are those of one network. */
final class StudyRuns {
    static final DoubleBinaryOperator DIFFERENCE = (first, second) -> first - second;
    static final DoubleBinaryOperator PERCENT_ABOVE = (first, second) -> 100 * (first / second - 1);

    /** The sequential method has no bound, so it ends with another reason once both its stages have reached the gap. */
    private static final Set<StopReason> FINISHED =
            Set.of(StopReason.COMPLETED, StopReason.GAP_LIMIT, StopReason.OTHER_LIMIT);

    private StudyRuns() {}

    /** A figure of a run, if it has it. */
    interface Figure extends Function<Trial, OptionalDouble> {}

    /** Whether it has a plan within the gap that was asked for. */
    static boolean isSolved(Trial run) {
        return run.objective().isPresent()
                && run.summary()
                        .filter(summary -> FINISHED.contains(summary.stopReason()))
                        .isPresent();
    }

    static OptionalDouble cost(Trial run) {
        return isSolved(run) ? run.objective() : OptionalDouble.empty();
    }

    /** One of the {@link Metrics} of a solved run. */
    static Figure metric(String name) {
        return run -> isSolved(run) ? run.statistic(name) : OptionalDouble.empty();
    }

    static List<Trial> with(List<Trial> runs, String parameter, String value) {
        return runs.stream()
                .filter(run -> run.variation().contains(new Setting(parameter, value)))
                .toList();
    }

    static int parameter(Trial run, String name) {
        return Integer.parseInt(Setting.find(run.variation(), name).orElseThrow());
    }

    /** For each seed that has the figure, its mean over the runs. */
    static Map<Integer, Double> bySeed(List<Trial> runs, Figure figure) {
        return runs.stream()
                .filter(run -> figure.apply(run).isPresent())
                .collect(Collectors.groupingBy(
                        run -> parameter(run, "seed"),
                        TreeMap::new,
                        Collectors.averagingDouble(run -> figure.apply(run).orElseThrow())));
    }

    /** One observation for each seed at which both have the figure. */
    static List<Double> compared(
            List<Trial> firsts, List<Trial> seconds, Figure figure, DoubleBinaryOperator comparison) {
        Map<Integer, Double> others = bySeed(seconds, figure);
        return bySeed(firsts, figure).entrySet().stream()
                .flatMap(first -> Stream.ofNullable(others.get(first.getKey()))
                        .map(second -> comparison.applyAsDouble(first.getValue(), second)))
                .toList();
    }

    /** The runs of the seeds that are solved throughout, since means over different networks do not compare. */
    static List<Trial> ofSolvedSeeds(List<Trial> runs) {
        Set<Integer> unsolved = runs.stream()
                .filter(run -> !isSolved(run))
                .map(run -> parameter(run, "seed"))
                .collect(Collectors.toSet());
        return runs.stream()
                .filter(run -> !unsolved.contains(parameter(run, "seed")))
                .toList();
    }

    static Map<ReliefStudies.Size, List<Trial>> bySize(List<Trial> runs) {
        Comparator<ReliefStudies.Size> order = Comparator.comparingInt(ReliefStudies.Size::centres)
                .thenComparingInt(ReliefStudies.Size::newShelters)
                .thenComparingInt(ReliefStudies.Size::areas);
        return runs.stream()
                .collect(Collectors.groupingBy(
                        run -> new ReliefStudies.Size(
                                parameter(run, "centres"), parameter(run, "newShelters"), parameter(run, "areas")),
                        () -> new TreeMap<>(order),
                        Collectors.toList()));
    }

    static Cell meanOf(List<Trial> runs, Figure figure) {
        return Cell.rounded(Trials.mean(runs, figure), 2);
    }
}
