package dev.egress.models.multicommodity.internal.core;

import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** A flow over time for each commodity, as a method adds it up. */
public final class Flows {
    private final Network network;
    private final List<FlowOverTime.Builder> builders;
    private BigFraction duration = BigFraction.ZERO;

    public Flows(Network network) {
        this.network = network;
        this.builders = network.commodities().stream()
                .map(commodity -> FlowOverTime.builder())
                .toList();
    }

    public void enter(int commodity, int arc, BigFraction from, BigFraction to, BigFraction rate) {
        builders.get(commodity).add(arc, from, to, rate);
        duration = Fractions.max(duration, to.add(network.transit(arc)));
    }

    /** The flow enters the path in this interval, and never waits. */
    public void send(int commodity, List<Integer> path, BigFraction from, BigFraction to, BigFraction rate) {
        long elapsed = 0;
        for (int arc : path) {
            enter(commodity, arc, from.add(elapsed), to.add(elapsed), rate);
            elapsed += network.transit(arc);
        }
    }

    Horizon horizon() {
        return Horizon.lasting(duration);
    }

    /** In discrete time, rates are averaged over each step. Transit times are whole, so this keeps every rule (Lemma 4.1). */
    public SharedFlow toPlan() {
        SharedNetwork instance = network.instance();
        List<SharedFlow.Shipment> shipments = new ArrayList<>();
        for (int commodity : network.commodities()) {
            FlowOverTime flow = builders.get(commodity).build();
            shipments.add(new SharedFlow.Shipment(
                    instance.commodities().get(commodity).name(),
                    TimedFlow.ratesOf(instance.time() == TimeModel.DISCRETE ? flow.inWholeSteps() : flow)));
        }
        return new SharedFlow(shipments);
    }
}
