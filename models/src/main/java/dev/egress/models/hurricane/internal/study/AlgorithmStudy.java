package dev.egress.models.hurricane.internal.study;

import static dev.egress.instances.hurricane.Hurricane.Planning.MULTI_STAGE;
import static dev.egress.instances.hurricane.Hurricane.Planning.TWO_STAGE;

import dev.egress.instances.hurricane.Hurricane;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The paper's Benders and SDDP beside our default, for both storms: Tables 4 and 8. */
record AlgorithmStudy(Paper.Request request) {
    static final Choice BENDERS = searching("benders", "one-tree");
    static final Choice ITERATIVE_BENDERS = searching("benders", "iterative");
    static final Choice SDDP = searching("sddp", "iterative");
    static final Choice ONE_TREE_SDDP = searching("sddp", "one-tree");
    private static final Choice OURS = Choice.of("decompose");

    private static Choice searching(String method, String search) {
        return new Choice(method, Grid.NONE.with("search", search));
    }

    static String nameOf(Storm storm, Hurricane.Planning model) {
        return model + ", " + storm.landfall() + " landfall";
    }

    Coasts coasts() {
        return new Coasts(request, request.pick(1, 3, 6, 3));
    }

    private int paths() {
        return request.pick(10, 1000, 10_000, 10_000);
    }

    private double seconds(Hurricane.Planning model) {
        return coasts().areAuthors()
                ? request.pick(25, 25, 600, 0)
                : request.pick(20, 9, model == TWO_STAGE ? 60 : 200, 0);
    }

    Study study() {
        List<Experiment> experiments = new ArrayList<>();
        List<Setup> setups = new ArrayList<>();
        for (Storm storm : Storm.values()) {
            experiments.add(experiment(
                    storm, TWO_STAGE, storm.pick(List.of(BENDERS, ITERATIVE_BENDERS, OURS), List.of(BENDERS, OURS))));
            experiments.add(experiment(
                    storm, MULTI_STAGE, storm.pick(List.of(SDDP, ONE_TREE_SDDP, OURS), List.of(SDDP, OURS))));
            setups.add(coasts().setup(nameOf(storm, TWO_STAGE), storm, "", ""));
            setups.add(coasts().setup(
                            nameOf(storm, MULTI_STAGE), storm, ", up to " + paths() + " paths", ", 10000 paths"));
        }
        List<String> remarks = new ArrayList<>(coasts().remarks());
        remarks.add(
                "The methods benders and sddp are the paper's, and the claims are about them. The method decompose is ours.");
        remarks.add(
                "The upper limit of sddp uses the plain mean, as in the paper. That of decompose uses a control variate, if time allows.");
        return Study.of(experiments, coasts().origin(), new AlgorithmClaims(coasts()).all(), setups)
                .withRemarks(remarks)
                .withTables(AlgorithmStudy::tables)
                .withOmissions(List.of(
                        "The two searches of section 5.7 are compared with a fixed landfall only. The paper gives no figures"
                                + " for them, and does not say on which instances it tried them."));
    }

    private Experiment experiment(Storm storm, Hurricane.Planning model, List<Choice> methods) {
        List<Configuration> configurations = request.full() ? Configuration.ALL : List.of(Configuration.BASELINE);
        List<Setting> settings = new ArrayList<>(List.of(new Setting("storms", "0")));
        if (model == MULTI_STAGE) {
            settings.add(new Setting("paths", Integer.toString(paths())));
        }
        return Experiment.of(nameOf(storm, model), coasts().instances(storm, configurations, model))
                .withMethods(methods)
                .withSettings(settings)
                .withLimits(coasts().limits(seconds(model)));
    }

    /** A policy on a chain that is small enough to list has an exact cost, in place of a confidence limit. */
    private static OptionalDouble upper(Trial run) {
        return run.statistic(Answers.UPPER).isPresent() ? run.statistic(Answers.UPPER) : run.objective();
    }

    /** In percent of the upper limit, as in Table 3. */
    static OptionalDouble gap(Trial run) {
        return upper(run).stream()
                .flatMap(upper -> run.bound().stream().map(bound -> 100 * (1 - bound / upper)))
                .findFirst();
    }

    private static List<Table> tables(List<Trial> trials) {
        List<Table> tables = new ArrayList<>();
        for (Storm storm : Storm.values()) {
            String title = storm.pick("Table 4", "Table 8") + ": the ";
            tables.add(RunTable.of(
                    title + "two-stage model with a " + storm.landfall() + " landfall",
                    Trials.in(nameOf(storm, TWO_STAGE), trials),
                    List.of("objective", "bound", "seconds", "nodes"),
                    run -> List.of(
                            Cell.rounded(run.objective(), 0),
                            Cell.rounded(run.bound(), 0),
                            Cell.rounded(run.seconds(), 1),
                            run.summary()
                                    .map(known -> Cell.of((double) known.nodes()))
                                    .orElse(Cell.NONE)),
                    ""));
            tables.add(
                    RunTable.of(
                            title + "multi-stage model with a " + storm.landfall() + " landfall",
                            Trials.in(nameOf(storm, MULTI_STAGE), trials),
                            List.of("bound", "upper limit", "gap (%)", Answers.TRAINING_SECONDS, Answers.ITERATIONS),
                            run -> List.of(
                                    Cell.rounded(run.bound(), 0),
                                    Cell.rounded(upper(run), 0),
                                    Cell.rounded(gap(run), 2),
                                    Cell.rounded(run.statistic(Answers.TRAINING_SECONDS), 1),
                                    Cell.of(run.statistic(Answers.ITERATIONS))),
                            "Training gets 90% of the limit. If it uses that up, fewer paths may be simulated, which widens the gap."));
        }
        return tables;
    }
}
