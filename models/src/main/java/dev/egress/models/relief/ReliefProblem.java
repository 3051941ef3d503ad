package dev.egress.models.relief;

import dev.egress.instances.Audit;
import dev.egress.instances.DataFile;
import dev.egress.instances.relief.DemandImport;
import dev.egress.instances.relief.ReliefChecker;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.instances.relief.ReliefRecipe;
import dev.egress.modeling.Sense;
import dev.egress.models.internal.DataFiles;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Heap;
import dev.egress.plugin.Importer;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The plug-in for the distributionally robust relief network. */
public final class ReliefProblem extends AbstractProblem<ReliefNetwork, ReliefPlan> {
    public ReliefProblem() {
        super(
                "relief",
                "relief network: open centres and shelters, move the injured, and cover an uncertain demand at the least cost",
                ReliefNetwork.class,
                ReliefPlan.class);
    }

    @Override
    public Sense sense(ReliefNetwork network) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<ReliefNetwork, ReliefPlan>> methods() {
        return ReliefMethods.all();
    }

    @Override
    public Optional<String> fallbackMethod() {
        return Optional.of("mip");
    }

    @Override
    public Check check(ReliefNetwork network, ReliefPlan plan) {
        Audit audit = ReliefChecker.check(network, plan).audit();
        List<String> unconfirmed = plan.outOfSample() == null
                ? List.of()
                : List.of("the plan is checked, but its out-of-sample costs rest on the backend");
        return new Check(audit.objective(), audit.violations()).withUnconfirmed(unconfirmed);
    }

    @Override
    public List<String> describe(ReliefNetwork network, ReliefPlan plan) {
        return new ReliefPicture(network, plan).words();
    }

    @Override
    public List<Panel> picture(ReliefNetwork network, ReliefPlan plan) {
        return new ReliefPicture(network, plan).panels();
    }

    @Override
    public List<Paper> papers() {
        return ReliefStudies.PAPERS;
    }

    @Override
    public Optional<Generator<ReliefNetwork>> generator() {
        return Optional.of(Generator.of(ReliefRecipe.SMALL, (recipe, seed) -> {
            long shelters = Math.round(1.4 * recipe.newShelters());
            long perShelter = recipe.periods() * ((long) recipe.centres() + recipe.areas()) + 2L * recipe.areas();
            // A number with decimals takes twice the room of a whole one.
            Heap.requireRoomToWriteNumbers(2 * shelters * perShelter, "lower newShelters, centres, areas or periods");
            return recipe.draw(seed);
        }));
    }

    @Override
    public Optional<Importer<ReliefNetwork>> importer() {
        return Optional.of(Importer.of(
                "an instance, and a CSV table of observed demands to fit its ambiguity set to",
                DemandImport.DEFAULTS,
                (sources, options) -> {
                    Map<Boolean, List<Importer.Source>> byJson = sources.stream()
                            .collect(Collectors.partitioningBy(
                                    source -> source.text().stripLeading().startsWith("{")));
                    sources.stream()
                            .filter(source -> source.text().isBlank())
                            .findFirst()
                            .ifPresent(source -> {
                                throw new IllegalArgumentException(source.name() + ": the file is empty");
                            });
                    Importer.Source instance = DataFile.theOne(
                            byJson.getOrDefault(true, List.of()), "instance in JSON, which starts with '{'");
                    Importer.Source table = DataFile.theOne(byJson.getOrDefault(false, List.of()), "table of demands");
                    return options.refit(read(InstanceFile.read(Path.of(instance.name()))), DataFiles.of(table));
                }));
    }
}
