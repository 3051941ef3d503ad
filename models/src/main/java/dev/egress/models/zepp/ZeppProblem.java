package dev.egress.models.zepp;

import dev.egress.instances.Audit;
import dev.egress.instances.zepp.FloodPlain;
import dev.egress.instances.zepp.ImportOptions;
import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.PlanChecker;
import dev.egress.instances.zepp.Scenario;
import dev.egress.instances.zepp.ScenarioImport;
import dev.egress.modeling.Sense;
import dev.egress.models.internal.DataFiles;
import dev.egress.models.zepp.internal.report.Briefing;
import dev.egress.models.zepp.internal.report.PlanFiles;
import dev.egress.models.zepp.internal.report.PlanPicture;
import dev.egress.models.zepp.internal.report.Replay;
import dev.egress.models.zepp.internal.study.HasanStudy;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Importer;
import dev.egress.plugin.Method;
import dev.egress.plugin.PlanFormat;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.List;
import java.util.Optional;

/** The plug-in for zone-based evacuation planning. */
public final class ZeppProblem extends AbstractProblem<Scenario, Plan> {
    public ZeppProblem() {
        super(
                "zepp",
                "zone-based evacuation: a route and departures for each zone, to get the most out, or all of them soonest",
                Scenario.class,
                Plan.class);
    }

    @Override
    public Sense sense(Scenario scenario) {
        return scenario.seeksClearance() ? Sense.MINIMIZE : Sense.MAXIMIZE;
    }

    @Override
    public List<Method<Scenario, Plan>> methods() {
        return ZeppMethods.all();
    }

    @Override
    public Optional<String> fallbackMethod() {
        return Optional.of("mip");
    }

    @Override
    public Check check(Scenario scenario, Plan plan) {
        Audit audit = PlanChecker.check(scenario, plan);
        return new Check(audit.objective(), audit.violations());
    }

    @Override
    public List<String> describe(Scenario scenario, Plan plan) {
        return Briefing.of(new Replay(scenario, plan));
    }

    @Override
    public List<Panel> picture(Scenario scenario, Plan plan) {
        return PlanPicture.of(new Replay(scenario, plan));
    }

    @Override
    public List<PlanFormat<Scenario, Plan>> planFormats() {
        return PlanFiles.formats();
    }

    @Override
    public Optional<Importer<Scenario>> importer() {
        return Optional.of(Importer.of(
                "a TNTP network with its trips and coordinates, or CSV tables of roads and nodes",
                ImportOptions.DEFAULTS,
                (sources, options) -> ScenarioImport.read(DataFiles.all(sources), options)));
    }

    @Override
    public List<Paper> papers() {
        return List.of(HasanStudy.PAPER);
    }

    @Override
    public Optional<Generator<Scenario>> generator() {
        return Optional.of(Generator.of(FloodPlain.SMALL, FloodPlain::draw));
    }
}
