package dev.egress.models.bep.internal.paper;

import dev.egress.modeling.Result;
import dev.egress.models.bep.BepFormulation;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.PlanMapping;
import dev.egress.models.bep.internal.core.SearchState;

/** Method {@code rounds}: the {@link BepFormulation}, with the time of a known plan as its horizon. */
public final class RoundModel {
    /** The horizon in the model's unit of time, at most. That keeps the numbers where the solvers' tolerances are meant for. */
    private static final double LONGEST = 10_000;

    private RoundModel() {}

    public static void search(SearchState state, BusSchedule known) {
        double unit = Math.max(1, (double) known.makespan() / LONGEST);
        BepFormulation bep = BepFormulation.of(
                state.region().inUnitsOf(unit, 2 * known.makespan() + 1), (double) known.makespan() / unit);
        Result result = state.relay(
                state.limits(),
                bound -> state.proveTicks((long) state.rounded(bound * unit)),
                limits -> state.solver().solve(bep.model(), limits));
        state.offer(result.hasSolution() ? new PlanMapping(bep, state.region()).scheduleOf(result) : known);
    }
}
