package dev.egress.models.rates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The procedure INSERT of Appendix A. It adds tasks one by one to a flow of each resource, each just in time for a margin. */
final class Insertion {
    private static final double ROUND_OFF = 1e-12;

    private final Workload workload;
    private final double margin;

    /** Stands for the start of the schedule, which holds every resource at first. */
    private final int source;

    private final double[] starts;
    private final double[] ends;
    private final double[] rates;

    /** By resource, what each placed task has not yet passed on. */
    private final double[][] held;

    /** In the order of their ends. */
    private final List<Integer> placed = new ArrayList<>();

    /** A task that found no room, and the tasks before it on the resource that failed it. */
    record Failure(int task, List<Integer> rivals) {}

    /** What one resource can give the task being inserted, by giver. */
    private record Supply(int resource, double start, double rate, double[] flows) {}

    Insertion(Workload workload, double margin) {
        this.workload = workload;
        this.margin = margin;
        this.source = workload.size();
        this.starts = new double[workload.size()];
        this.rates = new double[workload.size()];
        this.ends = new double[source + 1];
        this.held = new double[workload.resources().size()][source + 1];
        for (int k = 0; k < held.length; k++) {
            held[k][source] = workload.resources().get(k).capacity();
        }
        placed.add(source);
    }

    Optional<Failure> insertAll(List<Integer> order) {
        for (int j : order) {
            Optional<Failure> failure = insert(j);
            if (failure.isPresent()) {
                return failure;
            }
        }
        return Optional.empty();
    }

    /** Once every task is inserted. */
    Schedule schedule() {
        return new Schedule(workload, starts, rates);
    }

    private Optional<Failure> insert(int j) {
        Workload.Task task = workload.task(j);
        starts[j] = task.release();
        rates[j] = rateFrom(task, task.release());
        List<Supply> supplies = new ArrayList<>();
        for (int k : workload.resourcesOf(j)) {
            Optional<Supply> supply = earliestSupply(task, k);
            if (supply.isEmpty()) {
                return failure(j, k);
            }
            supplies.add(supply.get());
            starts[j] = Math.max(starts[j], supply.get().start());
            rates[j] = Math.max(rates[j], supply.get().rate());
        }
        for (Supply supply : supplies) {
            if (!topUp(supply, j)) {
                return failure(j, supply.resource());
            }
        }
        cluster(supplies);
        for (Supply supply : supplies) {
            placed.forEach(i -> held[supply.resource()][i] -= supply.flows()[i]);
            held[supply.resource()][j] = rates[j];
        }
        ends[j] = starts[j] + task.work() / rates[j];
        placed.add(j);
        placed.sort(Comparator.comparingDouble(i -> ends[i]));
        return Optional.empty();
    }

    private double rateFrom(Workload.Task task, double start) {
        double time = task.deadline() - margin - start;
        return time > 0 ? Math.max(task.slowest(), task.work() / time) : Double.POSITIVE_INFINITY;
    }

    /** Steps 9 to 15: takes from the tasks that end first, until the rate is enough for a start after the last of them. */
    private Optional<Supply> earliestSupply(Workload.Task task, int k) {
        double[] flows = new double[source + 1];
        double taken = 0;
        for (int i : placed) {
            double start = Math.max(task.release(), ends[i]);
            double needed = rateFrom(task, start);
            double offered = Math.min(task.fastest() - taken, held[k][i]);
            if (needed <= (taken + offered) * (1 + ROUND_OFF)) {
                flows[i] = Math.min(offered, needed - taken);
                return Optional.of(new Supply(k, start, needed, flows));
            }
            flows[i] = offered;
            taken += offered;
        }
        return Optional.empty();
    }

    /** Steps 19 to 27: raises a resource's flow to the rate that another has forced. */
    private boolean topUp(Supply supply, int j) {
        double missing = rates[j] - supply.rate();
        for (int i : placed) {
            if (ends[i] <= starts[j]) {
                double more = Math.min(missing, held[supply.resource()][i] - supply.flows()[i]);
                supply.flows()[i] += more;
                missing -= more;
            }
        }
        return missing <= ROUND_OFF * rates[j];
    }

    /** Steps 28 to 32: a task that gives on one resource only is relieved by another giver that has enough. */
    private void cluster(List<Supply> supplies) {
        for (int i : placed) {
            List<Supply> given =
                    supplies.stream().filter(supply -> supply.flows()[i] > 0).toList();
            if (given.size() == 1) {
                double[] flows = given.get(0).flows();
                double[] stock = held[given.get(0).resource()];
                placed.stream()
                        .filter(other -> other != i && flows[other] > 0 && stock[other] >= flows[other] + flows[i])
                        .findFirst()
                        .ifPresent(other -> {
                            flows[other] += flows[i];
                            flows[i] = 0;
                        });
            }
        }
    }

    private Optional<Failure> failure(int j, int k) {
        return Optional.of(new Failure(
                j,
                placed.stream()
                        .filter(workload.resources().get(k).members()::contains)
                        .toList()));
    }
}
