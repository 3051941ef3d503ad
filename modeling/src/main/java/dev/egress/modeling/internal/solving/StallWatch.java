package dev.egress.modeling.internal.solving;

/** Tells when a solve has gone for too long without a solution and without progress, or has fallen silent. */
public final class StallWatch {
    public static final StallWatch NEVER = new StallWatch(Double.POSITIVE_INFINITY, true);

    private final double patience;
    private final boolean nodesAreProgress;
    private volatile double lastProgressAt = Double.POSITIVE_INFINITY;
    private volatile double best = Double.POSITIVE_INFINITY;
    private volatile double bound = Double.NaN;

    /** Set only once the backend has shown that it reports even when it has no news. */
    private volatile double lastHeardAt = Double.POSITIVE_INFINITY;

    private volatile boolean stalled;
    private volatile long nodes;

    /** @param nodesAreProgress false for a tree that may be infinite */
    public StallWatch(double patience, boolean nodesAreProgress) {
        this.patience = patience;
        this.nodesAreProgress = nodesAreProgress;
    }

    public double patience() {
        return patience;
    }

    boolean isOn() {
        return patience < Double.POSITIVE_INFINITY;
    }

    /** Called once an engine is loaded, so that unpacking a library is not taken for a stall. */
    void noteRun(double now) {
        if (isOn()) {
            lastProgressAt = Math.min(lastProgressAt, now);
        }
    }

    /** Called for a node of a tree of ours, which the backend cannot have stalled in. */
    void noteProgress(double now) {
        if (isOn()) {
            lastProgressAt = now;
        }
    }

    void noteReport(double now, double bestSoFar, double boundSoFar, long nodesSoFar) {
        if (isOn()) {
            if (lastHeardAt < Double.POSITIVE_INFINITY || (bestSoFar == best && boundSoFar == bound)) {
                lastHeardAt = now;
            }
            best = Math.min(best, bestSoFar);
            bound = boundSoFar;
            if (nodesAreProgress && nodesSoFar != nodes) {
                nodes = nodesSoFar;
                lastProgressAt = now;
            }
        }
    }

    boolean hasStalledBy(double now) {
        boolean hasSolution = best < Double.POSITIVE_INFINITY;
        if (hasSolution ? now - lastHeardAt > 2 * patience : now - lastProgressAt > patience) {
            stalled = true;
        }
        return stalled;
    }

    /** Whether it has stopped the solve. */
    public boolean hasFired() {
        return stalled;
    }
}
