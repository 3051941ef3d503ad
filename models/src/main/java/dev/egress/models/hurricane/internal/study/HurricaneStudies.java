package dev.egress.models.hurricane.internal.study;

import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricaneRecipe;
import dev.egress.models.hurricane.HurricaneProblem;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.models.hurricane.internal.paper.AdaptivePolicies;
import dev.egress.models.hurricane.internal.paper.StaticPolicies;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's experiments, on a generated coast or on the authors' data. */
public final class HurricaneStudies {
    private static final String CITATION =
            "S. Bhattarai and Y. Song, Multi-stage stochastic programming for integrated network"
                    + " optimization in hurricane relief logistics and evacuation planning, ";

    public static final List<Paper> PAPERS = List.of(
            new Paper(
                    "bhattarai-policies",
                    CITATION + "Table 6",
                    request -> policies("bhattarai-policies", request, Case.FLORENCE)),
            new Paper(
                    "bhattarai-landfall",
                    CITATION + "Tables 9 and 11",
                    request -> policies("bhattarai-landfall", request, Case.IAN)),
            new Paper("bhattarai-algorithms", CITATION + "Table 4", HurricaneStudies::algorithms));

    private static final List<String> FACTORS = List.of("setupFactor", "penalty", "purchase");
    private static final List<String> BASELINE = List.of("5", "200", "5");
    private static final List<List<String>> PAPERS_VALUES = List.of(
            List.of("1", "10", "20", "50"), List.of("50", "100", "300", "500"), List.of("1", "10", "50", "100"));
    private static final List<List<String>> QUICK_VALUES = List.of(List.of("20"), List.of("50"), List.of("50"));

    /** The savings are the multi-stage policy's in the baseline, in percent. */
    private enum Case {
        FLORENCE("Florence/Instance_I10_J10", Forecast.Landfall.FIXED, 1.77, 32.86),
        IAN("Ian/Instances", Forecast.Landfall.RANDOM, 5.91, 47.32);

        private final String folder;
        private final Forecast.Landfall landfall;
        private final double overAnticipative;
        private final double overMyopic;

        Case(String folder, Forecast.Landfall landfall, double overAnticipative, double overMyopic) {
            this.folder = folder;
            this.landfall = landfall;
            this.overAnticipative = overAnticipative;
            this.overMyopic = overMyopic;
        }

        Hurricane instance(Paper.Request request) {
            boolean fixed = landfall == Forecast.Landfall.FIXED;
            HurricaneRecipe recipe = request.full()
                    ? new HurricaneRecipe(10, 10, fixed ? 11 : 15, landfall, fixed ? 15 : 5)
                    : new HurricaneRecipe(4, 4, 8, landfall, fixed ? 5 : 3);
            return request.data()
                    .map(data -> new HurricaneProblem()
                            .importer()
                            .orElseThrow()
                            .read(
                                    List.of((Files.isDirectory(data.resolve("Data")) ? data.resolve("Data") : data)
                                            .resolve(folder)),
                                    List.of()))
                    .orElseGet(() -> recipe.draw(1));
        }
    }

    private HurricaneStudies() {}

    private static Grid baseline() {
        return varied(0, List.of(BASELINE.get(0)));
    }

    private static Grid varied(int factor, List<String> values) {
        Grid grid = Grid.NONE;
        for (int at = 0; at < FACTORS.size(); at++) {
            grid = grid.with(
                    FACTORS.get(at), (at == factor ? values : List.of(BASELINE.get(at))).toArray(String[]::new));
        }
        return grid;
    }

