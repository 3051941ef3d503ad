package dev.egress.instances.robustbep;

import dev.egress.instances.Audit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks a schedule, its repairs, and that every scenario has a repair. It shares no code with any method that makes plans. */
public final class RobustPlanChecker {
    private final List<String> violations = new ArrayList<>();
    private boolean complete = true;

    /**
     * The objective is the evacuation time, or with uncertainty the changes in the farthest repair.
     *
     * @param complete false if the search for a scenario without a repair was cut short, having found none
     */
    public record Verdict(Audit audit, boolean complete) {}

    private RobustPlanChecker() {}

    public static Verdict check(RobustEvacuation evacuation, RobustPlan plan) {
        RobustPlanChecker checker = new RobustPlanChecker();
        long objective = checker.check("", evacuation, plan);
        List<RobustPlan.TradeOff> front = Objects.requireNonNullElse(plan.front(), List.of());
        for (int number = 0; number < front.size(); number++) {
            RobustPlan.TradeOff point = front.get(number);
            try {
                checker.check(
                        "front[" + number + "].",
                        evacuation.withLimits(point.nominalLimit(), point.worstLimit()),
                        point.plan());
            } catch (IllegalArgumentException refusal) {
                checker.violations.add("front[" + number + "]: " + refusal.getMessage());
            }
        }
        return new Verdict(new Audit((double) objective, checker.violations), checker.complete);
    }

    /** Every rule that a schedule breaks in the nominal scenario. */
    public static List<String> faultsWhenNominal(RobustEvacuation evacuation, BusSchedule schedule) {
        Tally tally = new Tally(evacuation, schedule);
        double limit = Objects.requireNonNullElse(evacuation.nominalLimit(), Double.POSITIVE_INFINITY);
        return Stream.concat(tally.faults().stream(), tally.faultsIn(evacuation.nominal(), limit).stream())
                .toList();
    }

    private long check(String place, RobustEvacuation evacuation, RobustPlan plan) {
        Tally schedule = new Tally(evacuation, plan.schedule());
        report(place + "schedule", faultsWhenNominal(evacuation, plan.schedule()));
        Double limit = evacuation.worstLimit();
        if (limit == null) {
            return schedule.makespan(evacuation.nominal());
        }
        List<Tally> repairs = new ArrayList<>(List.of(schedule));
        for (int number = 0; number < plan.repairs().size(); number++) {
            Tally repair = new Tally(evacuation, plan.repairs().get(number));
            report(place + "repairs[" + number + "]", repair.faults());
            repairs.add(repair);
        }
        uncovered(evacuation, repairs, limit)
                .ifPresent(scenario -> violations.add(place + "repairs: none works with " + scenario));
        return repairs.stream().mapToLong(schedule::changesFrom).max().orElseThrow();
    }

    private Optional<Conditions> uncovered(RobustEvacuation evacuation, List<Tally> repairs, double limit) {
        Ranges ranges = evacuation.uncertainty();
        if (ranges == null) {
            return evacuation.listed().stream()
                    .filter(scenario -> repairs.stream()
                            .noneMatch(
                                    repair -> repair.faultsIn(scenario, limit).isEmpty()))
                    .findFirst();
        }
        Coverage coverage = new Coverage(ranges, repairs, limit);
        Optional<Conditions> found = coverage.uncovered();
        complete &= coverage.isComplete();
        return found;
    }

    private void report(String who, List<String> faults) {
        faults.forEach(fault -> violations.add(who + ": " + fault));
    }
}
