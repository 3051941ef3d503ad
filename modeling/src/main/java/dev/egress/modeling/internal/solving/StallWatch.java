package dev.egress.modeling.internal.solving;

/** Tells when a solve has gone without a solution, and without progress, for too long. */
public final class StallWatch {
    public static final StallWatch NEVER = new StallWatch(Double.POSITIVE_INFINITY, true);

    private final double patience;
    private final boolean nodesAreProgress;
    private volatile double lastProgressAt = Double.POSITIVE_INFINITY;
    private volatile boolean hasSolution;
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

    void noteReport(double now, double best, long nodesSoFar) {
        if (isOn()) {
            if (best < Double.POSITIVE_INFINITY) {
                hasSolution = true;
            }
            if (nodesAreProgress && nodesSoFar != nodes) {
                nodes = nodesSoFar;
                lastProgressAt = now;
            }
        }
    }

    boolean hasStalledBy(double now) {
        if (!hasSolution && now - lastProgressAt > patience) {
            stalled = true;
        }
        return stalled;
    }

    /** Whether it has stopped the solve. */
    public boolean hasFired() {
        return stalled;
    }
}
