package dev.egress.models.endpptc.internal.study;

import dev.egress.modeling.InputException;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Figures 7 and 8 of the paper as a table: what a longer step saves in effort, and costs in accuracy. */
public final class StepStudy {
    public static final Paper PAPER =
            new Paper("moreno-steps", DesignStudy.CITATION + ", section 5.2", StepStudy::study);

    private static final String STEP = "stepSeconds";

    /** By topology, the percentage by which steps of 30 s overstate the time at 6 s. */
    private static final double[] OVERSTATED = {8.0, 5.4, 9.4, 4.8};

    private StepStudy() {}

    private static Study study(Paper.Request request) {
        if (request.data().isPresent()) {
            throw new InputException(
                    "'" + PAPER.name() + "' generates each network with every step, so it takes no --data");
        }
        String[] steps = IntStream.iterate(6, step -> step <= 30, step -> step + (request.full() ? 3 : 6))
                .mapToObj(Integer::toString)
                .toArray(String[]::new);
        return new Study(
                Experiment.of(
                                PAPER.name(),
                                request.full() ? PaperNetworks.all(steps) : PaperNetworks.small(6, 6, steps))
                        .withMethods(Choice.all(request.full() ? List.of("screening", "bbc") : List.of("screening")))
                        .withLimits(
                                request.full()
                                        ? RunLimits.DEFAULTS
                                                .withTimeLimit(10_800)
                                                .withMegabytes(16_384)
                                        : RunLimits.DEFAULTS.withTimeLimit(12)),
                Study.Origin.REGENERATED,
                List.of("The paper runs its branch-and-Benders-cut, which only the full study does here."
                        + " The overstatements are from the default's optima."),
                IntStream.range(0, OVERSTATED.length)
                        .mapToObj(at -> new Study.Published(
                                "overstated at 30 s (%), " + PaperNetworks.TOPOLOGIES.get(at),
                                OVERSTATED[at],
                                trials -> overstated(trials, "30", PaperNetworks.TOPOLOGIES.get(at))))
                        .toList(),
                trials -> List.of(table(trials, steps)));
    }

    private static Table table(List<Trial> trials, String[] steps) {
        List<List<Cell>> rows = new ArrayList<>();
        for (String method : trials.stream().map(Trial::method).distinct().toList()) {
            for (String step : steps) {
                List<Trial> runs = Trials.runsOf(Choice.of(method), with(trials, STEP, step));
                Stream<OptionalDouble> figures = Stream.concat(
                        Stream.of(
                                Trials.percentage(
                                        runs, trial -> trial.objective().isPresent()),
                                Trials.percentage(runs, Trial::isProved),
                                Trials.mean(runs, Trial::seconds)),
                        PaperNetworks.TOPOLOGIES.stream().map(topology -> overstated(trials, step, topology)));
                rows.add(Stream.concat(
                                Stream.of(Cell.of(method), Cell.of(step)),
                                figures.map(figure -> Cell.rounded(figure, 1)))
                        .toList());
            }
        }
        return new Table(
                "Step length",
                Stream.concat(
                                Stream.of("method", "step (s)", "feasible (%)", "optimal (%)", "seconds"),
                                PaperNetworks.TOPOLOGIES.stream())
                        .toList(),
                rows,
                "Under each topology is the percentage by which the total time exceeds that with steps"
                        + " of 6 s, over the networks that are proved with every step.");
    }

    private static OptionalDouble overstated(List<Trial> trials, String step, String topology) {
        return Trials.runsOf(Choice.of("screening"), with(trials, "topology", topology)).stream()
                .collect(Collectors.groupingBy(trial -> trial.variation().stream()
                        .filter(setting -> !setting.key().equals(STEP))
                        .toList()))
                .values()
                .stream()
                .filter(network -> network.stream().allMatch(Trial::isProved))
                .flatMapToDouble(network -> optimum(network, step)
                        .flatMap(coarse -> optimum(network, "6").map(fine -> 100 * (coarse / fine - 1))))
                .average();
    }

    private static DoubleStream optimum(List<Trial> network, String step) {
        return with(network, STEP, step).stream().flatMapToDouble(trial -> trial.objective().stream());
    }

    private static List<Trial> with(List<Trial> trials, String key, String value) {
        return trials.stream()
                .filter(trial -> trial.variation().contains(new Setting(key, value)))
                .toList();
    }
}
