package dev.egress.models.overtime;

import dev.egress.instances.overtime.FlowAudit;
import dev.egress.instances.overtime.FlowChecker;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.RoadImport;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.instances.overtime.TransshipmentInstance;
import dev.egress.instances.overtime.TransshipmentRecipe;
import dev.egress.modeling.Sense;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Importer;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import java.util.List;
import java.util.Optional;

/** The plug-in for quickest transshipments. */
public final class QuickestTransshipmentProblem extends AbstractProblem<TransshipmentInstance, TimedFlow> {
    public QuickestTransshipmentProblem() {
        super(
                "quickest-transshipment",
                "quickest transshipment: meet all demands from all supplies in the least time",
                TransshipmentInstance.class,
                TimedFlow.class);
    }

    @Override
    public Sense sense(TransshipmentInstance instance) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<TransshipmentInstance, TimedFlow>> methods() {
        return TransshipmentMethods.all();
    }

    @Override
    public Check check(TransshipmentInstance instance, TimedFlow plan) {
        FlowAudit audit = FlowChecker.check(instance, plan);
        return new Check(audit.objective().doubleValue(), audit.violations());
    }

    @Override
    public List<String> describe(TransshipmentInstance instance, TimedFlow plan) {
        return show(instance, plan).words();
    }

    @Override
    public List<Panel> picture(TransshipmentInstance instance, TimedFlow plan) {
        return show(instance, plan).panels();
    }

    @Override
    public Optional<Generator<TransshipmentInstance>> generator() {
        return Optional.of(Generator.of(TransshipmentRecipe.SMALL, TransshipmentRecipe::draw));
    }

    @Override
    public Optional<Importer<TransshipmentInstance>> importer() {
        return Optional.of(SearchState.importer(RoadImport::transshipment));
    }

    private static FlowPicture show(TransshipmentInstance instance, TimedFlow plan) {
        return new FlowPicture(
                NamedNetwork.of(instance.arcs()), instance.time(), plan, FlowChecker.check(instance, plan));
    }
}
