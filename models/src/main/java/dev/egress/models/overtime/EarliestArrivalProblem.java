package dev.egress.models.overtime;

import dev.egress.instances.overtime.ArrivalPlan;
import dev.egress.instances.overtime.EarliestArrivalInstance;
import dev.egress.instances.overtime.EarliestArrivalRecipe;
import dev.egress.instances.overtime.FlowAudit;
import dev.egress.instances.overtime.FlowChecker;
import dev.egress.instances.overtime.RoadImport;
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

/** The plug-in for earliest arrival flows. */
public final class EarliestArrivalProblem extends AbstractProblem<EarliestArrivalInstance, ArrivalPlan> {
    public EarliestArrivalProblem() {
        super(
                "earliest-arrival",
                "earliest arrival flow: have the most at the sink at every moment",
                EarliestArrivalInstance.class,
                ArrivalPlan.class);
    }

    @Override
    public Sense sense(EarliestArrivalInstance instance) {
        return EarliestArrivalMethods.sense(instance);
    }

    @Override
    public List<Method<EarliestArrivalInstance, ArrivalPlan>> methods() {
        return EarliestArrivalMethods.all();
    }

    @Override
    public Check check(EarliestArrivalInstance instance, ArrivalPlan plan) {
        FlowAudit audit = FlowChecker.check(instance, plan);
        return new Check(audit.objective().doubleValue(), audit.violations());
    }

    @Override
    public List<String> describe(EarliestArrivalInstance instance, ArrivalPlan plan) {
        return show(instance, plan).words();
    }

    @Override
    public List<Panel> picture(EarliestArrivalInstance instance, ArrivalPlan plan) {
        return show(instance, plan).panels();
    }

    @Override
    public Optional<Generator<EarliestArrivalInstance>> generator() {
        return Optional.of(Generator.of(EarliestArrivalRecipe.SMALL, (recipe, seed) -> {
            long steps = recipe.sources() > 0 ? 1 : recipe.horizon() + 1L;
            // A capacity and a time for each arc and step, and half as much again for storage and layout.
            Heap.requireRoomToWriteNumbers(
                    3 * steps * recipe.nodes() * recipe.degree(), "lower nodes, degree or horizon");
            return recipe.draw(seed);
        }));
    }

    @Override
    public Optional<Importer<EarliestArrivalInstance>> importer() {
        return Optional.of(SearchState.importer(RoadImport::earliestArrival));
    }

    @Override
    public List<Paper> papers() {
        return List.of(HamacherTjandraStudy.PAPER);
    }

    private static FlowPicture show(EarliestArrivalInstance instance, ArrivalPlan plan) {
        return new FlowPicture(instance.toNetwork(), instance.time(), plan.flow(), FlowChecker.check(instance, plan));
    }
}
