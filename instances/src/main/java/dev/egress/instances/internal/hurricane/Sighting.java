package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Eye;
import dev.egress.instances.hurricane.Spot;
import java.util.List;

/** A storm in one period. */
public sealed interface Sighting {
    /** For each demand point, the share of those still there who want to leave. */
    List<Double> demand();

    /** A state of the chain, by its number in the period. */
    record OnChain(int state, List<Double> demand) implements Sighting {
        @Override
        public String toString() {
            return Integer.toString(state);
        }
    }

    /** A storm that was drawn from the forecast. */
    record AtSea(Drift drift, Eye eye, Spot place, List<Double> demand) implements Sighting {}
}
