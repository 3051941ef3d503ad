package dev.egress.models.rates.internal.paper;

import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.Sequencing;
import dev.egress.models.rates.internal.core.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The procedure INSERT of Appendix A. It adds tasks one by one to a flow of each resource, each just in time for a margin. */
public final class Insertion {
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

    /** A task that found no room, and the task in its way. Nothing is in the way of a task that cannot keep the margin alone. */
    public record Failure(int task, OptionalInt rival) {}

    /** What one resource can give the task being inserted, by giver. */
    private record Supply(int resource, double start, double rate, double[] flows) {}

    public Insertion(Workload workload, double margin) {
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

    public Optional<Failure> insertAll(List<Integer> order) {
        return order.stream().flatMap(j -> insert(j).stream()).findFirst();
    }

    /** As the authors' program does it: a task may also go ahead of placed ones, and the rates are optimised after each. */
    Optional<Failure> insertAllAndRetime(List<Integer> order, RateProgram program) {
        for (int j : order) {
            Optional<Failure> failure = insertAhead(j) ? Optional.empty() : insert(j);
            if (failure.isPresent()) {
                return failure;
            }
            program.solve(Sequencing.among(workload, placed::contains, i -> starts[i], i -> ends[i]), rated -> false)
                    .schedule()
                    .filter(schedule -> schedule.margin() >= margin)
                    .ifPresent(this::adopt);
            recountHoldings();
        }
        return Optional.empty();
    }

    /** Looks for room that ends where a placed task starts, the earliest first. */
    private boolean insertAhead(int j) {
        Workload.Task task = workload.task(j);
        double[] stops = tasksPlaced()
                .mapToDouble(i -> Math.min(starts[i], task.deadline() - margin))
                .sorted()
                .toArray();
        for (double stop : stops) {
            for (int i : placed) {
                double start = Math.max(task.release(), ends[i]);
                double rate = Math.max(task.slowest(), task.work() / (stop - start));
                if (start < stop && rate <= task.fastest() && fits(j, start, stop, rate)) {
                    starts[j] = start;
                    rates[j] = rate;
                    ends[j] = Math.min(stop, start + task.work() / rate);
                    placed.add(j);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean fits(int j, double start, double stop, double rate) {
        return Arrays.stream(workload.resourcesOf(j))
                .mapToObj(workload.resources()::get)
                .allMatch(resource -> tasksPlaced()
                        .mapToDouble(i -> Math.max(start, starts[i]))
                        .filter(time -> time < stop)
                        .allMatch(time -> load(resource, time) + rate <= resource.capacity()));
    }

    private double load(Workload.Group resource, double time) {
        return tasksPlaced()
                .filter(i -> starts[i] <= time
                        && time < ends[i]
                        && resource.members().contains(i))
                .mapToDouble(i -> rates[i])
                .sum();
    }

    private IntStream tasksPlaced() {
        return placed.stream().mapToInt(Integer::intValue).filter(i -> i != source);
    }

    private void adopt(Schedule schedule) {
        tasksPlaced().forEach(i -> {
            starts[i] = schedule.start(i);
            rates[i] = schedule.rate(i);
            ends[i] = schedule.end(i);
        });
    }

    /** What a task holds is the room that its end frees for good. */
    private void recountHoldings() {
        placed.sort(Comparator.comparingDouble(i -> ends[i]));
        for (int k = 0; k < held.length; k++) {
            Workload.Group resource = workload.resources().get(k);
            double freed = 0;
            for (int i : placed) {
                double peak = tasksPlaced()
                        .mapToDouble(other -> load(resource, Math.max(ends[i], starts[other])))
                        .max()
                        .orElse(0);
                held[k][i] = Math.max(0, resource.capacity() - peak - freed);
                freed += held[k][i];
            }
        }
    }

    /** Once every task is inserted. */
    public Schedule schedule() {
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
                return failure(j, k, task.deadline() - margin - task.work() / task.fastest());
            }
            supplies.add(supply.get());
            starts[j] = Math.max(starts[j], supply.get().start());
            rates[j] = Math.max(rates[j], supply.get().rate());
        }
        for (Supply supply : supplies) {
            if (!topUp(supply, j)) {
                return failure(j, supply.resource(), starts[j]);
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

    /** Blames the first task on the resource that ends too late to give, or else the last that ends at all. */
    private Optional<Failure> failure(int j, int k, double latestStart) {
        OptionalInt rival = OptionalInt.empty();
        for (int i : placed) {
            if (workload.resources().get(k).members().contains(i)) {
                rival = OptionalInt.of(i);
                if (ends[i] > latestStart) {
                    break;
                }
            }
        }
        return Optional.of(new Failure(j, rival));
    }
}
