package dev.egress.models.rates.internal.core;

import dev.egress.instances.rates.RateChecker;
import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.models.rates.internal.core.Workload.Group;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A start and a rate for each task. It may be late, or overload a resource. */
public final class Schedule {
    /** Below the checker's, so that whatever passes here passes there. */
    private static final double ROUND_OFF = 1e-10;

    private final Workload workload;
    private final double[] starts;
    private final double[] rates;

    public Schedule(Workload workload, double[] starts, double[] rates) {
        this.workload = workload;
        this.starts = starts.clone();
        this.rates = rates.clone();
    }

    public Workload workload() {
        return workload;
    }

    public double start(int j) {
        return starts[j];
    }

    public double rate(int j) {
        return rates[j];
    }

    public double end(int j) {
        return starts[j] + workload.task(j).work() / rates[j];
    }

    public double margin() {
        return IntStream.range(0, starts.length)
                .mapToDouble(j -> workload.task(j).deadline() - end(j))
                .min()
                .orElseThrow();
    }

    /** The one with the larger margin, or this one if they tie. */
    public Schedule orBetter(Schedule other) {
        return other.margin() > margin() ? other : this;
    }

    public List<Integer> byStart() {
        return workload.all().stream()
                .sorted(Comparator.comparingDouble(this::start))
                .toList();
    }

    /** The sets of tasks that run together and take more than a resource has. */
    public List<Group> overloads() {
        List<Group> overloads = new ArrayList<>();
        for (Group resource : workload.resources()) {
            for (int j : resource.members()) {
                List<Integer> running = resource.members().stream()
                        .filter(i ->
                                starts[i] == starts[j] || (starts[i] < starts[j] && starts[j] < end(i) - ROUND_OFF))
                        .toList();
                if (running.stream().mapToDouble(this::rate).sum() > resource.capacity() * (1 + ROUND_OFF)) {
                    overloads.add(new Group(running, resource.capacity()));
                }
            }
        }
        return overloads;
    }

    RatePlan toPlan(RateInstance instance) {
        return new RatePlan(workload.all().stream()
                .map(j -> new RatePlan.Run(instance.activities().get(j).name(), starts[j], rates[j]))
                .toList());
    }

    boolean isOnTime() {
        return margin() >= -RateChecker.LATENESS / 2;
    }

    public boolean isFeasible() {
        return isOnTime()
                && workload.all().stream().allMatch(this::keepsItsLimits)
                && overloads().isEmpty();
    }

    private boolean keepsItsLimits(int j) {
        Workload.Task task = workload.task(j);
        return starts[j] >= task.release() - ROUND_OFF
                && rates[j] >= task.slowest() * (1 - ROUND_OFF)
                && rates[j] <= task.fastest() * (1 + ROUND_OFF);
    }
}
