package dev.egress.instances.robustbep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schedule with its certificate: in every scenario, one of the repairs works.
 *
 * @param front plans for other limits, if they were asked for
 */
public record RobustPlan(
        BusSchedule schedule,
        List<BusSchedule> repairs,
        @Nullable List<TradeOff> front) {
    public RobustPlan {
        repairs = List.copyOf(repairs);
        front = front == null ? null : List.copyOf(front);
    }

    /** A point of the Pareto front. It is {@code proved} if no schedule needs fewer changes, nor as few within less time. */
    public record TradeOff(
            double nominalLimit, double worstLimit, boolean proved, BusSchedule schedule, List<BusSchedule> repairs) {
        public TradeOff {
            repairs = List.copyOf(repairs);
        }

        public RobustPlan plan() {
            return new RobustPlan(schedule, repairs, null);
        }
    }
}
