package dev.egress.models.lossy;

import dev.egress.instances.Audit;
import dev.egress.instances.lossy.GridRecipe;
import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradeChecker;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.Sense;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.List;
import java.util.Optional;

/** The plug-in for robust flows with losses. */
public final class LossyFlowProblem extends AbstractProblem<LossyNetwork, UpgradePlan> {
    public LossyFlowProblem() {
        super(
                "lossy-flow",
                "flow with losses: upgrade nodes within a budget, so that the most arrives when the worst nodes turn bad",
                LossyNetwork.class,
                UpgradePlan.class);
    }

    @Override
    public Sense sense(LossyNetwork network) {
        return Sense.MAXIMIZE;
    }

    @Override
    public List<Method<LossyNetwork, UpgradePlan>> methods() {
        return LossyMethods.all();
    }

    @Override
    public Check check(LossyNetwork network, UpgradePlan plan) {
        Audit audit = UpgradeChecker.check(network, plan);
        Check check = new Check(audit.objective(), audit.violations());
        return plan.estimated()
                ? check.asEstimate()
                : check.withUnconfirmed(List.of(
                        "the plan's value in its scenario is proved; that no scenario is worse rests on the backend"));
    }

    @Override
    public List<String> describe(LossyNetwork network, UpgradePlan plan) {
        return new LossyPicture(network, plan).words();
    }

    @Override
    public List<Panel> picture(LossyNetwork network, UpgradePlan plan) {
        return new LossyPicture(network, plan).panels();
    }

    @Override
    public List<Paper> papers() {
        return List.of(QualityStudy.PAPER);
    }

    @Override
    public Optional<Generator<LossyNetwork>> generator() {
        return Optional.of(Generator.of(GridRecipe.SMALL, GridRecipe::draw));
    }
}
