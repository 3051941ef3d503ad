package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefNetwork;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** One supply in one period. */
record Batch(int supply, int period) {
    static List<Batch> all(ReliefNetwork network) {
        return IntStream.range(0, network.periods())
                .boxed()
                .flatMap(period ->
                        IntStream.range(0, network.demand().supplies()).mapToObj(supply -> new Batch(supply, period)))
                .toList();
    }

    /** The unit in which the model counts the supply. It keeps a person's need near one, since solvers' tolerances are absolute. */
    double unit(ReliefNetwork network) {
        double need = Collections.max(network.demand().mean().get(supply));
        return need == 0 || (need >= 0.125 && need <= 16) ? 1 : Math.scalb(1.0, Math.getExponent(need));
    }

    double in(List<List<Double>> table) {
        return table.get(supply).get(period);
    }

    @Override
    public String toString() {
        return supply + "," + period;
    }
}
