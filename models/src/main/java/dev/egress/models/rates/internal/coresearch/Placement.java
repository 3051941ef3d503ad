package dev.egress.models.rates.internal.coresearch;

import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.Workload;

/** Places tasks one by one, each in the capacity that the earlier ones leave. */
final class Placement {
    private final Workload workload;
    private final int[][] resourcesOf;
    private final double[] capacities;
    private final double[] starts;
    private final double[] rates;

    /** Period q lasts from times[q] to times[q + 1], and has free[q][k] of resource k. */
    private final double[] times;

    private final double[][] free;
    private final double[] available;
    private int periods;

    Placement(Workload workload) {
        this.workload = workload;
        this.resourcesOf = workload.all().stream().map(workload::resourcesOf).toArray(int[][]::new);
        this.capacities = workload.resources().stream()
                .mapToDouble(Workload.Group::capacity)
                .toArray();
        this.starts = new double[workload.size()];
        this.rates = new double[workload.size()];
        this.times = new double[2 * workload.size() + 2];
        this.free = new double[times.length][capacities.length];
        this.available = new double[times.length];
        clear();
    }

    void clear() {
        periods = 1;
        times[0] = 0;
        times[1] = Double.POSITIVE_INFINITY;
        System.arraycopy(capacities, 0, free[0], 0, capacities.length);
    }

    /** Where the task ends soonest at a rate up to the limit, which must be one that it may have. Returns its end. */
    double place(int j, double rateLimit) {
        return placeSoonest(j, survey(j, rateLimit), rateLimit);
    }

    /** At the least rate that ends by the due time, or as soon as can be if none does. Returns the end, or the due time if that is met. */
    double placeToEndBy(int j, double due) {
        Workload.Task task = workload.task(j);
        int first = survey(j, task.fastest());
        for (int q = first; q < periods && times[q] < due; q++) {
            double start = q == first ? task.release() : times[q];
            double rate = Math.max(task.slowest(), task.work() / (due - start));
            if (start < due && available[q] >= rate && steadyRate(task, q, start, rate) >= rate) {
                starts[j] = start;
                rates[j] = rate;
                occupy(j, start + task.work() / rate);
                return due;
            }
        }
        return placeSoonest(j, first, task.fastest());
    }

    /** Works out the rate that is available to the task in each period, and returns the period of its release. */
    private int survey(int j, double rateLimit) {
        int first = 0;
        while (times[first + 1] <= workload.task(j).release()) {
            first++;
        }
        for (int q = first; q < periods; q++) {
            double least = rateLimit;
            for (int k : resourcesOf[j]) {
                least = free[q][k] < least ? free[q][k] : least;
            }
            available[q] = least;
        }
        return first;
    }

    private double placeSoonest(int j, int first, double rateLimit) {
        Workload.Task task = workload.task(j);
        double soonest = Double.POSITIVE_INFINITY;
        double shortest = task.work() / rateLimit;
        for (int q = first; q < periods && times[q] + shortest < soonest; q++) {
            double start = q == first ? task.release() : times[q];
            double rate = steadyRate(task, q, start, available[q]);
            if (rate >= task.slowest() && start + task.work() / rate < soonest) {
                soonest = start + task.work() / rate;
                starts[j] = start;
                rates[j] = rate;
            }
        }
        occupy(j, soonest);
        return soonest;
    }

    /** The highest rate, up to one that the first period has, that is available until the work is done. */
    private double steadyRate(Workload.Task task, int period, double start, double highest) {
        double rate = highest;
        for (int q = period + 1;
                q < periods && rate >= task.slowest() && (times[q] - start) * rate < task.work();
                q++) {
            rate = available[q] < rate ? available[q] : rate;
        }
        return rate;
    }

    private void occupy(int j, double end) {
        int from = split(starts[j], 0);
        int to = split(end, from);
        for (int q = from; q < to; q++) {
            for (int k : resourcesOf[j]) {
                free[q][k] -= rates[j];
            }
        }
    }

    /** The period that begins at this time, which is made if need be. */
    private int split(double time, int searchFrom) {
        int q = searchFrom;
        while (times[q] < time) {
            q++;
        }
        if (times[q] > time) {
            double[] spare = free[periods];
            System.arraycopy(times, q, times, q + 1, periods + 1 - q);
            System.arraycopy(free, q, free, q + 1, periods - q);
            System.arraycopy(free[q - 1], 0, spare, 0, spare.length);
            times[q] = time;
            free[q] = spare;
            periods++;
        }
        return q;
    }

    /** Once every task is placed. */
    Schedule schedule() {
        return new Schedule(workload, starts, rates);
    }
}
