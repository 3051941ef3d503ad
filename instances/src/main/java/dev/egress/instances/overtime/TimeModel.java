package dev.egress.instances.overtime;

import dev.egress.networks.Horizon;
import java.util.Locale;
import org.hipparchus.fraction.BigFraction;

/** How an instance counts time. It must say, since the same flow ends at T + 1 in one and in step T in the other. */
public enum TimeModel {
    /** Rates may change at any moment, and a horizon is a duration. */
    CONTINUOUS,
    /** Rates hold for whole steps from 0, and a horizon is the last step. */
    DISCRETE;

    public Horizon horizon(long stated) {
        return this == CONTINUOUS ? Horizon.lasting(new BigFraction(stated)) : Horizon.throughStep(stated);
    }

    /** The number by which this model states a horizon. */
    public BigFraction stated(Horizon horizon) {
        return this == CONTINUOUS ? horizon.duration() : new BigFraction(horizon.lastStep());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
