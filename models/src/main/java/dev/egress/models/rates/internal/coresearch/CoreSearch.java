package dev.egress.models.rates.internal.coresearch;

import dev.egress.modeling.Indices;
import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Workload;
import dev.egress.models.rates.internal.paper.Preemption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Our own method. A few tasks usually decide the margin, and the optimum of any subset bounds it. So a core of tasks is solved
 * exactly and grows by the task that fits it worst, while annealing extends its schedules to all tasks.
 */
public final class CoreSearch {
    private static final int STEPS_PER_TASK = 600;
    private static final int TRIAL_STEPS_PER_TASK = 150;
    private static final int NODES_PER_COOLING = 100;
    private static final int LONGEST_COOLING = 100;

    private final SearchState state;
    private final Workload workload;
    private final RateProgram program;
    private int nodesSinceCooling;
    private int coolings;

    /** Some tasks, and a schedule of them without overloads. */
    private record Core(List<Integer> tasks, Schedule schedule) {}

    private CoreSearch(SearchState state, RateProgram program) {
        this.state = state;
        this.workload = state.workload();
        this.program = program;
    }

    public static void solve(SearchState state) {
        Schedule first = new Annealing(state.workload(), state)
                .run(TRIAL_STEPS_PER_TASK * state.workload().size());
        state.offerIfOnTime(first);
        if (!state.isOver()) {
            try (RateProgram program = new RateProgram(state.workload(), state)) {
                state.offerIfOnTime(program.polished(first, state.target()));
                new CoreSearch(state, program).grow();
            }
        }
    }

    private void grow() {
        List<Integer> tightest = List.of(Collections.min(
                workload.all(), Comparator.comparingDouble(j -> workload.task(j).slack())));
        Core core = new Core(tightest, new Annealing(workload.restrictedTo(tightest), state).run(0));
        new Preemption(state).prove(Preemption.PAPER_PRECISION, profiles -> {});
        while (!state.isOver() && core.tasks().size() < workload.size()) {
            core = solved(widened(core));
            if (core.tasks().size() == workload.size()) {
                state.offerIfOnTime(wholeOf(core));
            }
            cool(new Annealing(workload, state).startingFrom(core.schedule(), core.tasks()), 1);
        }
        state.count("core", core.tasks().size());
    }

    /** The core with the task that leaves it the least margin after a short annealing. Early deadlines win ties. */
    private Core widened(Core core) {
        List<Integer> outside = workload.all().stream()
                .filter(j -> !core.tasks().contains(j))
                .sorted(Comparator.comparingDouble(j -> workload.task(j).deadline()))
                .toList();
        Core worst = with(core, outside.get(0));
        for (int at = 1; at < outside.size() && !state.isOver(); at++) {
            Core wider = with(core, outside.get(at));
            if (state.above(wider.schedule().margin())
                    < Math.min(
                            worst.schedule().margin(),
                            Math.min(state.provenBound(), core.schedule().margin()))) {
                worst = wider;
            }
        }
        return worst;
    }

    private Core with(Core core, int task) {
        List<Integer> tasks =
                Stream.concat(core.tasks().stream(), Stream.of(task)).toList();
        Annealing annealing = new Annealing(workload.restrictedTo(tasks), state)
                .startingFrom(core.schedule(), Indices.upTo(core.tasks().size()));
        return new Core(tasks, annealing.run(TRIAL_STEPS_PER_TASK * tasks.size()));
    }

    private Core solved(Core core) {
        if (state.above(core.schedule().margin()) >= state.provenBound() || state.isOver()) {
            return core;
        }
        try (RateProgram own = new RateProgram(core.schedule().workload(), state)) {
            return new Core(
                    core.tasks(),
                    new PairSearch(state, own, own.polished(core.schedule(), state.target()))
                            .run(this::coolNowAndThen));
        }
    }

    /** The longer the proof takes, the longer and the rarer the coolings. Every other one starts from the best schedule. */
    private void coolNowAndThen() {
        if (++nodesSinceCooling >= NODES_PER_COOLING * (coolings + 1)) {
            nodesSinceCooling = 0;
            coolings++;
            Annealing annealing = new Annealing(workload, state);
            state.plan()
                    .filter(best -> coolings % 2 == 0)
                    .ifPresent(best -> annealing.startingFrom(best, workload.all()));
            cool(annealing, Math.min(coolings + 1, LONGEST_COOLING));
        }
    }

    private void cool(Annealing annealing, int length) {
        if (!state.isOver()) {
            Schedule found = annealing.run(length * STEPS_PER_TASK * workload.size());
            state.offerIfOnTime(found);
            state.offerIfOnTime(program.polished(found, state.target()));
        }
    }

    /** A core of all tasks, in the workload's own numbers. */
    private Schedule wholeOf(Core core) {
        return new Schedule(
                workload,
                workload.each(j -> core.schedule().start(core.tasks().indexOf(j))),
                workload.each(j -> core.schedule().rate(core.tasks().indexOf(j))));
    }
}
