package dev.egress.models.hurricane.internal.study;

import static dev.egress.models.hurricane.internal.paper.AdaptivePolicies.NEAREST;
import static dev.egress.models.hurricane.internal.paper.AdaptivePolicies.NEAREST_TRANSIENT;
import static dev.egress.models.hurricane.internal.paper.StaticPolicies.ANTICIPATIVE;
import static dev.egress.models.hurricane.internal.paper.StaticPolicies.MYOPIC;
import static dev.egress.models.hurricane.internal.study.PolicyStudy.CHAIN;
import static dev.egress.models.hurricane.internal.study.PolicyStudy.FIXED_LANDFALL;
import static dev.egress.models.hurricane.internal.study.PolicyStudy.FORECAST;
import static dev.egress.models.hurricane.internal.study.PolicyStudy.PAPERS_METHODS;

import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.models.hurricane.internal.paper.PolicyStatistics;
import dev.egress.models.hurricane.internal.paper.PolicyStatistics.Part;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Tables 5 to 7 for a fixed landfall, and 9 to 12 for a random one. */
record PolicyTables(Storm storm, List<Trial> trials) {
    private static final List<String> RIVALS = List.of(ANTICIPATIVE, MYOPIC);
    private static final List<String> PARTS =
            Stream.of(Part.values()).map(part -> part + " (%)").toList();

    List<Table> all() {
        List<Trial> onForecast = Stream.concat(
                        Trials.in(FORECAST, trials).stream(), Trials.in(PAPERS_METHODS, trials).stream())
                .toList();
        List<Table> tables = new ArrayList<>();
        if (storm == Storm.IAN) {
            tables.add(heuristics());
        }
        tables.add(costs(
                storm.pick("Table 5", "Table 10") + ": the policies on storms from the chain",
                Trials.in(CHAIN, trials)));
        tables.add(costs(storm.pick("Table 6", "Table 11") + ": the policies on storms from the forecast", onForecast));
        tables.add(shares());
        if (storm == Storm.IAN) {
            tables.add(costs("The policies with a fixed landfall", Trials.in(FIXED_LANDFALL, trials)));
        }
        tables.add(training());
        return tables;
    }

    private static Table costs(String title, List<Trial> runs) {
        List<String> columns = new ArrayList<>(List.of("storms", NEAREST_TRANSIENT, "±"));
        RIVALS.forEach(rival -> columns.addAll(List.of(rival, "±", "saving (%)", "±")));
        return RunTable.of(
                title,
                runs,
                columns,
                run -> {
                    List<Cell> row = new ArrayList<>(List.of(Cell.of(run.statistic(Answers.STORMS))));
                    row.addAll(cost(run, NEAREST_TRANSIENT));
                    for (String rival : RIVALS) {
                        String saving = PolicyStatistics.savingOver(rival);
                        row.addAll(cost(run, rival));
                        row.add(Cell.rounded(run.statistic(saving), 2));
                        row.add(Cell.rounded(run.statistic(Answers.halfWidthOf(saving)), 2));
                    }
                    return row;
                },
                "Mean costs with 95% intervals. A saving is the multi-stage policy's, in percent of the other's cost.");
    }

    private static List<Cell> cost(Trial run, String policy) {
        return List.of(
                Cell.rounded(run.statistic(Answers.meanOf(policy)), 0),
                Cell.rounded(run.statistic(Answers.halfWidthOf(policy)), 0));
    }

    private Table shares() {
        List<List<Cell>> rows = new ArrayList<>();
        for (Configuration costs : Configuration.ALL) {
            List<Trial> runs = runsAt(FORECAST, costs);
            if (!runs.isEmpty()) {
                for (String policy : List.of(NEAREST_TRANSIENT, ANTICIPATIVE, MYOPIC)) {
                    rows.add(joined(costs.cells(), List.of(Cell.of(policy)), parts(runs, policy)));
                }
            }
        }
        return new Table(
                storm.pick("Table 7", "Table 12") + ": the parts of the cost on storms from the forecast",
                joined(Configuration.FACTORS, List.of("policy"), PARTS),
                rows,
                "Means over the instances, by the method decompose.");
    }

    private Table heuristics() {
        return new Table(
                "Table 9: two ways to follow the multi-stage policy off its chain",
                joined(List.of("storms", "policy"), List.of("cost"), PARTS),
                List.of(
                        heuristic(CHAIN, NEAREST_TRANSIENT),
                        heuristic(FORECAST, NEAREST_TRANSIENT),
                        heuristic(FORECAST, NEAREST)),
                "Means over the instances in the baseline, by the method decompose. The paper's results call the second row H1 and the"
                        + " third H2, and its definitions have them the other way round.");
    }

    private List<Cell> heuristic(String experiment, String policy) {
        List<Trial> runs = runsAt(experiment, Configuration.BASELINE);
        return joined(
                List.of(Cell.of(experiment), Cell.of(policy)),
                List.of(Cell.rounded(Trials.mean(runs, run -> run.statistic(Answers.meanOf(policy))), 0)),
                parts(runs, policy));
    }

    private Table training() {
        return RunTable.of(
                "The training behind the policies",
                trials,
                List.of(
                        "experiment",
                        "bound",
                        Answers.ITERATIONS,
                        Answers.TRAINING_SECONDS,
                        "of at most",
                        Answers.TWO_STAGE_GAP),
                run -> List.of(
                        Cell.of(run.experiment()),
                        Cell.rounded(run.bound(), 0),
                        Cell.of(run.statistic(Answers.ITERATIONS)),
                        Cell.rounded(run.statistic(Answers.TRAINING_SECONDS), 1),
                        Cell.of(run.timeLimit() / 2),
                        Cell.rounded(run.statistic(Answers.TWO_STAGE_GAP), 2)),
                "A two-stage plan with a gap above zero was not proved optimal, which can overstate the savings.");
    }

    private List<Trial> runsAt(String experiment, Configuration costs) {
        return Trials.in(experiment, trials).stream()
                .filter(run -> Configuration.of(run).equals(costs))
                .toList();
    }

    private static List<Cell> parts(List<Trial> runs, String policy) {
        return Stream.of(Part.values())
                .map(part -> Cell.rounded(
                        Trials.mean(runs, run -> run.statistic(PolicyStatistics.shareOf(policy, part))), 1))
                .toList();
    }

    private static <T> List<T> joined(List<T> first, List<T> second, List<T> third) {
        return Stream.of(first, second, third).flatMap(List::stream).toList();
    }
}
