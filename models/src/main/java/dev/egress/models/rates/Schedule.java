package dev.egress.models.rates;

import dev.egress.instances.rates.RateChecker;
import dev.egress.models.rates.Workload.Group;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A start and a rate for each task. It may be late, or overload a resource. */
final class Schedule {
    /** Below the checker's, so that whatever passes here passes there. */
    private static final double ROUND_OFF = 1e-10;

    private final Workload workload;
    private final double[] starts;
    private final double[] rates;

    Schedule(Workload workload, double[] starts, double[] rates) {
        this.workload = workload;
        this.starts = starts.clone();
        this.rates = rates.clone();
    }

    Workload workload() {
        return workload;
    }

    double start(int j) {
        return starts[j];
    }

    double rate(int j) {
        return rates[j];
    }

    double end(int j) {
        return starts[j] + workload.task(j).work() / rates[j];
    }

    double margin() {
        return IntStream.range(0, starts.length)
                .mapToDouble(j -> workload.task(j).deadline() - end(j))
                .min()
                .orElseThrow();
    }

    /** The one with the larger margin, or this one if they tie. */
    Schedule orBetter(Schedule other) {
        return other.margin() > margin() ? other : this;
    }

    List<Integer> byStart() {
        return workload.all().stream()
                .sorted(Comparator.comparingDouble(this::start))
                .toList();
    }

    /** The sets of tasks that run together and take more than a resource has. */
    List<Group> overloads() {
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

    boolean isFeasible() {
        return margin() >= -RateChecker.LATENESS / 2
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
