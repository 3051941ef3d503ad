package dev.egress.models.continuous;

import dev.egress.instances.continuous.ContinuousChecker;
import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.instances.continuous.ContinuousRecipe;
import dev.egress.modeling.Sense;
import dev.egress.models.continuous.internal.report.ContinuousPicture;
import dev.egress.models.continuous.internal.study.HashemiStudy;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.List;
import java.util.Optional;

/** The plug-in for minimum-cost flows in continuous time. */
public final class ContinuousProblem extends AbstractProblem<ContinuousNetwork, ContinuousPlan> {
    public ContinuousProblem() {
        super(
                "continuous-flow",
                "minimum-cost flow over time, with costs, capacities and transit times that change",
                ContinuousNetwork.class,
                ContinuousPlan.class);
    }

    @Override
    public Sense sense(ContinuousNetwork network) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<ContinuousNetwork, ContinuousPlan>> methods() {
        return ContinuousMethods.all();
    }

    @Override
    public Check check(ContinuousNetwork network, ContinuousPlan plan) {
        ContinuousChecker.Verdict verdict = ContinuousChecker.check(network, plan);
        return new Check(verdict.cost().doubleValue(), verdict.violations());
    }

    @Override
    public List<String> describe(ContinuousNetwork network, ContinuousPlan plan) {
        return new ContinuousPicture(network, plan).words();
    }

    @Override
    public List<Panel> picture(ContinuousNetwork network, ContinuousPlan plan) {
        return new ContinuousPicture(network, plan).panels();
    }

    @Override
    public List<Paper> papers() {
        return List.of(HashemiStudy.PAPER);
    }

    @Override
    public Optional<Generator<ContinuousNetwork>> generator() {
        return Optional.of(Generator.of(ContinuousRecipe.SMALL, ContinuousRecipe::draw));
    }
}
