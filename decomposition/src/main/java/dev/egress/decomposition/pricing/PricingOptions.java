package dev.egress.decomposition.pricing;

/**
 * The switches of branch-and-price.
 *
 * @param smoothing whether duals are smoothed, with the automatic weight of Pessoa, Sadykov, Uchoa and Vanderbeck
 * @param diving whether columns are fixed one after another, with pricing in between, to find solutions
 * @param restrictedMaster whether the root's columns are given to the backend's own search
 * @param strongCandidates how many branchings are compared by their children's restricted masters; 1 takes the first
 */
public record PricingOptions(boolean smoothing, boolean diving, boolean restrictedMaster, int strongCandidates) {
    public static final PricingOptions DEFAULTS = new PricingOptions(true, true, true, 4);

    public PricingOptions {
        if (strongCandidates < 1) {
            throw new IllegalArgumentException("strongCandidates must be at least 1, not " + strongCandidates);
        }
    }

    public PricingOptions withSmoothing(boolean on) {
        return new PricingOptions(on, diving, restrictedMaster, strongCandidates);
    }

    public PricingOptions withDiving(boolean on) {
        return new PricingOptions(smoothing, on, restrictedMaster, strongCandidates);
    }

    public PricingOptions withRestrictedMaster(boolean on) {
        return new PricingOptions(smoothing, diving, on, strongCandidates);
    }

    public PricingOptions withStrongCandidates(int count) {
        return new PricingOptions(smoothing, diving, restrictedMaster, count);
    }
}
