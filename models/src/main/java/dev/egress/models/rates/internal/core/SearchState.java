package dev.egress.models.rates.internal.core;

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
import java.util.Random;
import java.util.function.Consumer;

/** One run of a method: its workload, its incumbent and its bound. */
public final class SearchState extends Scoreboard<Schedule> {
    /** A better margin is better by at least this share, so that a search that finds none has closed the gap. */
    private static final double LEAST_GAIN = Tolerances.GAP / 4;

    private final RateInstance instance;
    private final Workload workload;
    private final Random random;
    private double bound = Double.POSITIVE_INFINITY;

    private SearchState(RateInstance instance, Workload workload, Solver solver, SolveOptions limits) {
        super(Sense.MAXIMIZE, solver, limits, false);
        this.instance = instance;
        this.workload = workload;
        this.random = Parameters.random(limits.seed());
    }

    /** Runs a method, unless one activity alone shows that there is no plan. */
    public static Answer<RatePlan> run(
            RateInstance instance, Solver solver, SolveOptions limits, Consumer<SearchState> method) {
        SearchState state = new SearchState(instance, Workload.of(instance), solver, limits);
        for (int j : state.workload.all()) {
            Workload.Task task = state.workload.task(j);
            if (task.slowest() > task.fastest()) {
                double needed = Math.max(task.slowest(), task.work() / (task.deadline() - task.release()));
                return state.infeasible(
                        "Activity " + instance.activities().get(j).name() + " needs a rate of " + Figures.of(needed)
                                + ", but can have at most " + Figures.of(task.fastest()) + ".");
            }
        }
        state.prove(state.workload.leastSlack());
        state.search(() -> method.accept(state));
        return state.isRefuted()
                ? state.infeasible("The activities cannot all meet their deadlines.")
                : state.answer(schedule -> schedule.toPlan(instance));
    }

    public Workload workload() {
        return workload;
    }

    public Random random() {
        return random;
    }

    /** For a schedule that is claimed to be a plan. */
    public void offer(Schedule schedule) {
        offer(
                schedule,
                schedule.margin(),
                RateChecker.check(instance, schedule.toPlan(instance)).violations());
    }

    /** For a schedule that is claimed to keep the capacities, but may be late. */
    public void offerIfOnTime(Schedule schedule) {
        if (schedule.margin() > bestScore() && schedule.isOnTime()) {
            offer(schedule);
        }
    }

    /** The least margin that is worth finding. */
    public double target() {
        return above(bestScore());
    }

    /** The least margin that would be worth finding after this one, given the gap asked for. */
    public double above(double margin) {
        if (margin < -RateChecker.LATENESS) {
            return Workload.LEAST_MARGIN;
        }
        return margin + Math.max(LEAST_GAIN, options().gap() - Tolerances.GAP + LEAST_GAIN) * Math.max(1, margin);
    }

    /** A bound below the least margin shows that there is no plan, and is not reported as a figure. */
    @Override
    public void prove(double proven) {
        bound = Math.min(bound, proven);
        if (Double.isFinite(proven) && !isRefuted()) {
            super.prove(proven);
        }
    }

    @Override
    public double provenBound() {
        return bound;
    }

    @Override
    public boolean isOver() {
        return isRefuted() || super.isOver();
    }

    private boolean isRefuted() {
        return bound <= Workload.LEAST_MARGIN && plan().isEmpty();
    }
}
