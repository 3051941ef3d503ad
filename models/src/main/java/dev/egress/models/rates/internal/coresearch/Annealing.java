package dev.egress.models.rates.internal.coresearch;

import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Workload;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing over an order of {@link Placement} and a limit on each rate. It lowers the total time by which the tasks miss
 * a wanted margin, and raises that margin whenever none does.
 */
public final class Annealing {
    // These three are shares of the tasks' mean shortest duration.
    private static final double FIRST_HEAT = 0.15;
    private static final double LAST_HEAT = 0.005;
    private static final double AMBITION = 0.15;

    private static final int STEPS_BETWEEN_CLOCKS = 64;

    /** In place of a limit: the task takes the least rate that is in time. */
    private static final double UNHURRIED = 0;

    private final Workload workload;
    private final SearchState state;
    private final SplittableRandom random;
    private final Placement placement;
    private final double timeScale;
    private int[] order;
    private double[] limits;

    /** The workload may be a part of that of the search. */
    public Annealing(Workload workload, SearchState state) {
        this.workload = workload;
        this.state = state;
        this.random = new SplittableRandom(state.random().nextLong());
        this.placement = new Placement(workload);
        this.timeScale = workload.tasks().stream()
                .mapToDouble(Workload.Task::shortest)
                .average()
                .orElseThrow();
        this.order = workload.all().stream()
                .sorted(Comparator.comparingDouble(j -> workload.task(j).deadline()))
                .mapToInt(Integer::intValue)
                .toArray();
        this.limits = workload.each(j -> workload.task(j).fastest());
    }

    /** Starts from a schedule of some tasks, whose numbers here are given. The others follow by deadline. */
    Annealing startingFrom(Schedule part, List<Integer> numbers) {
        order = IntStream.concat(part.byStart().stream().mapToInt(numbers::get), Arrays.stream(order))
                .distinct()
                .toArray();
        part.workload().all().forEach(at -> limits[numbers.get(at)] = part.rate(at));
        return this;
    }

    /** The best schedule of one cooling, which has no overload but may be late. It ends early at the proven bound. */
    public Schedule run(int steps) {
        shortfall(order, limits, 0, Double.POSITIVE_INFINITY);
        Schedule best = placement.schedule();
        double wanted = aimAbove(best);
        double cost = shortfall(order, limits, wanted, Double.POSITIVE_INFINITY);
        for (int step = 0; step < steps && state.above(best.margin()) <= state.provenBound(); step++) {
            if (step % STEPS_BETWEEN_CLOCKS == 0 && state.isOver()) {
                break;
            }
            int[] newOrder = order.clone();
            double[] newLimits = limits.clone();
            change(newOrder, newLimits, wanted);
            double heat = timeScale * FIRST_HEAT * Math.pow(LAST_HEAT / FIRST_HEAT, (double) step / steps);
            double acceptable = cost - heat * Math.log(1 - random.nextDouble());
            double newCost = shortfall(newOrder, newLimits, wanted, acceptable);
            if (newCost <= acceptable) {
                order = newOrder;
                limits = newLimits;
                if (newCost < cost || newCost == 0) {
                    best = best.orBetter(placement.schedule());
                }
                cost = newCost;
                if (cost == 0 && wanted < aimAbove(best)) {
                    wanted = aimAbove(best);
                    cost = shortfall(order, limits, wanted, Double.POSITIVE_INFINITY);
                }
            }
        }
        return best;
    }

    private double aimAbove(Schedule best) {
        return Math.min(
                state.provenBound(), Math.max(0, Math.max(state.bestScore(), best.margin())) + AMBITION * timeScale);
    }

    private void change(int[] newOrder, double[] newLimits, double wanted) {
        int from = random.nextInt(newOrder.length);
        int j = newOrder[from];
        int kind = random.nextInt(3);
        if (kind != 0) {
            int to = random.nextBoolean()
                    ? Math.floorMod(from + random.nextInt(-3, 4), newOrder.length)
                    : random.nextInt(newOrder.length);
            System.arraycopy(newOrder, from + 1, newOrder, from, newOrder.length - from - 1);
            System.arraycopy(newOrder, to, newOrder, to + 1, newOrder.length - to - 1);
            newOrder[to] = j;
        }
        if (kind != 1) {
            newLimits[j] = random.nextInt(3) == 0 ? UNHURRIED : otherLimit(workload.task(j), newLimits[j], wanted);
        }
    }

    private double otherLimit(Workload.Task task, double old, double wanted) {
        double justInTime = Math.max(task.slowest(), task.work() / (task.deadline() - wanted - task.release()));
        double limit =
                switch (random.nextInt(4)) {
                    case 0 -> task.fastest();
                    case 1 -> justInTime;
                    case 2 -> justInTime + random.nextDouble() * (task.fastest() - justInTime);
                    default -> old * (0.9 + 0.2 * random.nextDouble());
                };
        return Math.min(task.fastest(), Math.max(justInTime, limit));
    }

    /** It stops placing once the sum is too large. */
    private double shortfall(int[] tasks, double[] rateLimits, double wanted, double tooLarge) {
        placement.clear();
        double sum = 0;
        for (int at = 0; at < tasks.length && sum <= tooLarge; at++) {
            int j = tasks[at];
            double due = workload.task(j).deadline() - wanted;
            double end =
                    rateLimits[j] == UNHURRIED ? placement.placeToEndBy(j, due) : placement.place(j, rateLimits[j]);
            sum += Math.max(0, end - due);
        }
        return sum;
    }
}
