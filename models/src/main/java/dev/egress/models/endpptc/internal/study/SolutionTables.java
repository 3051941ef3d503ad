package dev.egress.models.endpptc.internal.study;

import dev.egress.modeling.StopReason;
import dev.egress.models.endpptc.internal.report.Indicators;
import dev.egress.models.endpptc.internal.screening.FixedDesign;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tables 6 to 8 of the paper, which are about the problem's optima, and the figures that they are made of. */
final class SolutionTables {
    /** A plan stands for the optimum within this gap, which is small beside the differences of Tables 6 and 7. */
    private static final double COARSE_GAP = 0.02;

    /** Some changes in Table 8 are under one per cent. */
    private static final double FINE_GAP = 0.001;

    private SolutionTables() {}

    /** The runs on the networks as the paper's recipe has them. */
    static List<Trial> unvaried(List<Trial> trials) {
        return Stream.of(DesignStudy.OPTIMA, DesignStudy.LARGE_OPTIMA)
                .flatMap(experiment -> Trials.in(experiment, trials).stream())
                .toList();
    }

    static List<Trial> optima(List<Trial> trials) {
        return Runs.optima(COARSE_GAP, unvaried(trials));
    }

    /** For each network, the percentage of the optimum that a model without periods leaves out of its estimate. */
    static List<Double> understated(Choice model, List<Trial> trials) {
        return aboveOptimum(model, trials, run -> run.statistic(FixedDesign.ESTIMATE)).stream()
                .map(above -> -above)
                .toList();
    }

    /** For each network, the percentage by which that model's design is slower than the optimum. */
    static List<Double> slower(Choice model, List<Trial> trials) {
        return aboveOptimum(model, trials, Trial::objective);
    }

    /** A run that the limit has cut short has neither the model's optimum nor its design's best traffic. */
    private static List<Double> aboveOptimum(Choice model, List<Trial> trials, Function<Trial, OptionalDouble> figure) {
        List<Trial> finished = Trials.runsOf(model, unvaried(trials)).stream()
                .filter(run -> run.summary()
                        .filter(summary -> summary.stopReason() != StopReason.TIME_LIMIT)
                        .isPresent())
                .toList();
        return Runs.increases(finished, figure, optima(trials), Trial::objective);
    }

    /** For each network, the percentage by which a variation raises an indicator. */
    static List<Double> raised(Variation variation, String indicator, List<Trial> trials) {
        return Runs.increases(
                variation.among(Runs.optima(FINE_GAP, Trials.in(DesignStudy.SENSITIVITY, trials))),
                run -> run.statistic(indicator),
                Runs.optima(FINE_GAP, unvaried(trials)),
                run -> run.statistic(indicator));
    }

    static Table congestion(List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Choice model : List.of(DesignStudy.CONGESTION_FREE, DesignStudy.BPR)) {
            if (!Trials.runsOf(model, trials).isEmpty()) {
                groups(unvaried(trials)).forEach(group -> {
                    List<Double> understated = understated(model, group.getValue());
                    List<Double> slower = slower(model, group.getValue());
                    rows.add(Runs.row(
                            List.of(
                                    Cell.of(model.name()),
                                    Cell.of(group.getKey()),
                                    Cell.of(understated.size()),
                                    Cell.of(slower.size())),
                            Stream.of(Runs.mean(understated), Runs.mean(slower))));
                });
            }
        }
        return new Table(
                "Table 6: ignoring congestion",
                List.of("model", "networks", "estimates", "designs", "time understated (%)", "design slower (%)"),
                rows,
                "Against the default's plans that are proved within 2% of the optimum. A network has no estimate if the model has no"
                        + " solution or reaches the time limit, and no design either if that cannot be driven within the horizon.");
    }

    static Table indicators(List<Trial> trials) {
        return new Table(
                "Table 7: the optima",
                Runs.header(List.of("networks", "count"), Indicators.NAMES),
                groups(optima(trials))
                        .map(group -> Runs.row(
                                List.of(
                                        Cell.of(group.getKey()),
                                        Cell.of(group.getValue().size())),
                                Indicators.NAMES.stream()
                                        .map(name -> Trials.mean(group.getValue(), run -> run.statistic(name)))))
                        .toList(),
                "Means over the default's plans that are proved within 2% of the optimum. Only the evacuation time is the same in"
                        + " all optima of a network: a detour can cost as much as waiting, and the default prefers waiting."
                        + " Our shares are means over networks, whereas the paper appears to divide totals.");
    }

    static Table sensitivity(List<Trial> trials) {
        return new Table(
                "Table 8: sensitivity",
                Runs.header(List.of("variation", "networks"), Indicators.NAMES),
                Stream.of(Variation.values())
                        .map(variation -> Runs.row(
                                List.of(
                                        Cell.of(variation.label()),
                                        Cell.of(raised(variation, Indicators.HOURS, trials)
                                                .size())),
                                Indicators.NAMES.stream().map(name -> Runs.mean(raised(variation, name, trials)))))
                        .toList(),
                "Each figure is the mean increase of an indicator, in per cent of its value without the variation, over the networks"
                        + " whose two plans are proved within 0.1%. The occupancy is the paper's phi, and 0 stands for its 1/K.");
    }

    private static Stream<Map.Entry<String, List<Trial>>> groups(List<Trial> runs) {
        return Stream.of(Runs.grouped(runs, Runs::topology), Runs.grouped(runs, Runs::size), Map.of("all", runs))
                .flatMap(groups -> groups.entrySet().stream())
                .distinct();
    }
}
