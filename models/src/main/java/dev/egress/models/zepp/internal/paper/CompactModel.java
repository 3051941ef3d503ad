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
import java.util.Set;

/** Method {@code mip}: the {@link ZeppFormulation}, solved directly. */
public final class CompactModel {
    private CompactModel() {}

    /**
     * The formulation for the most vehicles, also within a search for the clearance time. For that objective a road of which routes
     * use only one direction may as well give it all its lanes, and then needs no decision.
     */
    static PlanMapping savingMost(Roads roads) {
        Set<Scenario.Arc> contested = Set.copyOf(roads.contestedAmong(roads.arcs()));
        Scenario widened = roads.scenario()
                .withObjective(Scenario.Objective.VEHICLES)
                .withArcs(roads.scenario().arcs().stream()
                        .map(arc -> contested.contains(arc)
                                ? arc
                                : new Scenario.Arc(
                                        arc.from(),
                                        arc.to(),
                                        arc.time(),
                                        (int) Math.min(Integer.MAX_VALUE, roads.widestCapacity(arc)),
                                        arc.closes(),
                                        false))
                        .toList());
        return new PlanMapping(ZeppFormulation.of(widened), TimeWindows.of(new Roads(widened)));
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
            Schedule schedule = compact.scheduleOf(result, state.roads());
            schedule.closeGaps();
            state.offer(schedule);
        }
    }
}
