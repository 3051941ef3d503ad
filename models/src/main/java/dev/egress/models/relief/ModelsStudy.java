package dev.egress.models.relief;

import static dev.egress.models.relief.StudyRuns.DIFFERENCE;
import static dev.egress.models.relief.StudyRuns.PERCENT_ABOVE;
import static dev.egress.models.relief.StudyRuns.meanOf;
import static dev.egress.models.relief.StudyRuns.metric;

import dev.egress.models.relief.ReliefStudies.Sample;
import dev.egress.models.relief.ReliefStudies.Size;
import dev.egress.models.relief.StudyRuns.Figure;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Interval;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** Section 5.2: the robust, sample-average and deterministic models, in and out of sample. */
final class ModelsStudy {
    private static final String PAPERS_RISK = "the paper's risk";
    private static final String BINDING = "binding risks";

    /** The deviations bind above a risk of about 1/8. */
    private static final List<String> BINDING_RISKS = List.of("0.2", "0.4");

    private static final String ROBUST = "robust";
    private static final String SAMPLE_AVERAGE = "sample-average";
    private static final String DETERMINISTIC = "deterministic";

    private static final Figure FAILURES = metric(Metrics.RISK);

    private ModelsStudy() {}

    static Study of(Paper.Request request) {
        Size papers = new Size(60, 60, 60);
        Sample sample = request.pick(
                new Sample(new Size(6, 10, 4), 1),
                new Sample(new Size(20, 20, 20), 6),
                new Sample(papers, 20),
                new Sample(papers, 20));
        int demands = request.pick(20, 100, 250, 10_000);
        // The grace covers the trials out of sample, which follow the search.
        RunLimits limits = request.pick(
                ReliefStudies.limits(60, 0.01),
                ReliefStudies.limits(4, 1e-3),
                ReliefStudies.limits(30, 1e-3).withGrace(180),
                ReliefStudies.PAPERS_LIMITS.withGrace(3600));
        Grid asPublished = Grid.NONE.with("model", ROBUST, SAMPLE_AVERAGE, DETERMINISTIC);
        Grid binding =
                Grid.NONE.with("risk", BINDING_RISKS.toArray(String[]::new)).with("model", ROBUST, SAMPLE_AVERAGE);
        String ourSizes = sample.range() + ", " + demands + " demands out of sample";
        return ReliefStudies.study(
                        Stream.of(
                                        Experiment.of(PAPERS_RISK, sample.instances(asPublished)),
                                        Experiment.of(BINDING, sample.instances(binding)))
                                .map(experiment -> experiment
                                        .withLimits(limits)
                                        .withSettings(List.of(new Setting("outOfSample", Integer.toString(demands)))))
                                .toList(),
                        claims(demands),
                        List.of(
                                ReliefStudies.setup(
                                        PAPERS_RISK,
                                        ourSizes,
                                        papers + ", 10000 demands out of sample",
                                        "20 for each model"),
                                new Setup(BINDING, ourSizes, "not run", "", "", "")),
                        "The claims are about optima, so our method totals makes the runs. Only solved runs are compared.",
                        "At the paper's risk of 0.01 the robust model is the deterministic one at the upper end of the support."
                                + " So it is also run at risks at which the deviations bind.")
                .withTables(trials -> List.of(table3(trials)))
                .withOmissions(
                        List.of(
                                "Figure 2's histograms over all instances. The report of a single solve shows its own trials."));
    }

