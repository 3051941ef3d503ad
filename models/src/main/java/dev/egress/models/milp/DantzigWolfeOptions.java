package dev.egress.models.milp;

import dev.egress.decomposition.pricing.DantzigWolfe;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Solver;

/** The options of the method {@code dw}, as {@code --set} reaches them. */
record DantzigWolfeOptions(
        boolean smoothing,
        boolean diving,
        boolean restrictedMaster,
        int strongCandidates,
        int cutRounds,
        int patience) {
    static final DantzigWolfeOptions DEFAULTS = new DantzigWolfeOptions(
            true,
            true,
            true,
            PricingOptions.DEFAULTS.strongCandidates(),
            DantzigWolfe.DEFAULT_CUT_ROUNDS,
            DantzigWolfe.DEFAULT_PATIENCE);

    DantzigWolfeOptions {
        if (strongCandidates < 1 || patience < 1 || cutRounds < 0) {
            throw new IllegalArgumentException(
                    "strongCandidates and patience must be at least 1, and cutRounds zero or more");
        }
    }

    DantzigWolfe.Builder on(Solver solver) {
        return DantzigWolfe.builder(solver)
                .options(new PricingOptions(smoothing, diving, restrictedMaster, strongCandidates))
                .cutRounds(cutRounds)
                .patience(patience);
    }
}
