package dev.egress.models.zepp.internal.paper;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Solver;
import dev.egress.models.internal.BendersOptions;

/** The options of methods {@code bn} and {@code bc}, which are {@link BendersOptions} and one more. */
public record RouteBendersOptions(
        Benders.Search search,
        Benders.Cuts cuts,
        Benders.Stabilisation stabilisation,
        int cutsPerRound,
        int relaxedRounds,
        boolean unaided)
        implements PaperOptions {

    /** The paper's loop, which solves the master again after each cut. */
    static RouteBendersOptions iterative(Benders.Cuts cuts) {
        return new RouteBendersOptions(Benders.Search.ITERATIVE, cuts, Benders.Stabilisation.NONE, 1, 0, false);
    }

    Benders.Builder on(Solver solver) {
        return new BendersOptions(search, cuts, stabilisation, cutsPerRound, relaxedRounds).on(solver);
    }

    @Override
    public String help() {
        return "the quickest route for each zone that the master leaves out";
    }
}
