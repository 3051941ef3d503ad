package dev.egress.models.robustbep;

import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.instances.robustbep.RobustPlanChecker;
import dev.egress.modeling.Sense;
import dev.egress.models.robustbep.internal.report.RobustPicture;
import dev.egress.models.robustbep.internal.study.TownRecipe;
import dev.egress.models.robustbep.internal.study.TradeOffStudy;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.List;
import java.util.Optional;

/** The plug-in for recoverable-robust bus evacuation. */
public final class RobustBepProblem extends AbstractProblem<RobustEvacuation, RobustPlan> {
    public RobustBepProblem() {
        super(
                "robust-bep",
                "robust bus evacuation: a schedule that the fewest changes fit to any loads, times and fleet",
                RobustEvacuation.class,
                RobustPlan.class);
    }

    @Override
    public Sense sense(RobustEvacuation evacuation) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<RobustEvacuation, RobustPlan>> methods() {
        return RobustBepMethods.all();
    }

    @Override
    public Optional<String> fallbackMethod() {
        return Optional.of("oracle");
    }

    @Override
    public Check check(RobustEvacuation evacuation, RobustPlan plan) {
        RobustPlanChecker.Verdict verdict = RobustPlanChecker.check(evacuation, plan);
        List<String> unconfirmed = verdict.complete()
                ? List.of()
                : List.of(
                        "the schedule and its repairs are checked, but only in part that every scenario has a repair");
        return new Check(verdict.audit().objective(), verdict.audit().violations()).withUnconfirmed(unconfirmed);
    }

    @Override
    public List<String> describe(RobustEvacuation evacuation, RobustPlan plan) {
        return new RobustPicture(evacuation, plan).words();
    }

    @Override
    public List<Panel> picture(RobustEvacuation evacuation, RobustPlan plan) {
        return new RobustPicture(evacuation, plan).panels();
    }

    @Override
    public List<Paper> papers() {
        return List.of(TradeOffStudy.PAPER);
    }

    @Override
    public Optional<Generator<RobustEvacuation>> generator() {
        return Optional.of(Generator.of(TownRecipe.PAPER, TownRecipe::draw));
    }
}
