package dev.egress.decomposition.pricing;

import dev.egress.modeling.Tolerances;

/** Decides when pricing at a node gives way to the guide: when it makes no progress, and its bound is no better than the guide's. */
final class Patience {
    /** The least relative rise of the bound that counts as progress. */
    private static final double PROGRESS = 1e-4;
    /** The master's objective makes progress when it closes this share of its distance to the guide's bound. */
    private static final double DESCENT = 0.25;

    private final int rounds;
    private final double rivalBound;
    private double boundAtProgress = Double.NEGATIVE_INFINITY;
    private double objectiveAtProgress = Double.POSITIVE_INFINITY;
    private int idle;

    /** Thrown when the patience is used up. */
    static final class Stalled extends RuntimeException {
        Stalled() {
            super(null, null, false, false);
        }
    }

    Patience(int rounds, double rivalBound) {
        this.rounds = rounds;
        this.rivalBound = rivalBound;
    }

    static Patience endless() {
        return new Patience(Integer.MAX_VALUE, Double.NEGATIVE_INFINITY);
    }

    static boolean isBetter(double bound, double than) {
        return bound > than && Tolerances.gap(bound, than) > PROGRESS;
    }

    /** Takes the figures of each round. */
    void observe(double bound, double objective) {
        boolean descends = objective - rivalBound < (1 - DESCENT) * (objectiveAtProgress - rivalBound)
                && isBetter(objective, rivalBound);
        if (isBetter(bound, rivalBound) || isBetter(bound, boundAtProgress) || descends) {
            boundAtProgress = bound;
            objectiveAtProgress = objective;
            idle = 0;
        } else if (++idle > rounds) {
            throw new Stalled();
        }
    }
}