    /** One factor changes at a time. A quick run on the authors' data has time for the baseline alone. */
    private static List<Instances> configurations(Paper.Request request, Case storm, UnaryOperator<Grid> further) {
        String json = InstanceFile.toJson(new HurricaneProblem(), storm.instance(request));
        List<List<String>> values =
                request.full() ? PAPERS_VALUES : request.data().isPresent() ? List.of() : QUICK_VALUES;
        return Stream.concat(
                        Stream.of(baseline()),
                        IntStream.range(0, values.size()).mapToObj(factor -> varied(factor, values.get(factor))))
                .<Instances>map(grid -> new Instances.Given(
                        request.data().isPresent() ? storm.folder.replaceAll("/.*", "") : "coast",
                        json,
                        further.apply(grid)))
                .toList();
    }

    private static RunLimits limits(Paper.Request request, double quickOnData, double quickOnCoast) {
        return request.full()
                ? RunLimits.DEFAULTS.withTimeLimit(21_600).withGrace(600).withMegabytes(8192)
                : RunLimits.DEFAULTS
                        .withTimeLimit(request.data().isPresent() ? quickOnData : quickOnCoast)
                        .withGrace(20)
                        .withMegabytes(4096);
    }

    private static Study.Origin origin(Paper.Request request) {
        return request.data().isPresent() ? Study.Origin.AUTHORS : Study.Origin.REGENERATED;
    }

    private static Study policies(String name, Paper.Request request, Case storm) {
        Experiment experiment = Experiment.of(name, configurations(request, storm, grid -> grid.with("chain", "null")))
                .withSettings(List.of(
                        new Setting("storms", request.full() ? "10000" : "500"),
                        new Setting("paths", request.full() ? "10000" : "500"),
                        new Setting("stallIterations", request.full() ? "1000" : "60")))
                .withLimits(limits(request, 270, 60));
        return new Study(
                experiment,
                origin(request),
                List.of(
                        "The chain is worked out from the forecast, because the authors' stored one has"
                                + " much milder storms than their scenarios.",
                        "Where the authors' data are used, their costs are not those of the paper's runs, so compare the savings.",
                        "The paper's saving over the myopic policy does not come back, and nor does it"
                                + " in the authors' own other run on Florence.",
                        "The rolling horizon is left out, as in the paper.",
                        "Without --full, training may end early, which counts against the multi-stage policy."),
                List.of(
                        new Study.Published(
                                "baseline saving over anticipative (%)",
                                storm.overAnticipative,
                                trials -> inBaseline(trials, trial -> saving(trial, StaticPolicies.ANTICIPATIVE))),
                        new Study.Published(
                                "baseline saving over myopic (%)",
                                storm.overMyopic,
                                trials -> inBaseline(trials, trial -> saving(trial, StaticPolicies.MYOPIC)))),
                trials -> List.of(policyTable(trials, storm)));
    }

    private static Table policyTable(List<Trial> trials, Case storm) {
        List<String> rivals = storm == Case.IAN
                ? List.of(StaticPolicies.ANTICIPATIVE, StaticPolicies.MYOPIC, AdaptivePolicies.NEAREST)
                : List.of(StaticPolicies.ANTICIPATIVE, StaticPolicies.MYOPIC);
        List<String> header = new ArrayList<>(FACTORS);
        header.addAll(List.of("storms", AdaptivePolicies.NEAREST_TRANSIENT, "±"));
        rivals.forEach(rival -> header.addAll(List.of(rival, "±", "saving (%)")));
        return new Table(
                "The policies on unseen storms from the forecast",
                header,
                trials.stream()
                        .map(trial -> {
                            List<Cell> row = new ArrayList<>(factorsOf(trial));
                            row.add(Cell.of(trial.statistic(Answers.STORMS)));
                            row.addAll(interval(trial, AdaptivePolicies.NEAREST_TRANSIENT));
                            for (String rival : rivals) {
                                row.addAll(interval(trial, rival));
                                row.add(Cell.rounded(saving(trial, rival), 2));
                            }
                            return row;
                        })
                        .toList(),
                "Mean costs with 95% intervals. A saving is the multi-stage policy's, in percent of the other's cost.");
    }

