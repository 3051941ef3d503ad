package dev.egress.models.relief;

import static dev.egress.models.relief.StudyRuns.isSolved;
import static dev.egress.models.relief.StudyRuns.meanOf;

import dev.egress.modeling.Summary;
import dev.egress.models.relief.ReliefStudies.Sample;
import dev.egress.models.relief.ReliefStudies.Size;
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

/** Section 5.3 and Appendix 4: branch-and-Benders-cut with and without its enhancements, against a direct solve. */
final class AlgorithmsStudy {
    private static final String METHODS = "methods";
    private static final String WEIGHTS = "weights";

    private static final Contender DIRECT = new Contender("mip", Choice.of("mip"));
    private static final Contender BASIC =
            bbc("BBC-B", Grid.NONE.with("inOut", "false").with("initialCuts", "false"));
    private static final Contender IN_OUT = bbc("BBC-IO", Grid.NONE.with("initialCuts", "false"));
    private static final Contender INITIAL_CUTS = bbc("BBC-IC", Grid.NONE.with("inOut", "false"));
    private static final Contender ALL = bbc("BBC-All", Grid.NONE);
    private static final List<Contender> CONTENDERS =
            List.of(DIRECT, BASIC, IN_OUT, INITIAL_CUTS, ALL, new Contender("totals (ours)", Choice.of("totals")));

    private static final List<String> PHIS = List.of("0.3", "0.5", "0.7", "0.9", "0.99", "1");

    /** As in {@link Trials#ratioOfTimes}, which does not count a run that stops at its gap as solved. */
    private static final double SECONDS_SHIFT = 0.1;

    private AlgorithmsStudy() {}

    private record Contender(String label, Choice method) {
        List<Trial> runs(List<Trial> trials) {
            return Trials.runsOf(method, Trials.in(METHODS, trials));
        }
    }

    private static Contender bbc(String label, Grid options) {
        return new Contender(label, new Choice("bbc", options));
    }

    static Study of(Paper.Request request) {
        List<Size> papers = Size.ofPaper(40, 50, 60);
        Sample sample = request.pick(
                new Sample(List.of(new Size(5, 10, 4), new Size(6, 10, 4)), 2),
                new Sample(new Size(20, 20, 30), 6),
                new Sample(papers, 36),
                new Sample(papers, 720));
        Sample forWeights = new Sample(sample.sizes(), request.pick(1, 3, 18, 720));
        RunLimits limits = ReliefStudies.PAPERS_LIMITS.withTimeLimit(request.pick(60, 5, 30, 5400));
        String theirSizes = "40/40/60 to 60/60/120";
        return ReliefStudies.study(
                        List.of(
                                Experiment.of(METHODS, sample.instances(Grid.NONE))
                                        .withMethods(CONTENDERS.stream()
                                                .map(Contender::method)
                                                .toList())
                                        .withLimits(limits),
                                Experiment.of(WEIGHTS, forWeights.instances(Grid.NONE))
                                        .withMethods(PHIS.stream()
                                                .map(AlgorithmsStudy::withPhi)
                                                .toList())
                                        .withLimits(limits)),
                        claims(request, sample.sizes()),
                        List.of(
                                ReliefStudies.setup(METHODS, sample.range(), theirSizes, "720"),
                                ReliefStudies.setup(WEIGHTS, forWeights.range(), theirSizes, "not stated")),
                        "All BBC versions run in one tree from the paper's greedy start, with nothing of our method totals. That start"
                                + " gives a cut even without the initial cuts. On a backend without cut callbacks the tree is our own.",
                        "The z variables cost nothing and are left out, so our models have far fewer binaries than the paper's.",
                        "In a ratio of times, an unsolved run counts as its limit, and two unsolved runs are not compared.")
                .withTables(trials -> List.of(table4(trials), tableA1(trials)))
                .withOmissions(List.of(
                        "Cuts at fractional points below the root. Section 4.3 speaks of every node, but also of lazy constraints,"
                                + " which come at whole points only.",
                        ReliefStudies.THREE_PERIODS));
    }

