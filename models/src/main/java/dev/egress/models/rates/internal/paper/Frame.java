package dev.egress.models.rates.internal.paper;

import dev.egress.models.rates.internal.core.Workload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A workload with the same optimum in smaller numbers, for a model with big-M constraints. Time starts at the first release, a
 * margin that is sure to be reached is taken off the deadlines, and deadlines that leave more time than can be of use are drawn in.
 * @param sure the margin of a simple schedule, which is negative if that is late
 * @param cushion by how much the floor stays below what is needed
 */
record Frame(Workload workload, double sure, double cushion) {
    /** A share of the longest duration that is far more than a backend's tolerance. */
    private static final double CUSHION = 1e-3;

    static Frame of(Workload given) {
        List<Workload.Task> byDeadline = given.tasks().stream()
                .sorted(Comparator.comparingDouble(Workload.Task::deadline))
                .toList();
        double longest =
                byDeadline.stream().mapToDouble(Workload.Task::shortest).max().orElseThrow();
        double sure = marginInTurn(byDeadline);
        double cushion = CUSHION * Math.max(1, longest);
        double floor = Math.max(0, sure) - cushion;
        double origin =
                byDeadline.stream().mapToDouble(Workload.Task::release).min().orElseThrow();
        double latest = lastUsefulDeadline(byDeadline, given.leastSlack());
        List<Workload.Task> tasks = new ArrayList<>();
        for (Workload.Task task : given.tasks()) {
            double deadline = Math.min(task.deadline(), latest) - origin - floor;
            double release = task.release() - origin;
            double slowest = Math.max(task.slowest(), task.work() / (deadline - release));
            tasks.add(new Workload.Task(
                    task.work(), release, deadline, Math.min(slowest, task.fastest()), task.fastest()));
        }
        return new Frame(new Workload(tasks, given.resources()), sure, cushion);
    }

    /** What has been taken off the deadlines. */
    double floor() {
        return Math.max(0, sure) - cushion;
    }

    /** Of the schedule in which the tasks run one after another, at their fastest. */
    private static double marginInTurn(List<Workload.Task> order) {
        double end = Double.NEGATIVE_INFINITY;
        double margin = Double.POSITIVE_INFINITY;
        for (Workload.Task task : order) {
            end = Math.max(end, task.release()) + task.shortest();
            margin = Math.min(margin, task.deadline() - end);
        }
        return margin;
    }

    /** Tasks that have time to run in turn after all others keep any margin that the others do, and need no more time than that. */
    private static double lastUsefulDeadline(List<Workload.Task> byDeadline, double largestMargin) {
        for (int first = 1; first < byDeadline.size(); first++) {
            List<Workload.Task> late = byDeadline.subList(first, byDeadline.size());
            double released =
                    late.stream().mapToDouble(Workload.Task::release).max().orElseThrow();
            double enough = Math.max(byDeadline.get(first - 1).deadline(), released + largestMargin)
                    + late.stream().mapToDouble(Workload.Task::shortest).sum();
            if (enough <= byDeadline.get(first).deadline()) {
                return enough;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
