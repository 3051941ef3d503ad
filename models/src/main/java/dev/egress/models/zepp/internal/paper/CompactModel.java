package dev.egress.models.zepp.internal.paper;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Result;
import dev.egress.modeling.Variable;
import dev.egress.models.zepp.ZeppFormulation;
import dev.egress.models.zepp.internal.core.PlanMapping;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Schedule;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.core.TimeWindows;
import java.util.Map;

/** Method {@code mip}: the {@link ZeppFormulation}, solved directly. */
public final class CompactModel {
    private CompactModel() {}

    /** A search for the clearance time asks of each horizon how many vehicles it saves. */
    static PlanMapping savingMost(Roads roads) {
        return new PlanMapping(
                ZeppFormulation.of(roads.scenario().withObjective(Scenario.Objective.VEHICLES)), TimeWindows.of(roads));
    }

    /** Solves the model from the incumbent. */
    public static void improve(SearchState state) {
        if (state.isOver()) {
            return;
        }
        PlanMapping compact = savingMost(state.roads());
        Map<Variable, Double> start =
                state.best() > 0 ? compact.valuesOf(state.schedule().toPlan()) : Map.of();
        Result result = state.relay(
                state.promising(state.limits(), saved -> saved).start(start),
                state::prove,
                limits -> state.solver().solve(compact.zepp().model(), limits));
        if (result.hasSolution()) {
            Schedule schedule = compact.scheduleOf(result);
            schedule.closeGaps();
            state.offer(schedule);
        }
    }
}
