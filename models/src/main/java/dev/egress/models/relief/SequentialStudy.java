package dev.egress.models.relief;

import static dev.egress.models.relief.StudyRuns.meanOf;
import static dev.egress.models.relief.StudyRuns.metric;

import dev.egress.models.relief.ReliefStudies.Sample;
import dev.egress.models.relief.ReliefStudies.Size;
import dev.egress.models.relief.StudyRuns.Figure;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Section 5.4: what it costs to plan the evacuation first, and the supplies after it. */
final class SequentialStudy {
    private static final String NAME = "planning";
    private static final Choice INTEGRATED = Choice.of("totals");
    private static final Choice SEQUENTIAL = Choice.of("sequential");
    private static final Figure EVACUATION = metric(Metrics.EVACUATION_COST);
    private static final Figure SUPPLIES = metric(Metrics.SUPPLY_COST);

    private SequentialStudy() {}

    static Study of(Paper.Request request) {
        List<Size> papers = Size.ofPaper(50);
        Sample sample = request.pick(
                new Sample(new Size(6, 10, 4), 1),
                new Sample(papers, 18),
                new Sample(papers, 240),
                new Sample(papers, 240));
        RunLimits limits = request.pick(
                RunLimits.DEFAULTS,
                ReliefStudies.limits(7, 1e-3),
                ReliefStudies.limits(18, 5e-4),
                ReliefStudies.PAPERS_LIMITS);
        return ReliefStudies.study(
                        List.of(Experiment.of(NAME, sample.instances(Grid.NONE))
                                .withMethods(List.of(INTEGRATED, SEQUENTIAL))
                                .withLimits(limits)),
                        claims(),
                        List.of(ReliefStudies.setup(NAME, sample.range(), "50/40/60 to 50/60/120", "240")),
                        "The claims are about optima, so our decomposition solves the integrated model and the second stage of the"
                                + " sequential one. An instance counts if both methods solve it.")
                .withTables(trials -> List.of(table5(trials)))
                .withOmissions(List.of(ReliefStudies.THREE_PERIODS));
    }

    private static List<Claim> claims() {
        return List.of(
                change(
                        "Integrated planning is markedly cheaper than sequential planning",
                        "2.9% to 14.3%, by size",
                        "the cost",
                        StudyRuns::cost,
                        Expected.above(1)),
                change(
                        "Sequential planning costs about 8.5% more",
                        "8.53%", "the cost", StudyRuns::cost, Expected.near(8.53)),
                change(
                        "It saves about 1.3% of the cost of evacuation",
                        "-1.31%", "the cost of evacuation", EVACUATION, Expected.near(-1.31)),
                change(
                        "It spends about 19% more on supplies",
                        "18.97%", "the cost of supplies", SUPPLIES, Expected.near(18.97)),
                Claim.untested(
                        "Evacuation is more than half of the cost",
                        "Table 5",
                        "57%",
                        "our instances are calibrated on this share"));
    }

    private static Claim change(String statement, String published, String what, Figure figure, Expected expected) {
        return Claim.of(
                statement,
                "Table 5",
                published,
                Measure.mean(
                        "the percentage that sequential planning adds to " + what,
                        "%",
                        trials -> increases(trials, figure)),
                expected);
    }

    private static List<Double> increases(List<Trial> trials, Figure figure) {
        return StudyRuns.compared(
                Trials.runsOf(SEQUENTIAL, trials), Trials.runsOf(INTEGRATED, trials), figure, StudyRuns.PERCENT_ABOVE);
    }

    private static Table table5(List<Trial> trials) {
        return new Table(
                "Table 5: integrated against sequential planning",
                List.of(
                        "size",
                        "instances",
                        "integrated",
                        "its evacuation",
                        "its supplies",
                        "evacuation's share (%)",
                        "sequential",
                        "evacuation",
                        "supplies",
                        "increase (%)"),
                Stream.concat(
                                Stream.of(row("all", trials)),
                                StudyRuns.bySize(trials).entrySet().stream()
                                        .map(size -> row(size.getKey().toString(), size.getValue())))
                        .toList(),
                "Means over the instances that both methods solve.");
    }

    private static List<Cell> row(String size, List<Trial> trials) {
        List<Trial> solved = StudyRuns.ofSolvedSeeds(trials);
        List<Trial> integrated = Trials.runsOf(INTEGRATED, solved);
        List<Trial> sequential = Trials.runsOf(SEQUENTIAL, solved);
        return List.of(
                Cell.of(size),
                Cell.of(integrated.size()),
                meanOf(integrated, StudyRuns::cost),
                meanOf(integrated, EVACUATION),
                meanOf(integrated, SUPPLIES),
                meanOf(
                        integrated,
                        run -> EVACUATION.apply(run).stream()
                                .map(cost -> 100 * cost / run.objective().orElseThrow())
                                .findFirst()),
                meanOf(sequential, StudyRuns::cost),
                meanOf(sequential, EVACUATION),
                meanOf(sequential, SUPPLIES),
                Cell.rounded(Trials.mean(increases(solved, StudyRuns::cost), OptionalDouble::of), 2));
    }
}
