package dev.egress.modeling;

/** The tolerances that hold on every backend. */
public final class Tolerances {
    /** A constraint may be off by this much, relative to the largest of 1, its side and its terms. */
    public static final double FEASIBILITY = 1e-6;

    public static final double INTEGRALITY = 1e-6;

    /** A solution is optimal if its {@link #gap} is at most this. */
    public static final double GAP = 1e-6;

    private Tolerances() {}

    /** {@code |objective - bound| / max(1, |objective|)}, or infinity if either is infinite. */
    public static double gap(double objective, double bound) {
        if (!Double.isFinite(objective) || !Double.isFinite(bound)) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.abs(objective - bound) / Math.max(1, Math.abs(objective));
    }

    /** The least whole number that a solver's lower bound leaves possible, after the benefit of its tolerances. */
    public static double wholeBound(double lowerBound) {
        return Math.ceil(lowerBound - Math.min(0.5, 10 * GAP * Math.max(1, Math.abs(lowerBound))));
    }
}
