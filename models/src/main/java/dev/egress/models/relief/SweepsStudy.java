package dev.egress.models.relief;

import static dev.egress.models.relief.StudyRuns.meanOf;
import static dev.egress.models.relief.StudyRuns.metric;

import dev.egress.models.relief.ReliefStudies.Sample;
import dev.egress.models.relief.ReliefStudies.Size;
import dev.egress.models.relief.StudyRuns.Figure;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/** Section 5.5: how the optimum changes with each parameter. */
final class SweepsStudy {
    private static final List<String> DIVISORS = List.of("0.5", "1.0", "1.5", "2.0", "2.5");

    /** At this risk the deviations bind from a divisor of 1 on. At the paper's, they never do. */
    private static final String BINDING_RISK = "0.3";

    private static final Sweep DIVISOR = new Sweep("g", "Figure 3", "divisor", DIVISORS, Grid.NONE);
    private static final Sweep BINDING_DIVISOR = new Sweep(
            "g at a risk of " + BINDING_RISK,
            "Figure 3, at a risk that the paper does not run",
            "divisor",
            DIVISORS,
            Grid.NONE.with("risk", BINDING_RISK));
    private static final Sweep RATE = new Sweep(
            "epsilon", "Figure 4", "rateUncertainty", List.of("0.05", "0.1", "0.15", "0.2", "0.25"), Grid.NONE);
    private static final Sweep RISK = new Sweep(
            "gamma",
            "Figure 5",
            "risk",
            List.of("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7", "0.8", "0.9"),
            Grid.NONE);
    private static final Sweep CAPACITY =
            new Sweep("omega", "Figure 6", "omega", List.of("0.1", "0.2", "0.3", "0.4", "0.5"), Grid.NONE);
    private static final Sweep PENALTY =
            new Sweep("the penalty", "Figure 7", "penalty", List.of("0.3", "0.4", "0.5", "0.6", "0.7"), Grid.NONE);
    private static final List<Sweep> SWEEPS = List.of(DIVISOR, BINDING_DIVISOR, RATE, RISK, CAPACITY, PENALTY);

    private static final String THRESHOLD = "0.5";

    private static final Outcome COST = new Outcome("the cost", "%", StudyRuns::cost, StudyRuns.PERCENT_ABOVE);
    private static final Outcome LEFT =
            new Outcome("the share of people left", " points", metric(Metrics.LEFT), StudyRuns.DIFFERENCE);
    private static final Outcome SHIPPED =
            new Outcome("the supplies shipped", "%", metric(Metrics.SHIPPED), StudyRuns.PERCENT_ABOVE);

    /** A smaller change, in percent or points, could come from the runs' gaps alone. */
    private static final double LEAST_CHANGE = 0.1;

    private SweepsStudy() {}

    private record Outcome(String words, String unit, Figure figure, DoubleBinaryOperator change) {}

    /** Each is an experiment of that name. */
    private record Sweep(String name, String where, String parameter, List<String> values, Grid fixed) {
        String first() {
            return values.get(0);
        }

        String last() {
            return values.get(values.size() - 1);
        }

        List<String> valuesForClaims() {
            return equals(RISK) ? List.of(first(), THRESHOLD, last()) : List.of(first(), last());
        }

        List<Trial> at(String value, List<Trial> trials) {
            return StudyRuns.with(Trials.in(name, trials), parameter, value);
        }
    }

    static Study of(Paper.Request request) {
        Size papers = new Size(60, 60, 60);
        Sample sample = request.pick(
                new Sample(new Size(3, 10, 3), 1),
                new Sample(new Size(10, 10, 12), 4),
                new Sample(papers, 12),
                new Sample(papers, 20));
        RunLimits limits = request.pick(
                ReliefStudies.limits(60, 0.05),
                ReliefStudies.limits(4.5, 2.5e-3),
                ReliefStudies.limits(25, 2.5e-3),
                ReliefStudies.PAPERS_LIMITS);
        boolean everyValue = request.pick(false, false, true, true);
        return ReliefStudies.study(
                        SWEEPS.stream()
                                .map(sweep -> {
                                    List<String> values = everyValue ? sweep.values() : sweep.valuesForClaims();
                                    Grid grid = sweep.fixed()
                                            .with("supplies", request.pick("1", "4", "4", "4"))
                                            .with("periods", "2")
                                            .with(sweep.parameter(), values.toArray(String[]::new));
                                    return Experiment.of(sweep.name(), sample.instances(grid))
                                            .withLimits(limits);
                                })
                                .toList(),
                        claims(),
                        SWEEPS.stream()
                                .map(sweep -> sweep.equals(BINDING_DIVISOR)
                                        ? new Setup(
                                                sweep.name(), sample.range() + ", two periods", "not run", "", "", "")
                                        : ReliefStudies.setup(
                                                sweep.name(),
                                                sample.range() + ", two periods",
                                                papers + ", two periods",
                                                "20 for each value"))
                                .toList(),
                        "The claims are about optima, so our method totals makes the runs. Only solved runs are compared.",
                        "At the paper's risk of 0.01 the deviations allow the whole support, so g cannot change the optimum."
                                + " It is therefore also varied at a risk at which they bind.")
                .withTables(trials ->
                        SWEEPS.stream().map(sweep -> table(sweep, trials)).toList())
                .withOmissions(List.of(
                        "The people left out of sample, by which section 5.5.1 explains Figure 3. The paper defines no"
                                + " such figure, and ours are those that the plan leaves."));
    }

