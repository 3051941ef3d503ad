package dev.egress.instances.hurricane;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.internal.hurricane.Shares;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A state of the Markov chain in one period.
 *
 * @param demand for each demand point, the share of those still there who want to leave
 * @param next the probability of each state of the next period, or none if the storm ends here
 * @param eye needed only to meet storms that are drawn from a forecast
 */
public record StormState(
        List<Double> demand, List<Double> next, @Nullable Eye eye) {
    public StormState {
        demand = Shares.list("demand", demand);
        next = Shares.list("next", next);
        if (!next.isEmpty()) {
            Shares.requireWhole("the probabilities in next", next.stream().mapToDouble(Double::doubleValue));
        }
    }

    static List<List<StormState>> checked(List<List<StormState>> chain, int periods, int demandPoints) {
        Shapes.requireLength("chain", chain, periods, "periods");
        if (chain.get(0).size() != 1) {
            throw new IllegalArgumentException("chain[0]: the first period has one state, not "
                    + chain.get(0).size());
        }
        for (int period = 0; period < periods; period++) {
            for (int at = 0; at < chain.get(period).size(); at++) {
                StormState state = chain.get(period).get(at);
                String place = "chain[" + period + "][" + at + "]";
                Shapes.requireLength(place + ".demand", state.demand, demandPoints, "demand points");
                if (!state.next.isEmpty()) {
                    Shapes.requireLength(
                            place + ".next",
                            state.next,
                            period + 1 < periods ? chain.get(period + 1).size() : 0,
                            "states of the next period");
                }
            }
        }
        return chain.stream().map(List::copyOf).toList();
    }

    /** The numbers of the states that may follow. */
    public List<Integer> successors() {
        return IntStream.range(0, next.size())
                .filter(state -> next.get(state) > 0)
                .boxed()
                .toList();
    }

    /** Scaled so that they add up to exactly 1. */
    public double chanceOf(int successor) {
        return next.get(successor)
                / next.stream().mapToDouble(Double::doubleValue).sum();
    }
}
