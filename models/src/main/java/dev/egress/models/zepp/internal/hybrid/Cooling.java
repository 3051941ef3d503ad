package dev.egress.models.zepp.internal.hybrid;

import dev.egress.models.zepp.internal.core.SearchState;
import java.util.SplittableRandom;

/** One run of simulated annealing: its temperature, and the decision on each move. */
final class Cooling {
    private static final int MOVES_BETWEEN_LOOKS = 128;

    /** Temperatures are shares of what the average zone could save. */
    private static final double COLD = 0.001;

    private final SearchState state;
    private final SplittableRandom random;
    private final long moves;
    private final double heat;
    private long made;
    private double temperature;

    Cooling(SearchState state, SplittableRandom random, long moves, double heat) {
        this.state = state;
        this.random = random;
        this.moves = moves;
        this.heat = heat;
    }

    /** Whether another move is to be made. */
    boolean goesOn() {
        if (made % MOVES_BETWEEN_LOOKS == 0) {
            if (state.isOver()) {
                return false;
            }
            double scale = Math.max(1, (double) state.bound() / state.roads().zoneCount());
            temperature = scale * heat * Math.pow(COLD / heat, (double) made / (double) moves);
        }
        return made++ < moves;
    }

    /** {@code burden} is in units of the temperature, so that it guides the search as much at the end as at the start. */
    boolean accepts(long moreSaved, double burden) {
        double gain = (double) moreSaved / temperature - burden;
        return gain >= 0 || random.nextDouble() < Math.exp(gain);
    }
}
