package dev.egress.instances.continuous;

import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.networks.FlowOverTime;
import java.util.List;

/** The rates at which flow enters the arcs. It says how it counts time, so that it cannot pass for a plan in the other model. */
public record ContinuousPlan(TimeModel time, List<TimedFlow.Rate> rates) {
    public ContinuousPlan {
        rates = List.copyOf(rates);
    }

    public static ContinuousPlan of(TimeModel time, FlowOverTime flow) {
        return new ContinuousPlan(time, TimedFlow.ratesOf(flow));
    }

    public FlowOverTime flow() {
        return TimedFlow.flowOf(rates);
    }
}
