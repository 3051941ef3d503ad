package dev.egress.models.zepp.internal.study;

import dev.egress.instances.zepp.FloodPlain;
import dev.egress.models.zepp.ZeppProblem;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Scenarios of one size, with an experiment for each variant.
 *
 * @param everyVariant whether the paper's methods run with contraflow too. Otherwise ours alone does, where routes may fork
 * @param leftOut the methods that do not run at this size
 */
record Scale(
        String name,
        String sizes,
        List<Instances> instances,
        RunLimits limits,
        boolean everyVariant,
        List<Choice> leftOut) {

    /** The recipe's first so many seeds. */
    static Scale drawn(
            String label, FloodPlain recipe, int count, RunLimits limits, boolean everyVariant, List<Choice> leftOut) {
        List<Instances> instances = LongStream.rangeClosed(1, count)
                .mapToObj(seed -> Instances.of(label + "-" + seed, new ZeppProblem(), recipe.draw(seed)))
                .toList();
        String sizes = recipe.rows() * recipe.columns() + " nodes, " + recipe.zones() + " zones and " + recipe.horizon()
                + " steps";
        return new Scale(label + "s", sizes, instances, limits, everyVariant, leftOut);
    }

    List<Variant> variants() {
        return Stream.of(Variant.values())
                .filter(variant -> everyVariant || !variant.hasContraflow() || variant == Variant.CONTRAFLOW)
                .toList();
    }

    List<Choice> methods(Variant variant) {
        return everyVariant || !variant.hasContraflow()
                ? variant.methods().stream().filter(this::has).toList()
                : List.of(Variant.HYBRID);
    }

    Experiment experiment(Variant variant) {
        return Experiment.of(nameOf(variant), instances)
                .withSettings(variant.settings())
                .withMethods(methods(variant))
                .withLimits(limits);
    }

    Setup setup(Variant variant) {
        return new Setup(
                nameOf(variant),
                sizes,
                "30,000 nodes and 75,000 arcs when expanded over time",
                "One region, which is not public",
                "Not in Part I",
                "Not in Part I");
    }

    boolean has(Choice method) {
        return !leftOut.contains(method);
    }

    List<Trial> runs(Variant variant, List<Trial> trials) {
        return Trials.in(nameOf(variant), trials);
    }

    List<Trial> runs(Variant variant, Choice method, List<Trial> trials) {
        return Trials.runsOf(method, runs(variant, trials));
    }

    /** What the runs on one scenario say of a variant's optimum. Plans of stricter variants count, and so do bounds of looser ones. */
    Optimum optimum(String instance, Variant variant, List<Trial> trials) {
        double plan = runsOn(instance, variants().stream().filter(other -> other.isWithin(variant)), trials)
                .flatMapToDouble(run -> run.objective().stream())
                .max()
                .orElse(0);
        double bound = runsOn(instance, variants().stream().filter(variant::isWithin), trials)
                .flatMapToDouble(run -> run.bound().stream())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return new Optimum(plan, Math.max(plan, bound));
    }

    /** The optimum lies from the best plan to the least bound. */
    record Optimum(double plan, double bound) {
        boolean isBracketed() {
            return plan > 0 && Double.isFinite(bound);
        }
    }

    private Stream<Trial> runsOn(String instance, Stream<Variant> variants, List<Trial> trials) {
        return variants.flatMap(variant -> runs(variant, trials).stream())
                .filter(run -> run.instance().equals(instance));
    }

    private String nameOf(Variant variant) {
        return name + ", " + variant;
    }
}
