package dev.egress.models.rates;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.rates.RateChecker;
import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Scoreboard;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** One run of a method: its workload, its best schedule and its bound. */
final class Books {
    /** A better margin is better by at least this share, so that a search that finds none has closed the gap. */
    private static final double LEAST_GAIN = Tolerances.GAP / 4;

    private final Workload workload;
    private final Scoreboard<Schedule> board;
    private final Random random;
    private final List<Statistic> statistics = new ArrayList<>();
    private double bound = Double.POSITIVE_INFINITY;

    private Books(Workload workload, Solver solver, SolveOptions limits) {
        this.workload = workload;
        this.board = Scoreboard.of(Sense.MAXIMIZE, solver, limits);
        this.random = Parameters.random(limits.seed());
    }

    /** Runs a method, unless one activity alone shows that there is no plan. */
    static Answer<RatePlan> run(RateInstance instance, Solver solver, SolveOptions limits, Consumer<Books> method) {
        Books books = new Books(Workload.of(instance), solver, limits);
        for (int j : books.workload.all()) {
            Workload.Task task = books.workload.task(j);
            if (task.slowest() > task.fastest()) {
                return books.board.infeasible(
                        "Activity " + instance.activities().get(j).name() + " needs a rate of "
                                + Figures.of(Math.max(task.slowest(), task.work() / (task.deadline() - task.release())))
                                + ", but can have at most " + Figures.of(task.fastest()) + ".");
            }
        }
        books.prove(books.workload.leastSlack());
        books.board.search(() -> method.accept(books));
        if (books.isRefuted()) {
            return books.board.infeasible("The activities cannot all meet their deadlines.");
        }
        return books.board.answer(schedule -> plan(instance, schedule)).withStatistics(books.statistics);
    }

    private static RatePlan plan(RateInstance instance, Schedule schedule) {
        return new RatePlan(schedule.workload().all().stream()
                .map(j -> new RatePlan.Run(instance.activities().get(j).name(), schedule.start(j), schedule.rate(j)))
                .toList());
    }

    Workload workload() {
        return workload;
    }

    Scoreboard<Schedule> board() {
        return board;
    }

    Random random() {
        return random;
    }

    /** Keeps the schedule if it is feasible and the best so far. */
    void offer(Schedule schedule) {
        if (schedule.margin() > best() && schedule.isFeasible()) {
            board.offer(schedule, schedule.margin());
        }
    }

    /** The best margin so far, or minus infinity. */
    double best() {
        return -board.tracker().best();
    }

    /** The least margin that is worth finding. */
    double target() {
        return above(best());
    }

    /** The least margin that would be worth finding after this one, given the gap asked for. */
    double above(double margin) {
        if (margin < -RateChecker.LATENESS) {
            return Workload.LEAST_MARGIN;
        }
        return margin + Math.max(LEAST_GAIN, board.options().gap() - Tolerances.GAP + LEAST_GAIN) * Math.max(1, margin);
    }

    /** Records that no schedule has a larger margin. */
    void prove(double proven) {
        bound = Math.min(bound, proven);
        if (Double.isFinite(proven) && !isRefuted()) {
            board.prove(proven);
        }
    }

    double bound() {
        return bound;
    }

    void count(String name, double value) {
        statistics.add(new Statistic(name, value));
    }

    boolean isOver() {
        return isRefuted() || board.isOver();
    }

    private boolean isRefuted() {
        return bound <= Workload.LEAST_MARGIN && board.plan().isEmpty();
    }
}