    private static List<Claim> claims(Paper.Request request, List<Size> sizes) {
        return List.of(
                faster("The two enhancements together speed up branch-and-Benders-cut", ALL, BASIC, "0.69 times"),
                faster("In-out separation alone speeds it up", IN_OUT, BASIC, "0.80 times"),
                faster("Initial cuts alone speed it up", INITIAL_CUTS, BASIC, "0.83 times"),
                faster("In-out separation helps more than initial cuts do", IN_OUT, INITIAL_CUTS, "0.97 times"),
                faster("Initial cuts save further time on top of in-out separation", ALL, IN_OUT, "0.86 times"),
                Claim.of(
                        "The enhancements make the tree smaller",
                        "Table 4",
                        "0.71 times",
                        Measure.geometricMean(
                                "BBC-All's nodes over BBC-B's, each plus one, where both solve the instance",
                                trials -> StudyRuns.compared(
                                        ALL.runs(trials),
                                        BASIC.runs(trials),
                                        run -> isSolved(run) ? nodes(run) : OptionalDouble.empty(),
                                        (first, second) -> (first + 1) / (second + 1))),
                        Expected.below(1)),
                againstDirect(
                        request,
                        "With the fewest centres, a direct solve is faster than BBC-All",
                        "1.34 times, at 40 centres",
                        sizes.get(0).centres(),
                        Expected.above(1)),
                againstDirect(
                        request,
                        "With the most centres, BBC-All is faster than a direct solve",
                        "0.66 times, at 60 centres",
                        sizes.get(sizes.size() - 1).centres(),
                        Expected.below(1)),
                mostAreSolved(request),
                bestWeight(
                        "A weight of 0.9 on the inner point is faster than weights up to 0.7",
                        "0.52 times",
                        PHIS.subList(0, 3)),
                bestWeight(
                        "A weight of 0.9 is also faster than weights of 0.99 and 1", "0.86 times", PHIS.subList(4, 6)));
    }

    /** The published ratios are those of the means over Table 4's nine rows of averages. */
    private static Claim faster(String statement, Contender first, Contender second, String published) {
        return Claim.of(
                statement,
                "Table 4",
                published,
                Measure.geometricMean(
                        first.label() + "'s time over " + second.label() + "'s",
                        trials ->
                                Trials.paired(first.runs(trials), second.runs(trials), AlgorithmsStudy::ratioOfTimes)),
                Expected.below(1));
    }

    private static Claim againstDirect(
            Paper.Request request, String statement, String published, int centres, Expected expected) {
        if (request.tier() == Paper.Tier.QUICK) {
            return Claim.untested(statement, "Table 4", published, "it needs the paper's sizes, which --hour has");
        }
        return Claim.of(
                statement,
                "Table 4",
                published,
                Measure.geometricMean(
                        "BBC-All's time over the direct solve's, at " + centres + " centres,",
                        trials -> Trials.paired(
                                StudyRuns.with(ALL.runs(trials), "centres", Integer.toString(centres)),
                                DIRECT.runs(trials),
                                AlgorithmsStudy::ratioOfTimes)),
                expected);
    }

    private static Claim mostAreSolved(Paper.Request request) {
        String statement = "BBC-All solves nearly all instances within 90 minutes";
        String published = "97.6%";
        if (!request.full()) {
            return Claim.untested(statement, "Table 4", published, "it needs the paper's time limit, which --full has");
        }
        return Claim.of(
                statement,
                "Table 4",
                published,
                Measure.share(
                        "the instances that BBC-All solves",
                        trials -> ALL.runs(trials).stream()
                                .map(StudyRuns::isSolved)
                                .toList()),
                Expected.near(97.6));
    }

