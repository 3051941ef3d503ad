package dev.egress.models.bep;

import dev.egress.instances.Audit;
import dev.egress.instances.DataFile;
import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.instances.bep.BusPlanChecker;
import dev.egress.instances.bep.BusRecipe;
import dev.egress.instances.bep.InstanceBepFile;
import dev.egress.modeling.Sense;
import dev.egress.models.bep.internal.report.Timetable;
import dev.egress.models.bep.internal.study.SearchStudy;
import dev.egress.models.internal.DataFiles;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Importer;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.PlanFormat;
import dev.egress.plugin.picture.Csv;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.List;
import java.util.Optional;

/** The plug-in for the bus evacuation problem. */
public final class BepProblem extends AbstractProblem<BusEvacuation, BusPlan> {
    public BepProblem() {
        super(
                "bep",
                "bus evacuation: take every load to a shelter, and end the last trip soonest",
                BusEvacuation.class,
                BusPlan.class);
    }

    @Override
    public Sense sense(BusEvacuation evacuation) {
        return Sense.MINIMIZE;
    }

    @Override
    public BusEvacuation read(InstanceFile file) {
        return file.jsonOrText(BusEvacuation.class, (name, text) -> InstanceBepFile.read(new DataFile(name, text)));
    }

    @Override
    public List<Method<BusEvacuation, BusPlan>> methods() {
        return BepMethods.all();
    }

    @Override
    public Optional<String> fallbackMethod() {
        return Optional.of("bb");
    }

    @Override
    public Check check(BusEvacuation evacuation, BusPlan plan) {
        Audit audit = BusPlanChecker.check(evacuation, plan);
        return new Check(audit.objective(), audit.violations());
    }

    @Override
    public List<String> describe(BusEvacuation evacuation, BusPlan plan) {
        return new Timetable(evacuation, plan).words();
    }

    @Override
    public List<Panel> picture(BusEvacuation evacuation, BusPlan plan) {
        return new Timetable(evacuation, plan).panels();
    }

    @Override
    public List<PlanFormat<BusEvacuation, BusPlan>> planFormats() {
        return List.of(new PlanFormat<>("csv", evacuation -> plan -> Csv.of(new Timetable(evacuation, plan).trips())));
    }

    @Override
    public List<Paper> papers() {
        return List.of(SearchStudy.PAPER);
    }

    @Override
    public Optional<Generator<BusEvacuation>> generator() {
        return Optional.of(Generator.of(BusRecipe.SMALL, BusRecipe::draw));
    }

    @Override
    public Optional<Importer<BusEvacuation>> importer() {
        return Optional.of(Importer.of("a text file in the InstanceBEP format", NoOptions.NONE, (sources, options) -> {
            Importer.Source source = DataFile.theOne(sources, "instance");
            return InstanceBepFile.read(DataFiles.of(source));
        }));
    }
}
