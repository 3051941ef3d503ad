package dev.egress.models.bep.internal.paper;

import dev.egress.modeling.Result;
import dev.egress.models.bep.BepFormulation;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.PlanMapping;
import dev.egress.models.bep.internal.core.SearchState;

/** Method {@code rounds}: the {@link BepFormulation} as the paper states it, or with the time of a known plan as its horizon. */
public final class RoundModel {
    /** The horizon in the model's unit of time, at most. That keeps the numbers where the solvers' tolerances are meant for. */
    private static final double LONGEST = 10_000;

    private RoundModel() {}

    /** With only the rounds that fit in the annealed plan's time. That plan is the answer if the backend finds none. */
    public static void searchWithin(SearchState state, BusSchedule annealed) {
        state.note(
                "The model had our help: an annealed plan limited its time and its rounds. Set aided=false for the paper's model alone.");
        solve(state, annealed.makespan(), (double) annealed.makespan());
        if (state.plan().isEmpty()) {
            state.note("The backend found no plan, so this is the annealed one.");
            state.offer(annealed);
        }
    }

    /** With a round for every load. The ticks of some plan only set the unit of time. */
    public static void searchUnaided(SearchState state, long ticksOfSomePlan) {
        solve(state, Math.max(ticksOfSomePlan, (long) LONGEST), Double.POSITIVE_INFINITY);
    }

    /** No optimal plan takes more ticks than {@code scale}, so far longer times can be cut. */
    private static void solve(SearchState state, long scale, double horizon) {
        double unit = Math.max(1, (double) scale / LONGEST);
        BepFormulation bep = BepFormulation.of(state.region().inUnitsOf(unit, 2 * scale + 1), horizon / unit);
        Result result = state.relay(
                state.limits(),
                bound -> state.proveTicks((long) state.rounded(bound * unit)),
                limits -> state.solver().solve(bep.model(), limits));
        if (result.hasSolution()) {
            state.offer(new PlanMapping(bep, state.region()).scheduleOf(result));
        }
    }
}
