package dev.egress.models.zepp;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.models.internal.BendersOptions;
import dev.egress.plugin.Figures;
import java.util.List;

/** Method {@code bn}, Algorithm 1. The layer derives the cuts from the flows (26)-(33). */
final class NonConvergentBenders {
    static final BendersOptions DEFAULTS =
            new BendersOptions(Benders.Search.ITERATIVE, Benders.Cuts.PLAIN, Benders.Stabilisation.NONE, 1, 0);

    private NonConvergentBenders() {}

    static void search(Ledger ledger, BendersOptions options) {
        List<Route> seed = AggregateMaster.tightestRoutes(
                ledger, routes -> PathModel.offerBest(ledger, routes, ledger.secondsLeft()));
        if (ledger.isOver()) {
            return;
        }
        CompactModel flows = CompactModel.withFractionalFlows(ledger.roads());
        Solver benders =
                AggregateMaster.benders(ledger, options, flows.choice(), seed).build();
        Result result = ledger.solve(
                "set-up",
                () -> benders.solve(
                        flows.model(),
                        ledger.watching(saved -> 0, bound -> bound)
                                .timeLimit(AggregateMaster.SEARCH_SHARE * ledger.secondsLeft())
                                .build()));
        ledger.lowerBoundTo(result.bound());
        if (result.hasSolution()) {
            PathModel.offerBest(ledger, flows.choice().routesOf(result), ledger.secondsLeft());
            ledger.note("With fractional flows, the routes that Benders found save " + Figures.of(result.objective())
                    + ", and none save more than " + Figures.of(result.bound()) + ".");
        }
        ledger.stoppedFor(result.stopReason());
    }
}
