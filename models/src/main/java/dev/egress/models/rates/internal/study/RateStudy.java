package dev.egress.models.rates.internal.study;

import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The paper's experiment on its 180 general instances, with our default beside its methods. */
public final class RateStudy {
    public static final Paper PAPER = new Paper(
            "artigues-rates",
            "C. Artigues, E. Hébrard, A. Quilliot and H. Toussaint, The continuous time-resource"
                    + " trade-off scheduling problem with time windows",
            RateStudy::study);

    private static final String PROBLEM = "rate-scheduling";
    private static final int PER_FAMILY = 10;

    /** Starting a process for each of ten would alone take the five minutes that a quick run has. */
    private static final int QUICK_PER_FAMILY = 3;

    private static final double QUICK_SECONDS = 3;

    private static final double SECONDS_ON_THEIR_FILES = 10;

    private static final double FULL_SECONDS = 3600;

    /** From Tables 3, 5 and 6: how many of a family's ten optima are known, and how many each exact method proves. */
    private static final List<Family> FAMILIES = List.of(
            new Family(1, 15, 2, 9, 9, 7),
            new Family(1, 15, 5, 10, 10, 6),
            new Family(1, 15, 10, 10, 10, 6),
            new Family(1, 20, 2, 7, 6, 3),
            new Family(1, 20, 5, 8, 8, 3),
            new Family(1, 20, 10, 5, 3, 1),
            new Family(1, 25, 2, 8, 7, 2),
            new Family(1, 25, 5, 7, 7, 2),
            new Family(1, 25, 10, 3, 3, 1),
            new Family(2, 15, 2, 10, 10, 8),
            new Family(2, 15, 5, 10, 10, 8),
            new Family(2, 15, 10, 10, 10, 4),
            new Family(2, 20, 2, 10, 10, 8),
            new Family(2, 20, 5, 10, 10, 5),
            new Family(2, 20, 10, 8, 8, 3),
            new Family(2, 25, 2, 9, 7, 7),
            new Family(2, 25, 5, 9, 8, 6),
            new Family(2, 25, 10, 6, 5, 4));

    private record Family(int recipe, int activities, int resources, int known, int byCuts, int byWindows) {
        String name() {
            return "gen" + recipe + "_" + activities + "_" + resources;
        }

        /** The archive has twice as many files. The paper's are those with a 4 here. */
        Instances filesIn(Path folder) {
            return new Instances.Matching(folder, "gen" + recipe + "/" + name() + "_4_?.txt", PROBLEM, Grid.NONE);
        }

        Instances generated(int count) {
            return new Instances.Generated(
                    PROBLEM,
                    parameters(),
                    LongStream.rangeClosed(1, count).boxed().toList());
        }

        private Grid parameters() {
            return Grid.NONE
                    .with("family", Integer.toString(recipe))
                    .with("activities", Integer.toString(activities))
                    .with("resources", Integer.toString(resources));
        }

        boolean has(Trial trial) {
            return AuthorsAnswers.stem(trial.instance()).startsWith(name() + "_")
                    || trial.variation().containsAll(parameters().combinations().get(0));
        }
    }

    private RateStudy() {}

