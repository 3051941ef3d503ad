package dev.egress.models.zepp.internal.paper;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.models.zepp.ZeppFormulation;
import dev.egress.models.zepp.internal.core.PlanMapping;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.plugin.Figures;
import java.util.List;

/** Method {@code bn}, Algorithm 1. The layer derives the cuts from the flows (26)-(33). */
public final class NonConvergentBenders {
    public static final RouteBendersOptions DEFAULTS = RouteBendersOptions.iterative(Benders.Cuts.PLAIN);

    private NonConvergentBenders() {}

    public static void search(SearchState state, RouteBendersOptions options) {
        List<Route> seed =
                AggregateMaster.tightestRoutes(state, routes -> PathModel.schedule(state, routes, options.unaided()));
        if (state.isOver()) {
            return;
        }
        PlanMapping compact = CompactModel.savingMost(state.roads());
        ZeppFormulation zepp = compact.zepp();
        // That leaves the choices of (14)-(15), with the fractional flows of (26)-(33).
        zepp.continuity().forEach(zepp.model()::remove);
        zepp.flow().forEach(Variable::relax);
        zepp.departures().forEach(Variable::relax);
        Solver benders =
                AggregateMaster.benders(state, options, compact.choice(), seed).build();
        Result result = state.timed(
                "set-up",
                () -> state.relay(
                        state.limits().timeLimit(AggregateMaster.SEARCH_SHARE * state.secondsLeft()),
                        state::prove,
                        limits -> benders.solve(zepp.model(), limits)));
        if (result.hasSolution()) {
            PathModel.schedule(state, compact.choice().routesOf(result), options.unaided());
            state.note("With fractional flows, the routes that Benders found save " + Figures.of(result.objective())
                    + ", and none save more than " + Figures.of(result.bound()) + ".");
        }
        state.stoppedFor(result.stopReason());
    }
}
