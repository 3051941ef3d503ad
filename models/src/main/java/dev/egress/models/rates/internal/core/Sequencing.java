package dev.egress.models.rates.internal.core;

import dev.egress.modeling.Point;
import dev.egress.modeling.Variables2;
import dev.egress.models.rates.internal.core.Workload.Group;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Which tasks wait for which, and which share a capacity because they may run together. */
public record Sequencing(List<Precedence> precedences, List<Group> groups) {
    /** Intervals that overlap by less than this count as one after the other. */
    private static final double TOUCHING = 1e-7;

    public record Precedence(int first, int second) {}

    public static Sequencing of(Schedule schedule) {
        return of(schedule.workload(), schedule::start, schedule::end);
    }

    /** The sequencing of one interval for each task. Any rates that fit its groups give a schedule without overloads. */
    public static Sequencing of(Workload workload, IntToDoubleFunction start, IntToDoubleFunction end) {
        return among(workload, j -> true, start, end);
    }

    /** That of a flow model's solution. A task ends by the start of one that it precedes, even if a tolerance has let that come sooner. */
    public static <K> Sequencing in(
            Point point, Variables2<K, K> precedes, List<K> keys, Workload workload, double[] starts, double[] ends) {
        double[] leastEnds = workload.each(i -> precedes.index().secondsOf(keys.get(i)).stream()
                .filter(j -> point.isOne(precedes.get(keys.get(i), j)))
                .mapToDouble(j -> starts[keys.indexOf(j)])
                .reduce(ends[i], Math::min));
        return of(workload, j -> starts[j], j -> leastEnds[j]);
    }

    /** The sequencing of a part of the tasks. The others are left free. */
    public static Sequencing among(
            Workload workload, IntPredicate part, IntToDoubleFunction start, IntToDoubleFunction end) {
        Set<Precedence> precedences = new LinkedHashSet<>();
        List<Group> groups = new ArrayList<>();
        for (Group resource : workload.resources()) {
            List<Integer> members =
                    resource.members().stream().filter(part::test).toList();
            for (int j : members) {
                double time = start.applyAsDouble(j);
                List<Integer> running = new ArrayList<>();
                for (int i : members) {
                    if (start.applyAsDouble(i) < time && end.applyAsDouble(i) <= time + TOUCHING) {
                        precedences.add(new Precedence(i, j));
                    } else if (start.applyAsDouble(i) <= time) {
                        running.add(i);
                    }
                }
                if (running.size() > 1) {
                    groups.add(new Group(running, resource.capacity()));
                }
            }
        }
        return new Sequencing(List.copyOf(precedences), Group.strongest(groups));
    }

    /** Starts each task as early as it may, at rates that are first rid of a solver's round-off. */
    public Schedule earliest(Workload workload, IntToDoubleFunction wanted) {
        double[] rates = workload.each(j -> workload.task(j).allowed(wanted.applyAsDouble(j)));
        groups.forEach(group -> slowToFit(workload, group, rates));
        double[] starts = workload.each(j -> workload.task(j).release());
        boolean moved = true;
        for (int round = 0; moved && round < workload.size(); round++) {
            moved = false;
            for (Precedence precedence : precedences) {
                int first = precedence.first();
                double end = starts[first] + workload.task(first).work() / rates[first];
                if (end > starts[precedence.second()]) {
                    starts[precedence.second()] = end;
                    moved = true;
                }
            }
        }
        return new Schedule(workload, starts, rates);
    }

    private static void slowToFit(Workload workload, Group group, double[] rates) {
        double excess = group.members().stream().mapToDouble(j -> rates[j]).sum() - group.capacity();
        double room = group.members().stream()
                .mapToDouble(j -> rates[j] - workload.task(j).slowest())
                .sum();
        if (excess > 0 && room > 0) {
            group.members()
                    .forEach(j -> rates[j] -= (rates[j] - workload.task(j).slowest()) * Math.min(1, excess / room));
        }
    }
}