    private static List<Claim> claims(int demands) {
        Measure premium = Measure.mean(
                "the percentage by which the robust plan costs more than the sample-average one",
                "%",
                compared(PAPERS_RISK, ROBUST, SAMPLE_AVERAGE, StudyRuns::cost, PERCENT_ABOVE));
        return List.of(
                Claim.of(
                        "The robust plan costs only about 0.6% more than the sample-average one",
                        "Table 3", "0.64%", premium, Expected.near(0.64)),
                Claim.of(
                        "The sample-average plan costs more than the deterministic one",
                        "Table 3",
                        "0.20%",
                        Measure.mean(
                                "the percentage by which it does",
                                "%",
                                compared(PAPERS_RISK, SAMPLE_AVERAGE, DETERMINISTIC, StudyRuns::cost, PERCENT_ABOVE)),
                        Expected.above(0)),
                Claim.untested(
                        "The robust plan meets every demand out of sample",
                        "Table 3",
                        "0% fail",
                        "it cannot fail here, since at this risk the plan covers the whole support, on which the demands are drawn"),
                failsFor("The sample-average plan fails for about 3% of the demands", SAMPLE_AVERAGE, 2.9, demands),
                failsFor("The deterministic plan fails for nearly half of the demands", DETERMINISTIC, 46.8, demands),
                Claim.of(
                        "The sample-average plan fails less often than the deterministic one",
                        "Table 3",
                        "-43.9 points",
                        Measure.mean(
                                "the difference in their shares of failures",
                                " points",
                                compared(PAPERS_RISK, SAMPLE_AVERAGE, DETERMINISTIC, FAILURES, DIFFERENCE)),
                        Expected.below(0)),
                outOfSample(
                        "Out of sample, the robust plan is cheaper than the sample-average one",
                        "-0.33%",
                        SAMPLE_AVERAGE),
                outOfSample(
                        "Out of sample, the robust plan is cheaper than the deterministic one",
                        "-0.62%",
                        DETERMINISTIC),
                Claim.of(
                        "Out of sample, the robust plan's cost varies less than the deterministic one's",
                        "Table 3",
                        "-93",
                        Measure.mean(
                                "the difference in their standard deviations",
                                "",
                                compared(PAPERS_RISK, ROBUST, DETERMINISTIC, metric(Metrics.SPREAD), DIFFERENCE)),
                        Expected.below(0)),
                Claim.of(
                        "Where the deviations bind, the robust plan still fails less often than the sample-average one",
                        "section 5.2, at risks that the paper does not run",
                        "-2.9 points, at a risk of 0.01",
                        Measure.mean(
                                "the difference in their shares of failures, over both risks,",
                                " points",
                                trials -> compared(BINDING, ROBUST, SAMPLE_AVERAGE, FAILURES, DIFFERENCE)
                                        .apply(StudyRuns.ofSolvedSeeds(Trials.in(BINDING, trials)))),
                        Expected.below(0)));
    }

    private static Claim failsFor(String statement, String model, double published, int demands) {
        Measure overInstances =
                Measure.mean("", "%", trials -> Trials.perInstance(runs(PAPERS_RISK, model, trials), FAILURES));
        return Claim.of(
                statement,
                "Table 3",
                published + "%",
                Measure.single(
                        "the mean share of the demands that its facilities cannot meet, with the error of sampling them,",
                        trials -> overInstances.of(trials).map(share -> withSamplingError(share, demands))),
                Expected.near(published));
    }

    /** Every run draws its demands from the same random numbers, so their error does not show in the spread over instances. */
    private static Interval withSamplingError(Interval percent, int demands) {
        double error = 1.96 * Math.sqrt(percent.value() * (100 - percent.value()) / demands);
        double halfWidth = Math.hypot(percent.upper() - percent.value(), error);
        return new Interval(
                percent.value(),
                percent.value() - halfWidth,
                percent.value() + halfWidth,
                percent.instances(),
                percent.unit());
    }

    private static Claim outOfSample(String statement, String published, String rival) {
        return Claim.of(
                statement,
                "Table 3",
                published,
                Measure.mean(
                        "the percentage by which its mean cost is above the other's",
                        "%",
                        compared(PAPERS_RISK, ROBUST, rival, metric(Metrics.MEAN_COST), PERCENT_ABOVE)),
                Expected.below(0));
    }

    private static Function<List<Trial>, List<Double>> compared(
            String experiment, String first, String second, Figure figure, DoubleBinaryOperator comparison) {
        return trials -> StudyRuns.compared(
                runs(experiment, first, trials), runs(experiment, second, trials), figure, comparison);
    }

    private static List<Trial> runs(String experiment, String model, List<Trial> trials) {
        return StudyRuns.with(Trials.in(experiment, trials), "model", model);
    }

    private static Table table3(List<Trial> trials) {
        return new Table(
                "Table 3: the three models",
                List.of("gamma", "model", "instances", "ATC", "AOTC", "OSD", "failures (%)"),
                Stream.concat(
                                rows("0.01", Trials.in(PAPERS_RISK, trials), ROBUST, SAMPLE_AVERAGE, DETERMINISTIC),
                                BINDING_RISKS.stream()
                                        .flatMap(risk -> rows(
                                                risk, StudyRuns.with(trials, "risk", risk), ROBUST, SAMPLE_AVERAGE)))
                        .toList(),
                "ATC is the planned cost. AOTC and OSD are the mean and deviation out of sample, over the demands that the facilities"
                        + " could meet. A demand fails if any of its four supplies does, while gamma is for each alone.");
    }

    private static Stream<List<Cell>> rows(String risk, List<Trial> trials, String... models) {
        List<Trial> solved = StudyRuns.ofSolvedSeeds(trials);
        return Stream.of(models).map(model -> {
            List<Trial> runs = StudyRuns.with(solved, "model", model);
            return List.of(
                    Cell.of(risk),
                    Cell.of(model),
                    Cell.of(runs.size()),
                    meanOf(runs, StudyRuns::cost),
                    meanOf(runs, metric(Metrics.MEAN_COST)),
                    meanOf(runs, metric(Metrics.SPREAD)),
                    meanOf(runs, FAILURES));
        });
    }
}