    private static Claim bestWeight(String statement, String published, List<String> rivals) {
        return Claim.of(
                statement,
                "Table A1",
                published,
                Measure.geometricMean("the time at 0.9 over those at " + String.join(", ", rivals), trials -> {
                    List<Trial> others = rivals.stream()
                            .flatMap(phi -> atPhi(phi, trials).stream())
                            .toList();
                    // An instance's ratios are averaged as logarithms, since their plain mean would lean against 0.9.
                    return Trials.paired(
                                    atPhi("0.9", trials),
                                    others,
                                    (first, second) -> ratioOfTimes(first, second).stream()
                                            .map(Math::log)
                                            .findFirst())
                            .stream()
                            .map(Math::exp)
                            .toList();
                }),
                Expected.below(1));
    }

    private static Choice withPhi(String phi) {
        return new Choice("bbc", Grid.NONE.with("phi", phi));
    }

    private static List<Trial> atPhi(String phi, List<Trial> trials) {
        return Trials.runsOf(withPhi(phi), Trials.in(WEIGHTS, trials));
    }

    private static OptionalDouble ratioOfTimes(Trial first, Trial second) {
        return isSolved(first) || isSolved(second)
                ? OptionalDouble.of((secondsOrLimit(first) + SECONDS_SHIFT) / (secondsOrLimit(second) + SECONDS_SHIFT))
                : OptionalDouble.empty();
    }

    private static double secondsOrLimit(Trial run) {
        return isSolved(run) ? run.seconds().orElseThrow() : run.timeLimit();
    }

    private static OptionalDouble nodes(Trial run) {
        return run.summary().stream()
                .mapToDouble(summary -> (double) summary.nodes())
                .findFirst();
    }

    private static OptionalDouble percentGap(Trial run) {
        return run.summary().map(Summary::gap).orElse(OptionalDouble.empty()).stream()
                .map(gap -> 100 * gap)
                .findFirst();
    }

    private static Table table4(List<Trial> trials) {
        List<Trial> runs = Trials.in(METHODS, trials);
        return new Table(
                "Table 4: the algorithms",
                List.of("size", "method", "instances", "seconds", "nodes", "gap (%)", "unsolved"),
                Stream.concat(
                                efforts("all", runs),
                                StudyRuns.bySize(runs).entrySet().stream()
                                        .flatMap(size -> efforts(size.getKey().toString(), size.getValue())))
                        .toList(),
                "As in the paper, the seconds are over the solved runs, and the gap over the others.");
    }

    private static Stream<List<Cell>> efforts(String size, List<Trial> trials) {
        return CONTENDERS.stream().map(contender -> {
            List<Trial> runs = contender.runs(trials);
            List<Trial> unsolved = runs.stream().filter(run -> !isSolved(run)).toList();
            return List.of(
                    Cell.of(size),
                    Cell.of(contender.label()),
                    Cell.of(runs.size()),
                    meanOf(runs.stream().filter(StudyRuns::isSolved).toList(), Trial::seconds),
                    meanOf(runs, AlgorithmsStudy::nodes),
                    meanOf(unsolved, AlgorithmsStudy::percentGap),
                    Cell.of(unsolved.size()));
        });
    }

    private static Table tableA1(List<Trial> trials) {
        List<Trial> runs = Trials.in(WEIGHTS, trials);
        return new Table(
                "Table A1: the weight of the inner point",
                Stream.concat(Stream.of("size"), PHIS.stream().map(phi -> "phi " + phi))
                        .toList(),
                Stream.concat(
                                Stream.of(secondsByPhi("all", runs)),
                                StudyRuns.bySize(runs).entrySet().stream()
                                        .map(size -> secondsByPhi(size.getKey().toString(), size.getValue())))
                        .toList(),
                "Mean seconds of BBC-All. An unsolved run counts as its time limit.");
    }

    private static List<Cell> secondsByPhi(String size, List<Trial> trials) {
        return Stream.concat(
                        Stream.of(Cell.of(size)),
                        PHIS.stream()
                                .map(phi -> meanOf(atPhi(phi, trials), run -> OptionalDouble.of(secondsOrLimit(run)))))
                .toList();
    }
}
