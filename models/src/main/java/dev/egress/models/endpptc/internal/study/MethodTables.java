package dev.egress.models.endpptc.internal.study;

import dev.egress.modeling.Summary;
import dev.egress.models.endpptc.internal.paper.BranchAndBendersCut;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Tables 3 to 5 of the paper, with our default beside its exact methods. */
final class MethodTables {
    static final Choice MIP = Choice.of("mip");
    static final Choice BASIC =
            new Choice("bbc", Runs.ONE_TREE.with("strengthened", "false").with("reduced", "false"));
    static final Choice STRENGTHENED = new Choice("bbc", Runs.ONE_TREE.with("reduced", "false"));

    private static final Contender COMPLETE = new Contender("BBC (MP*, SP*)", Runs.BBC);
    private static final Contender OURS = new Contender("screening (ours)", Runs.SCREENING);
    private static final List<Contender> CONTENDERS = List.of(
            new Contender("MIP", MIP),
            new Contender("BBC (MP, SP)", BASIC),
            new Contender("BBC (MP*, SP)", STRENGTHENED),
            COMPLETE,
            OURS);
    private static final List<String> EFFORT = List.of(
            "feasible (%)",
            "optimal (%)", "seconds", "in the master (%)", "in subproblems (%)", "nodes", "subproblems");

    private record Contender(String label, Choice method) {}

    private MethodTables() {}

    static List<Choice> methods() {
        return CONTENDERS.stream().map(Contender::method).toList();
    }

    static List<Table> of(List<Trial> trials) {
        List<Contender> best = List.of(COMPLETE, OURS);
        return List.of(
                table("Table 3: the exact methods", Map.of("all", trials), CONTENDERS),
                table("Table 4: by topology", Runs.grouped(trials, Runs::topology), best),
                table("Table 5: by size", Runs.grouped(trials, Runs::size), best));
    }

    private static Table table(String title, Map<String, List<Trial>> groups, List<Contender> contenders) {
        return new Table(
                title,
                Runs.header(List.of("networks", "method"), EFFORT),
                groups.entrySet().stream()
                        .flatMap(group -> contenders.stream()
                                .map(contender -> Runs.row(
                                        List.of(Cell.of(group.getKey()), Cell.of(contender.label())),
                                        effort(Trials.runsOf(contender.method(), group.getValue())))))
                        .toList(),
                "From the experiment 'methods', at its own sizes and limit. The last four columns are means over the runs that"
                        + " ended with a proof.");
    }

    private static Stream<OptionalDouble> effort(List<Trial> runs) {
        List<Trial> proved = runs.stream().filter(Trial::isProved).toList();
        return Stream.of(
                Runs.percentWithPlan(runs),
                Trials.percentage(runs, Trial::isProved),
                Trials.mean(runs, Trial::seconds),
                Trials.mean(proved, run -> share(run, "master")),
                Trials.mean(proved, run -> share(run, "subproblems")),
                Trials.mean(
                        proved,
                        run -> run.summary().stream()
                                .mapToDouble(summary -> (double) summary.nodes())
                                .findFirst()),
                Trials.mean(proved, run -> run.statistic(BranchAndBendersCut.SUBPROBLEMS)));
    }

    private static OptionalDouble share(Trial run, String part) {
        return run.summary().stream()
                .mapToDouble(summary -> 100
                        / summary.seconds()
                        * summary.timeSplit().stream()
                                .filter(share -> share.part().equals(part))
                                .mapToDouble(Summary.Share::seconds)
                                .sum())
                .findFirst();
    }
}
