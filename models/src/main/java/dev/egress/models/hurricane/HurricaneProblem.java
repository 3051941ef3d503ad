package dev.egress.models.hurricane;

import dev.egress.instances.Audit;
import dev.egress.instances.DataFile;
import dev.egress.instances.hurricane.AuthorsImport;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricaneChecker;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.HurricaneRecipe;
import dev.egress.modeling.Sense;
import dev.egress.models.hurricane.internal.report.HurricanePicture;
import dev.egress.models.hurricane.internal.study.HurricaneStudies;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Importer;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The plug-in for hurricane relief and evacuation. */
public final class HurricaneProblem extends AbstractProblem<Hurricane, HurricanePlan> {
    public HurricaneProblem() {
        super(
                "hurricane",
                "hurricane relief: open shelters, then move people and supplies as an uncertain storm nears, at the least expected cost",
                Hurricane.class,
                HurricanePlan.class);
    }

    @Override
    public Sense sense(Hurricane hurricane) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<Hurricane, HurricanePlan>> methods() {
        return HurricaneMethods.all();
    }

    @Override
    public Check check(Hurricane hurricane, HurricanePlan plan) {
        Audit audit = HurricaneChecker.check(hurricane, plan).audit();
        List<Double> sampled = plan.sampledCosts();
        List<String> unconfirmed = new ArrayList<>();
        if (sampled != null) {
            unconfirmed.add("the objective is the mean over " + sampled.size()
                    + " sampled paths, of which the plan holds " + plan.runs().size() + " for the checker to replay");
        }
        if (!Objects.requireNonNullElse(plan.trials(), List.of()).isEmpty()) {
            unconfirmed.add("the plan holds the policies' costs on unseen storms, but not the runs behind them");
        }
        Check check = new Check(audit.objective(), audit.violations()).withUnconfirmed(unconfirmed);
        return sampled == null ? check : check.asEstimate();
    }

    @Override
    public List<String> describe(Hurricane hurricane, HurricanePlan plan) {
        return new HurricanePicture(hurricane, plan).words();
    }

    @Override
    public List<Panel> picture(Hurricane hurricane, HurricanePlan plan) {
        return new HurricanePicture(hurricane, plan).panels();
    }

    @Override
    public List<Paper> papers() {
        return HurricaneStudies.PAPERS;
    }

    @Override
    public Optional<Generator<Hurricane>> generator() {
        return Optional.of(Generator.of(HurricaneRecipe.SMALL, HurricaneRecipe::draw));
    }

    @Override
    public Optional<Importer<Hurricane>> importer() {
        return Optional.of(Importer.ofPaths(
                "an instance's folder in Bhattarai and Song's layout",
                AuthorsImport.DEFAULTS,
                (paths, options) -> options.read(new AuthorsFolder(DataFile.theOne(paths, "folder")))));
    }
}
