package dev.egress.networks;

import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How long a flow over time may last. Discrete and continuous time differ by one, so no algorithm takes a bare number. Step t is the
 * interval from t to t + 1, and a flow that arrives by step T therefore lasts T + 1.
 */
public final class Horizon implements Comparable<Horizon> {
    private final BigFraction duration;

    private Horizon(BigFraction duration) {
        if (duration.signum() < 0) {
            throw new IllegalArgumentException("a horizon cannot last " + duration);
        }
        this.duration = duration;
    }

    /** In continuous time: everything has arrived at this moment. */
    public static Horizon lasting(BigFraction duration) {
        return new Horizon(duration);
    }

    /** In discrete time: the steps are 0 to {@code last}, and what arrives in the last counts. */
    public static Horizon throughStep(long last) {
        return new Horizon(new BigFraction(last).add(1));
    }

    public BigFraction duration() {
        return duration;
    }

    /** The last step that it reaches into, or -1 if it lasts no time. */
    public long lastStep() {
        return Fractions.ceiling(duration) - 1;
    }

    /** The shortest horizon of whole steps that covers it. */
    public Horizon inWholeSteps() {
        return throughStep(lastStep());
    }

    @Override
    public int compareTo(Horizon other) {
        return duration.compareTo(other.duration);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Horizon horizon && duration.equals(horizon.duration);
    }

    @Override
    public int hashCode() {
        return duration.hashCode();
    }

    @Override
    public String toString() {
        return "a duration of " + Fractions.text(duration) + ", which ends in step " + lastStep();
    }
}
