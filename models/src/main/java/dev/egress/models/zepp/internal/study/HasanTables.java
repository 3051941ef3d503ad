package dev.egress.models.zepp.internal.study;

import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The comparisons that Part I describes and leaves to Part II. */
final class HasanTables {
    private static final List<Rule> RULES = List.of(
            new Rule("contraflow", Variant.FORKING, Variant.CONTRAFLOW),
            new Rule("convergent", Variant.FORKING, Variant.CONVERGENT),
            new Rule("nonPreemptive", Variant.FORKING, Variant.NON_PREEMPTIVE),
            new Rule("convergent, with contraflow", Variant.CONTRAFLOW, Variant.CONVERGENT_CONTRAFLOW),
            new Rule("nonPreemptive, with contraflow", Variant.CONTRAFLOW, Variant.NON_PREEMPTIVE_CONTRAFLOW));

    private record Rule(String name, Variant without, Variant with) {}

    private HasanTables() {}

    static Table methods(List<Scale> scales, List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Scale scale : scales) {
            for (Variant variant : scale.variants()) {
                scale.methods(variant).forEach(method -> rows.add(row(scale, variant, method, trials)));
            }
        }
        return new Table(
                "The paper's methods and ours",
                List.of(
                        "instances",
                        "problem",
                        "method",
                        "runs",
                        "proved",
                        "short of the best, %",
                        "gap, %",
                        "seconds"),
                rows,
                "The figures are means. The best is the best plan that any run found for that problem, and the gap is in percent"
                        + " of the run's own bound. A failed run counts as saving nobody."
                        + " The bound of cpg is the number of all vehicles.");
    }

    private static List<Cell> row(Scale scale, Variant variant, Choice method, List<Trial> trials) {
        List<Trial> runs = scale.runs(variant, method, trials);
        OptionalDouble shortfall = Trials.mean(runs, run -> {
            double best = scale.optimum(run.instance(), variant, trials).plan();
            return best > 0 ? OptionalDouble.of(100 * (1 - run.objective().orElse(0) / best)) : OptionalDouble.empty();
        });
        return List.of(
                Cell.of(scale.name()),
                Cell.of(variant.toString()),
                Cell.of(method.equals(Variant.BC_PLAIN_CUTS) ? "bc with plain cuts" : method.name()),
                Cell.of(runs.size()),
                Cell.of((double) runs.stream().filter(Trial::isProved).count()),
                Cell.rounded(shortfall, 2),
                Cell.rounded(runs.stream().mapToDouble(HasanClaims::gap).average(), 2),
                Cell.rounded(Trials.mean(runs, Trial::seconds), 1));
    }

    static Table effects(List<Scale> scales, List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Scale scale : scales) {
            for (Rule rule : RULES) {
                for (Effect effect : Effect.all(scale, rule.without(), rule.with(), trials)) {
                    rows.add(List.of(
                            Cell.of(effect.instance()),
                            Cell.of(rule.name()),
                            Cell.of(effect.without().plan()),
                            Cell.of(effect.with().plan()),
                            percent(effect.betweenPlans()),
                            percent(effect.least()),
                            percent(effect.most())));
                }
            }
        }
        return new Table(
                "What each rule costs or gains",
                List.of("instance", "rule", "without", "with", "change", "at least", "at most"),
                rows,
                "The change is between the best plans that any run found. That between the optima lies"
                        + " in the range that the bounds allow.");
    }

    private static Cell percent(double change) {
        return Cell.percent(OptionalDouble.of(change / 100));
    }
}