    private static Study study(Paper.Request request) {
        List<String> methods = request.full()
                ? List.of("core", "bc", "bb", "insertion", "preemptive", "time-indexed")
                : List.of("core");

        List<Instances> instances = FAMILIES.stream()
                .map(family -> request.data()
                        .map(family::filesIn)
                        .orElseGet(() -> family.generated(request.full() ? PER_FAMILY : QUICK_PER_FAMILY)))
                .toList();
        AuthorsAnswers answers = new AuthorsAnswers(request.data());
        List<Study.Published> published = new ArrayList<>(
                List.of(proved("% proved, by any of their methods and by our core", "core", Family::known)));
        if (request.full()) {
            published.add(proved("% proved by branch-and-cut", "bc", Family::byCuts));
            published.add(proved("% proved by branch-and-bound", "bb", Family::byWindows));
        }
        Experiment experiment = Experiment.of(PAPER.name(), instances)
                .withMethods(Choice.all(methods))
                .withLimits(RunLimits.DEFAULTS.withTimeLimit(timeLimit(request)));
        return new Study(
                request.full() ? experiment.withSolvers(List.of(Choice.of("scip"))) : experiment,
                request.data().isPresent() ? Study.Origin.AUTHORS : Study.Origin.REGENERATED,
                List.of(
                        "The paper gives each run an hour, on CPLEX. Its evacuation instances are not in its archive.",
                        "Files with the same content are run once. In the archive, two of gen2_15_2 are copies from gen1_15_2.",
                        "The authors' figures for each instance come from " + AuthorsAnswers.FILE
                                + " in the data folder, if it is there."),
                published,
                trials -> List.of(byFamily(methods, trials), byInstance(answers, trials)));
    }

    private static double timeLimit(Paper.Request request) {
        if (request.full()) {
            return FULL_SECONDS;
        }
        return request.data().isPresent() ? SECONDS_ON_THEIR_FILES : QUICK_SECONDS;
    }

    private static Study.Published proved(String what, String method, ToIntFunction<Family> theirs) {
        return new Study.Published(
                what,
                100.0 * FAMILIES.stream().mapToInt(theirs).sum() / (PER_FAMILY * FAMILIES.size()),
                trials -> Trials.percentage(Trials.runsOf(Choice.of(method), trials), Trial::isProved));
    }

    private static double proved(List<Trial> trials) {
        return (double) trials.stream().filter(Trial::isProved).count();
    }

    private static Table byFamily(List<String> methods, List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Family family : FAMILIES) {
            for (String method : methods) {
                List<Trial> own = Trials.runsOf(Choice.of(method), trials).stream()
                        .filter(family::has)
                        .toList();
                rows.add(List.of(
                        Cell.of(family.name()),
                        Cell.of(method),
                        Cell.of(own.size()),
                        Cell.of(proved(own)),
                        Cell.rounded(Trials.mean(own, Trial::objective), 3),
                        Cell.rounded(Trials.mean(own, Trial::bound), 3),
                        Cell.rounded(Trials.mean(own, Trial::seconds), 2),
                        Cell.of(family.known()),
                        Cell.of(family.byCuts()),
                        Cell.of(family.byWindows())));
            }
        }
        Stream<String> ours = Stream.of("family", "method", "runs", "proved", "margin", "bound", "seconds");
        return new Table(
                "By family",
                Stream.concat(ours, Stream.of("paper: known", "paper: bc", "paper: bb"))
                        .toList(),
                rows,
                "Means are over the runs that have the figure. The paper's columns count optima among"
                        + " ten instances, from its Tables 3, 5 and 6.");
    }

    private static Table byInstance(AuthorsAnswers answers, List<Trial> trials) {
        return new Table(
                "By instance",
                List.of("instance", "method", "margin", "bound", "their margin", "their bound", "ours is"),
                trials.stream().map(trial -> beside(answers.of(trial), trial)).toList(),
                "Theirs are the best of all their methods. Margins within 0.01 count as the same.");
    }

    private static List<Cell> beside(AuthorsAnswers.Known known, Trial trial) {
        String variation = trial.variation().stream()
                .map(setting -> " " + setting.key() + "=" + setting.value())
                .collect(Collectors.joining());
        return List.of(
                Cell.of(AuthorsAnswers.stem(trial.instance()) + variation),
                Cell.of(trial.method()),
                Cell.rounded(trial.objective(), 3),
                Cell.rounded(trial.bound(), 3),
                Cell.rounded(known.margin(), 3),
                Cell.rounded(known.bound(), 3),
                Cell.of(known.verdict(trial)));
    }
}
