package dev.egress.models.rates.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Workload;
import dev.egress.plugin.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** The baseline with whole starts, rates and durations, indexed by time. Its optimum is a plan, but no bound on the continuous problem. */
public final class StepModel {
    private static final double MOST_STEPS = 200_000;

    private final Workload workload;
    private final Model model = new Model("time-indexed");
    private final Variables2<Integer, Mode> mode;
    private final Variables2<Integer, Integer> started;
    private final Variables2<Integer, Integer> ended;

    /** A duration, with the least whole rate that does the work in it. */
    private record Mode(int rate, int duration) {
        double work() {
            return (double) rate * duration;
        }
    }

    public StepModel(Workload workload) {
        double size = workload.tasks().stream()
                .mapToDouble(task -> task.deadline() - task.release())
                .sum();
        if (size > MOST_STEPS) {
            throw new InputException("the time-indexed model takes windows of " + Figures.of(MOST_STEPS)
                    + " steps in all, but these have " + Figures.of(size)
                    + "; use a longer unit of time, or another method");
        }
        this.workload = workload;
        List<Integer> tasks = workload.all();
        Pairs<Integer, Integer> steps = Pairs.of(tasks, j -> Indices.range(firstStep(j), lastEnd(j)));
        this.mode = model.binaries("mode", Pairs.of(tasks, this::modes));
        this.started = model.binaries("started", steps);
        this.ended = model.binaries("ended", steps);
        var taken = model.nonNegatives("taken", steps);
        var rate = model.nonNegatives("rate", tasks);
        Variable margin = model.nonNegative("margin");
        model.forAll("one mode", tasks, j -> mode.sumOverSecond(j).eq(1));
        model.forAll("its rate", tasks, j -> rate.get(j).eq(ofMode(j, Mode::rate)));
        model.forAll("stays started", steps, (j, t) -> started.get(j, t).ge(started.getOrZero(j, t - 1)));
        model.forAll("stays ended", steps, (j, t) -> ended.get(j, t).ge(ended.getOrZero(j, t - 1)));
        model.forAll("ends after start", steps, (j, t) -> ended.get(j, t).le(started.getOrZero(j, t - 1)));
        IntFunction<Expression> lasting = j -> started.sumOverSecond(j).minus(ended.sumOverSecond(j));
        model.forAll("lasts", tasks, j -> lasting.apply(j).eq(ofMode(j, Mode::duration)));
        double[] fastest = workload.each(j -> workload.task(j).fastest());
        model.forAll(
                "takes its rate",
                steps,
                (j, t) -> taken.get(j, t)
                        .ge(rate.get(j).plus(running(j, t).minus(1).times(fastest[j]))));
        model.forAll(
                "takes while running",
                steps,
                (j, t) -> taken.get(j, t).le(running(j, t).times(fastest[j])));
        model.forAll("takes in all", tasks, j -> taken.sumOverSecond(j).ge(ofMode(j, Mode::work)));
        List<Integer> times = tasks.stream()
                .flatMap(j -> steps.secondsOf(j).stream())
                .distinct()
                .sorted()
                .toList();
        model.forAll(
                "capacity",
                Indices.upTo(workload.resources().size()),
                times,
                (k, t) -> sum(workload.resources().get(k).members(), j -> taken.getOrZero(j, t))
                        .le(workload.resources().get(k).capacity()));
        IntFunction<Expression> spare =
                j -> ended.sumOverSecond(j).plus(workload.task(j).deadline() - lastEnd(j));
        model.forAll("deadline", tasks, j -> margin.le(spare.apply(j)));
        model.maximize(margin);
    }

    private int firstStep(int j) {
        return (int) Math.ceil(workload.task(j).release());
    }

    private int lastEnd(int j) {
        return (int) workload.task(j).deadline();
    }

    private List<Mode> modes(int j) {
        Workload.Task task = workload.task(j);
        List<Mode> modes = new ArrayList<>();
        for (int duration = 1; duration <= lastEnd(j) - firstStep(j); duration++) {
            double rate = Math.ceil(Math.max(task.slowest(), task.work() / duration));
            if (rate <= task.fastest()
                    && (modes.isEmpty() || rate < modes.get(modes.size() - 1).rate())) {
                modes.add(new Mode((int) rate, duration));
            }
        }
        return modes;
    }

    private Expression ofMode(int j, ToDoubleFunction<Mode> figure) {
        return sum(mode.index().secondsOf(j), chosen -> mode.get(j, chosen).times(figure.applyAsDouble(chosen)));
    }

    private Expression running(int j, int step) {
        return started.get(j, step).minus(ended.get(j, step));
    }

    public Model model() {
        return model;
    }

    public void solve(SearchState state) {
        Result result = state.solver().solve(model, state.limits().build());
        state.absorb(result.summary());
        if (result.hasSolution()) {
            state.offer(new Schedule(
                    workload,
                    workload.each(j -> lastEnd(j) - result.value(started.sumOverSecond(j))),
                    workload.each(j -> result.value(ofMode(j, Mode::rate)))));
            state.count("whole margin", result.objective());
            state.note("With ends rounded up to whole steps the margin is " + Figures.of(result.objective())
                    + (result.status() == Status.OPTIMAL ? ", which is the best in whole numbers." : "."));
        } else if (result.status() == Status.INFEASIBLE) {
            state.note("There is no plan in whole numbers, though there may be a continuous one.");
        }
    }
}
