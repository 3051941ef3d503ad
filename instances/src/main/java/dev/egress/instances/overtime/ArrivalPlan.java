package dev.egress.instances.overtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An earliest arrival flow.
 *
 * @param cut the source's side of a dynamic cut whose capacity is the flow's value, if the method finds one
 */
public record ArrivalPlan(TimedFlow flow, @Nullable List<Side> cut) {
    /** The steps in which the node is on the source's side. */
    public record Side(String node, List<Integer> steps) {
        public Side {
            steps = List.copyOf(steps);
        }
    }

    public ArrivalPlan {
        cut = cut == null ? null : List.copyOf(cut);
    }
}
