package dev.egress.decomposition.pricing;

/** Dual smoothing, with the automatic weight of Pessoa, Sadykov, Uchoa and Vanderbeck. */
final class Smoothing {
    private final boolean on;
    /** The weight of the best prices so far against the newest. It carries over from node to node. */
    private double weight = 0.5;

    private double[] centre = new double[0];
    private double boundAtCentre = Double.NEGATIVE_INFINITY;

    Smoothing(boolean on) {
        this.on = on;
    }

    void forgetCentre() {
        centre = new double[0];
        boundAtCentre = Double.NEGATIVE_INFINITY;
    }

    /** After each attempt that finds nothing for the true prices, the next is closer to them. */
    double share(int attempt) {
        return on && centre.length > 0 ? Math.max(0, 1 - attempt * (1 - weight)) : 0;
    }

    double[] trial(double[] prices, int attempt) {
        double share = share(attempt);
        double[] mixed = prices.clone();
        for (int row = 0; share > 0 && row < mixed.length; row++) {
            mixed[row] = share * centre[row] + (1 - share) * prices[row];
        }
        return mixed;
    }

    /** If the bound rises towards the newest prices, they deserve more weight. */
    void adapt(double[] slope, double[] prices) {
        if (centre.length > 0) {
            double ascent = 0;
            for (int row = 0; row < prices.length; row++) {
                ascent += slope[row] * (prices[row] - centre[row]);
            }
            weight = ascent > 0 ? Math.max(0, weight - 0.1) : Math.min(0.9, weight + 0.1 * (1 - weight));
        }
    }

    void offerCentre(double[] prices, double bound) {
        if (bound > boundAtCentre) {
            boundAtCentre = bound;
            centre = prices;
        }
    }
}
