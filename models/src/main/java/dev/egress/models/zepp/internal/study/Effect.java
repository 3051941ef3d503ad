package dev.egress.models.zepp.internal.study;

import dev.egress.plugin.study.Interval;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Trial;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What a rule does to the optimum of one scenario, in percent of the optimum without it. */
record Effect(String instance, Scale.Optimum without, Scale.Optimum with) {

    /** For each scenario that has plans and bounds of both variants. */
    static List<Effect> all(Scale scale, Variant without, Variant with, List<Trial> trials) {
        return scale.runs(with, trials).stream()
                .map(Trial::instance)
                .distinct()
                .map(name -> new Effect(name, scale.optimum(name, without, trials), scale.optimum(name, with, trials)))
                .filter(effect ->
                        effect.without().isBracketed() && effect.with().isBracketed())
                .toList();
    }

    /** The mean change. Its interval is widened by the open gaps, so that a weak plan cannot pass for a cost of the rule. */
    static Optional<Interval> mean(List<Effect> effects) {
        return mean(effects, Effect::betweenPlans)
                .map(plans -> new Interval(
                        plans.value(),
                        Math.min(
                                plans.lower(),
                                mean(effects, Effect::least).orElseThrow().lower()),
                        Math.max(
                                plans.upper(),
                                mean(effects, Effect::most).orElseThrow().upper()),
                        plans.instances(),
                        plans.unit()));
    }

    private static Optional<Interval> mean(List<Effect> effects, Function<Effect, Double> change) {
        return Measure.mean(
                        "the change",
                        "%",
                        unused -> effects.stream().map(change).toList())
                .of(List.of());
    }

    double betweenPlans() {
        return change(without.plan(), with.plan());
    }

    double least() {
        return change(without.bound(), with.plan());
    }

    double most() {
        return change(without.plan(), with.bound());
    }

    private static double change(double from, double to) {
        return 100 * (to / from - 1);
    }
}
