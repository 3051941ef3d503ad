package dev.egress.models.overtime;

import dev.egress.instances.overtime.FlowAudit;
import dev.egress.instances.overtime.FlowChecker;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.QuickestFlowInstance;
import dev.egress.instances.overtime.QuickestFlowRecipe;
import dev.egress.instances.overtime.RoadImport;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.modeling.Sense;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Heap;
import dev.egress.plugin.Importer;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.List;
import java.util.Optional;

/** The plug-in for quickest flows. */
public final class QuickestFlowProblem extends AbstractProblem<QuickestFlowInstance, TimedFlow> {
    public QuickestFlowProblem() {
        super(
                "quickest-flow",
                "quickest flow: send an amount from a source to a sink in the least time, or the most within a horizon",
                QuickestFlowInstance.class,
                TimedFlow.class);
    }

    @Override
    public Sense sense(QuickestFlowInstance instance) {
        return QuickestFlowMethods.sense(instance);
    }

    @Override
    public List<Method<QuickestFlowInstance, TimedFlow>> methods() {
        return QuickestFlowMethods.all();
    }

    @Override
    public Check check(QuickestFlowInstance instance, TimedFlow plan) {
        FlowAudit audit = FlowChecker.check(instance, plan);
        return new Check(audit.objective().doubleValue(), audit.violations());
    }

    @Override
    public List<String> describe(QuickestFlowInstance instance, TimedFlow plan) {
        return show(instance, plan).words();
    }

    @Override
    public List<Panel> picture(QuickestFlowInstance instance, TimedFlow plan) {
        return show(instance, plan).panels();
    }

    @Override
    public Optional<Generator<QuickestFlowInstance>> generator() {
        return Optional.of(Generator.of(QuickestFlowRecipe.SMALL, (recipe, seed) -> {
            Heap.requireRoomToWriteArcs(recipe.arcs(), "lower arcs");
            return recipe.draw(seed);
        }));
    }

    @Override
    public Optional<Importer<QuickestFlowInstance>> importer() {
        return Optional.of(SearchState.importer(RoadImport::quickestFlow));
    }

    @Override
    public List<Paper> papers() {
        return List.of(BurkardStudy.PAPER);
    }

    private static FlowPicture show(QuickestFlowInstance instance, TimedFlow plan) {
        return new FlowPicture(
                NamedNetwork.of(instance.arcs()), instance.time(), plan, FlowChecker.check(instance, plan));
    }
}
