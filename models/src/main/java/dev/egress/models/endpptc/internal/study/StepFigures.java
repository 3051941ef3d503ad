package dev.egress.models.endpptc.internal.study;

import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the runs of {@link StepStudy} come to, for its claims and as its tables. */
record StepFigures(List<String> accuracySteps, List<String> effortSteps, Choice matheuristic) {
    static final String ACCURACY = "accuracy";
    static final String EFFORT = "effort";

    /** A plan stands for the optimum within this gap. */
    private static final double GAP = 0.001;

    /** For each network, the percentage by which its optimum with this step exceeds that with steps of 6 s. */
    List<Double> overstated(String step, List<Trial> trials) {
        return change("6", step, trials);
    }

    List<Double> from21To24OnGrids(List<Trial> trials) {
        return Stream.of("grid", "grid-like")
                .flatMap(topology -> change("21", "24", Runs.where("topology", topology, trials)).stream())
                .toList();
    }

    /** As in the paper, over the networks that have an optimum with every step. */
    private List<Double> change(String from, String to, List<Trial> trials) {
        List<Trial> complete =
                Runs.grouped(Runs.optima(GAP, Trials.in(ACCURACY, trials)), Runs::network).values().stream()
                        .filter(runs -> accuracySteps.stream()
                                .noneMatch(step -> at(step, runs).isEmpty()))
                        .flatMap(List::stream)
                        .toList();
        return Runs.increases(at(to, complete), Trial::objective, at(from, complete), Trial::objective);
    }

    /** For each network, the time of branch-and-Benders-cut with the longest step over that with the shortest. */
    List<Double> ratiosOfTimes(List<Trial> trials) {
        return Runs.grouped(Trials.runsOf(Runs.BBC, trials), Runs::network).values().stream()
                .flatMap(runs -> Trials.mean(
                                at(effortSteps.get(effortSteps.size() - 1), runs),
                                longest -> Trials.mean(
                                        at(effortSteps.get(0), runs).stream()
                                                .filter(shortest ->
                                                        shortest.solver().equals(longest.solver()))
                                                .toList(),
                                        shortest -> Trials.ratioOfTimes(longest, shortest)))
                        .stream()
                        .boxed())
                .toList();
    }

    /** For each network, the mean percentage by which the matheuristic's plans exceed the optima. */
    List<Double> excesses(List<Trial> trials) {
        return Runs.grouped(Trials.in(EFFORT, trials), Runs::network).values().stream()
                .flatMap(runs -> Runs.mean(effortSteps.stream()
                                .flatMap(step -> Runs.increases(
                                        Trials.runsOf(matheuristic, at(step, runs)),
                                        Trial::objective,
                                        Runs.optima(GAP, at(step, runs)),
                                        Trial::objective)
                                        .stream())
                                .toList())
                        .stream()
                        .boxed())
                .toList();
    }

    List<Boolean> lacksPlan(List<Trial> trials) {
        return Runs.grouped(Trials.runsOf(matheuristic, trials), Runs::network).values().stream()
                .map(runs -> runs.stream().anyMatch(run -> run.objective().isEmpty()))
                .toList();
    }

    List<Table> tables(List<Trial> trials) {
        List<Trial> effort = Trials.in(EFFORT, trials);
        return effortSteps.isEmpty()
                ? List.of(accuracyTable(trials))
                : List.of(effortTable(effort), accuracyTable(trials), matheuristicTable(effort));
    }

    private Table effortTable(List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Choice method : List.of(Runs.BBC, Runs.SCREENING)) {
            for (String step : effortSteps) {
                List<Trial> runs = Trials.runsOf(method, at(step, trials));
                rows.add(Runs.row(
                        List.of(Cell.of(method.name()), Cell.of(step)),
                        Stream.of(
                                Runs.percentWithPlan(runs),
                                Trials.percentage(runs, Trial::isProved),
                                Trials.mean(runs, Trial::seconds))));
            }
        }
        return new Table(
                "Figure 7: effort by step",
                List.of("method", "step (s)", "feasible (%)", "optimal (%)", "seconds"),
                rows,
                "From the experiment 'effort', at its own sizes and limit. The method screening is ours.");
    }

    private Table accuracyTable(List<Trial> trials) {
        return new Table(
                "Figure 8: accuracy by step",
                Runs.header(List.of("step (s)", "networks"), PaperNetworks.TOPOLOGIES),
                accuracySteps.stream()
                        .map(step -> Runs.row(
                                List.of(
                                        Cell.of(step),
                                        Cell.of(overstated(step, trials).size())),
                                PaperNetworks.TOPOLOGIES.stream()
                                        .map(topology ->
                                                Runs.mean(overstated(step, Runs.where("topology", topology, trials))))))
                        .toList(),
                "Under each topology is the percentage by which the total time exceeds that with steps of 6 s, over the networks"
                        + " that are proved within 0.1% with every step.");
    }

    private Table matheuristicTable(List<Trial> trials) {
        return new Table(
                "Table A2: the matheuristic",
                List.of("step (s)", "feasible (%)", "above BBC's plan (%)", "above the optimum (%)", "seconds"),
                effortSteps.stream()
                        .map(step -> {
                            List<Trial> all = at(step, trials);
                            List<Trial> runs = Trials.runsOf(matheuristic, all);
                            List<Double> aboveBbc = Runs.increases(
                                    runs, Trial::objective, Trials.runsOf(Runs.BBC, all), Trial::objective);
                            return Runs.row(
                                    List.of(Cell.of(step)),
                                    Stream.of(
                                            Runs.percentWithPlan(runs),
                                            Runs.mean(aboveBbc),
                                            Runs.mean(excesses(all)),
                                            Trials.mean(runs, Trial::seconds)));
                        })
                        .toList(),
                "From the experiment 'effort'. Each comparison is over the networks on which both methods have a plan.");
    }

    private static List<Trial> at(String step, List<Trial> runs) {
        return Runs.where(PaperNetworks.STEP, step, runs);
    }
}
