package dev.egress.models.endpptc;

import dev.egress.instances.Audit;
import dev.egress.instances.endpptc.RoadImport;
import dev.egress.instances.endpptc.RoadImportOptions;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.RoadRecipe;
import dev.egress.instances.endpptc.TrafficChecker;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.modeling.Sense;
import dev.egress.models.endpptc.internal.report.TrafficPicture;
import dev.egress.models.endpptc.internal.study.DesignStudy;
import dev.egress.models.endpptc.internal.study.PaperNetworks;
import dev.egress.models.endpptc.internal.study.StepStudy;
import dev.egress.models.internal.DataFiles;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Importer;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.List;
import java.util.Optional;

/** The plug-in for evacuation network design under congestion. */
public final class EndpptcProblem extends AbstractProblem<RoadNetwork, TrafficPlan> {
    public EndpptcProblem() {
        super(
                "endpptc",
                "evacuation network design under congestion: choose shelters, directions and lanes for the least total time",
                RoadNetwork.class,
                TrafficPlan.class);
    }

    @Override
    public Sense sense(RoadNetwork network) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<RoadNetwork, TrafficPlan>> methods() {
        return EndpptcMethods.all();
    }

    @Override
    public Optional<String> fallbackMethod() {
        return Optional.of("mip");
    }

    @Override
    public Check check(RoadNetwork network, TrafficPlan plan) {
        Audit audit = TrafficChecker.check(network, plan);
        return new Check(audit.objective(), audit.violations());
    }

    @Override
    public List<String> describe(RoadNetwork network, TrafficPlan plan) {
        return new TrafficPicture(network, plan).words();
    }

    @Override
    public List<Panel> picture(RoadNetwork network, TrafficPlan plan) {
        return new TrafficPicture(network, plan).panels();
    }

    @Override
    public Optional<Generator<RoadNetwork>> generator() {
        return Optional.of(Generator.of(RoadRecipe.SMALL, PaperNetworks::generate));
    }

    @Override
    public List<Paper> papers() {
        return List.of(DesignStudy.PAPER, StepStudy.PAPER);
    }

    @Override
    public Optional<Importer<RoadNetwork>> importer() {
        return Optional.of(Importer.of(
                "a TNTP network with its trips and coordinates, or CSV tables of roads and nodes",
                RoadImportOptions.DEFAULTS,
                (sources, options) -> RoadImport.read(DataFiles.all(sources), options)));
    }
}
