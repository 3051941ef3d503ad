package dev.egress.models.endpptc.internal.study;

import dev.egress.modeling.Summary;
import dev.egress.models.endpptc.internal.paper.BranchAndBendersCut;
import dev.egress.models.endpptc.internal.screening.FixedDesign;
import dev.egress.plugin.Setting;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables 3 to 6 of the paper, with our default beside its methods. */
public final class DesignStudy {
    static final String CITATION =
            "A. Moreno, V. Bélanger, M. Cherkesly and M.-È. Rancourt, Evacuation network design and planning under traffic congestion";
    public static final Paper PAPER = new Paper("moreno", CITATION, DesignStudy::study);

    private static final Contender BEST_OF_PAPER = new Contender("BBC (MP*, SP*)", Choice.of("bbc"), 98.6);
    private static final Contender OURS = new Contender("screening", Choice.of("screening"), Double.NaN);
    private static final List<Contender> EXACT = List.of(
            new Contender("MIP", Choice.of("mip"), 35.4),
            new Contender(
                    "BBC (MP, SP)",
                    new Choice("bbc", Grid.NONE.with("strengthened", "false").with("reduced", "false")),
                    0),
            new Contender("BBC (MP*, SP)", new Choice("bbc", Grid.NONE.with("reduced", "false")), 94.4),
            BEST_OF_PAPER,
            OURS);
    private static final List<String> EFFORT = List.of(
            "feasible (%)",
            "optimal (%)", "seconds", "in the master (%)", "in subproblems (%)", "nodes", "subproblems");
    private static final String OVER_PROOFS = "The last four columns are means over the runs that ended with a proof.";

    private DesignStudy() {}

    /** With the percentage of instances that it proves in the paper. */
    private record Contender(String label, Choice method, double proved) {
        List<Trial> of(List<Trial> trials) {
            return Trials.runsOf(method, trials);
        }
    }

    private static Study study(Paper.Request request) {
        List<Instances> instances = request.data()
                .map(folder -> List.<Instances>of(new Instances.Matching(folder, "*.json", "endpptc", Grid.NONE)))
                .orElseGet(() -> request.full() ? PaperNetworks.all("18") : PaperNetworks.small(4, 5, "60"));
        List<Study.Published> published = new ArrayList<>();
        EXACT.stream()
                .filter(contender -> !contender.equals(OURS))
                .forEach(contender -> published.add(new Study.Published(
                        "optimal (%), " + contender.label(),
                        contender.proved(),
                        trials -> Trials.percentage(contender.of(trials), Trial::isProved))));
        published.add(new Study.Published(
                "understated (%), congestion-free", 42.1, trials -> understated(trials, "congestion-free")));
        published.add(new Study.Published("understated (%), BPR", 40.8, trials -> understated(trials, "bpr")));
        published.add(new Study.Published(
                "design slower (%), congestion-free", 41.3, trials -> slower(trials, "congestion-free")));
        published.add(new Study.Published("design slower (%), BPR", 26.3, trials -> slower(trials, "bpr")));
        return new Study(
                Experiment.of(PAPER.name(), instances)
                        .withMethods(Stream.concat(
                                        EXACT.stream().map(Contender::method),
                                        Stream.of(Choice.of("congestion-free"), Choice.of("bpr")))
                                .toList())
                        .withLimits(
                                request.full()
                                        ? RunLimits.DEFAULTS
                                                .withTimeLimit(10_800)
                                                .withMegabytes(16_384)
                                        : RunLimits.DEFAULTS.withTimeLimit(12)),
                request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                List.of("The paper has 144 networks with steps of 18 s, three hours for each run on"
                        + " CPLEX, and calls a gap of 1e-4 optimal. Ours is 1e-6."),
                published,
                DesignStudy::tables);
    }

