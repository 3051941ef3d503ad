package dev.egress.models.internal;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Solver;

/** The options of a method that runs {@link Benders}, as {@code --set} reaches them. */
public record BendersOptions(
        Benders.Search search,
        Benders.Cuts cuts,
        Benders.Stabilisation stabilisation,
        int cutsPerRound,
        int relaxedRounds) {
    public static final BendersOptions DEFAULTS =
            new BendersOptions(Benders.Search.AUTOMATIC, Benders.Cuts.PLAIN, Benders.Stabilisation.IN_OUT, 100, 200);

    public Benders.Builder on(Solver solver) {
        return Benders.builder(solver)
                .search(search)
                .cuts(cuts)
                .stabilisation(stabilisation)
                .cutsPerRound(cutsPerRound)
                .relaxedRounds(relaxedRounds);
    }
}
