package dev.egress.models.rates.internal.core;

import dev.egress.instances.rates.RateInstance;
import dev.egress.modeling.Indices;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** An instance by numbers, without the resources that can never be the ones to bind. */
public record Workload(List<Task> tasks, List<Group> resources) {
    /** The least margin that a search looks for. It is below zero so that round-off cannot hide a plan without any slack. */
    public static final double LEAST_MARGIN = -1e-7;
    /** Backends have lost optima where a big-M was 1e5 times a duration. */
    private static final double WIDEST_SPREAD = 2e4;

    /** An activity, with the rates that its window and its resources allow. */
    public record Task(double work, double release, double deadline, double slowest, double fastest) {
        public double shortest() {
            return work / fastest;
        }

        /** The nearest rate within its limits. */
        double allowed(double rate) {
            return Math.max(slowest, Math.min(fastest, rate));
        }

        /** The margin that it would have to itself. */
        public double slack() {
            return deadline - release - shortest();
        }
    }

    /** Tasks, in ascending order, whose rates must fit a capacity while they run together. */
    public record Group(List<Integer> members, double capacity) {
        private static <T> Group among(List<T> tasks, Predicate<T> isMember, double capacity) {
            return new Group(
                    Indices.upTo(tasks.size()).stream()
                            .filter(j -> isMember.test(tasks.get(j)))
                            .toList(),
                    capacity);
        }

        boolean implies(Group other) {
            return capacity <= other.capacity && members.containsAll(other.members);
        }

        /** The groups that no other implies. */
        static List<Group> strongest(Collection<Group> groups) {
            List<Group> distinct = groups.stream().distinct().toList();
            return distinct.stream()
                    .filter(group -> distinct.stream().noneMatch(other -> other.implies(group) && !other.equals(group)))
                    .toList();
        }
    }

    public Workload {
        List<Task> all = tasks;
        resources = Group.strongest(resources.stream()
                .filter(group -> group.members().stream()
                                .mapToDouble(j -> all.get(j).fastest())
                                .sum()
                        > group.capacity())
                .toList());
    }

    public static Workload of(RateInstance instance) {
        List<RateInstance.Activity> activities = instance.activities();
        List<Group> resources = instance.resources().stream()
                .map(own -> Group.among(activities, activity -> activity.uses().contains(own.name()), own.capacity()))
                .toList();
        return new Workload(
                activities.stream().map(activity -> task(activity, instance)).toList(), resources);
    }

    private static Task task(RateInstance.Activity activity, RateInstance instance) {
        double fastest = instance.resources().stream()
                .filter(resource -> activity.uses().contains(resource.name()))
                .mapToDouble(RateInstance.Resource::capacity)
                .reduce(Objects.requireNonNullElse(activity.maxRate(), Double.POSITIVE_INFINITY), Math::min);
        double justInTime = activity.work() / (activity.deadline() - activity.release() - LEAST_MARGIN);
        double slowest = Math.max(Objects.requireNonNullElse(activity.minRate(), 0.0), justInTime);
        return new Task(activity.work(), activity.release(), activity.deadline(), slowest, fastest);
    }

    /** Only these tasks, numbered in the order given. */
    public Workload restrictedTo(List<Integer> kept) {
        return new Workload(
                kept.stream().map(tasks::get).toList(),
                resources.stream()
                        .map(group -> Group.among(kept, group.members()::contains, group.capacity()))
                        .toList());
    }

    public int size() {
        return tasks.size();
    }

    public List<Integer> all() {
        return Indices.upTo(size());
    }

    public Task task(int j) {
        return tasks.get(j);
    }

    /** A figure for each task's number. */
    public double[] each(IntToDoubleFunction figure) {
        return IntStream.range(0, size()).mapToDouble(figure).toArray();
    }

    /** The numbers of the resources that a task uses. */
    public int[] resourcesOf(int j) {
        return IntStream.range(0, resources.size())
                .filter(k -> resources.get(k).members().contains(j))
                .toArray();
    }

    /** The least capacity that two tasks share, or infinity. */
    public double[][] sharedCapacities() {
        double[][] shared = new double[size()][size()];
        Arrays.stream(shared).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (Group resource : resources) {
            for (int i : resource.members()) {
                resource.members().stream()
                        .filter(j -> j != i)
                        .forEach(j -> shared[i][j] = Math.min(shared[i][j], resource.capacity()));
            }
        }
        return shared;
    }

    /** No margin is larger than the least that a task has to itself. */
    public double leastSlack() {
        return tasks.stream().mapToDouble(Task::slack).min().orElseThrow();
    }

    /** The last deadline, which bounds every big-M. */
    public double span() {
        return tasks.stream().mapToDouble(Task::deadline).max().orElseThrow();
    }

    /** Whether the tasks that compete are long enough, against the span, for a backend's bound to be believed. */
    public boolean isWellScaled() {
        return resources.stream()
                .flatMap(resource -> resource.members().stream())
                .allMatch(j -> span() <= WIDEST_SPREAD * task(j).shortest());
    }
}