    private static List<Table> tables(List<Trial> trials) {
        Function<Trial, String> topology =
                trial -> Setting.find(trial.variation(), "topology").orElse("given");
        Function<Trial, String> size = trial -> Setting.find(trial.variation(), "height")
                .map(height -> height + " x "
                        + Setting.find(trial.variation(), "width").orElse(""))
                .orElse("all");
        return List.of(
                new Table(
                        "Table 3: the exact methods",
                        header(List.of("method"), EFFORT),
                        EXACT.stream()
                                .map(contender -> effort(List.of(contender.label()), contender.of(trials)))
                                .toList(),
                        OVER_PROOFS),
                byGroup("Table 4: by topology", groups(trials, topology)),
                byGroup("Table 5: by size", groups(trials, size)),
                new Table(
                        "Table 6: ignoring congestion",
                        List.of(
                                "networks",
                                "congestion-free: understated (%)",
                                "design slower (%)",
                                "BPR: understated (%)",
                                "BPR design slower (%)"),
                        Stream.of(groups(trials, topology), groups(trials, size), Map.of("mean", trials))
                                .flatMap(groups -> groups.entrySet().stream())
                                .map(group -> Stream.concat(
                                                Stream.of(Cell.of(group.getKey())),
                                                Stream.of("congestion-free", "bpr")
                                                        .flatMap(method -> Stream.of(
                                                                understated(group.getValue(), method),
                                                                slower(group.getValue(), method)))
                                                        .map(figure -> Cell.rounded(figure, 1)))
                                        .toList())
                                .toList(),
                        "Against the default's plan, over the networks on which both have a figure."));
    }

    private static Map<String, List<Trial>> groups(List<Trial> trials, Function<Trial, String> key) {
        return trials.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static Table byGroup(String title, Map<String, List<Trial>> groups) {
        return new Table(
                title,
                header(List.of("networks", "method"), EFFORT),
                groups.entrySet().stream()
                        .flatMap(group -> Stream.of(BEST_OF_PAPER, OURS)
                                .map(contender -> effort(
                                        List.of(group.getKey(), contender.label()), contender.of(group.getValue()))))
                        .toList(),
                OVER_PROOFS);
    }

    private static List<String> header(List<String> first, List<String> rest) {
        return Stream.concat(first.stream(), rest.stream()).toList();
    }

    private static List<Cell> effort(List<String> labels, List<Trial> trials) {
        List<Trial> proved = trials.stream().filter(Trial::isProved).toList();
        return Stream.concat(
                        labels.stream().map(Cell::of),
                        Stream.of(
                                        Trials.percentage(
                                                trials,
                                                trial -> trial.objective().isPresent()),
                                        Trials.percentage(trials, Trial::isProved),
                                        Trials.mean(trials, Trial::seconds),
                                        Trials.mean(proved, trial -> share(trial, "master")),
                                        Trials.mean(proved, trial -> share(trial, "subproblems")),
                                        Trials.mean(
                                                proved,
                                                trial -> trial.summary().stream()
                                                        .mapToDouble(summary -> (double) summary.nodes())
                                                        .findFirst()),
                                        Trials.mean(proved, trial -> trial.statistic(BranchAndBendersCut.SUBPROBLEMS)))
                                .map(figure -> Cell.rounded(figure, 1)))
                .toList();
    }

    private static OptionalDouble share(Trial trial, String part) {
        return trial.summary().stream()
                .mapToDouble(summary -> 100
                        / summary.seconds()
                        * summary.timeSplit().stream()
                                .filter(share -> share.part().equals(part))
                                .mapToDouble(Summary.Share::seconds)
                                .sum())
                .findFirst();
    }

    private static OptionalDouble understated(List<Trial> trials, String method) {
        return percentAbove(trials, method, trial -> trial.statistic(FixedDesign.ESTIMATE)).stream()
                .map(above -> -above)
                .findFirst();
    }

    private static OptionalDouble slower(List<Trial> trials, String method) {
        return percentAbove(trials, method, Trial::objective);
    }

    private static OptionalDouble percentAbove(
            List<Trial> trials, String method, Function<Trial, OptionalDouble> figure) {
        return Trials.mean(
                Trials.runsOf(Choice.of(method), trials),
                trial -> OURS.of(trials).stream()
                        .filter(best -> best.instance().equals(trial.instance())
                                && best.variation().equals(trial.variation()))
                        .flatMapToDouble(best -> best.objective().stream())
                        .flatMap(optimum -> figure.apply(trial).stream().map(value -> 100 * (value / optimum - 1)))
                        .findFirst());
    }
}