    private static List<Cell> interval(Trial trial, String policy) {
        return List.of(
                Cell.rounded(trial.statistic(Answers.meanOf(policy)), 0),
                Cell.rounded(trial.statistic(Answers.halfWidthOf(policy)), 0));
    }

    private static OptionalDouble saving(Trial trial, String rival) {
        return trial.statistic(Answers.meanOf(rival)).stream()
                .flatMap(other -> trial.statistic(Answers.meanOf(AdaptivePolicies.NEAREST_TRANSIENT)).stream()
                        .map(own -> 100 * (1 - own / other)))
                .findFirst();
    }

    private static Study algorithms(Paper.Request request) {
        Experiment experiment = Experiment.of(
                        "bhattarai-algorithms",
                        configurations(request, Case.FLORENCE, grid -> grid.with("model", "two-stage", "multi-stage")))
                .withSettings(List.of(
                        new Setting("storms", "0"),
                        new Setting("paths", request.full() ? "10000" : "2000"),
                        new Setting("stallIterations", request.full() ? "1000" : "60")))
                .withLimits(limits(request, 180, 30));
        return new Study(
                experiment,
                origin(request),
                List.of(
                        "These are our default methods. The paper's own are the methods benders and sddp.",
                        "Where time allows, our upper limit uses a control variate. The paper's uses the plain mean."),
                List.of(
                        new Study.Published(
                                "baseline two-stage optimum",
                                1.99e6,
                                trials -> inBaseline(posing("two-stage", trials), Trial::objective)),
                        new Study.Published(
                                "baseline SDDP gap (%)",
                                0.99,
                                trials -> inBaseline(
                                        posing("multi-stage", trials),
                                        trial -> trial.statistic(Answers.STATISTICAL_GAP)))),
                trials -> List.of(
                        table(
                                "Table 4: Benders on the two-stage model",
                                posing("two-stage", trials),
                                List.of("objective", "bound", "seconds"),
                                trial -> List.of(
                                        Cell.rounded(trial.objective(), 0),
                                        Cell.rounded(trial.bound(), 0),
                                        Cell.rounded(trial.seconds(), 1))),
                        table(
                                "Table 4: SDDP on the multi-stage model",
                                posing("multi-stage", trials),
                                List.of("bound", Answers.UPPER, Answers.STATISTICAL_GAP, "seconds", Answers.ITERATIONS),
                                trial -> List.of(
                                        Cell.rounded(trial.bound(), 0),
                                        Cell.rounded(trial.statistic(Answers.UPPER), 0),
                                        Cell.rounded(trial.statistic(Answers.STATISTICAL_GAP), 2),
                                        Cell.rounded(trial.seconds(), 1),
                                        Cell.of(trial.statistic(Answers.ITERATIONS))))));
    }

    private static Table table(
            String title, List<Trial> trials, List<String> columns, Function<Trial, List<Cell>> cells) {
        return new Table(
                title,
                Stream.concat(FACTORS.stream(), columns.stream()).toList(),
                trials.stream()
                        .map(trial -> Stream.concat(factorsOf(trial).stream(), cells.apply(trial).stream())
                                .toList())
                        .toList(),
                "");
    }

    private static List<Trial> posing(String model, List<Trial> trials) {
        return trials.stream()
                .filter(trial -> trial.variation().contains(new Setting("model", model)))
                .toList();
    }

    private static List<String> settingsOf(Trial trial) {
        return FACTORS.stream()
                .map(factor -> Setting.find(trial.variation(), factor).orElse(""))
                .toList();
    }

    private static List<Cell> factorsOf(Trial trial) {
        return settingsOf(trial).stream().map(Cell::of).toList();
    }

    private static OptionalDouble inBaseline(List<Trial> trials, Function<Trial, OptionalDouble> figure) {
        return Trials.mean(
                trials.stream()
                        .filter(trial -> settingsOf(trial).equals(BASELINE))
                        .toList(),
                figure);
    }
}
