package dev.egress.instances.rates;

import dev.egress.instances.Audit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up the rates at each start of a plan. It shares no code with any method that makes plans. */
public final class RateChecker {
    /** An activity may end this much late, since an optimum of zero may need rates that no double holds. */
    public static final double LATENESS = 1e-6;

    /** Far below the gap of an optimum, because a rate that is a little too high gains time over its whole run. */
    private static final double ROUND_OFF = 1e-9;

    private final List<Running> runs = new ArrayList<>();
    private final List<String> violations = new ArrayList<>();

    private record Running(RateInstance.Activity activity, double start, double rate) {
        double end() {
            return start + activity.work() / rate;
        }

        boolean isUnderWayAt(double time) {
            return start == time || (start < time && time < end() - ROUND_OFF - 4 * Math.ulp(time));
        }
    }

    private RateChecker() {}

    /** The least margin, and every rule that the plan breaks. */
    public static Audit check(RateInstance instance, RatePlan plan) {
        RateChecker checker = new RateChecker();
        Map<String, RateInstance.Activity> waiting = new LinkedHashMap<>();
        instance.activities().forEach(activity -> waiting.put(activity.name(), activity));
        for (RatePlan.Run run : plan.runs()) {
            RateInstance.Activity activity = waiting.remove(run.activity());
            if (activity == null) {
                checker.violations.add("'" + run.activity() + "' is not an activity, or has a second run");
            } else {
                checker.follow(new Running(activity, run.start(), run.rate()));
            }
        }
        waiting.keySet().forEach(name -> checker.violations.add("activity " + name + " has no run"));
        instance.resources().forEach(checker::checkCapacity);
        double margin = checker.runs.stream()
                .mapToDouble(run -> run.activity().deadline() - run.end())
                .min()
                .orElse(0);
        return new Audit(margin, checker.violations);
    }

    private void follow(Running run) {
        RateInstance.Activity activity = run.activity();
        String who = "activity " + activity.name();
        if (!(run.rate() > 0) || !Double.isFinite(run.rate()) || !Double.isFinite(run.end())) {
            violations.add(who + " needs a finite start and a finite rate above zero");
            return;
        }
        runs.add(run);
        if (run.start() < activity.release() - ROUND_OFF) {
            violations.add(who + " starts at " + run.start() + ", before its release at " + activity.release());
        }
        if (run.end() > activity.deadline() + LATENESS) {
            violations.add(who + " ends at " + run.end() + ", after its deadline of " + activity.deadline());
        }
        if (activity.minRate() != null && exceeds(activity.minRate(), run.rate())) {
            violations.add(who + " runs at " + run.rate() + ", below its least rate of " + activity.minRate());
        }
        if (activity.maxRate() != null && exceeds(run.rate(), activity.maxRate())) {
            violations.add(who + " runs at " + run.rate() + ", above its greatest rate of " + activity.maxRate());
        }
    }

    private void checkCapacity(RateInstance.Resource resource) {
        List<Running> users = runs.stream()
                .filter(run -> run.activity().uses().contains(resource.name()))
                .toList();
        users.stream().mapToDouble(Running::start).distinct().sorted().forEach(time -> {
            double load = users.stream()
                    .filter(run -> run.isUnderWayAt(time))
                    .mapToDouble(Running::rate)
                    .sum();
            if (exceeds(load, resource.capacity())) {
                violations.add("resource " + resource.name() + " carries " + load + " at time " + time
                        + ", but it takes " + resource.capacity());
            }
        });
    }

    private static boolean exceeds(double rate, double limit) {
        return rate > limit * (1 + ROUND_OFF);
    }
}