    private static List<Claim> claims() {
        return List.of(
                falls("Smaller deviations, by a larger g, lower the cost", DIVISOR, COST),
                falls("They also lower it at a risk at which they bind", BINDING_DIVISOR, COST),
                rises("Smaller deviations leave more people behind", DIVISOR, LEFT),
                rises("More uncertain evacuation rates raise the cost", RATE, COST),
                falls("More uncertain evacuation rates leave fewer people behind", RATE, LEFT),
                Claim.of(
                        "The cost falls mainly once the risk is above one half",
                        RISK.where(),
                        "little change up to 0.5, and a marked fall beyond",
                        Measure.mean(
                                "the cost's fall from a risk of 0.5 to 0.9, less its fall from 0.1 to 0.5, in percent of the cost at 0.5,",
                                "%",
                                SweepsStudy::lateFallLessEarlyFall),
                        Expected.above(LEAST_CHANGE)),
                rises("A higher risk leaves more people behind", RISK, LEFT),
                rises("Smaller centres, by a larger omega, raise the cost", CAPACITY, COST),
                rises("Smaller centres leave more people behind", CAPACITY, LEFT),
                falls("A higher penalty leaves fewer people behind", PENALTY, LEFT),
                rises("With a higher penalty, more supplies are shipped", PENALTY, SHIPPED));
    }

    private static Claim rises(String statement, Sweep sweep, Outcome outcome) {
        return Claim.of(statement, sweep.where(), "a rise", change(sweep, outcome), Expected.above(LEAST_CHANGE));
    }

    private static Claim falls(String statement, Sweep sweep, Outcome outcome) {
        return Claim.of(statement, sweep.where(), "a fall", change(sweep, outcome), Expected.below(-LEAST_CHANGE));
    }

    private static Measure change(Sweep sweep, Outcome outcome) {
        return Measure.mean(
                "the change in " + outcome.words() + " as " + sweep.parameter() + " goes from " + sweep.first() + " to "
                        + sweep.last(),
                outcome.unit(),
                trials -> StudyRuns.compared(
                        sweep.at(sweep.last(), trials),
                        sweep.at(sweep.first(), trials),
                        outcome.figure(),
                        outcome.change()));
    }

    private static List<Double> lateFallLessEarlyFall(List<Trial> trials) {
        List<Trial> ends = Stream.of(RISK.first(), RISK.last())
                .flatMap(value -> RISK.at(value, trials).stream())
                .toList();
        return StudyRuns.compared(
                RISK.at(THRESHOLD, trials),
                StudyRuns.ofSolvedSeeds(ends),
                StudyRuns::cost,
                (middle, meanOfEnds) -> 200 * (middle - meanOfEnds) / middle);
    }

    private static Table table(Sweep sweep, List<Trial> trials) {
        List<Trial> solved = StudyRuns.ofSolvedSeeds(Trials.in(sweep.name(), trials));
        return new Table(
                "The effect of " + sweep.name(),
                List.of(sweep.parameter(), "instances", "ATC", "APUEP (%)", "ATRS", "ATRT"),
                sweep.values().stream()
                        .filter(value -> !sweep.at(value, trials).isEmpty())
                        .map(value -> {
                            List<Trial> runs = sweep.at(value, solved);
                            return List.of(
                                    Cell.of(value),
                                    Cell.of(runs.size()),
                                    meanOf(runs, COST.figure()),
                                    meanOf(runs, LEFT.figure()),
                                    meanOf(runs, metric(Metrics.STORED)),
                                    meanOf(runs, SHIPPED.figure()));
                        })
                        .toList(),
                "Mean cost, people left, and supplies stored and shipped, over the seeds solved at every value.");
    }
}
