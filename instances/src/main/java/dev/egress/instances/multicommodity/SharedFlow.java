package dev.egress.instances.multicommodity;

import dev.egress.instances.overtime.TimedFlow;
import java.util.List;

/** A flow over time for each commodity. Rates that overlap add up. */
public record SharedFlow(List<Shipment> commodities) {
    /** The flow of one commodity. */
    public record Shipment(String name, List<TimedFlow.Rate> rates) {
        public Shipment {
            rates = List.copyOf(rates);
        }
    }

    public SharedFlow {
        commodities = List.copyOf(commodities);
    }
}
