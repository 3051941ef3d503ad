package dev.egress.models.rates;

import dev.egress.instances.Audit;
import dev.egress.instances.DataFile;
import dev.egress.instances.rates.AuthorsFile;
import dev.egress.instances.rates.ConvergentRoutes;
import dev.egress.instances.rates.RateChecker;
import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.instances.rates.RateRecipe;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;
import dev.egress.modeling.io.TextFiles;
import dev.egress.models.internal.DataFiles;
import dev.egress.models.rates.internal.report.RatePicture;
import dev.egress.models.rates.internal.study.RateStudy;
import dev.egress.models.zepp.ZeppProblem;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Importer;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Method;
import dev.egress.plugin.PlanFormat;
import dev.egress.plugin.SolvedInstance;
import dev.egress.plugin.picture.Csv;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The plug-in for scheduling at constant rates. */
public final class RateProblem extends AbstractProblem<RateInstance, RatePlan> {
    public RateProblem() {
        super(
                "rate-scheduling",
                "run each activity at one rate on shared resources, and keep the largest margin to the deadlines",
                RateInstance.class,
                RatePlan.class);
    }

    @Override
    public Sense sense(RateInstance instance) {
        return Sense.MAXIMIZE;
    }

    @Override
    public RateInstance read(InstanceFile file) {
        return file.jsonOrText(RateInstance.class, (name, text) -> AuthorsFile.read(new DataFile(name, text)));
    }

    @Override
    public List<Method<RateInstance, RatePlan>> methods() {
        return RateMethods.all();
    }

    @Override
    public Optional<String> fallbackMethod() {
        return Optional.of("bc");
    }

    @Override
    public Check check(RateInstance instance, RatePlan plan) {
        Audit audit = RateChecker.check(instance, plan);
        return new Check(audit.objective(), audit.violations());
    }

    @Override
    public List<String> describe(RateInstance instance, RatePlan plan) {
        return new RatePicture(instance, plan).words();
    }

    @Override
    public List<Panel> picture(RateInstance instance, RatePlan plan) {
        return new RatePicture(instance, plan).panels();
    }

    @Override
    public List<PlanFormat<RateInstance, RatePlan>> planFormats() {
        return List.of(new PlanFormat<>("csv", instance -> plan -> Csv.of(new RatePicture(instance, plan).table())));
    }

    @Override
    public List<Paper> papers() {
        return List.of(RateStudy.PAPER);
    }

    @Override
    public Optional<Generator<RateInstance>> generator() {
        return Optional.of(Generator.of(RateRecipe.SMALL, RateRecipe::draw));
    }

    @Override
    public Optional<Importer<RateInstance>> importer() {
        return Optional.of(Importer.ofPaths(
                "a zepp instance and a result with convergent routes, or one text file of Artigues et al.",
                new ConvergentRoutes.Options(false, 0),
                RateProblem::imported));
    }

    private static RateInstance imported(List<Path> files, ConvergentRoutes.Options options) {
        if (files.size() == 1 && !TextFiles.ending(files.get(0)).equals("json")) {
            Importer.Source source = Importer.Source.of(files.get(0));
            return AuthorsFile.read(DataFiles.of(source));
        }
        var evacuation = SolvedInstance.read(new ZeppProblem(), files);
        try {
            return ConvergentRoutes.toInstance(evacuation.instance(), evacuation.plan(), options);
        } catch (IllegalArgumentException refusal) {
            throw new InputException(evacuation.resultFile() + ": " + refusal.getMessage(), refusal);
        }
    }
}
