package dev.egress.models.multicommodity;

import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.multicommodity.SharedFlowChecker;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.multicommodity.SharedNetworkRecipe;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Sense;
import dev.egress.models.internal.ArrivalCharts;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** The plug-in for quickest multicommodity transshipment with a cost budget. */
public final class MulticommodityProblem extends AbstractProblem<SharedNetwork, SharedFlow> {
    public MulticommodityProblem() {
        super(
                "quickest-multicommodity",
                "quickest multicommodity flow over time: meet all demands within a budget, and end soonest",
                SharedNetwork.class,
                SharedFlow.class);
    }

    @Override
    public Sense sense(SharedNetwork instance) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<SharedNetwork, SharedFlow>> methods() {
        return MulticommodityMethods.all();
    }

    @Override
    public Check check(SharedNetwork instance, SharedFlow plan) {
        SharedFlowChecker replay = SharedFlowChecker.replay(instance, plan);
        return new Check(instance.time().stated(replay.horizon()).doubleValue(), replay.violations());
    }

    @Override
    public List<String> describe(SharedNetwork instance, SharedFlow plan) {
        SharedFlowChecker replay = SharedFlowChecker.replay(instance, plan);
        List<String> lines = new ArrayList<>();
        lines.add("In " + instance.time() + " time, everything arrives "
                + outcome(instance, replay.horizon(), replay.cost()));
        for (SharedFlowChecker.Delivery delivery : replay.deliveries()) {
            lines.add(delivery.commodity().name() + ": an amount of "
                    + delivery.commodity().amount() + " arrives "
                    + outcome(instance, delivery.horizon(), delivery.cost()));
        }
        return lines;
    }

    private static String outcome(SharedNetwork instance, Horizon horizon, BigFraction cost) {
        return (instance.time() == TimeModel.DISCRETE ? "by step " : "by time ")
                + Fractions.text(instance.time().stated(horizon)) + ", at a cost of " + Fractions.text(cost) + ".";
    }

    @Override
    public List<Panel> picture(SharedNetwork instance, SharedFlow plan) {
        Map<String, ArrivalCurve> curves = new LinkedHashMap<>();
        SharedFlowChecker.replay(instance, plan)
                .deliveries()
                .forEach(delivery -> curves.put(delivery.commodity().name(), delivery.arrivals()));
        return List.of(ArrivalCharts.of(curves), new Prose("Plan", describe(instance, plan)));
    }

    @Override
    public Optional<Generator<SharedNetwork>> generator() {
        return Optional.of(Generator.of(SharedNetworkRecipe.SMALL, SharedNetworkRecipe::draw));
    }
}
